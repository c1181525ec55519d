import { Failure } from '../core/failure.js';
import { orWarn } from '../core/log.js';
import type { Outcome } from '../core/outcome.js';
import { boundedDiff } from '../git/diff.js';
import { ownRef, setOwnRefs } from '../git/push.js';
import type { Marker, Note } from '../github/notes.js';
import type { Job } from '../job.js';
import { mostPatchBytes, offerComment, retiredOffer } from '../report/comments.js';
import type { Patch } from './patch.js';
import { suggest } from './suggestions.js';

/** What an offer needs. The CLI has this much without being a job. */
export type Offering = Pick<Job, 'client' | 'transport' | 'log' | 'pull' | 'store' | 'notes'> & {
  options: Pick<Job['options'], 'fallback'>;
};

type Offered = Pick<Patch, 'head' | 'tip' | 'commits' | 'steps'>;

/** Keeps the commits at `refs/touchup/N`, and tells the author how to take them. `refusal` says why they are not pushed. */
export async function offer(job: Offering, patch: Offered, refusal: Outcome): Promise<Outcome> {
  const { store, pull, notes } = job;
  const marker: Marker = {
    kind: 'offer',
    head: patch.head,
    steps: patch.steps.join(),
    tree: patch.commits.at(-1)?.tree,
  };
  const refRefusal = await setOwnRefs(store.online, job.transport, store.url, { [pull.number]: patch.tip });
  if (refRefusal?.reason === 'secret-detected')
    return { ...refusal, result: 'blocked', reason: 'secret-detected', detail: refRefusal.words };

  const takeLine = refRefusal ? undefined : lineThatTakes(job, patch);
  const patchFile = refRefusal ? await wholePatch(job, patch) : undefined;
  if (refRefusal)
    job.log.info(
      `${ownRef(pull.number)} was refused, so the comment offers the patch itself.\n${refRefusal.words}`,
    );
  const offered: Outcome = { ...refusal, result: 'offered', takeLine };

  const earlier = await notes.findAnew('offer');
  const isRepeat =
    earlier !== undefined &&
    !earlier.marker.retired &&
    earlier.marker.head === marker.head &&
    earlier.marker.tree === marker.tree;
  try {
    await notes.put(marker, offerComment(offered, patchFile));
  } catch (error) {
    if (!(error instanceof Failure) || error.reason !== 'api-forbidden') throw error;
    if (refRefusal?.reason === 'no-access')
      return { ...refusal, result: 'blocked', reason: 'read-only-token', detail: undefined };
    const detail = [refusal.detail, 'The token may not comment either. Grant the job "pull-requests: write".']
      .filter(Boolean)
      .join('\n');
    return { ...offered, result: 'blocked', detail };
  }
  if (job.options.fallback === 'suggestions' && !isRepeat)
    await orWarn(job.log, 'add the suggestions', () => suggest(job, patch));
  return offered;
}

/** No name of the author's choosing is in it. It takes just the commits that the comment shows. */
function lineThatTakes({ pull }: Offering, { head, tip }: Offered): string {
  const url = `${pull.url.replace(/\/pull\/\d+$/, '')}.git`;
  const check = `test "$(git rev-parse HEAD)" = ${head} || { echo "HEAD is not the commit that this fix is for." >&2; false; }`;
  return `{ ${check}; } && git fetch ${url} ${ownRef(pull.number)} && git merge --ff-only ${tip}`;
}

/** Nothing for a merge, which no patch can stand for, or for a patch that does not fit in a comment. */
async function wholePatch({ store }: Offering, { head, tip, commits }: Offered): Promise<Buffer | undefined> {
  if (commits.some(({ merged }) => merged)) return undefined;
  const { patch, isCut } = await boundedDiff(store, head, tip, {
    files: 300,
    bytes: mostPatchBytes,
    flags: ['--binary'],
  });
  return isCut ? undefined : patch;
}

/** The standing offer, if these steps cover all that it was made of. */
export async function offerFor(
  { notes }: Pick<Job, 'notes'>,
  steps: readonly string[],
): Promise<Note | undefined> {
  const note = await notes.find('offer');
  const isCovered = note?.marker.steps?.split(',').every((step) => steps.includes(step));
  return isCovered && !note?.marker.retired ? note : undefined;
}

/** Says that the offer is no longer needed, and lets its ref go. */
export async function retireOffer(job: Job, note: Note, how: 'pushed' | 'unchanged'): Promise<void> {
  const { store, pull } = job;
  await job.notes.put({ ...note.marker, retired: how }, retiredOffer(how));
  await setOwnRefs(store.online, job.transport, store.url, { [pull.number]: '' });
}
