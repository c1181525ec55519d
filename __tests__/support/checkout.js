import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

export const authorizationHeader = (token) =>
  `AUTHORIZATION: basic ${Buffer.from(`x-access-token:${token}`).toString('base64')}`;

/**
 * Leaves a clone as actions/checkout v6 and later does, and returns its folder. `ref` is a branch, a
 * SHA, `refs/pull/N/head` or `refs/pull/N/merge`; a `depth` of 0 fetches every branch in full.
 */
export async function checkout(job, repo, options = {}) {
  const { ref = repo.defaultBranch, depth = 1, token = job.github.tokens.read } = options;
  const folder = path.resolve(job.workspace, options.path ?? '.');
  const git = (...args) => job.git('-C', folder, ...args);
  fs.mkdirSync(folder, { recursive: true });
  await git('init', '--quiet');
  await git('remote', 'add', 'origin', repo.url);
  await git('config', 'gc.auto', '0');

  const credentials = path.join(job.temp, `git-credentials-${randomUUID()}.config`);
  const include = `includeIf.gitdir:${folder.replaceAll(path.sep, '/')}/.git.path`;
  await git(
    'config',
    '--file',
    credentials,
    `http.${job.github.url}/.extraheader`,
    authorizationHeader(token),
  );
  await git('config', include, credentials);

  const { refspec, target } = locate(ref);
  const extent = depth ? [`--depth=${depth}`, 'origin'] : ['origin', '+refs/heads/*:refs/remotes/origin/*'];
  await git('fetch', '--quiet', '--no-tags', '--no-recurse-submodules', ...extent, refspec);
  await git('checkout', '--quiet', '--force', ...target);

  if (options.persistCredentials === false) {
    await git('config', '--unset', include);
    fs.rmSync(credentials);
  }
  return folder;
}

function locate(ref) {
  if (/^[0-9a-f]{40}$/.test(ref)) return { refspec: ref, target: [ref] };
  if (ref.startsWith('refs/pull/')) {
    const local = ref.replace('refs/', 'refs/remotes/');
    return { refspec: `+${ref}:${local}`, target: [local] };
  }
  const branch = ref.replace(/^refs\/heads\//, '');
  const local = `refs/remotes/origin/${branch}`;
  return { refspec: `+refs/heads/${branch}:${local}`, target: ['-B', branch, local] };
}
