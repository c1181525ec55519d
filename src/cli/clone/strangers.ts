import { sameName } from '../../core/text.js';
import { parseRemoteUrl } from '../remote-url.js';
import type { Upstream } from './own-branch.js';
import { making, readReflog } from './reflog.js';
import { headsOf, readCheckouts } from './state.js';
import type { OwnWorkTree } from './work-tree.js';

/**
 * A commit under `head` that is neither the project's nor made in this clone, if there is one. However a fork's code
 * was checked out, it is such a commit. A name in a commit shows nothing, as anyone can write it.
 */
export async function findStrangersCommit(
  { git, gitDir }: OwnWorkTree,
  upstream: Upstream,
  head: string,
): Promise<string | undefined> {
  const checkouts = readCheckouts(gitDir).filter(({ pull }) => {
    const repo = pull && (parseRemoteUrl(pull.repo)?.repo ?? pull.repo);
    return repo && sameName(repo, pull.headRepo ?? '');
  });
  const { remote, branches, defaultBranch = '' } = upstream;
  // A local branch may be anyone's.
  const projects = remote ? [...branches.values()] : [branches.get(defaultBranch) ?? []].flat();
  const input = [head, ...[...projects, ...checkouts.flatMap(headsOf)].map((sha) => `^${sha}`), ''].join(
    '\n',
  );
  const rows = await git.lines(
    ['rev-list', '--ignore-missing', '--no-commit-header', '--date=raw', '--format=%H %ae %ad', '--stdin'],
    { input },
  );

  const reflog = (await readReflog(git, 'HEAD', '--branches')).filter(({ action }) => making.test(action));
  const made = new Set(reflog.map(({ sha }) => sha));
  // A rebase, an amend or a cherry-pick also makes a commit here, and keeps who wrote it and when.
  const written = new Set(
    reflog
      .filter(({ action }) => /^(commit( \((initial|merge)\))?|revert): |: Merge made by /.test(action))
      .map(({ author }) => author),
  );
  const isOwn = (row: string): boolean => made.has(row.slice(0, 40)) && written.has(row.slice(41));
  return rows.find((row) => !isOwn(row))?.slice(0, 40);
}
