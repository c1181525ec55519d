import type { Git } from '../../git/git.js';
import { type Commit, readCommits, subjectOf } from '../../git/objects.js';
import type { Lookups } from '../../steps/base.js';
import { readIdentity } from '../git-settings.js';
import { readReflog, type ReflogEntry } from './reflog.js';

export type OwnershipTest = (commit: Commit) => Promise<boolean>;

const making =
  /^(commit( \((initial|merge|cherry-pick)\))?|revert|am): |^cherry-pick: (?!fast-forward$)|: Merge made by /;
const copying = /\((pick|reword|edit|squash|fixup|continue)\): /;

/** A rebase keeps this, so it follows a commit through any number of them. */
function authorshipOf({ author }: Commit): string {
  return `${author.email} ${author.date}`;
}

function isMaking({ action, author, committer }: ReflogEntry): boolean {
  // An amended commit stays whose it was, unless its author is reset.
  return making.test(action) || (action.startsWith('commit (amend): ') && author === committer);
}

/**
 * Tells the person's own commits from any other. Lying above the pull request's head shows nothing: a `git pull` may
 * have brought a commit that the author has dropped since. `formerHeads` are where its branch has been, and `tip`
 * where it is.
 */
export async function ownershipIn(
  git: Git,
  lookups: Lookups,
  formerHeads: readonly string[],
  tip: string,
): Promise<OwnershipTest> {
  const reflog = await readReflog(git, 'HEAD', '--branches');
  const made = new Set(reflog.filter(isMaking).map(({ author }) => author));
  const copied = new Set(reflog.filter(({ action }) => copying.test(action)).map(({ author }) => author));
  const me = await readIdentity(git, 'AUTHOR');

  const markOf = (commit: Commit): string => `${authorshipOf(commit)} ${subjectOf(commit.message)}`;
  const gone = await git.lines([
    'rev-list',
    '--ignore-missing',
    '--first-parent',
    ...formerHeads,
    `^${tip}`,
    '--',
  ]);
  const dropped = new Set((await readCommits(git, gone)).map(markOf));

  return async (commit) => {
    if (dropped.has(markOf(commit))) return false;
    if (made.has(authorshipOf(commit))) return true;
    // Some tools write no reflog. What the person made elsewhere and pushed, GitHub has.
    const isUntold = commit.author.email === me?.email && !copied.has(authorshipOf(commit));
    return isUntold && !(await lookups.resolveCommit(commit.sha));
  };
}
