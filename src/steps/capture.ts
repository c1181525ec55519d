import type { Step } from '../config/schema.js';
import { type Change, isRegularFile, modes } from '../git/changes.js';
import type { Clone } from '../git/work-tree/clone.js';
import { pathsInLfs } from '../git/work-tree/snapshot.js';
import type { Job } from '../job.js';
import { addChanges, allowedPaths, type Draft, keepOnly, type Origin } from './draft.js';

/**
 * Adds changes that were made in a clone. New content for Git LFS is left out: the object would stay behind in
 * the clone, and the branch would get a pointer to nothing.
 */
export async function addCaptured(
  job: Job,
  draft: Draft,
  step: Step,
  clone: Clone,
  changes: Change[],
  { message, tree }: Origin,
): Promise<void> {
  const isAllowed = allowedPaths(job, step);
  const known = new Set(changes.filter(({ oldMode }) => oldMode !== modes.absent).map(({ oldId }) => oldId));
  const rewritten = changes.filter(
    ({ path, mode, id }) => isRegularFile(mode) && !known.has(id) && isAllowed(path),
  );
  const inLfs = await pathsInLfs(
    clone,
    rewritten.map(({ rawPath }) => rawPath),
  );
  for (const { path, rawPath } of rewritten)
    if (inLfs.has(rawPath)) draft.leftOut.push({ path, cause: 'lfs' });
  await addChanges(
    job,
    draft,
    step,
    keepOnly(changes, ({ rawPath }) => !inLfs.has(rawPath)),
    { message, tree: inLfs.size === 0 ? tree : undefined },
  );
}
