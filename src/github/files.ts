import { posix } from 'node:path';
import { together } from '../core/async.js';
import { Failure } from '../core/failure.js';
import { inMiB } from '../core/limits.js';
import { pauseAfter, tries, waitForToken } from '../core/retry.js';
import type { Client, Rest } from './client.js';

// Files of the default branch, which is what the API serves when it is given no ref.

/** A listing of a folder stops here. */
const mostListed = 1000;

/**
 * The first of the paths that is there. They must share a folder. A 404 can also be GitHub's way to refuse a token,
 * and a config that is taken for absent protects nothing. So the folder's listing must show the file to be absent.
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
    if (attempt > tries) throw new Failure('outage', `GitHub lists ${path}, and answers 404 for it.`);
    const refused: string = path;
    path = await findListed(client, paths);
    if (path === refused && !(await waitForToken(attempt, client.options)))
      await pauseAfter(attempt, client.options);
  }
  return undefined;
}

async function findListed(client: Client, paths: readonly string[]): Promise<string | undefined> {
  const folder = posix.dirname(paths[0] ?? '');
  const listing = folder === '.' ? undefined : await get(client, folder);
  if (Array.isArray(listing) && listing.length < mostListed)
    return paths.find((path) => listing.some(({ name }) => name === posix.basename(path)));
  // With no listing to go by, a 404 counts only once the token is seen to read the repository.
  await client.read((rest, repo) => rest.repos.get({ ...repo }));
  const found = await together(paths.map((path) => get(client, path)));
  return paths.find((_, index) => found[index]);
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
