import type { Config } from '../config/schema.js';
import { outcomeOf } from '../core/failure.js';
import type { Log } from '../core/log.js';
import { conflictsOf, excerptsOf, fixOf, newTipOf, type Outcome, type Row } from '../core/outcome.js';
import type { Store } from '../git/store.js';
import type { Reader } from './activity.js';
import type { Candidate } from './select.js';
import { closeIfStillDue, doChore, isDueToClose, staleChores } from './staleness.js';
import { recheckConflict, tend, type Tended } from './tend.js';

export type Visitor = Tended & Reader & { config: Config; store: Store; log: Log };

/** The work on one pull request, which the flow supplies. */
export interface Visit {
  visitor: Visitor;
  /** For one that is due: patches it here, or hands it to other jobs. */
  patch: () => Promise<Outcome>;
  tryBuiltIns: () => Promise<unknown>;
}

/** Somebody has acted since the listing, or the author will not see a reminder. */
const overtaken: Outcome['reason'][] = [
  'branch-moved',
  'base-changed',
  'replayed',
  'branch-deleted',
  'closed',
  'excluded-label',
  'merge-queue',
];

export function rowOf({ pull, idleDays }: Candidate, outcome: Outcome, actions: string[] = []): Row {
  const { result, reason, detail } = outcome;
  const leftOut = fixOf(outcome)
    ?.leftOut.slice(0, 20)
    .map(({ path, cause }) => `${path} (${cause})`);
  const outputs = excerptsOf(outcome);
  const said = [
    detail,
    conflictsOf(outcome)?.slice(0, 20).join(', '),
    leftOut?.length && `Left out: ${leftOut.join(', ')}`,
  ]
    .filter(Boolean)
    .join(' ');
  return {
    number: pull.number,
    idleDays,
    result,
    reason,
    detail: said || undefined,
    actions,
    outputs: outputs.length > 0 ? outputs : undefined,
  };
}

export function usesLimit({ result, reason, actions }: Row): boolean {
  return (
    ['pushed', 'offered', 'previewed', 'planned'].includes(result) ||
    reason === 'closed-as-stale' ||
    actions.length > 0
  );
}

/** Does all that is due for one pull request. No failure gets out. */
export async function visit({ visitor, patch, tryBuiltIns }: Visit, candidate: Candidate): Promise<Row> {
  const { client, store, config, target, log, options } = visitor;
  const actions: string[] = [];
  let outcome: Outcome | undefined;
  try {
    if (isDueToClose(config, candidate)) {
      const isClosed = options.dryRun || (await closeIfStillDue(visitor, store, config, target.number));
      const reason = isClosed ? 'closed-as-stale' : 'active-again';
      return rowOf(candidate, { result: 'skipped', reason }, isClosed ? ['close'] : []);
    }
    outcome = candidate.skip ?? (await patch().catch(outcomeOf));
    if (outcome.reason === 'rate-limited') return rowOf(candidate, postponed(outcome));
    actions.push(
      ...(await (candidate.skip ? recheckConflict(visitor, tryBuiltIns) : tend(visitor, outcome))),
    );
    for (const chore of overtaken.includes(outcome.reason) ? [] : staleChores(config, candidate)) {
      if (!options.dryRun) await doChore(client, config, candidate, chore, newTipOf(outcome) ?? target.head);
      actions.push(chore);
    }
  } catch (error) {
    const failed = outcomeOf(error);
    // What happened to the branch stays the result.
    if (outcome && ['pushed', 'offered', 'planned'].includes(outcome.result))
      log.warn(`Could not keep its labels up: ${failed.detail}`);
    else outcome = failed.reason === 'rate-limited' ? postponed(failed) : failed;
  }
  return rowOf(candidate, outcome, actions);
}

function postponed({ reason, detail }: Outcome): Outcome {
  return { result: 'skipped', reason, detail };
}
