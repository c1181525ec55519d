import { limits } from '../../core/limits.js';
import { type Git, GitError } from '../../git/git.js';
import { type Commit, readCommit } from '../../git/objects.js';
import type { Store } from '../../git/store.js';
import type { Base } from '../../steps/base.js';
import type { OwnershipTest } from './ownership.js';

/** What lies under the person's commits, on every side of their merges. */
export interface Footing {
  /** The commits of the pull request and of its base that they build on. */
  builtOn: string[];
  /** Those that are neither theirs nor these, and that a push would bring along. */
  strays: Commit[];
  /** Theirs but for merges, oldest first. */
  plain: string[];
}

export async function findFooting(
  git: Git,
  store: Store,
  base: Base,
  isOwn: OwnershipTest,
  { head, start, tip }: { head: string; start: string; tip: string },
): Promise<Footing> {
  const above = new Set(
    await git.lines([
      'rev-list',
      '--ignore-missing',
      '--topo-order',
      '--reverse',
      head,
      `^${start}`,
      `^${tip}`,
      '--',
    ]),
  );
  const isOfBase = async (sha: string): Promise<boolean> => {
    try {
      await store.fetchCommits([sha]);
    } catch (error) {
      if (error instanceof GitError) return false;
      throw error;
    }
    return base.has(sha);
  };
  const [builtOn, strays, plain] = [[] as string[], [] as Commit[], new Set<string>()];
  // A set is walked to its end, also while it grows.
  const reached = new Set([head]);
  for (const sha of reached) {
    const commit = above.has(sha) ? await readCommit(git, sha) : undefined;
    const isTheirs = commit && (await isOwn(commit));
    if (!commit || (!isTheirs && (await isOfBase(sha)))) {
      builtOn.push(sha);
      continue;
    }
    if (!isTheirs) strays.push(commit);
    else if (commit.parents.length === 1) plain.add(sha);
    // So many are another line of history, which is not worth walking down.
    if (isTheirs || strays.length <= limits.commits) commit.parents.forEach((parent) => reached.add(parent));
  }
  return { builtOn, strays, plain: [...above].filter((sha) => plain.has(sha)) };
}
