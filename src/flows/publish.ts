import { Failure } from '../core/failure.js';
import { orWarn } from '../core/log.js';
import type { Outcome, Stopped } from '../core/outcome.js';
import { endOfOutput } from '../core/output.js';
import { isReason, reasonGroups } from '../core/reasons.js';
import { quoted, sameName, short } from '../core/text.js';
import { deliver } from '../delivery/deliver.js';
import { baseChanged } from '../delivery/recheck.js';
import { readDraft, readManifest } from '../patch-set/folder.js';
import { type Manifest, refused } from '../patch-set/manifest.js';
import { verify } from '../patch-set/verify.js';
import { tend } from '../sweep/tend.js';
import { answer } from './answer.js';
import { refusePublishAfterForkCode } from './boundary.js';
import type { Context } from './context.js';
import { chooseHead, isOurPushesAway, type Opening } from './head.js';
import { type Job, policyOfHalf, withJob } from './job.js';
import { patchSetDirOf } from './prepare.js';
import { endOf, findSubject } from './subject.js';

/** Verifies a patch set and delivers it, with no checkout and nothing of the pull request's run. */
export async function publish(context: Context): Promise<Outcome> {
  return answer(context, await publishFolder(context, patchSetDirOf(context)).catch(endOf));
}

async function publishFolder(context: Context, dir: string): Promise<Outcome> {
  const manifest = readManifest(dir);
  // Most CI runs have nothing to fix.
  if (!manifest && context.trigger.run) return { result: 'skipped', reason: 'no-patch-set' };
  const { number, expectedSha } = await findSubject(context, manifest?.['pull-request']);
  refusePublishAfterForkCode(context, number);

  const fetchAhead = manifest?.commits.length && manifest.head === expectedSha ? manifest.head : undefined;
  const head = (opening: Opening): Promise<string> =>
    manifest ? claimedHead(opening, manifest, expectedSha) : chooseHead(opening, expectedSha);
  return withJob(context, { number, policy: policyOfHalf, head, fetchAhead }, async (job) => {
    if (!manifest) throw new Failure('no-patch-set', `${dir} is empty or missing.`);
    checkSteps(job, manifest);
    const outcome = manifest.stopped
      ? retell(manifest.stopped)
      : await deliver(
          job,
          await verify(job, await readDraft(job.store, job.target, dir, manifest), 'stranger'),
        );
    if (job.policy.tendsLabels) await orWarn(job.log, 'keep its labels up', () => tend(job, outcome));
    return outcome;
  });
}

/**
 * The event and the inputs say what is to be published. The manifest only has to agree. If the author has moved on
 * since, the push finds out, and replays where it can.
 */
async function claimedHead(
  opening: Opening,
  manifest: Manifest,
  expected = opening.pull.head.sha,
): Promise<string> {
  const { client, pull } = opening;
  const { repository, 'pull-request': number, head, base = pull.base.ref } = manifest;
  if (!sameName(repository, client.repo) || number !== pull.number) {
    throw refused(
      `It is for another pull request: #${number} of ${quoted(repository)}, not #${pull.number} of ${client.repo}.`,
    );
  }
  const isPrefixOfHead =
    expected.length < head.length && pull.head.sha !== head && pull.head.sha.startsWith(expected);
  if ((!head.startsWith(expected) || isPrefixOfHead) && !(await isOurPushesAway(opening, expected, head)))
    throw refused(`It is for another commit: it is built on ${short(head)}, not on ${short(expected)}.`);
  if (base !== pull.base.ref) throw baseChanged(base, pull.base.ref);
  return head;
}

function checkSteps({ steps, options }: Job, manifest: Manifest): void {
  const asked = steps.map(({ name }) => name);
  const unasked = [
    ...manifest.steps,
    ...[...manifest.commits, ...(manifest.problems ?? [])].map(({ step }) => step),
  ].find((step) => !asked.includes(step));
  if (options.steps.length > 0 && unasked)
    throw refused(`It holds the step ${quoted(unasked)}, which was not asked for.`);
}

/** What `prepare` says stopped it. That can only ever be a conflict or a failure. */
function retell({ reason, detail, output, conflicts = [] }: NonNullable<Manifest['stopped']>): Stopped {
  if (reason === 'conflict') return { result: 'conflict', reason, detail, conflicts };
  const isFailure = isReason(reason) && reason in reasonGroups.failed;
  return {
    result: 'failed',
    reason: isFailure ? reason : 'step-failed',
    detail: `The job that ran the steps reports: ${detail ?? reason}`,
    output: output && endOfOutput(output),
  };
}
