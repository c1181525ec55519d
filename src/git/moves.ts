import { applyEntries, blobsOf, type Change, isBlob, modes } from './changes.js';
import { GitError, splitFields } from './git.js';
import type { Store } from './store.js';

const emptyBlob = 'e69de29bb2d1d6434b8b29ae775ad8c2e48c5391';

const isDeletion = ({ mode, oldMode }: Change): boolean => mode === modes.absent && isBlob(oldMode);
const isAddition = ({ mode, oldMode }: Change): boolean => oldMode === modes.absent && isBlob(mode);

/**
 * Both halves of each move that has one among the `kept` changes to `from`, and the other among the `dropped`. Alone,
 * the one half would delete a file's content, and the other would double it.
 */
export async function splitMoves(
  store: Store,
  from: string,
  kept: readonly Change[],
  dropped: readonly Change[],
): Promise<Set<Change>> {
  const halves = new Set<Change>();
  const pair = (change: Change, other: Change | undefined): unknown => other && halves.add(change).add(other);
  // Also onto a file that was there, which to git is no rename.
  const byContent = new Map(dropped.map((change) => [change.id, change]));
  for (const change of kept.filter(isDeletion)) pair(change, byContent.get(change.oldId));
  const mayMove = (sources: readonly Change[], ends: readonly Change[]): boolean =>
    sources.some(isDeletion) && ends.some(isAddition);
  if (!mayMove(kept, dropped) && !mayMove(dropped, kept)) return halves;

  // One empty file is like any other.
  const ends = [...kept, ...dropped].filter(
    (change) => isDeletion(change) || (isAddition(change) && change.id !== emptyBlob),
  );
  const renames = await findRenames(store, from, ends);
  if (!renames) return new Set([...halves, ...kept.filter(isDeletion)]);
  const byPath = new Map(dropped.map((change) => [change.rawPath, change]));
  for (const change of kept) pair(change, byPath.get(renames.get(change.rawPath) ?? ''));
  return halves;
}

/** Each end of each rename, with its other end. Nothing if git cannot tell. */
async function findRenames(
  store: Store,
  from: string,
  changes: readonly Change[],
): Promise<Map<string, string> | undefined> {
  try {
    await store.fetchBlobs(blobsOf(changes, 'both'));
    const to = await applyEntries(store.git, from, changes);
    const args = ['diff-tree', '-r', '-z', '-M', '-l5000', '--diff-filter=R', '--name-status', from, to];
    const fields = splitFields(await store.git.bytes(args, { timeoutMs: 60_000 }));
    const renames = new Map<string, string>();
    for (let at = 0; at < fields.length; at += 3) {
      const [source = '', end = ''] = fields.slice(at + 1, at + 3);
      renames.set(source, end).set(end, source);
    }
    return renames;
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}
