import { posix } from 'node:path';
import { short } from '../core/text.js';
import { GitError } from '../git/git.js';
import type { Clone } from '../git/work-tree/clone.js';
import type { Pull } from '../github/pulls.js';
import type { Log } from '../core/log.js';

/** Gives nothing if the server has no such ref. */
export function fetchPullRef(
  clone: Clone,
  number: number,
  which: 'head' | 'merge',
): Promise<string | undefined> {
  return clone.fetch(`refs/pull/${number}/${which}`).catch((error: unknown) => {
    if (error instanceof GitError && error.stderr.includes("couldn't find remote ref")) return undefined;
    throw error;
  });
}

/** Leaves the pull request's head in `FETCH_HEAD`. */
export async function fetchHead(clone: Clone, { number, head }: Pull, log: Log): Promise<void> {
  if ((await fetchPullRef(clone, number, 'head')) === head.sha) return;
  log.info(`refs/pull/${number}/head is not at ${short(head.sha)}, so that commit is fetched by its name.`);
  await clone.fetch(head.sha);
}

/** The folders to check out for these paths, or nothing if a sparse checkout cannot name one of them. */
export function foldersOf(paths: readonly string[]): string[] | undefined {
  const folders = [...new Set(paths.map((path) => posix.dirname(path)))].filter((folder) => folder !== '.');
  return folders.some((folder) => /[\p{Cc}\ufffd]|(^|\/)\s|\s$/u.test(folder)) ? undefined : folders;
}
