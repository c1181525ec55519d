import { limits } from '../../core/limits.js';
import { type Log, orWarn } from '../../core/log.js';
import type { Marked, Marker } from '../../core/markers.js';
import type { Target } from '../../core/target.js';
import { firstParents } from '../../git/history.js';
import { deletionsOf, updateOwnRefs } from '../../git/own-refs.js';
import { ownRef } from '../../git/push.js';
import type { Store } from '../../git/store.js';
import type { Line } from '../patch.js';
import { folderOf, identityOf, refOf } from './identity.js';

/** No name of the author's choosing is in it. It takes just the commits that the comment shows. */
export function lineThatTakes(pullUrl: string, number: number, offer: Marker): string {
  const url = `${pullUrl.replace(/\/pull\/\d+$/, '')}.git`;
  return [
    `if [ "$(git rev-parse HEAD)" = ${offer.head} ]; then`,
    `  git fetch ${url} \\`,
    `    ${ownRef(refOf(number, offer))} &&`,
    `  git merge --ff-only ${offer.tip}`,
    'else echo "This fix is for another commit." >&2; false; fi',
  ].join('\n');
}

/** The commits that an offer's ref keeps, if they stand on that head. */
export async function readLine(store: Store, head: string, tip: string): Promise<Line | undefined> {
  await store.fetchCommits([tip], 8);
  const commits: Line['commits'] = [];
  for await (const commit of firstParents(store, tip, limits.commits)) {
    const { sha, tree, message, author, parents } = commit;
    commits.unshift({ sha, tree, message, author, merged: parents[1] });
    if (parents[0] === head) return { head, tip, commits };
  }
  return undefined;
}

/**
 * An offer of release 1.0.0 has only `refs/touchup/N`, which the next offer takes over. This gives it a ref of its
 * own, and gives it back with a line that fetches that one.
 */
export async function withOwnRef(store: Store, log: Log, { number }: Target, offer: Marked): Promise<Marked> {
  const oldLine = new RegExp(` ${ownRef(number)}( && git merge --ff-only ([0-9a-f]{40}))`);
  const tip = offer.marker.tip ? undefined : oldLine.exec(offer.text)?.[2];
  if (!tip) return offer;
  const marker = { ...offer.marker, tip };
  const ref = refOf(number, marker);
  let moved = offer;
  await orWarn(log, 'keep the commits of an earlier offer', async () => {
    await store.fetchCommits([tip]);
    await updateOwnRefs(store, { [ref]: tip });
    moved = { marker, text: offer.text.replace(oldLine, ` ${ownRef(ref)}$1`) };
  });
  return moved;
}

/**
 * Deletes the refs of the offers that are down, and gives the rest of `refs`. `refs/touchup/N` may name one of them,
 * even after `added` took it, so it goes to the newest that is left.
 */
export async function releaseRefs(
  store: Store,
  { number }: Target,
  refs: ReadonlyMap<string, string>,
  { down, standing, added }: { down: readonly Marker[]; standing: readonly Marker[]; added?: Marker },
): Promise<Map<string, string>> {
  const isOf = (name: string, offer: Marker): boolean =>
    name.startsWith(`${folderOf(number)}${identityOf(offer)}-`);
  const isShown = (name: string): boolean => standing.some((offer) => name === refOf(number, offer));
  // Another run of the new offer's source may be just about to show its own.
  const isDown = (name: string): boolean =>
    down.some((offer) => (added && isOf(name, added) ? name === refOf(number, offer) : isOf(name, offer)));
  const isGone = (name: string): boolean => isDown(name) && !isShown(name);
  const left = new Map([...refs].filter(([name]) => !isGone(name)));
  const updates = deletionsOf([...refs.keys()].filter(isGone));
  const hasOldOffer = standing.some(({ tip }) => !tip);
  // Another run of that source may have taken the ref, and lost the comment to this one.
  const hasRival = added && [...left.keys()].filter((name) => isOf(name, added)).length > 1;
  if ((down.length > 0 || hasRival) && !hasOldOffer) {
    const newest =
      added?.tip ??
      standing.flatMap((offer) => left.get(refOf(number, offer)) ?? [])[0] ??
      [...left.values()][0];
    if (newest) await store.fetchCommits([newest]);
    updates[number] = newest ?? '';
  }
  await updateOwnRefs(store, updates);
  return left;
}
