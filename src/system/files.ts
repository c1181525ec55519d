import * as fs from 'node:fs';
import { sep } from 'node:path';

// A name need not be UTF-8. A "raw" path has one character for each byte, and `/` between its parts.

export type Place = Buffer | string;

export function locateIn(dir: Place, rawPath: string): Place {
  if (typeof dir === 'string' && !/[\x80-\xff]/.test(rawPath)) return dir + sep + rawPath;
  return Buffer.concat([Buffer.from(dir), Buffer.from(sep + rawPath, 'latin1')]);
}

export function rawNamesIn(dir: Place): string[] {
  return fs.readdirSync(dir, 'latin1');
}

/** Gives nothing where there is no such file. */
export function lstat(path: Place): fs.Stats | undefined {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false });
  } catch {
    // A file stands where the path needs a folder.
    return undefined;
  }
}

/** Renames, and never copies. A folder that is there already takes the other's content in. */
export function move(from: Place, to: Place): void {
  const stats = lstat(from);
  if (!stats?.isDirectory()) return fs.renameSync(from, to);
  if (!lstat(to)?.isDirectory()) {
    try {
      return moveFolder(from, to, stats.mode);
    } catch (error) {
      // A container cannot rename a folder that came with its image, but can rename each file in it.
      if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
      fs.mkdirSync(to, stats.mode);
    }
  }
  for (const name of rawNamesIn(from)) move(locateIn(from, name), locateIn(to, name));
  fs.rmdirSync(from);
}

/** Only a folder that can be written to can get another parent. */
function moveFolder(from: Place, to: Place, mode: number): void {
  if (mode & 0o200) return fs.renameSync(from, to);
  let place = from;
  fs.chmodSync(from, mode | 0o200);
  try {
    fs.renameSync(from, to);
    place = to;
  } finally {
    fs.chmodSync(place, mode);
  }
}

/** Lets the owner into every folder below, as some tools leave theirs read-only. */
export function unlockFolders(path: Place): void {
  if (!lstat(path)?.isDirectory()) return;
  fs.chmodSync(path, 0o700);
  for (const name of rawNamesIn(path)) unlockFolders(locateIn(path, name));
}

export function canAccess(path: Place, mode: number): boolean {
  try {
    fs.accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/**
 * For a raw path below the one that is copied, which is itself ''. `follow` copies what a link leads to. A file that nobody writes to can
 * be shared, by a hard link.
 */
export type Copying = (rawPath: string) => 'copy' | 'follow' | 'share' | 'skip';

/** What cannot be read is passed over. */
export function copyTree(from: Place, to: Place, how: Copying = () => 'copy', below = ''): void {
  const way = how(below);
  const stats = way === 'follow' ? fs.statSync(from, { throwIfNoEntry: false }) : lstat(from);
  if (!stats || way === 'skip') return;
  if (stats.isSymbolicLink()) return fs.symlinkSync(fs.readlinkSync(from, 'buffer'), to);
  if (!canAccess(from, fs.constants.R_OK)) return;
  if (stats.isDirectory()) {
    fs.mkdirSync(to, { recursive: true });
    for (const name of rawNamesIn(from))
      copyTree(locateIn(from, name), locateIn(to, name), how, below ? `${below}/${name}` : name);
    return;
  }
  // A socket has no content to copy.
  const isShared = (way === 'share' || !stats.isFile()) && tryLink(from, to);
  if (!isShared && stats.isFile()) fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
}

function tryLink(from: Place, to: Place): boolean {
  try {
    fs.linkSync(from, to);
    return true;
  } catch {
    // It is another user's file, or on another disk.
    return false;
  }
}
