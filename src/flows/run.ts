import { outcomeOf } from '../core/failure.js';
import { fixOf, type Outcome } from '../core/outcome.js';
import { clearPatchSet, writePatchSet } from '../patch-set/folder.js';
import type { Draft } from '../steps/draft.js';
import { accept } from './accept.js';
import { answer } from './answer.js';
import { refuseUnsafeCheckout } from './boundary.js';
import type { Context } from './context.js';
import { deliverDrafts, vetAdoption } from './delivering.js';
import { makeDraft, needsCheckout } from './drafting.js';
import { chooseHead } from './head.js';
import { type Admission, type Job, policyOf, withJob } from './job.js';
import { findSubject } from './subject.js';

/** Both halves of the flow for one pull request, in this process: event, plan, patch, report. */
export async function run(context: Context): Promise<Outcome> {
  const { number, expectedSha } = await findSubject(context);
  const head = admit(context, expectedSha);
  const outcome = await withJob(context, { number, policy: policyOf, head, accepts: true }, (job) =>
    job.verb === 'accept' ? accept(job) : patchPull(job),
  );
  return answer(context, outcome);
}

/** Fetch and steps, verify, then push, replay or offer. */
export async function patchPull(job: Job): Promise<Outcome> {
  await vetAdoption(job);
  const draft = await makeDraft(job);
  const outcome = await deliverDrafts(job, [draft], 'own');
  return handOn(job, draft, outcome).catch((error: unknown) => ({ ...outcome, ...outcomeOf(error) }));
}

function admit(context: Context, expectedSha?: string): Admission['head'] {
  const { options } = context;
  return (opening) => {
    // The CLI would ask about the code, and take a yes for the SHA that an adoption lacks.
    const isUnnamed = opening.verb === 'adopt' && !options.expectedSha;
    if (!isUnnamed && needsCheckout({ ...opening, options })) refuseUnsafeCheckout(context, opening.pull);
    if (options.patchSetDir) clearPatchSet(options.patchSetDir);
    return chooseHead(opening, expectedSha);
  };
}

/** What this token cannot do is left, as a patch set, to a job that can. */
async function handOn(job: Job, draft: Draft, outcome: Outcome): Promise<Outcome> {
  const { store, target, notes, policy, trigger, options } = job;
  const patchSet = options.patchSetDir;
  if (!patchSet || !policy.handsOn || options.dryRun) return outcome;
  const stuck = outcome.reason === 'read-only-token' ? fixOf(outcome) : undefined;
  const hasOfferToRetire =
    outcome.result === 'unchanged' && trigger.name === 'pull_request' && notes.hasSeen('offer');
  if (!stuck && !hasOfferToRetire) return outcome;
  await writePatchSet(store, patchSet, target, draft);
  return stuck
    ? { result: 'prepared', reason: outcome.reason, fix: stuck, patchSet, problems: outcome.problems }
    : { ...outcome, patchSet };
}
