import { outcomeOf } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { deliver } from '../delivery/deliver.js';
import type { Context, Job } from '../job.js';
import { clearPatchSet, writePatchSet } from '../patch-set/folder.js';
import { verify } from '../patch-set/verify.js';
import type { Draft } from '../steps/draft.js';
import { causeOf, checkHead, findSubject, withJob } from './admit.js';
import { answer } from './answer.js';
import { refuseUnsafeCheckout } from './boundary.js';
import { makeDraft, needsCheckout } from './drafting.js';

/** Both halves of the flow for one pull request, in this process. */
export async function run(context: Context): Promise<Outcome> {
  const subject = await findSubject(context);
  if ('result' in subject) return subject;
  const outcome = await withJob(context, subject, causeOf, async (job) => {
    if (needsCheckout(job)) refuseUnsafeCheckout(job, job.pull);
    if (job.options.patchSetDir) clearPatchSet(job.options.patchSetDir);
    return (await checkHead(job, subject.expectedSha)) ?? patchPull(job);
  });
  return answer(context, outcome);
}

export async function patchPull(job: Job): Promise<Outcome> {
  const draft = await makeDraft(job);
  if ('result' in draft) return draft;
  const outcome = await deliver(job, await verify(job, draft, 'own'));
  return handOn(job, draft, outcome).catch((error: unknown) => ({ ...outcome, ...outcomeOf(error) }));
}

/** What this token cannot do is left, as a patch set, to a job that can. */
async function handOn(job: Job, draft: Draft, outcome: Outcome): Promise<Outcome> {
  const patchSet = job.options.patchSetDir;
  if (!patchSet || job.cause === 'sweep' || job.options.dryRun) return outcome;
  const isStuck = outcome.reason === 'read-only-token';
  const hasOfferToRetire =
    outcome.result === 'unchanged' && job.trigger.name === 'pull_request' && job.notes.hasSeen('offer');
  if (!isStuck && !hasOfferToRetire) return outcome;
  await writePatchSet(job, patchSet, draft);
  return { ...outcome, patchSet, result: isStuck ? 'prepared' : outcome.result };
}
