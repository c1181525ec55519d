import type { Config } from '../config/schema.js';
import { outcomeOf } from '../core/failure.js';
import { matchGlobs } from '../core/globs.js';
import type { Row, Stopped } from '../core/outcome.js';
import { whyLeftAlone } from '../delivery/obstacles.js';
import { Notes } from '../github/notes.js';
import type { ListedPull } from '../github/open-pulls.js';
import { findLabel } from '../github/pulls.js';
import { type Activity, day, readActivity, type Reader } from './activity.js';

/** A pull request that the sweep has something to do or to say about. */
export interface Candidate {
  pull: ListedPull;
  notes: Notes;
  activity: Activity;
  idleDays: number;
  isStale: boolean;
  /** Why its steps do not run. Unset if they do. */
  skip?: Stopped;
  /** Not even its labels are touched. */
  isLeftAlone: boolean;
}

export interface Selection {
  candidates: Candidate[];
  /** Those whose past could not be read. */
  unread: Row[];
}

export async function select(
  reader: Reader,
  config: Config,
  pulls: readonly ListedPull[],
): Promise<Selection> {
  const { sweep } = config;
  const isOnBase = sweep.base.length > 0 ? matchGlobs(sweep.base) : (): boolean => true;
  const included = sweep['include-labels'];
  const candidates: Candidate[] = [];
  const unread: Row[] = [];
  for (const pull of pulls) {
    if (!isOnBase(pull.base.ref) || (included.length > 0 && !findLabel(pull, included))) continue;
    try {
      const candidate = await assess(reader, config, pull);
      const hasOurLabel = findLabel(pull, [sweep['stale-label'], sweep['conflict-label']]) !== undefined;
      if (candidate.isStale || (hasOurLabel && !candidate.isLeftAlone)) candidates.push(candidate);
    } catch (error) {
      const { reason, detail } = outcomeOf(error);
      const result = reason === 'rate-limited' ? 'skipped' : 'failed';
      unread.push({ number: pull.number, result, reason, detail, actions: [] });
    }
  }
  return { candidates, unread };
}

export async function assess(reader: Reader, config: Config, pull: ListedPull): Promise<Candidate> {
  const { timeline, ...activity } = await readActivity(reader, config.sweep, pull);
  const daysSince = (time: number): number => Math.max(0, Math.floor((Date.now() - time) / day));
  const idleDays = daysSince(activity.lastAct);
  const wait = config.sweep['days-before-stale'];
  const isStale = idleDays >= wait;

  const { items, earlier } = timeline;
  const seen = items.flatMap((item) => (item.type === 'comment' && item.note ? [item.note] : []));
  const notes = new Notes(reader.client, pull, { notes: seen, isAll: !earlier });

  let skip = whyExcluded(config, pull);
  // One whose fork is gone can still be reminded, and closed.
  const isLeftAlone = skip !== undefined && skip.reason !== 'fork-deleted';
  if (!isStale) skip ??= { result: 'skipped', reason: 'active-again' };
  if (daysSince(activity.lastSweepPush) < wait) skip ??= { result: 'skipped', reason: 'recently-swept' };
  return { pull, notes, activity, idleDays, isStale, skip, isLeftAlone };
}

function whyExcluded(config: Config, pull: ListedPull): Stopped | undefined {
  if (pull.isInMergeQueue) return { result: 'skipped', reason: 'merge-queue' };
  if (pull.isDraft && config.sweep['exclude-drafts']) return { result: 'skipped', reason: 'draft' };
  return whyLeftAlone(pull, labelsThatExclude(config))?.outcome;
}

export function labelsThatExclude(config: Config): string[] {
  return [...config['exclude-labels'], ...config.sweep['exclude-labels']];
}
