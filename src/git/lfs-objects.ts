import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '../core/failure.js';
import { lstat } from '../system/files.js';
import type { Store } from './store.js';
import { onlineWithTools, readRemote } from './transport.js';

// New Git LFS content waits in the store, under the hash that it was seen to have.

const mostPerPush = 100;

/** `storage` is a repository's `lfs` folder. */
export function lfsFile(storage: string, oid: string): string {
  return join(storage, 'objects', oid.slice(0, 2), oid.slice(2, 4), oid);
}

export function heldFile(store: Store, oid: string): string {
  return lfsFile(join(store.dir, 'lfs'), oid);
}

export function heldSize(store: Store, oid: string): number | undefined {
  const stats = lstat(heldFile(store, oid));
  return stats && Number(stats.size);
}

/** Says whether the content is what the id names. Any other is not kept. */
export function holdLfsObject(store: Store, oid: string, content: Buffer): boolean {
  if (createHash('sha256').update(content).digest('hex') !== oid) return false;
  if (heldSize(store, oid) !== undefined) return true;
  mkdirSync(dirname(heldFile(store, oid)), { recursive: true });
  writeFileSync(heldFile(store, oid), content);
  return true;
}

/**
 * Uploads to the base repository, whose forks share its objects, unless one of the trees would look for them elsewhere.
 * Gives the cause if any is not there afterwards.
 */
export async function uploadLfsObjects(
  store: Store,
  oids: readonly string[],
  trees: readonly string[],
): Promise<string | undefined> {
  const { transport } = store;
  for (const tree of trees) {
    const namesServer = [
      'config',
      '--blob',
      `${tree}:.lfsconfig`,
      '--get-regexp',
      '(^lfs\\.|lfs)(push)?url$',
    ];
    if ((await store.online.attempt(namesServer)).status === 0)
      return '.lfsconfig names a server of its own, and Touchup uploads only to GitHub.';
  }
  const url = transport.home?.url ?? store.url;
  const git = onlineWithTools(store.git, transport, url).with({
    settings: [
      ['remote.touchup-lfs.url', url],
      ['lfs.storage', join(store.dir, 'lfs')],
      ['lfs.locksverify', 'false'],
      ['lfs.allowincompletepush', 'false'],
    ],
  });
  try {
    for (let start = 0; start < oids.length; start += mostPerPush) {
      const batch = oids.slice(start, start + mostPerPush);
      await readRemote(git, transport, ['lfs', 'push', '--object-id', 'touchup-lfs', ...batch]);
    }
  } catch (error) {
    return messageOf(error);
  }
  return undefined;
}
