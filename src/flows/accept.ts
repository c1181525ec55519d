import { findStep } from '../config/steps.js';
import { Conflict, Halt } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { quoted } from '../core/text.js';
import { deliver } from '../delivery/deliver.js';
import { isWriter } from '../delivery/obstacles.js';
import { type Claimed, claimOffers, isUnnamed, stepsOf } from '../delivery/offers/claim.js';
import { combine } from '../patch-set/combine.js';
import { type Verified, verify } from '../patch-set/verify.js';
import { newDraft } from '../steps/draft.js';
import type { Job } from './job.js';
import { mayAccept } from './planning/permission.js';

/** Pushes what was offered for the head, under today's policy. It runs nothing. */
export async function accept(job: Job): Promise<Outcome> {
  const { client, config, pull, asker, trigger, options } = job;
  if (!asker || (asker !== 'writer' && !(await mayAccept(client, config, pull, asker))))
    throw new Halt('skipped', 'not-permitted', 'Only the author or a maintainer can accept an offer.');
  const claim = { steps: options.steps.slice(1), at: trigger.comment?.createdAt, prefix: options.prefix };
  const { taken, verified } = await takeTogether(job, await claimOffers(job, claim));

  const wasVouched = taken.every(({ marker }) => marker.vouched);
  const isVouched = wasVouched || (await isWriter(client, asker));
  const vouching = isVouched ? options : { ...options, signoff: false, signing: undefined };
  const [{ marker, line }, other] = taken as [Claimed, ...Claimed[]];
  const treesOf = ({ commits }: { commits: { tree: string }[] }): string =>
    commits.map(({ tree }) => tree).join();
  // Whoever has fetched the offer already then has the very commits that are pushed.
  const isAsOffered =
    !other && treesOf(line) === treesOf(verified) && !vouching.signing && (wasVouched || !vouching.signoff);
  const written = isAsOffered ? { ...line, source: verified.source, madeBy: stepsOf(marker) } : undefined;
  return deliver({ ...job, isVouched, options: vouching }, verified, written);
}

/** The newest offer, and each older one that goes with it. */
async function takeTogether(
  job: Job,
  offers: readonly Claimed[],
): Promise<{ taken: Claimed[]; verified: Verified }> {
  const [newest, ...older] = offers as [Claimed, ...Claimed[]];
  const taken = [newest];
  let verified = await verifyOffer(job, newest);
  for (const offer of older) {
    try {
      verified = await combine(job.store, [await verifyOffer(job, offer), verified]);
      taken.push(offer);
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      job.log.warn(
        `The offer from ${quoted(offer.marker.steps ?? '')} is left, as a newer one changes the same files.`,
      );
    }
  }
  return { taken, verified };
}

async function verifyOffer(job: Job, { marker, line }: Claimed): Promise<Verified> {
  const steps = stepsOf(marker);
  const gone = steps.find((name) => !isUnnamed(name) && !findStep(job.config, name));
  if (gone) throw new Halt('skipped', 'no-offer', `The config no longer has the step ${quoted(gone)}.`);
  const draft = newDraft(line.head, { steps, id: marker.source });
  let at = 0;
  for (const [index, { sha, merged, message, author }] of line.commits.entries()) {
    if (merged && !(await job.base.has(merged)))
      throw new Halt('superseded', 'base-changed', 'The offer merges a commit that the base no longer has.');
    // Only a command makes several commits, so it has those that the later steps leave over.
    const step = steps[at] ?? '';
    const isCommand = findStep(job.config, step)?.run !== undefined;
    if (at + 1 < steps.length && !(isCommand && line.commits.length - index > steps.length - at)) at++;
    draft.commits.push({
      step,
      kind: merged ? 'merge' : 'edit',
      commit: sha,
      source: merged,
      message,
      author,
    });
  }
  return verify({ ...job, newLfs: 'uploaded' }, draft, 'own');
}
