import { type Change, isRegularFile, modes } from '../git/changes.js';
import type { Clone } from '../git/work-tree/clone.js';
import { pathsInLfs } from '../git/work-tree/snapshot.js';
import type { Addition, Drafter } from './draft.js';

/**
 * Adds changes that were made in a clone. New content for Git LFS is left out: the object would stay behind in
 * the clone, and the branch would get a pointer to nothing.
 */
export async function addCaptured(
  draft: Drafter,
  clone: Clone,
  changes: Change[],
  { omits, ...addition }: Addition,
): Promise<void> {
  const known = new Set(changes.filter(({ oldMode }) => oldMode !== modes.absent).map(({ oldId }) => oldId));
  const rewritten = changes.filter(
    (change) =>
      isRegularFile(change.mode) && !known.has(change.id) && draft.isAllowed(change.path) && !omits?.(change),
  );
  const inLfs = await pathsInLfs(
    clone,
    rewritten.map(({ rawPath }) => rawPath),
  );
  draft.leaveOut(
    rewritten.filter(({ rawPath }) => inLfs.has(rawPath)),
    'lfs',
  );
  await draft.add(changes, {
    ...addition,
    omits: (change) => inLfs.has(change.rawPath) || Boolean(omits?.(change)),
  });
}
