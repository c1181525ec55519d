import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { isAdoptedBranch } from '../../core/adoption.js';
import { sameName } from '../../core/text.js';
import { parseRemoteUrl } from '../remote-url.js';
import { readUpstream, type Upstream } from './own-branch.js';
import { making, readReflog } from './reflog.js';
import { headsOf, readCheckouts } from './state.js';
import { OwnWorkTree } from './work-tree.js';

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
    return repo && sameName(repo, pull.headRepo ?? '') && !isAdoptedBranch(pull.branch ?? '');
  });
  const { remote, branches, defaultBranch = '' } = upstream;
  // A local branch may be anyone's.
  const projects = remote
    ? [...branches].flatMap(([name, sha]) => (isAdoptedBranch(name) ? [] : [sha]))
    : [branches.get(defaultBranch) ?? []].flat();
  const input = [head, ...[...projects, ...checkouts.flatMap(headsOf)].map((sha) => `^${sha}`), ''].join(
    '\n',
  );
  const rows = await git.lines(
    ['rev-list', '--ignore-missing', '--no-commit-header', '--date=raw', '--format=%H %ae %ad %s', '--stdin'],
    { input },
  );

  const reflog = (await readReflog(git, 'HEAD', '--branches')).filter(({ action }) => making.test(action));
  const made = new Set(reflog.map(({ sha }) => sha));
  // A rebase, an amend or a cherry-pick also makes a commit here, and keeps who wrote it and when.
  const begun = reflog.filter(({ action }) =>
    /^(commit( \((initial|merge)\))?|revert): |: Merge made by /.test(action),
  );
  const authors = new Set(begun.map(({ author }) => author));
  const reworded = reflog.filter(
    ({ action, author }) => /\((amend|reword|squash|continue)\): /.test(action) && authors.has(author),
  );
  const written = new Set([...begun, ...reworded].map(({ author, subject }) => `${author} ${subject}`));
  const isOwn = (row: string): boolean => made.has(row.slice(0, 40)) && written.has(row.slice(41));
  return rows.find((row) => !isOwn(row))?.slice(0, 40);
}

/** What a merge or a cherry-pick has brought into the files, and not yet under `HEAD`. */
const pending = ['HEAD', 'MERGE_HEAD', 'CHERRY_PICK_HEAD'];

/** The stranger's commit that a file on disk may come from. It can lie in another work tree than the current one. */
export async function findStrangerBehind(file: string): Promise<string | undefined> {
  const real = realpathSync.native(file);
  const tree = await OwnWorkTree.at(dirname(real)).catch(() => undefined);
  if (!tree) return undefined;
  const { git, gitDir } = tree;
  const path = relative(git.dir, real).replaceAll(sep, '/');
  const upstream = await readUpstream(git);
  const id = await git.text(['hash-object', '--', real]);
  const resolveAll = (names: readonly string[]): Promise<string[]> =>
    git.lines(['cat-file', '--batch-check=%(objectname)'], { input: `${names.join('\n')}\n` });
  const holding = async (commits: readonly string[]): Promise<string[]> => {
    const ids = await resolveAll(commits.map((commit) => `${commit}:${path}`));
    return commits.filter((_, index) => ids[index] === id);
  };
  if ((await holding([upstream.branches.get(upstream.defaultBranch ?? '') ?? ''].filter(Boolean))).length > 0)
    return undefined;

  // A squash or a checkout of one file leaves no trace but the content.
  const fetchHead = join(gitDir, 'FETCH_HEAD');
  const known = [
    ...(existsSync(fetchHead) ? (readFileSync(fetchHead, 'latin1').match(/^\w{40}/gm) ?? []) : []),
    ...readCheckouts(gitDir).flatMap(headsOf),
    ...(await git.lines(['for-each-ref', '--format=%(objectname)'])),
  ];
  const underFoot = (await resolveAll(pending)).filter((sha) => /^\w{40}$/.test(sha));
  for (const commit of new Set([...underFoot, ...(await holding(known))])) {
    const found = await findStrangersCommit(tree, upstream, commit);
    if (found) return found;
  }
  return undefined;
}
