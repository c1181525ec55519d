import { Failure, outcomeOf } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { factsOf, tryPreview, withoutCommits } from '../delivery/deliver.js';
import { writePatch } from '../delivery/patch.js';
import type { Account } from '../github/pulls.js';
import { hasRole } from '../github/repository.js';
import type { Context, Job } from '../job.js';
import { clearPatchSet, writePatchSet } from '../patch-set/folder.js';
import { verify } from '../patch-set/verify.js';
import { newDraft } from '../steps/draft.js';
import { causeOfHalf, checkHead, findSubject, withJob } from './admit.js';
import { makeDraft } from './drafting.js';

/** Runs the steps and writes the patch set. It writes nothing to GitHub. */
export async function prepare(context: Context): Promise<Outcome> {
  const dir = patchSetDirOf(context);
  clearPatchSet(dir);
  const subject = await findSubject(context);
  if ('result' in subject) return subject;
  // This token cannot tell which account publishes. `publish` checks the same replies against its own.
  const couldPublish = async ({ login, isBot }: Account): Promise<boolean> =>
    isBot || hasRole(context.client, login, 'write');

  return withJob(context, subject, causeOfHalf, async (job) => {
    const moved = await checkHead(job, subject.expectedSha, couldPublish);
    if (moved) return moved;
    return prepareJob(job, dir).catch(async (error: unknown) => {
      // The publisher can label and reply, and this job cannot.
      const stopped = outcomeOf(error);
      if (job.options.dryRun) return stopped;
      await writePatchSet(
        job,
        dir,
        newDraft(
          job,
          job.steps.map(({ name }) => name),
        ),
        stopped,
      );
      return { ...stopped, patchSet: dir };
    });
  });
}

async function prepareJob(job: Job, dir: string): Promise<Outcome> {
  const draft = await makeDraft(job);
  if ('result' in draft) return draft;
  const verified = await verify(job, draft, 'own');
  const patchSet = job.options.dryRun ? undefined : dir;
  if (patchSet) await writePatchSet(job, patchSet, draft);
  if (verified.commits.length === 0) return { ...withoutCommits(verified), patchSet };
  const shown = { ...factsOf(verified), preview: await tryPreview(job, await writePatch(job, verified)) };
  return patchSet
    ? { result: 'prepared', reason: 'prepared', patchSet, ...shown }
    : { result: 'previewed', reason: 'dry-run', ...shown };
}

export function patchSetDirOf({ options }: Context): string {
  if (!options.patchSetDir) throw new Failure('bad-input', 'patch-set: give the folder of the patch set.');
  return options.patchSetDir;
}
