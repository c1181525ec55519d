import { join } from 'node:path';
import { Conflict, Failure, Halt } from '../core/failure.js';
import { limits } from '../core/limits.js';
import type { Log } from '../core/log.js';
import { quoted, short } from '../core/text.js';
import { applyEntries, type Change, diffTrees, modes } from '../git/changes.js';
import { carryOver, conflictNames } from '../git/merge.js';
import { type Commit, hasCommit, readCommit } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { Clone } from '../git/work-tree/clone.js';
import { listEdited, listOutsidePatterns, snapshot } from '../git/work-tree/snapshot.js';
import { isLeftBehind, movesSubmodule } from '../git/work-tree/submodules.js';
import { lstat } from '../system/files.js';
import { Capture, type Scene } from './capture.js';
import { type Draft, Drafter } from './draft.js';
import { without } from './paths.js';
import type { Bench } from './run-steps.js';
import { unconfigured } from './step.js';

export const howToCheckOut = 'Check the pull request out in an earlier step, or give "run" or "steps".';

type WorkspaceBench = Pick<Bench, 'store' | 'base' | 'log' | 'addPaths' | 'history'> &
  Pick<Scene, 'env' | 'secrets'>;

/** Drafts what earlier workflow steps did to the clone, and leaves the clone as it is. */
export async function draftWorkspace(bench: WorkspaceBench, clone: Clone, draft: Draft): Promise<Draft> {
  const { store, log } = bench;
  await clone.divertWrites(join(store.dir, 'workspace'));
  const { start, commits } = await findOwnCommits(bench, clone, draft.head);
  if (await clone.git.text(['ls-files', '--unmerged']))
    throw new Failure(
      'bad-workspace',
      `${clone.dir} has a conflict that is not resolved. Resolve it, or abort.`,
    );
  await store.takeCommit(clone.online, start);
  const edited = await snapshot(clone, store.dir, {
    listTouched: () => listEdited(clone),
    isForeign: () => false,
  });

  const drafter = new Drafter(store, log, draft, unconfigured.workspace, bench.addPaths);
  const capture = new Capture(drafter, { ...bench, clone });
  let previous = start;
  for (const { tree, message } of [...commits, { tree: edited, message: undefined }]) {
    await store.takeTree(clone.git, previous, tree);
    const changes = await diffTrees(store.git, previous, tree);
    await refuseBlindEdits(clone, store, changes);
    const idle = await findLeftBehind(clone, log, changes);
    if (start === draft.head) {
      await capture.add(changes, { message, omits: (change) => idle.includes(change) });
    } else if (changes.length > idle.length) {
      const to = idle.length > 0 ? await applyEntries(store.git, previous, without(changes, idle)) : tree;
      await moveToHead(store, drafter, capture, { from: previous, to, start, message });
    }
    previous = tree;
  }
  const stuck = draft.leftOut.filter(({ cause }) => cause === 'base-only').map(({ path }) => path);
  if (draft.commits.length === 0 && stuck.length > 0) {
    throw new Conflict(
      "The edits were made on GitHub's merge commit, to lines that the pull request's head does not have.",
      stuck,
    );
  }
  return draft;
}

/** The commits that earlier steps made on the head or on GitHub's merge of it, and that starting point. */
async function findOwnCommits(
  { store, base, history }: WorkspaceBench,
  clone: Clone,
  head: string,
): Promise<{ start: string; commits: Commit[] }> {
  const tip = await clone.head();
  if (!tip) throw new Failure('bad-workspace', `${clone.dir} has no commit yet. ${howToCheckOut}`);
  const found = await commitsAbove(clone, tip, head);
  const [first] = found?.commits ?? [];
  // Lying above the head does not make a commit ours. One that GitHub has was checked out, and then dropped.
  if (first && (await base.lookups.resolveCommit(first.sha))) {
    const detail = `The checkout has ${short(first.sha)}, which was not made in this job and is not on the branch.`;
    throw new Halt('superseded', 'head-moved', detail);
  }
  if (found?.start !== head) await store.fetchCommits([head]);
  if (found) return found;

  const [, merged] = (await readCommit(clone.git, tip)).parents;
  for await (const { sha } of history()) {
    if (sha === tip || sha === merged)
      throw new Halt(
        'superseded',
        'head-moved',
        'The author has added commits since the workspace was checked out.',
      );
  }
  throw new Failure(
    'bad-workspace',
    `The checkout is at ${short(tip)}, which is neither the pull request's head nor its merge commit. ${howToCheckOut}`,
  );
}

async function commitsAbove(
  { git }: Clone,
  tip: string,
  head: string,
): Promise<{ start: string; commits: Commit[] } | undefined> {
  const commits: Commit[] = [];
  for (let sha = tip; commits.length <= limits.commits;) {
    if (sha === head) return { start: sha, commits };
    if (!(await hasCommit(git, sha))) break;
    const commit = await readCommit(git, sha);
    const [parent, other] = commit.parents;
    if (other === head) return { start: sha, commits };
    if (!parent || other) break;
    commits.unshift(commit);
    sha = parent;
  }
  return undefined;
}

async function findLeftBehind(clone: Clone, log: Log, changes: readonly Change[]): Promise<Change[]> {
  const found = [];
  for (const change of changes.filter(movesSubmodule))
    if (await isLeftBehind(clone, change)) found.push(change);
  for (const { path } of found)
    log.info(
      `The submodule ${quoted(path)} is still where an earlier checkout put it. That is not committed.`,
    );
  return found;
}

/** A step that wrote to a file which a sparse checkout lacks has not seen what the file held. */
async function refuseBlindEdits(clone: Clone, store: Store, changes: readonly Change[]): Promise<void> {
  if (changes.length === 0 || !(await clone.isSparse())) return;
  const outside = new Set(await listOutsidePatterns(clone, store.dir));
  const blind = changes.find(
    ({ rawPath, oldMode }) =>
      oldMode !== modes.absent && outside.has(rawPath) && lstat(clone.locate(rawPath)),
  );
  if (blind === undefined) return;
  throw new Failure(
    'bad-workspace',
    `An earlier step wrote ${quoted(blind.path)}, which the sparse checkout leaves out, so what that file held would be lost. Add its folder to the checkout.`,
  );
}

/** Only the edits move from the merge commit, `start`. One that rests on the base's side of it stays behind. */
async function moveToHead(
  store: Store,
  drafter: Drafter,
  capture: Capture,
  { from, to, start, message }: { from: string; to: string; start: string; message?: string },
): Promise<void> {
  const moved = await carryOver(store, { from, to, onto: drafter.tip }, start);
  const names = conflictNames(moved.conflicts);
  drafter.leaveOut(
    names.map((path) => ({ path })),
    'base-only',
  );
  const conflicted = new Set([...moved.conflicts.map(({ path }) => path), ...names]);
  const changes = await drafter.changesTo(moved.tree);
  await capture.add(changes, { message, omits: ({ path }) => conflicted.has(path) });
}
