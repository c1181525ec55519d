import { posix } from 'node:path';
import { Failure } from '../core/failure.js';
import { inMiB } from '../core/limits.js';
import { pauseAfter, tries, waitForToken } from '../core/retry.js';
import type { Client, Rest } from './client.js';

// Files of the default branch, which is what the API serves when it is given no ref.

/** A listing of a folder stops here. */
const mostListed = 1000;

/**
 * The first of the paths that is there. They must share a folder. A 404 can also be GitHub's way to refuse a token,
 * and a config that is taken for absent protects nothing. So a listing must show the file to be absent.
 */
export async function findTrustedFile(
  client: Client,
  paths: readonly string[],
  mostBytes: number,
): Promise<{ path: string; bytes: Buffer } | undefined> {
  let path = paths[0];
  for (let attempt = 1; path !== undefined; attempt++) {
    const bytes = await readFile(client, path, mostBytes);
    if (bytes) return { path, bytes };
    if (attempt > tries) {
      throw new Failure(
        'api-error',
        `GitHub answers 404 for ${path}, and does not show that the default branch lacks it. Check that ${client.repo} exists, and that the token may read its contents.`,
      );
    }
    const refused: string = path;
    const folder = await list(client, posix.dirname(path));
    if (folder) path = paths.find((one) => folder.names.includes(posix.basename(one)));
    if (folder?.isCut && !path) path = paths[paths.indexOf(refused) + 1];
    if (path === refused && !(await waitForToken(attempt, client.options)))
      await pauseAfter(attempt, client.options);
  }
  return undefined;
}

/** Empty for a folder that is seen to be absent. Nothing where GitHub does not show that either. */
async function list(client: Client, path: string): Promise<{ names: string[]; isCut: boolean } | undefined> {
  const found = await get(client, path);
  if (found) {
    const names = Array.isArray(found) ? found.map(({ name }) => name) : [];
    return { names, isCut: names.length >= mostListed };
  }
  const above = path === '.' ? undefined : await list(client, posix.dirname(path));
  return above && !above.names.includes(posix.basename(path)) ? { names: [], isCut: false } : undefined;
}

type Content = Awaited<ReturnType<Rest['repos']['getContent']>>['data'];

function get(client: Client, path: string): Promise<Content | undefined> {
  return client.peek((rest, repo) => rest.repos.getContent({ ...repo, path }));
}

async function readFile(client: Client, path: string, mostBytes: number): Promise<Buffer | undefined> {
  const file = await get(client, path);
  if (!file) return undefined;
  if (Array.isArray(file) || file.type !== 'file')
    throw new Failure('bad-config', `${path} on the default branch is not a file.`);
  if (file.size > mostBytes) {
    throw new Failure(
      'limit-exceeded',
      `${path} is ${inMiB(file.size)}, and the limit is ${inMiB(mostBytes)}.`,
    );
  }
  if (file.encoding === 'base64') return Buffer.from(file.content, 'base64');
  // Past 1 MB the content comes only as a blob.
  const blob = await client.read((rest, repo) => rest.git.getBlob({ ...repo, file_sha: file.sha }));
  return Buffer.from(blob.content, 'base64');
}
