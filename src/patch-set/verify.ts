import type { Step } from '../config/schema.js';
import { findStep, isCommand } from '../config/steps.js';
import { Failure } from '../core/failure.js';
import { matchGlobs } from '../core/globs.js';
import { limits } from '../core/limits.js';
import type { LeftOut } from '../core/outcome.js';
import { foldersAbove } from '../core/paths.js';
import { quoted, short } from '../core/text.js';
import { applyEntries, type Change, diffTrees, modes } from '../git/changes.js';
import { GitError } from '../git/git.js';
import { type Commit, describeObjects, readCommits, writeDraftCommit } from '../git/objects.js';
import type { Job } from '../job.js';
import { allowedPaths, type Draft, type DraftCommit, keepOnly } from '../steps/draft.js';
import { mergeTree } from '../steps/merge.js';
import { checkBlobs, checkExtent, checkPaths } from './contents.js';
import { refused } from './manifest.js';
import { reproduceMerge, reproducePick } from './reproduce.js';

/** A commit to be: the tree that the policy lets through, and where it comes from. */
export interface VerifiedCommit extends Omit<DraftCommit, 'commit'> {
  tree: string;
}

export interface Verified {
  head: string;
  steps: string[];
  commits: VerifiedCommit[];
  /** From the head to the last of them. */
  changes: Change[];
  leftOut: LeftOut[];
}

/** `stranger` is a draft from a patch set. One that this process made needs no reproducing, and meets every other check. */
export type Provenance = 'own' | 'stranger';

const mostCommitBytes = 64 * 1024;

/** Holds a draft to the default branch's policy and to the limits. Every delivery starts here. */
export async function verify(job: Job, draft: Draft, provenance: Provenance): Promise<Verified> {
  if (draft.commits.length > limits.commits) {
    throw new Failure(
      'limit-exceeded',
      `The steps made ${draft.commits.length} commits, and the limit is ${limits.commits}.`,
    );
  }
  const verifier = new Verifier(job, draft, provenance);
  for (const [entry, commit] of await readChain(job, draft, provenance)) await verifier.add(entry, commit);
  return verifier.finish();
}

/** The draft's commits, once they are seen to stand in one line on its head. */
async function readChain(
  { store }: Job,
  { head, commits: entries }: Draft,
  provenance: Provenance,
): Promise<[DraftCommit, Commit][]> {
  const shas = entries.map(({ commit }) => commit);
  if (provenance === 'stranger') {
    const objects = await describeObjects(store.git, shas);
    const broken = shas.find(
      (sha) => objects.get(sha)?.type !== 'commit' || (objects.get(sha)?.size ?? 0) > mostCommitBytes,
    );
    if (broken)
      throw refused(`Its bundle lacks the commit ${short(broken)}, or holds a broken object in its place.`);
  }
  const commits = await readCommits(store.git, shas);
  return entries.map((entry, index) => {
    const commit = commits[index];
    const parents = [shas[index - 1] ?? head, ...(entry.kind === 'merge' ? [entry.source] : [])];
    if (
      commit?.sha !== entry.commit ||
      commit.parents.join() !== parents.join() ||
      (entry.kind !== 'edit' && !entry.source)
    ) {
      throw refused(`Its commit ${short(entry.commit)} is not built on what the manifest says.`);
    }
    return [entry, commit];
  });
}

