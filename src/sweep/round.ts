import type { Config } from '../config/schema.js';
import { type Log, orWarn } from '../core/log.js';
import type { Row } from '../core/outcome.js';
import type { Reason } from '../core/reasons.js';
import { plural } from '../core/text.js';
import {
  deletionsOf,
  keepNumber,
  pullOfOwnRef,
  readNumber,
  stagingFolder,
  updateOwnRefs,
} from '../git/own-refs.js';
import type { Store } from '../git/store.js';
import { listOpenPulls } from '../github/open-pulls.js';
import { findLabel } from '../github/pulls.js';
import { listOwnRefs } from '../github/repository.js';
import type { Reader } from './activity.js';
import { workThrough } from './queue.js';
import { type Candidate, select } from './select.js';
import { isDueToClose, staleChores } from './staleness.js';
import { rowOf, usesLimit, visit, type Visit } from './visit.js';

export interface Round {
  config: Config;
  store: Store;
  limit: number;
  atOnce: number;
  visitFor(candidate: Candidate, log: Log): Visit;
  /** Sees the pull requests whose steps are due, before any is changed. */
  inspect?(due: readonly Candidate[]): void;
  /** Runs before each batch of visits. */
  prefetch?(due: readonly Candidate[]): Promise<void>;
}

export interface RoundReport {
  rows: Row[];
  /** Why some are left for the next run. */
  stoppedBy?: Extract<Reason, 'limit-reached' | 'rate-limited'>;
  detail: string;
}

const mostPerBatch = 50;
/** Without it, the same few pull requests would use up every run's limit. */
const bookmark = 'next/';

/** One pass over the open pull requests. All are listed before any is changed. */
export async function sweepRound(
  reader: Reader & { log: Log; options: { dryRun: boolean } },
  round: Round,
): Promise<RoundReport> {
  const { client, log, options } = reader;
  const { config, store } = round;
  // First, so that a pull request which is opened meanwhile is not taken for closed.
  const ownRefs = [...(await listOwnRefs(client)).keys()];
  const { pulls: open, unread: unknown } = await listOpenPulls(client, (count) =>
    log.info(`Listed ${count} open pull requests so far.`),
  );
  const { candidates, unread } = await select(reader, config, open);
  const queue = startingFrom(
    readNumber(ownRefs, bookmark),
    candidates.filter((candidate) => needsVisit(config, candidate)),
  );
  log.info(
    `${plural(open.length, 'open pull request')}, ${candidates.filter(({ isStale }) => isStale).length} stale, ${queue.length} to look at.`,
  );
  round.inspect?.(queue.filter(({ skip }) => !skip));

  const rows = new Map<Candidate, Row>();
  const batchSize = Math.min(mostPerBatch, Math.max(round.limit, 10));
  let prefetched: Promise<void> | undefined;
  const left = await workThrough({
    items: queue,
    limit: round.limit,
    atOnce: round.atOnce,
    mustStop: () => client.isNearlySpent,
    async visit(candidate, index) {
      // If it fails, each pull request fetches for itself and has its own failure.
      if (index % batchSize === 0)
        prefetched = round.prefetch?.(queue.slice(index, index + batchSize)).catch(() => undefined);
      await prefetched;
      const { pull } = candidate;
      const row = await visit(round.visitFor(candidate, prefixed(log, `#${pull.number}: `)), candidate);
      rows.set(candidate, row);
      log.info(
        `[${rows.size}/${queue.length}] #${pull.number}: ${[`${row.result} (${row.reason})`, ...row.actions].join(', ')}`,
      );
      return usesLimit(row);
    },
  });

  const unfinished = [
    ...queue.filter((candidate) => rows.get(candidate)?.reason === 'rate-limited'),
    ...left,
  ];
  const leftCount = unfinished.length + unread.filter(({ reason }) => reason === 'rate-limited').length;
  const stoppedBy = leftCount === 0 ? undefined : client.isNearlySpent ? 'rate-limited' : 'limit-reached';
  const next = unfinished[0]?.pull.number;
  for (const candidate of left)
    rows.set(candidate, rowOf(candidate, { result: 'skipped', reason: stoppedBy ?? 'limit-reached' }));

  // One that could not be listed is not known to be closed.
  const closed = unknown > 0 ? [] : refsOfClosed(ownRefs, open);
  if (unknown > 0) log.warn(`GitHub could not list ${plural(unknown, 'open pull request')}.`);
  if (!options.dryRun) {
    await orWarn(log, 'note where the next sweep starts', () => keepNumber(store, ownRefs, bookmark, next));
    await orWarn(log, 'delete the refs of closed pull requests', () =>
      updateOwnRefs(store, deletionsOf(closed)),
    );
    // A run that is still at work needs its ref only to upload.
    await orWarn(log, 'delete the staging refs of killed runs', () =>
      updateOwnRefs(store, deletionsOf(ownRefs.filter((name) => name.startsWith(stagingFolder)))),
    );
  }
  const detail = [
    `${plural(open.length, 'open pull request')}.`,
    unknown > 0 && `GitHub could not list ${unknown} more.`,
    leftCount > 0 && `${leftCount} left for the next run${next ? `, from #${next}` : ''}.`,
    closed.length > 0 && `${plural(closed.length, 'ref')} of closed pull requests to delete.`,
    options.dryRun && 'This was a dry run: nothing was changed.',
  ];
  const reported = [...reportOn(candidates, rows), ...unread].sort((a, b) => a.number - b.number);
  return { rows: reported, stoppedBy, detail: detail.filter(Boolean).join(' ') };
}

function refsOfClosed(ownRefs: readonly string[], open: readonly { number: number }[]): string[] {
  const kept = new Set([undefined, ...open.map(({ number }) => number)]);
  return ownRefs.filter((name) => !kept.has(pullOfOwnRef(name)));
}

function needsVisit(config: Config, candidate: Candidate): boolean {
  if (candidate.isLeftAlone) return false;
  const hasConflictLabel = findLabel(candidate.pull, [config.sweep['conflict-label']]) !== undefined;
  return (
    !candidate.skip ||
    hasConflictLabel ||
    isDueToClose(config, candidate) ||
    staleChores(config, candidate).length > 0
  );
}

function startingFrom(number: number, candidates: readonly Candidate[]): Candidate[] {
  return [
    ...candidates.filter(({ pull }) => pull.number >= number),
    ...candidates.filter(({ pull }) => pull.number < number),
  ];
}

/** Every stale pull request, and any other that was changed or failed. */
function reportOn(candidates: readonly Candidate[], visited: Map<Candidate, Row>): Row[] {
  return candidates.flatMap((candidate) => {
    const row = visited.get(candidate) ?? (candidate.skip && rowOf(candidate, candidate.skip));
    return row && (candidate.isStale || row.actions.length > 0 || row.result === 'failed') ? [row] : [];
  });
}

function prefixed(log: Log, prefix: string): Log {
  return {
    info: (message) => log.info(prefix + message),
    warn: (message) => log.warn(prefix + message),
    relay: (title, work) => log.relay(prefix + title, work),
  };
}
