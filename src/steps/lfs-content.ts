import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { limits } from '../core/limits.js';
import type { Change } from '../git/changes.js';
import { heldSize, holdLfsObject, lfsFile } from '../git/lfs-objects.js';
import { lfsPointer, parseLfsPointer } from '../git/lfs.js';
import { describeObjects, readObjects } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { Clone } from '../git/work-tree/clone.js';
import { lstat } from '../system/files.js';

export interface Gathered {
  /** The id of each file's content, where the store now has it. */
  held: Map<Change, string>;
  withSecret: Change[];
  tooLarge: Change[];
}

/** Brings the content behind new pointers from the clone into the store, as far as it fits beside what is `carried`. */
export async function gatherLfsContent(
  { clone, store, secrets }: { clone: Clone; store: Store; secrets: readonly string[] },
  changes: readonly Change[],
  carried: ReadonlySet<string>,
): Promise<Gathered> {
  const gathered: Gathered = { held: new Map(), withSecret: [], tooLarge: [] };
  if (changes.length === 0 || clone.options.lfs !== 'upload') return gathered;
  const sizes = await describeObjects(
    store.git,
    changes.map(({ id }) => id),
  );
  const small = [...sizes].filter(([, { size }]) => size <= lfsPointer.mostBytes).map(([id]) => id);
  const blobs = await readObjects(store.git, small);
  const configured = await clone.git.text(['config', '--default', 'lfs', 'lfs.storage']);
  const storages = [configured, 'lfs'].map((folder) => resolve(clone.commonDir, folder));

  let room = [...carried].reduce<number>((left, oid) => left - (heldSize(store, oid) ?? 0), limits.lfsBytes);
  for (const change of changes) {
    const { oid = '' } = parseLfsPointer(blobs.get(change.id) ?? Buffer.alloc(0)) ?? {};
    const file = storages.map((one) => lfsFile(one, oid)).find((one) => oid && lstat(one)?.isFile());
    if (!file) continue;
    if (Number(lstat(file)?.size) > room) {
      gathered.tooLarge.push(change);
      continue;
    }
    const content = readFileSync(file);
    room -= content.length;
    if (secrets.some((secret) => content.includes(secret))) gathered.withSecret.push(change);
    else if (holdLfsObject(store, oid, content)) gathered.held.set(change, oid);
  }
  return gathered;
}
