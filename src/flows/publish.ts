import { Failure, outcomeOf } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { isReason, reasonGroups } from '../core/reasons.js';
import { quoted, sameName, short } from '../core/text.js';
import { deliver } from '../delivery/deliver.js';
import type { Context, Job } from '../job.js';
import { readDraft, readManifest } from '../patch-set/folder.js';
import { type Manifest, refused } from '../patch-set/manifest.js';
import { verify } from '../patch-set/verify.js';
import { trackConflict } from '../sweep/conflicts.js';
import { causeOfHalf, checkHead, findSubject, isOurPushesAway, withJob } from './admit.js';
import { answer } from './answer.js';
import { refusePublishAfterForkCode } from './boundary.js';
import { patchSetDirOf } from './prepare.js';

/** Verifies a patch set and delivers it, with no checkout and nothing of the pull request's run. */
export async function publish(context: Context): Promise<Outcome> {
  return answer(context, await publishFolder(context, patchSetDirOf(context)).catch(outcomeOf));
}

async function publishFolder(context: Context, dir: string): Promise<Outcome> {
  const manifest = readManifest(dir);
  // Most CI runs have nothing to fix.
  if (!manifest && context.trigger.run) return { result: 'skipped', reason: 'no-patch-set' };
  const subject = await findSubject(context, manifest?.['pull-request']);
  if ('result' in subject) return subject;
  refusePublishAfterForkCode(context, subject.number);

  const fetchAhead =
    manifest?.commits.length && manifest.head === subject.expectedSha ? manifest.head : undefined;
  return withJob(context, { ...subject, fetchAhead }, causeOfHalf, async (job) => {
    if (!manifest) {
      const moved = await checkHead(job, subject.expectedSha);
      if (moved) return moved;
      throw new Failure('no-patch-set', `${dir} is empty or missing.`);
    }
    await checkClaims(job, manifest, subject.expectedSha ?? job.pull.head.sha);
    // If the author has moved on since, the push finds out, and replays where it can.
    job.pull.head.sha = manifest.head;
    const outcome = manifest.stopped
      ? retell(manifest.stopped)
      : await deliver(job, await verify(job, await readDraft(job, dir, manifest), 'stranger'));
    if (job.cause === 'sweep') await trackConflict(job, outcome);
    return outcome;
  });
}

/** The event and the inputs say what is to be published. The manifest only has to agree. */
async function checkClaims(job: Job, manifest: Manifest, expected: string): Promise<void> {
  const { client, pull, options } = job;
  if (!sameName(manifest.repository, client.repo) || manifest['pull-request'] !== pull.number) {
    throw refused(
      `It is for another pull request: #${manifest['pull-request']} of ${quoted(manifest.repository)}, not #${pull.number} of ${client.repo}.`,
    );
  }
  const isPrefixOfHead =
    expected.length < manifest.head.length &&
    pull.head.sha !== manifest.head &&
    pull.head.sha.startsWith(expected);
  if (
    (!manifest.head.startsWith(expected) || isPrefixOfHead) &&
    !(await isOurPushesAway(job, expected, manifest.head))
  ) {
    throw refused(
      `It is for another commit: it is built on ${short(manifest.head)}, not on ${short(expected)}.`,
    );
  }
  const asked = job.steps.map(({ name }) => name);
  const unasked = [...manifest.steps, ...manifest.commits.map(({ step }) => step)].find(
    (step) => !asked.includes(step),
  );
  if (options.steps.length > 0 && unasked)
    throw refused(`It holds the step ${quoted(unasked)}, which was not asked for.`);
}

/** What `prepare` says stopped it. That can only ever be a conflict or a failure. */
function retell({ reason, detail, conflicts }: NonNullable<Manifest['stopped']>): Outcome {
  if (reason === 'conflict') return { result: 'conflict', reason, detail, conflicts };
  const isFailure = isReason(reason) && reason in reasonGroups.failed;
  return {
    result: 'failed',
    reason: isFailure ? reason : 'step-failed',
    detail: `The job that ran the steps reports: ${detail ?? reason}`,
  };
}
