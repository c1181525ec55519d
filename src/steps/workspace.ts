import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Step } from '../config/schema.js';
import { Conflict, Failure } from '../core/failure.js';
import { limits } from '../core/limits.js';
import { short } from '../core/text.js';
import { type Change, diffTrees } from '../git/changes.js';
import { firstParents } from '../git/history.js';
import { carryOver, conflictNames } from '../git/merge.js';
import { type Commit, readCommit, readCommits } from '../git/objects.js';
import { Clone } from '../git/work-tree/clone.js';
import { listEdited, snapshot } from '../git/work-tree/snapshot.js';
import type { Job } from '../job.js';
import { addCaptured } from './capture.js';
import { changesTo, type Draft, keepOnly, newDraft, tipOf, unconfigured } from './draft.js';

const step: Step = { name: unconfigured.workspace, 'on-request': false };
const howTo = 'Check the pull request out in an earlier step, or give "run" or "steps".';

/**
 * Drafts what earlier workflow steps did to the workspace, and leaves the workspace as it is. Gives nothing if
 * they worked on a head that the author has since added to.
 */
export async function draftWorkspace(job: Job): Promise<Draft | undefined> {
  const { options, pull, store } = job;
  const clone = existsSync(join(options.path, '.git'))
    ? await Clone.open(options.path, job.transport, job.client.repo, options)
    : undefined;
  const checkedOut = await clone?.head();
  if (!clone || !checkedOut)
    throw new Failure(
      'bad-workspace',
      `There is no checkout in ${options.path} to take changes from. ${howTo}`,
    );

  await store.borrow(clone.commonDir, checkedOut);
  await store.fetchCommits([pull.head.sha]);
  const history = await commitsAbove(clone, checkedOut, pull.head.sha);
  if (!history) {
    if (await isEarlierHead(job, checkedOut)) return undefined;
    throw new Failure(
      'bad-workspace',
      `The checkout is at ${short(checkedOut)}, which is neither #${pull.number}'s head nor its merge commit. ${howTo}`,
    );
  }

  const edited = await snapshot(clone, { listTouched: () => listEdited(clone), isForeign: () => false });
  const draft = newDraft(job, [step.name]);
  let previous = history.start;
  for (const { tree, message } of [...history.commits, { tree: edited, message: undefined }]) {
    const isOnHead = history.start === pull.head.sha;
    const changes = isOnHead
      ? await diffTrees(store.git, previous, tree)
      : await moveToHead(job, draft, previous, tree, history.start);
    await addCaptured(job, draft, step, clone, changes, { message });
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

/** Whether it is one of the pull request's own commits, or GitHub's merge of one. A commit of the base is neither. */
async function isEarlierHead({ store, pull }: Job, sha: string): Promise<boolean> {
  const [, merged] = (await readCommit(store.git, sha)).parents;
  for await (const commit of firstParents(store, pull.head.sha, Math.min(pull.commitCount, limits.commits)))
    if (commit.sha === sha || commit.sha === merged) return true;
  return false;
}

/** The commits that earlier steps made on the head or on GitHub's merge of it, and that starting point. */
async function commitsAbove(
  clone: Clone,
  tip: string,
  head: string,
): Promise<{ start: string; commits: Commit[] } | undefined> {
  const commits: Commit[] = [];
  for (let sha = tip; commits.length <= limits.commits;) {
    if (sha === head) return { start: sha, commits };
    const [commit] = await readCommits(clone.git, [sha]);
    if (commit?.parents.length === 2 && commit.parents[1] === head) return { start: sha, commits };
    const [parent, other] = commit?.parents ?? [];
    if (!commit || !parent || other) break;
    commits.unshift(commit);
    sha = parent;
  }
  return undefined;
}

/** Only the edits move from the merge commit. One that rests on the base's side of it stays behind. */
async function moveToHead(
  job: Job,
  draft: Draft,
  from: string,
  to: string,
  mergeCommit: string,
): Promise<Change[]> {
  if ((await diffTrees(job.store.git, from, to)).length === 0) return [];
  const moved = await carryOver(job.store, { from, to, onto: tipOf(draft) }, mergeCommit);
  draft.leftOut.push(
    ...conflictNames(moved.conflicts).map((path) => ({ path, cause: 'base-only' as const })),
  );
  const conflicted = new Set([...moved.conflicts.map(({ path }) => path), ...conflictNames(moved.conflicts)]);
  return keepOnly(await changesTo(job, draft, moved.tree), ({ path }) => !conflicted.has(path));
}
