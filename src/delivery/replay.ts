import { overlapWith } from '../core/paths.js';
import { quoted } from '../core/text.js';
import { applyEntries, diffTrees } from '../git/changes.js';
import { type Git, GitError, splitFields } from '../git/git.js';
import { descendsFrom } from '../git/history.js';
import { type Patch, type PlannedCommit, type Scribe, writeCommits } from './patch.js';
import { branchMoved } from './recheck.js';

const listingBounds = { maxBytes: 16 * 1024 * 1024, timeoutMs: 60_000 };

/** The same edits on top of `tip`, if the author only added commits that touch none of the same files. */
export async function replay(scribe: Scribe, patch: Patch, tip: string): Promise<Patch> {
  const { store } = scribe;
  // What a merge gives rests on every file of both sides, also on those that it leaves as they are.
  if (patch.commits.some(({ merged }) => merged)) throw branchMoved(tip, 'The merge must be made again.');
  if (!(await descendsFrom(store, tip, patch.head))) throw branchMoved(tip, 'It was rewritten or rewound.');
  const touched = await pathsTouched(store.git, patch.head, tip);
  if (!touched) throw branchMoved(tip, 'Its new commits change too much to compare.');
  const touchedByAuthor = overlapWith(touched);

  const planned: PlannedCommit[] = [];
  let [before, tree] = [patch.head, tip];
  for (const commit of patch.commits) {
    const changes = await diffTrees(store.git, before, commit.sha);
    const shared = changes.find(({ rawPath }) => touchedByAuthor(rawPath));
    if (shared) throw branchMoved(tip, `Its new commits also change ${quoted(shared.path)}.`);
    tree = await applyEntries(store.git, tree, changes);
    planned.push({ ...commit, tree });
    before = commit.sha;
  }
  return { ...patch, ...(await writeCommits(scribe, tip, planned)) };
}

/** Also those that a later commit put back: an author who has reverted another run's fix does not want it again. */
async function pathsTouched(git: Git, head: string, tip: string): Promise<string[] | undefined> {
  const commits = await git.lines(['rev-list', '--ancestry-path', `${head}..${tip}`]);
  const args = [
    'diff-tree',
    '--stdin',
    '-r',
    '-z',
    '--name-only',
    '--no-commit-id',
    '--no-renames',
    '--ignore-submodules=none',
  ];
  const input = commits.map((sha) => `${sha} ${head}\n`).join('');
  const { status, stdout, stderr, stoppedBy } = await git.attempt(args, { ...listingBounds, input });
  if (stoppedBy) return undefined;
  if (status !== 0) throw new GitError(args, stderr);
  return splitFields(stdout);
}
