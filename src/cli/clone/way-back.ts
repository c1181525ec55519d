import { short } from '../../core/text.js';
import type { Git } from '../../git/git.js';
import { isAncestor } from '../../git/objects.js';
import { readReflog } from './reflog.js';
import { type Checkout, headsOf } from './state.js';

// Advice is pasted where it is printed. A reset moves whichever branch is checked out, so it is given only where
// `HEAD` is seen to be the amended commit, and nothing else rests on it.

/** For a `HEAD` that does not build on the checkout. `line` is `HEAD` and its first parents. */
export async function wayBack(git: Git, checkout: Checkout, line: readonly string[]): Promise<string> {
  const heads = headsOf(checkout);
  const reflog = await readReflog(git, 'HEAD');
  const amends = reflog.findIndex(({ action }) => !action.startsWith('commit (amend): '));
  const original = reflog[amends]?.sha ?? '';
  if (amends > 0 && heads.includes(original))
    return `You amended the author's commit. ${splitAmend(original)}`;

  const amended = reflog.find(
    ({ action, sha }, at) =>
      action.startsWith('commit (amend): ') &&
      line.includes(sha) &&
      heads.includes(reflog[at + 1]?.sha ?? ''),
  );
  if (amended)
    return `You amended the author's commit, in ${short(amended.sha)}. Check the pull request out again, and make your change a commit of its own.`;
  for (const [at, { sha, action }] of reflog.slice(0, 200).entries()) {
    for (const head of heads) {
      const isAmended = action.startsWith('commit (amend): ') && reflog[at + 1]?.sha === head;
      if (!isAmended && !(await isAncestor(git, head, sha).catch(() => false))) continue;
      const [branch] = await git.lines([
        'for-each-ref',
        '--format=%(refname:lstrip=2)',
        `--points-at=${sha}`,
        'refs/heads',
      ]);
      const isPlain =
        branch !== undefined && /^\w[\w./-]*$/.test(branch) && !checkout.olderBranches.includes(branch);
      return `To go back to your work on it: git switch ${isPlain ? branch : `--detach ${short(sha)}`}`;
    }
  }
  return `Start again with "touchup checkout ${checkout.pull?.number}".`;
}

export function splitAmend(original: string): string {
  return `To make your change a commit of its own: "git reset --soft ${short(original)}", then "git commit".`;
}
