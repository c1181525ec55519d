import { randomUUID } from 'node:crypto';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { together } from '../../core/async.js';
import { foldersAbove } from '../../core/paths.js';
import { removeAll } from '../../system/cleanup.js';
import { type Git, joinFields } from '../git.js';
import type { Clone } from './clone.js';
import { findAsCheckedOut } from './conversions.js';

/** Raw paths of the files that are neither tracked nor ignored. A repository inside ends in `/`. */
export function listUntracked(clone: Clone, ...flags: string[]): Promise<string[]> {
  return clone.git.fields(['ls-files', '-z', '--others', '--exclude-standard', ...flags]);
}

export async function listIgnored(clone: Clone): Promise<string[]> {
  const paths = await listUntracked(clone, '--ignored', '--directory');
  // Git also lists a folder that no rule names, before the ignored files that are all it holds.
  const holders = new Set(paths.flatMap((path) => foldersAbove(path.replace(/\/$/, ''))));
  return paths.filter((path) => !holders.has(path.replace(/\/$/, '')));
}

export async function removeUntracked(clone: Clone, isSpared: (rawPath: string) => boolean): Promise<void> {
  for (const path of await listUntracked(clone)) {
    if (!isSpared(path.replace(/\/$/, ''))) removeAll(clone.locate(path));
  }
}

interface Edits {
  /** The tracked paths to read from disk. */
  listTouched: () => Promise<string[]>;
  isForeign: (rawPath: string) => boolean;
  /** Hears of each untracked repository, which no commit can hold. */
  onRepository?: (rawPath: string) => void;
  /** A commit that the index is known to equal. */
  staged?: string;
}

/** Lends the work an index in `scratch`: an empty one, or a copy of the clone's, which is never locked or written. */
async function withIndex<T>(
  clone: Clone,
  scratch: string,
  start: 'empty' | 'copy',
  work: (indexed: Git) => Promise<T>,
): Promise<T> {
  const [own, index] = [join(clone.gitDir, 'index'), join(scratch, `index-${randomUUID()}`)];
  if (start === 'copy' && existsSync(own)) cpSync(own, index, { preserveTimestamps: true });
  try {
    const settings = [['core.splitIndex', 'false'] as const, seeingSparseFiles];
    return await work(clone.git.with({ env: { GIT_INDEX_FILE: index }, settings }));
  } finally {
    rmSync(index, { force: true });
  }
}

/** Writes a tree of what is staged, with the touched paths and the untracked files as they are on disk. */
export async function snapshot(
  clone: Clone,
  scratch: string,
  { listTouched, isForeign, onRepository, staged }: Edits,
): Promise<string> {
  const writeTree = (indexed: Git): Promise<string> => indexed.text(['write-tree', '--missing-ok']);
  const tree = staged ?? (await withIndex(clone, scratch, 'copy', writeTree));
  return withIndex(clone, scratch, 'empty', async (indexed) => {
    const [untracked, , touched] = await together([
      listUntracked(clone),
      indexed.bytes(['read-tree', tree]),
      listTouched(),
    ]);
    for (const path of untracked) if (path.endsWith('/')) onRepository?.(path.slice(0, -1));
    const added = new Set(untracked.filter((path) => !path.endsWith('/') && !isForeign(path)));
    // What lay in a folder that is now a file goes when that file is added.
    const kept = touched.filter((path) => !foldersAbove(path).some((folder) => added.has(folder)));
    const asCheckedOut = await findAsCheckedOut(clone, indexed, scratch, kept);
    const edited = kept.filter((path) => !asCheckedOut.has(path));
    await indexed.bytes(['update-index', '--add', '--remove', '--replace', '-z', '--stdin'], {
      input: joinFields([...edited, ...added]),
    });
    return writeTree(indexed);
  });
}

/** Or git would overlook a file that appears outside a sparse checkout's folders. */
const seeingSparseFiles = ['sparse.expectFilesOutsideOfPatterns', 'false'] as const;
const diffFiles = ['diff-files', '-z', '--name-only', '--ignore-submodules=dirty'];

/** Tracked paths that may differ from the index, by git's own reckoning. */
export function listEdited(clone: Clone): Promise<string[]> {
  return clone.git.with({ settings: [seeingSparseFiles] }).fields(diffFiles);
}

/** The tracked paths that lie outside a sparse checkout's patterns. */
export function listOutsidePatterns(clone: Clone, scratch: string): Promise<string[]> {
  return withIndex(clone, scratch, 'copy', async (indexed) => {
    // This passes over just those. Before git 2.41, no command names them.
    await indexed.attempt(['rm', '-r', '--cached', '--force', '--quiet', '--ignore-unmatch', '.']);
    return indexed.fields(['ls-files', '-z']);
  });
}
