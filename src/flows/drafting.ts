import { isCommand } from '../config/steps.js';
import type { Outcome } from '../core/outcome.js';
import type { Job } from '../job.js';
import type { Draft } from '../steps/draft.js';
import { runSteps } from '../steps/run-steps.js';
import { draftWorkspace } from '../steps/workspace.js';
import { noteForkCode } from './boundary.js';

function takesWorkspace({ options, cause }: Job): boolean {
  return options.run === undefined && options.steps.length === 0 && cause !== 'sweep';
}

/** Whether the pull request's files are, or will be, on this machine's disk. */
export function needsCheckout(job: Job): boolean {
  return takesWorkspace(job) || job.steps.some(isCommand);
}

/** The first half of the flow: from the head to a draft, out of the steps or the workspace. */
export async function makeDraft(job: Job): Promise<Draft | Outcome> {
  if (needsCheckout(job)) noteForkCode(job, job.pull);
  if (!takesWorkspace(job)) return runSteps(job);
  const detail = 'The author has added commits since the workspace was checked out.';
  return (await draftWorkspace(job)) ?? { result: 'superseded', reason: 'head-moved', detail };
}
