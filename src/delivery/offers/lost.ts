import { limits } from '../../core/limits.js';
import { asValue, type Marker } from '../../core/markers.js';
import type { Target } from '../../core/target.js';
import { firstParents } from '../../git/history.js';
import type { Store } from '../../git/store.js';
import type { Notes } from '../../github/notes.js';
import { offerComment } from '../../report/comments.js';
import type { Line } from '../patch.js';
import { previewOf } from '../preview.js';
import { offersIn, type Posting, reviseBoard } from './board.js';
import { identityOf, parseRef } from './identity.js';
import { lineThatTakes } from './refs.js';

/**
 * GitHub has no lease for a comment, so of two runs that rewrite it at once the later one wipes the other's offer out.
 * Each pushes its ref before it writes, and calls this with a listing from afterwards: it shows again each offer for
 * the head that has a ref and no text. Says whether there was one.
 */
export async function restoreLostOffers(
  { store, notes, target, pull }: { store: Store; notes: Notes; target: Target; pull: { url: string } },
  refs: ReadonlyMap<string, string>,
): Promise<boolean> {
  const shown = new Set(offersIn(await notes.marked()).map(({ marker }) => identityOf(marker)));
  const lost = new Map<string, Posting>();
  for (const [name, tip] of refs) {
    const named = parseRef(name);
    if (!named || shown.has(identityOf(named)) || !target.head.startsWith(named.head ?? '')) continue;
    const line = await readLine(store, target.head, tip);
    if (!line) continue;
    const [branch, base] = [target.branch, target.base].map(asValue);
    const marker: Marker = {
      ...named,
      head: target.head,
      tree: line.commits.at(-1)?.tree,
      tip,
      branch,
      base,
    };
    const preview = await previewOf(store, line);
    const fix = { changedFiles: preview.stats.map(({ path }) => path), leftOut: [], preview };
    const takeLine = lineThatTakes(pull.url, target.number, marker);
    lost.set(identityOf(marker), { marker, write: (room) => offerComment({ marker, fix, takeLine }, room) });
  }
  if (lost.size === 0) return false;
  await reviseBoard(notes, { add: [...lost.values()], ifAbsent: true });
  return true;
}

async function readLine(store: Store, head: string, tip: string): Promise<Line | undefined> {
  await store.fetchCommits([tip], 8);
  const commits: Line['commits'] = [];
  for await (const commit of firstParents(store, tip, limits.commits)) {
    if (commit.sha === head) return { head, tip, commits };
    commits.unshift({ ...commit, merged: commit.parents[1] });
  }
  return undefined;
}
