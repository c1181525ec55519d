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
  const isFolder = lstat(from)?.isDirectory();
  if (!isFolder || !lstat(to)?.isDirectory()) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      // A container cannot rename a folder that came with its image, but can rename each file in it.
      if (!isFolder || (error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
      fs.mkdirSync(to, fs.lstatSync(from).mode);
    }
  }
  for (const name of rawNamesIn(from)) move(locateIn(from, name), locateIn(to, name));
  fs.rmdirSync(from);
}

/** For a raw path below the one that is copied. A file that nobody writes to can be shared by a hard link. */
export type Copying = (rawPath: string) => 'copy' | 'share' | 'skip';

/** Links are copied as links. */
export function copyTree(from: Place, to: Place, how: Copying = () => 'copy', below = ''): void {
  const stats = lstat(from);
  const way = below === '' ? 'copy' : how(below);
  if (!stats || way === 'skip') return;
  if (stats.isDirectory()) {
    fs.mkdirSync(to, { recursive: true });
    for (const name of rawNamesIn(from))
      copyTree(locateIn(from, name), locateIn(to, name), how, below ? `${below}/${name}` : name);
  } else if (stats.isSymbolicLink()) {
    fs.symlinkSync(fs.readlinkSync(from, 'buffer'), to);
  } else if ((way === 'copy' && stats.isFile()) || !tryLink(from, to)) {
    if (stats.isFile()) fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
  }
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
