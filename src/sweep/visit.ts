import { outcomeOf } from '../core/failure.js';
import type { Outcome, Row } from '../core/outcome.js';
import type { Job } from '../job.js';
import { recheckConflict, trackConflict } from './conflicts.js';
import type { Candidate } from './select.js';
import { closeIfStillDue, doChore, isDueToClose, staleChores } from './staleness.js';

/** What a sweep does with a pull request that is due: patch it here, or hand it to other jobs. */
export type Work = (job: Job) => Promise<Outcome>;

/** The author has acted since the listing, or will not see a reminder. */
const overtaken: Outcome['reason'][] = [
  'branch-moved',
  'replayed',
  'branch-deleted',
  'closed',
  'excluded-label',
  'merge-queue',
];

export function rowOf(
  { pull, idleDays }: Candidate,
  { result, reason, detail, conflicts }: Outcome,
  actions: string[] = [],
): Row {
  const said = [detail, conflicts?.slice(0, 20).join(', ')].filter(Boolean).join(' ');
  return { number: pull.number, idleDays, result, reason, detail: said || undefined, actions };
}

export function usesLimit({ result, reason, actions }: Row): boolean {
  return (
    ['pushed', 'offered', 'previewed', 'planned'].includes(result) ||
    reason === 'closed-as-stale' ||
    actions.length > 0
  );
}

/** Does all that is due for one pull request. No failure gets out. */
export async function visit(job: Job, candidate: Candidate, work: Work): Promise<Row> {
  const { config, log } = job;
  const actions: string[] = [];
  let outcome: Outcome | undefined;
  try {
    if (isDueToClose(config, candidate)) {
      const isClosed = await closeIfStillDue(job, config, candidate);
      return rowOf(
        candidate,
        { result: 'skipped', reason: isClosed ? 'closed-as-stale' : 'active-again' },
        isClosed ? ['close'] : [],
      );
    }
    outcome = candidate.skip ?? (await work(job).catch(outcomeOf));
    if (outcome.reason === 'rate-limited') return rowOf(candidate, { ...outcome, result: 'skipped' });
    actions.push(...(candidate.skip ? await recheckConflict(job) : await trackConflict(job, outcome)));
    for (const chore of overtaken.includes(outcome.reason) ? [] : staleChores(config, candidate)) {
      await doChore(job, config, candidate, chore, outcome.commitSha ?? job.pull.head.sha);
      actions.push(chore);
    }
  } catch (error) {
    const failed = outcomeOf(error);
    // What happened to the branch stays the result.
    if (outcome && ['pushed', 'offered', 'planned'].includes(outcome.result))
      log.warn(`Could not keep its labels up: ${failed.detail}`);
    else outcome = failed.reason === 'rate-limited' ? { ...failed, result: 'skipped' } : failed;
  }
  return rowOf(candidate, outcome, actions);
}
