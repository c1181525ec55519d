import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Failure } from '../core/failure.js';
import { inMiB, limits } from '../core/limits.js';
import { quoted } from '../core/text.js';
import type { Change } from '../git/changes.js';
import { holdLfsObject, lfsFile } from '../git/lfs-objects.js';
import { lfsPointer, parseLfsPointer } from '../git/lfs.js';
import { describeObjects, readObjects } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { Clone } from '../git/work-tree/clone.js';
import { lstat } from '../system/files.js';

export interface Gathered {
  /** The id of each file's content, where the store now has it. */
  held: Map<Change, string>;
  withSecret: Change[];
}

/** Brings the content behind new pointers from the clone into the store. */
export async function gatherLfsContent(
  { clone, store, secrets }: { clone: Clone; store: Store; secrets: readonly string[] },
  changes: readonly Change[],
): Promise<Gathered> {
  const gathered: Gathered = { held: new Map(), withSecret: [] };
  if (changes.length === 0 || clone.options.lfs !== 'upload') return gathered;
  const sizes = await describeObjects(
    store.git,
    changes.map(({ id }) => id),
  );
  const small = [...sizes].filter(([, { size }]) => size <= lfsPointer.mostBytes).map(([id]) => id);
  const blobs = await readObjects(store.git, small);
  const configured = await clone.git.text(['config', '--default', 'lfs', 'lfs.storage']);
  const storages = [configured, 'lfs'].map((folder) => resolve(clone.commonDir, folder));

  for (const change of changes) {
    const { oid = '', size = 0 } = parseLfsPointer(blobs.get(change.id) ?? Buffer.alloc(0)) ?? {};
    const file = storages.map((one) => lfsFile(one, oid)).find((one) => oid && lstat(one)?.isFile());
    if (!file) continue;
    if (size > limits.patchSetBytes)
      throw new Failure(
        'limit-exceeded',
        `${quoted(change.path)} is ${inMiB(size)}, and the limit for new Git LFS content is ${inMiB(limits.patchSetBytes)}.`,
      );
    const content = readFileSync(file);
    if (secrets.some((secret) => content.includes(secret))) gathered.withSecret.push(change);
    else if (holdLfsObject(store, oid, content)) gathered.held.set(change, oid);
  }
  return gathered;
}