function protects(globs: readonly string[]): (change: Change) => boolean {
  const matches = matchGlobs(globs, { ignoreCase: true });
  const folders = new Set(globs.flatMap((glob) => foldersAbove(glob.replace(/^\.?\//, '').toLowerCase())));
  // A link or a submodule in the place of a folder would bring its own files under that name.
  return ({ path, mode }) =>
    matches(path) || ((mode === modes.link || mode === modes.gitlink) && folders.has(path.toLowerCase()));
}

class Verifier {
  private readonly commits: VerifiedCommit[] = [];
  private readonly leftOut: LeftOut[];
  private readonly isProtected;
  private readonly droppedBlobs = new Set<string>();
  /** Whether nothing has been taken out so far, so that our trees are still the draft's. */
  private isWhole = true;
  private lastChanges: Change[] = [];

  constructor(
    private readonly job: Job,
    private readonly draft: Draft,
    private readonly provenance: Provenance,
  ) {
    this.leftOut = [...draft.leftOut];
    this.isProtected = protects(job.config['protected-paths']);
  }

  private get tree(): string {
    return this.commits.at(-1)?.tree ?? this.draft.head;
  }

  async add({ step: name, kind, source, message }: DraftCommit, commit: Commit): Promise<void> {
    const step =
      this.job.steps.find((candidate) => candidate.name === name) ?? findStep(this.job.config, name);
    const tree =
      kind === 'merge'
        ? await this.merge(step, commit, source ?? '')
        : await this.edit(step, kind, commit, source ?? '');
    if (tree) this.commits.push({ step: name, kind, source, message, tree });
  }

  async finish(): Promise<Verified> {
    const { head, steps } = this.draft;
    const isOneEdit = this.commits.length === 1 && this.commits[0]?.kind !== 'merge';
    const changes = isOneEdit ? this.lastChanges : await diffTrees(this.job.store.git, head, this.tree);
    // Steps that undo each other would be pushed again on every run.
    const isFutile = changes.length === 0 && this.commits.every(({ kind }) => kind !== 'merge');
    const leftOut = [...new Map(this.leftOut.map((item) => [item.path, item])).values()];
    return { head, steps, commits: isFutile ? [] : this.commits, changes, leftOut };
  }

  private async merge(step: Step | undefined, commit: Commit, source: string): Promise<string> {
    if (this.provenance === 'stranger') await reproduceMerge(this.job, step, commit, source);
    if (this.isWhole || !step) return commit.tree;
    // What was left out earlier must not come in again with the merge's tree.
    const trimmed = await writeDraftCommit(
      this.job.store.git,
      `${this.tree}^{tree}`,
      commit.parents.slice(0, 1),
    );
    return mergeTree(this.job, step, trimmed, source);
  }

  private async edit(
    step: Step | undefined,
    kind: Exclude<DraftCommit['kind'], 'merge'>,
    commit: Commit,
    source: string,
  ): Promise<string | undefined> {
    const { job } = this;
    const [parent = ''] = commit.parents;
    if (this.provenance === 'stranger') await checkExtent(job.store, parent, commit.sha);
    const changes = await diffTrees(job.store.git, parent, commit.sha).catch((error: unknown) => {
      throw error instanceof GitError ? refused(`It holds a broken object: ${error.stderr.trim()}`) : error;
    });
    checkPaths(changes);
    if (this.provenance === 'stranger') {
      if (kind !== 'edit') await reproducePick(job, step, kind, commit, source, changes);
      else if (step && (step.merge ?? step['cherry-pick'] ?? step.revert))
        throw refused(`It holds an edit from the step ${quoted(step.name)}, which makes none.`);
    }

    const kept = await this.applyPolicy(step, changes);
    const isAsDrafted = this.isWhole && kept.length === changes.length;
    // A stranger's tree may hold what no listing of files shows, so it is built again from the files.
    const tree =
      isAsDrafted && this.provenance === 'own'
        ? commit.tree
        : await applyEntries(job.store.git, this.tree, kept);
    this.isWhole = tree === commit.tree;
    const made = isAsDrafted ? kept : await diffTrees(job.store.git, this.tree, tree);
    if (made.length === 0) return undefined;
    const keptPaths = new Set(kept.map(({ rawPath }) => rawPath));
    if (made.some(({ rawPath }) => !keptPaths.has(rawPath)))
      throw refused('One of its files would take the place of a folder that must stay.');
    this.lastChanges = made;
    return tree;
  }

  private async applyPolicy(step: Step | undefined, changes: Change[]): Promise<Change[]> {
    const isAllowed = allowedPaths(this.job, step);
    const allowed = keepOnly(changes, ({ path }) => isAllowed(path));
    const open = keepOnly(allowed, (change) => !this.isProtected(change));
    const pointers = await checkBlobs(this.job.store, open, this.droppedBlobs);
    // A built-in step takes its pointers from the base repository, which has their objects.
    const kept = step && !isCommand(step) ? open : keepOnly(open, ({ id }) => !pointers.has(id));
    this.name(allowed, open, 'protected');
    this.name(open, kept, 'lfs');
    for (const { id } of without(changes, kept)) this.droppedBlobs.add(id);
    return kept;
  }

  private name(before: Change[], after: Change[], cause: LeftOut['cause']): void {
    for (const { path } of without(before, after)) this.leftOut.push({ path, cause });
  }
}

function without(changes: Change[], kept: Change[]): Change[] {
  if (changes.length === kept.length) return [];
  const stays = new Set(kept);
  return changes.filter((change) => !stays.has(change));
}
