import type { Step } from '../config/schema.js';
import { Conflict } from '../core/failure.js';
import { short } from '../core/text.js';
import { type Change, diffTrees } from '../git/changes.js';
import { connect } from '../git/history.js';
import { type Commit, isAncestor } from '../git/objects.js';
import type { Job } from '../job.js';
import { baseTip } from '../steps/base.js';
import { allowedPaths, keepOnly } from '../steps/draft.js';
import { mergeTree } from '../steps/merge.js';
import { commitsToPick, type PickKind, pickOnto } from '../steps/pick.js';
import { refused } from './manifest.js';

// A merge passes `protected-paths` whole, and a cherry-pick carries somebody's name. So a patch set gets neither
// on its word: the publisher must arrive at the same commit from the base repository.

export async function reproduceMerge(
  job: Job,
  step: Step | undefined,
  claimed: Commit,
  source: string,
): Promise<void> {
  const { store, pull } = job;
  if (!step?.merge) throw refused('It holds a merge, from a step that the config does not have as a merge.');
  const base = await baseTip(job);
  if (source !== base) {
    // Forks share their objects, so that it could be fetched shows nothing.
    await connect(store, source, base);
    if (!(await isAncestor(store.git, source, base)))
      throw refused(`It merges ${short(source)}, which is not a commit of ${pull.base.ref}.`);
  }
  const [parent = ''] = claimed.parents;
  if ((await connect(store, parent, source)).includes(source))
    throw refused(`It merges ${short(source)}, which the branch already has.`);
  const tree = await mergeTree(job, step, parent, source).catch((error: unknown) => {
    if (!(error instanceof Conflict)) throw error;
  });
  if (tree !== claimed.tree) throw refused(`Its merge of ${pull.base.ref} is not what merging gives.`);
}

/** Each change must be the source's own, and only the publisher's `add-paths` may have taken one away. */
export async function reproducePick(
  job: Job,
  step: Step | undefined,
  kind: PickKind,
  claimed: Commit,
  source: string,
  changes: Change[],
): Promise<void> {
  const original = step && (await commitsToPick(job, step, kind)).find(({ sha }) => sha === source);
  if (!original)
    throw refused(`It holds a ${kind} of ${short(source)}, which no step of the config asks for.`);
  const [parent = ''] = claimed.parents;
  const picked = await pickOnto(job, original, kind, parent);
  const key = ({ mode, id, rawPath }: Change): string => `${mode} ${id} ${rawPath}`;
  const isAllowed = allowedPaths(job, step);
  const listed = (all: Change[]): string =>
    keepOnly(all, ({ path }) => isAllowed(path))
      .map(key)
      .join('\0');
  if (!picked.isClean || listed(changes) !== listed(await diffTrees(job.store.git, parent, picked.tree)))
    throw refused(`Its ${kind} of ${short(source)} is not what that commit gives.`);
}
