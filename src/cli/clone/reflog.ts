import type { Git } from '../../git/git.js';

/** Git's own record of how a ref came to a commit. */
export interface ReflogEntry {
  action: string;
  sha: string;
  /** `email date` */
  author: string;
  subject: string;
}

/** The actions by which a commit is made in this clone. */
export const making =
  /^(commit( \(.*\))?|revert|am): |^cherry-pick: (?!fast-forward$)|: Merge made by |\((?!start|finish|abort|reset)\w+\): (?!fast-forward$)/;

/** Newest first. Empty where git keeps none. */
export async function readReflog(git: Git, ...refs: string[]): Promise<ReflogEntry[]> {
  const format = '--format=%H%x00%ae %ad%x00%gs%x00%s';
  const { stdout } = await git.attempt([
    'log',
    '--walk-reflogs',
    '--no-show-signature',
    '--date=raw',
    format,
    ...refs,
    '--',
  ]);
  return stdout
    .toString()
    .split('\n')
    .filter(Boolean)
    .map((row) => {
      const [sha = '', author = '', action = '', subject = ''] = row.split('\0');
      return { action, sha, author, subject };
    });
}
