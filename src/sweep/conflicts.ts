import { isCommand } from '../config/steps.js';
import { Conflict } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { addLabel, findLabel, removeLabel } from '../github/pulls.js';
import type { Job } from '../job.js';
import { conflictComment, conflictGone } from '../report/comments.js';
import { runSteps } from '../steps/run-steps.js';

/** The results that show the steps to have got through. */
const clean: Outcome['result'][] = ['pushed', 'unchanged', 'previewed', 'offered', 'blocked'];

/** Keeps the conflict label and its one comment true to the outcome. Gives what it changed. */
export async function trackConflict(job: Job, outcome: Outcome): Promise<string[]> {
  if (outcome.result === 'conflict') return markConflict(job, outcome);
  return clean.includes(outcome.result) || outcome.reason === 'already-offered' ? clearConflict(job) : [];
}

/** For a labelled pull request that is not due: tries the built-in steps, and delivers nothing. */
export async function recheckConflict(job: Job): Promise<string[]> {
  if (!findLabel(job.pull, [job.config.sweep['conflict-label']]) || !isOursToClear(job)) return [];
  try {
    await runSteps({ ...job, steps: job.steps.filter((step) => !isCommand(step)) });
  } catch (error) {
    if (error instanceof Conflict) return [];
    throw error;
  }
  return clearConflict(job);
}

/** People use such a label too. Only a merge that is sure to run, or a conflict that we reported, says anything about it. */
function isOursToClear({ steps, notes }: Job): boolean {
  return (
    steps.some((step) => step.merge && !step.files && !step['unless-changed']) || notes.hasSeen('conflict')
  );
}

async function markConflict(
  { client, config, notes, options, pull }: Job,
  outcome: Outcome,
): Promise<string[]> {
  const actions = [];
  const told = (await notes.find('conflict'))?.marker;
  if (options.fallback !== 'none' && (!told || told.retired || told.head !== pull.head.sha)) {
    if (!options.dryRun) await notes.put({ kind: 'conflict', head: pull.head.sha }, conflictComment(outcome));
    actions.push('name the conflict');
  }
  const label = config.sweep['conflict-label'];
  if (label && !findLabel(pull, [label])) {
    if (!options.dryRun) await addLabel(client, pull.number, label);
    actions.push('add the conflict label');
  }
  return actions;
}

async function clearConflict(job: Job): Promise<string[]> {
  const { client, config, notes, options, pull } = job;
  const label = findLabel(pull, [config.sweep['conflict-label']]);
  if ((!label && !notes.hasSeen('conflict')) || !isOursToClear(job)) return [];
  const actions = [];
  const told = (await notes.find('conflict'))?.marker;
  if (label) {
    if (!options.dryRun) await removeLabel(client, pull.number, label);
    actions.push('remove the conflict label');
  }
  if (told && !told.retired) {
    if (!options.dryRun) await notes.put({ ...told, retired: 'resolved' }, conflictGone);
    actions.push('retire the conflict comment');
  }
  return actions;
}
