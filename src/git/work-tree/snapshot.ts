import { randomUUID } from 'node:crypto';
import { type BigIntStats, lstatSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { together } from '../../core/async.js';
import { foldersAbove } from '../../core/paths.js';
import { removeAll } from '../../system/cleanup.js';
import { fromRawPath, joinFields } from '../git.js';
import type { Clone } from './clone.js';

export function lstat(path: Buffer | string): BigIntStats | undefined {
  try {
    return lstatSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    // A file stands where the path needs a folder.
    return undefined;
  }
}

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

/**
 * Writes a tree of what is staged, with the given tracked paths and the untracked files as they are on disk.
 * The clone's own index keeps its entries.
 */
export async function snapshot(
  clone: Clone,
  touched: readonly string[],
  isForeign: (rawPath: string) => boolean,
): Promise<string> {
  const index = join(clone.gitDir, `touchup-index-${randomUUID()}`);
  const indexed = clone.git.with({
    env: { GIT_INDEX_FILE: index },
    settings: [['core.splitIndex', 'false']],
  });
  try {
    const [untracked] = await together([
      listUntracked(clone),
      clone.git.text(['write-tree', '--missing-ok']).then((staged) => indexed.bytes(['read-tree', staged])),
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

/**
 * Notes the state of the tracked files, and returns a function that lists those touched since.
 *
 * Git keeps whole seconds, so it would read again every file that it has just checked out. It would also report
 * files that differ from the moment of their checkout, such as one committed with CRLF against its attributes.
 */
export async function watchFiles(clone: Clone): Promise<() => Promise<string[]>> {
  const listTracked = (): Promise<string[]> => clone.git.fields(['ls-files', '-z']);
  const paths = await listTracked();
  const before = await fingerprints(clone, paths, fileSystemNow(clone));
  return async () => {
    const tracked = await listTracked();
    const after = await fingerprints(clone, tracked);
    return tracked.filter((path) => before.get(path) !== after.get(path));
  };
}

/** A file that changed at `now` has none: on a coarse clock it could change again with no sign. */
async function fingerprints(
  clone: Clone,
  paths: readonly string[],
  now?: bigint,
): Promise<Map<string, string>> {
  const prints = new Map<string, string>();
  for (const path of paths) {
    const stats = lstat(clone.locate(path));
    if (!stats) prints.set(path, 'absent');
    else if (stats.isDirectory()) prints.set(path, await submoduleHead(clone, path));
    else if (now === undefined || stats.ctimeNs < now)
      prints.set(path, [stats.ino, stats.ctimeNs, stats.mtimeNs, stats.size].join());
  }
  return prints;
}

async function submoduleHead(clone: Clone, path: string): Promise<string> {
  const gitDir = join(clone.dir, fromRawPath(path), '.git');
  if (!lstat(gitDir)) return 'folder';
  return (
    await clone.git.with({ env: { GIT_DIR: gitDir } }).attempt(['rev-parse', 'HEAD'])
  ).stdout.toString();
}

function fileSystemNow(clone: Clone): bigint {
  const stamp = join(clone.gitDir, `touchup-stamp-${randomUUID()}`);
  writeFileSync(stamp, '');
  const { ctimeNs } = lstatSync(stamp, { bigint: true });
  rmSync(stamp);
  return ctimeNs;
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
