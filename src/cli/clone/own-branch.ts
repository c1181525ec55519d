import { quoted } from '../../core/text.js';
import type { Git } from '../../git/git.js';
import { Stop } from '../stop.js';

/** The clone as a server would have it, by what was last fetched. */
export interface Upstream {
  /** The project's remote, if there is one. */
  remote?: string;
  /** The commit of each of its branches. Without a remote they are the local ones. */
  branches: Map<string, string>;
  defaultBranch?: string;
}

export async function readUpstream(git: Git): Promise<Upstream> {
  const remotes = await git.lines(['remote']);
  const tracked = (await git.attempt(['config', '--get-regexp', '^branch\\.(main|master)\\.remote$'])).stdout
    .toString()
    .split(/\s/)[1];
  const fetched = [...(await readRefs(git, 'refs/remotes/')).keys()];
  const remote = ['upstream', 'origin', tracked, ...(remotes.length === 1 ? remotes : [])].find(
    (name) => name && remotes.includes(name) && fetched.some((ref) => ref.startsWith(`${name}/`)),
  );
  const folder = remote ? `refs/remotes/${remote}/` : 'refs/heads/';
  const branches = await readRefs(git, folder);
  branches.delete('HEAD');
  // Some people fetch every pull request into a folder there.
  const refspecs = (await git.attempt(['config', '--get-all', `remote.${remote}.fetch`])).stdout.toString();
  for (const [, to = ''] of refspecs.matchAll(/refs\/pull\/.*:([^*\n]*)/g))
    for (const name of branches.keys()) if ((folder + name).startsWith(to)) branches.delete(name);

  const named = (await git.attempt(['symbolic-ref', '--quiet', `${folder}HEAD`])).stdout.toString().trim();
  const usual = [named.slice(folder.length), 'main', 'master', 'trunk', 'develop'].find((name) =>
    branches.has(name),
  );
  return {
    remote,
    branches,
    defaultBranch: usual ?? (branches.size === 1 ? [...branches.keys()][0] : undefined),
  };
}

/** The commit or tag of each ref in a folder, by its name there. */
export async function readRefs(git: Git, folder: string): Promise<Map<string, string>> {
  const rows = await git.lines(['for-each-ref', '--format=%(objectname) %(refname)', folder]);
  return new Map(rows.map((row) => [row.slice(41 + folder.length), row.slice(0, 40)]));
}

/** The branch that a pull request of `head` would be for, and its commit. */
export async function findBase(
  git: Git,
  upstream: Upstream,
  head: string,
  wanted?: string,
): Promise<{ name: string; tip: string }> {
  const { remote, branches, defaultBranch } = upstream;
  const given =
    wanted?.startsWith(`${remote}/`) && !branches.has(wanted) ? wanted.slice(`${remote}/`.length) : wanted;
  const local = await readRefs(git, 'refs/heads/');
  const name = given ?? defaultBranch ?? ['main', 'master'].find((one) => local.has(one));
  const tip = name && (branches.get(name) ?? local.get(name));
  if (!name || !tip) {
    throw new Stop(
      name
        ? `This clone has no branch ${quoted(name)}.`
        : 'This clone does not show which branch is the default one.',
      'Name the branch that a pull request would be for, with --base BRANCH. Fetch it first, if it is new.',
    );
  }
  if (!(await git.test(['merge-base', head, tip]))) {
    const isShallow = (await git.text(['rev-parse', '--is-shallow-repository'])) === 'true';
    throw new Stop(
      `HEAD and ${name} have no commit in common here.`,
      isShallow
        ? 'The clone is shallow. Run "git fetch --unshallow".'
        : 'Name another base, with --base BRANCH.',
    );
  }
  return { name, tip };
}
