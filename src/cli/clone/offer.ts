import { defaultConfig } from '../../config/parse.js';
import { orWarn } from '../../core/log.js';
import type { Outcome } from '../../core/outcome.js';
import { offer, offerFor, retireOffer } from '../../delivery/offer.js';
import { previewOf } from '../../delivery/preview.js';
import { withStore } from '../../flows/admit.js';
import { Notes } from '../../github/notes.js';
import type { Job } from '../../job.js';
import { cloneFor, type Standing } from './standing.js';

/** What the offer's marker names in place of steps. No step can have that name, so none retires it. */
const byHand = ['.by-hand'];

/** Offers the person's commits as the action offers its own. `refusal` says why they are not pushed. */
export function makeOffer(standing: Standing, refusal: Outcome): Promise<Outcome> {
  const { tree, context, pull, start, head } = standing;
  const commits = standing.commits.map((commit) => ({ ...commit, merged: commit.parents[1] }));
  const patch = { head: start.commit, tip: head, steps: byHand, commits };
  return asJob(standing, new Notes(context.client, pull), async (job) => {
    await job.store.borrow((await cloneFor(tree, context, pull)).commonDir, head);
    const preview = await previewOf(job.store, patch);
    return offer(job, patch, { ...refusal, headSha: patch.head, preview });
  });
}

/** After a push, an earlier offer by hand is no longer needed. */
export async function retireOwnOffer(standing: Standing): Promise<void> {
  const { context, pull } = standing;
  if (!context.client.options.token) return;
  await orWarn(context.log, 'retire the earlier offer', async () => {
    const notes = new Notes(context.client, pull);
    const note = await offerFor({ notes }, byHand);
    if (note) await asJob(standing, notes, (job) => retireOffer(job, note, 'pushed'));
  });
}

function asJob<T>({ context, pull }: Standing, notes: Notes, work: (job: Job) => Promise<T>): Promise<T> {
  return withStore(context, (store) =>
    work({ ...context, cause: 'request', config: defaultConfig(), steps: [], pull, store, notes }),
  );
}
