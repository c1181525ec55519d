import { together } from '../core/async.js';
import { outcomeOf } from '../core/failure.js';
import { orWarn } from '../core/log.js';
import type { Outcome, Preview } from '../core/outcome.js';
import { explain, type Reason } from '../core/reasons.js';
import { short } from '../core/text.js';
import { mayPush } from '../git/push.js';
import { getPull, isFromFork } from '../github/pulls.js';
import type { Job } from '../job.js';
import type { Verified } from '../patch-set/verify.js';
import { offer, offerFor, retireOffer } from './offer.js';
import { type Patch, writePatch } from './patch.js';
import { previewOf } from './preview.js';
import { pushPatch } from './push.js';
import { whyLeftAlone, whyNoPush } from './target.js';

/** Pushes verified changes, or offers them, and tells the truth about which. */
export async function deliver(job: Job, verified: Verified): Promise<Outcome> {
  if (verified.commits.length === 0) {
    const outcome = withoutCommits(verified);
    if (outcome.result === 'unchanged' && !job.options.dryRun) await retire(job, verified.steps, 'unchanged');
    return outcome;
  }
  const patch = await writePatch(job, verified);
  // A sweep shows diffs only in its offers.
  let preview: Promise<Preview | undefined> | undefined;
  const getPreview = (): Promise<Preview | undefined> => (preview ??= tryPreview(job, patch));
  const [outcome, shown] = await together([
    decide(job, patch, getPreview).catch(outcomeOf),
    job.cause === 'sweep' ? undefined : getPreview(),
  ]);
  return { ...factsOf(patch), ...outcome, preview: outcome.reason === 'secret-detected' ? undefined : shown };
}

export function withoutCommits({ leftOut }: Verified): Outcome {
  return leftOut.length > 0
    ? { result: 'blocked', reason: 'all-changes-left-out', leftOut }
    : { result: 'unchanged', reason: 'no-changes' };
}

export function factsOf({
  changes,
  leftOut,
}: Pick<Verified, 'changes' | 'leftOut'>): Pick<Outcome, 'changedFiles' | 'leftOut'> {
  return { changedFiles: changes.map(({ path }) => path), leftOut };
}

/** A diff that cannot be shown is no reason to hold the fix back. */
export async function tryPreview(job: Job, patch: Patch): Promise<Preview | undefined> {
  let preview;
  await orWarn(job.log, 'make the diff', async () => (preview = await previewOf(job.store, patch)));
  return preview;
}

async function decide(
  job: Job,
  patch: Patch,
  getPreview: () => Promise<Preview | undefined>,
): Promise<Outcome> {
  if (job.cause === 'automatic' && patch.round > job.config['max-rounds']) {
    return {
      result: 'skipped',
      reason: 'loop-guard',
      detail: `This would be round ${patch.round}, and max-rounds is ${job.config['max-rounds']}.`,
    };
  }
  let reason = await whyNoPush(job);
  if (job.options.dryRun) {
    if (reason && job.cause === 'sweep' && (await isOffered(job, patch)))
      return { result: 'skipped', reason: 'already-offered' };
    return { result: 'previewed', reason: 'dry-run', detail: reason && `It would not be pushed: ${reason}.` };
  }

  let detail;
  if (!reason) {
    const pushed = await pushPatch(job, patch);
    if ('stopped' in pushed) return pushed.stopped;
    if ('landed' in pushed) return afterPush(job, patch, pushed.landed);
    ({ reason, words: detail } = pushed.refused);
  }
  return fallBack(job, patch, reason, detail, getPreview);
}

async function afterPush(job: Job, patch: Patch, landed: Patch): Promise<Outcome> {
  await retire(job, patch.steps, 'pushed');
  const isReplayed = landed.head !== patch.head;
  return {
    result: 'pushed',
    reason: isReplayed ? 'replayed' : 'pushed',
    commitSha: landed.tip,
    replayedOn: isReplayed ? { head: landed.head, commits: landed.commits.map(({ sha }) => sha) } : undefined,
  };
}

async function fallBack(
  job: Job,
  patch: Patch,
  refusal: Reason,
  detail: string | undefined,
  getPreview: () => Promise<Preview | undefined>,
): Promise<Outcome> {
  const { store, cause, options } = job;
  if (refusal === 'outage') return { result: 'failed', reason: refusal, detail };
  if (refusal === 'bad-token' || refusal === 'secret-detected')
    return { result: 'blocked', reason: refusal, detail };
  if (cause === 'sweep') {
    if (refusal === 'merge-queue') return { result: 'skipped', reason: refusal };
    // Met again every night, these must cost no request.
    if (refusal === 'workflow-permission') return { result: 'blocked', reason: refusal, detail };
    if (await isOffered(job, patch)) return { result: 'skipped', reason: 'already-offered' };
  }

  // The steps took time, and a denied push may be the first sign that the author has acted.
  const pull = await getPull(job.client, job.pull.number);
  const leftAlone = whyLeftAlone(pull, job.config['exclude-labels']);
  if (leftAlone) return leftAlone;
  if (pull.head.sha !== patch.head)
    return {
      result: 'superseded',
      reason: 'branch-moved',
      detail: `The branch is now at ${short(pull.head.sha)}.`,
    };
  const isDenied = refusal === 'edits-denied' || refusal === 'no-access';
  const reason = isDenied && isFromFork(pull) && !pull.maintainerCanModify ? 'edits-disabled' : refusal;
  const blocked: Outcome = { result: 'blocked', reason, detail };

  if (cause === 'sweep' && explain(reason).byToken) return blocked;
  if (options.fallback === 'none') {
    return (await mayPush(store.online, job.transport, store.url, patch.tip))
      ? blocked
      : { result: 'blocked', reason: 'read-only-token' };
  }
  return offer(job, patch, {
    ...blocked,
    ...factsOf(patch),
    headSha: patch.head,
    preview: await getPreview(),
  });
}

async function isOffered(job: Job, patch: Patch): Promise<boolean> {
  const marker = (await job.notes.find('offer'))?.marker;
  return marker?.head === patch.head && marker.steps === patch.steps.join() && !marker.retired;
}

function retire(job: Job, steps: readonly string[], how: 'pushed' | 'unchanged'): Promise<void> {
  return orWarn(job.log, 'retire the earlier offer', async () => {
    // A sweep meets every idle pull request each night, and cannot read the comments of those that need nothing.
    if (job.cause === 'sweep' && how === 'unchanged' && !job.notes.hasSeen('offer')) return;
    const note = await offerFor(job, steps);
    if (note) await retireOffer(job, note, how);
  });
}
