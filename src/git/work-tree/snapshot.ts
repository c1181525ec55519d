import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { together } from '../../core/async.js';
import { foldersAbove } from '../../core/paths.js';
import { removeAll } from '../../system/cleanup.js';
import { joinFields } from '../git.js';
import type { Clone } from './clone.js';

/** Raw paths of the files that are neither tracked nor ignored. A repository inside ends in `/`. */
export function listUntracked(clone: Clone): Promise<string[]> {
  return clone.git.fields(['ls-files', '-z', '--others', '--exclude-standard']);
}

/** Tells whether a path is one of these, or lies under one. */
export function within(paths: readonly string[]): (path: string) => boolean {
  const roots = new Set(paths);
  return (path) => roots.has(path) || foldersAbove(path).some((folder) => roots.has(folder));
}

export async function removeUntracked(clone: Clone, spared: readonly string[]): Promise<void> {
  const isSpared = within(spared);
  for (const path of await listUntracked(clone)) {
    if (!isSpared(path.replace(/\/$/, ''))) removeAll(clone.locate(path));
  }
}

interface Edits {
  /** The tracked paths to read from disk. */
  listTouched: () => Promise<string[]>;
  isForeign: (rawPath: string) => boolean;
  /** A commit that the index is known to equal. */
  staged?: string;
}

/**
 * Writes a tree of what is staged, with the touched paths and the untracked files as they are on disk.
 * The clone's own index keeps its entries.
 */
export async function snapshot(clone: Clone, { listTouched, isForeign, staged }: Edits): Promise<string> {
  const index = join(clone.gitDir, `touchup-index-${randomUUID()}`);
  const indexed = clone.git.with({
    env: { GIT_INDEX_FILE: index },
    settings: [['core.splitIndex', 'false']],
  });
  try {
    const tree = staged ?? (await clone.git.text(['write-tree', '--missing-ok']));
    const [untracked, , touched] = await together([
      listUntracked(clone),
      indexed.bytes(['read-tree', tree]),
      listTouched(),
    ]);
    const added = new Set(untracked.filter((path) => !path.endsWith('/') && !isForeign(path)));
    // What lay in a folder that is now a file goes when that file is added.
    const edited = touched.filter((path) => !foldersAbove(path).some((folder) => added.has(folder)));
    await indexed.bytes(['update-index', '--add', '--remove', '--replace', '-z', '--stdin'], {
      input: joinFields([...edited, ...added]),
    });
    return await indexed.text(['write-tree', '--missing-ok']);
  } finally {
    rmSync(index, { force: true });
  }
}

/** Tracked paths that may differ from the index, by git's own reckoning. */
export function listEdited(clone: Clone): Promise<string[]> {
  return clone.git.fields(['diff-files', '-z', '--name-only', '--ignore-submodules=dirty']);
}

/** Those of the raw paths that the clone's attributes put in Git LFS. */
export async function pathsInLfs(clone: Clone, rawPaths: readonly string[]): Promise<Set<string>> {
  const inLfs = new Set<string>();
  if (rawPaths.length === 0) return inLfs;
  const fields = await clone.git.fields(['check-attr', '-z', '--stdin', 'filter'], {
    input: joinFields(rawPaths),
  });
  for (let at = 0; at < fields.length; at += 3) if (fields[at + 2] === 'lfs') inLfs.add(fields[at] ?? '');
  return inLfs;
}
