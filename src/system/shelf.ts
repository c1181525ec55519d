import { mkdirSync, mkdtempSync, renameSync, rmdirSync } from 'node:fs';
import { basename, join, posix, sep } from 'node:path';
import { foldersAbove } from '../core/paths.js';
import { removeAll } from './cleanup.js';
import { locateIn, lstat, move, type Place, rawNamesIn, unlockFolders } from './files.js';

/** What was in the folder, what others left there, and spare links to what stayed. */
type Board = 'original' | 'left' | 'spare';

/**
 * Moves all that is in a folder out of it, and later back. What comes back is the very files that left, so there is
 * no state that it could overlook. Paths are raw.
 */
export class Shelf {
  /** Outside the folder, where no tool that walks it can find the files. It stays if the process is killed. */
  readonly dir: string;
  private readonly staying: ReadonlySet<string>;
  private readonly aboveStaying: ReadonlySet<string>;
  /** Places inside what stays, where others have been allowed to write. */
  private readonly lent = new Set<string>();

  /** `staying` are the paths to leave where they are. The shelf goes in the first of `homes` that is on the same disk. */
  constructor(
    private readonly root: string,
    staying: readonly string[],
    homes: readonly string[],
  ) {
    this.dir = makeShelf(root, homes);
    this.staying = new Set(staying);
    this.aboveStaying = new Set(staying.flatMap(foldersAbove));
    mkdirSync(this.on('original', ''));
  }

  /** Where a path is, or would be, on the shelf. */
  on(board: Board, path: string): Place {
    return locateIn(this.dir, `${board}/${path}`);
  }

  /** If it fails, the folder is as it was. */
  fill(): void {
    try {
      for (const path of this.entries()) this.put('original', path);
    } catch (error) {
      move(this.on('original', ''), this.root);
      throw error;
    }
  }

  /** Lets a file be written at this path. What would have stayed in its way goes on the shelf too. */
  clearWayFor(path: string): void {
    const isWithin = (places: ReadonlySet<string>): boolean =>
      places.has(path) || foldersAbove(path).some((folder) => places.has(folder));
    if (this.aboveStaying.has(path)) {
      for (const inner of this.staying) if (inner.startsWith(`${path}/`)) this.lend(inner);
    } else if (isWithin(this.staying) && !isWithin(this.lent)) {
      this.lend(this.firstNonFolderOn(path));
    }
  }

  /** Makes the folder what it was. Gives what others left there and cannot be taken out, such as root's folders. */
  restore(): string[] {
    mkdirSync(this.root, { recursive: true });
    const stuck = [...this.lent].flatMap((path) => this.clear(this.firstNonFolderOn(path)));
    stuck.push(...this.entries().flatMap((path) => this.clear(path)));
    move(this.on('original', ''), this.root);
    return stuck;
  }

  /** After `restore`: puts something from the shelf into the folder, if its place is free. */
  salvage(board: Board, path: string): void {
    if (lstat(this.on(board, path)) && this.firstNonFolderOn(path) === path && !lstat(this.at(path)))
      move(this.on(board, path), this.at(path));
  }

  discard(): void {
    try {
      removeAll(this.dir);
    } catch {
      unlockFolders(this.dir);
      removeAll(this.dir);
    }
  }

  private clear(path: string): string[] {
    try {
      this.put('left', path);
      return [];
    } catch {
      if (!lstat(this.on('original', path))) return [path];
      // Within its own parent, anything can be renamed.
      const aside = `${path}.${basename(this.dir)}`;
      renameSync(this.at(path), this.at(aside));
      return [aside];
    }
  }

  private lend(place: string): void {
    if (this.lent.has(place)) return;
    for (const inner of this.lent) if (inner.startsWith(`${place}/`)) this.put('left', inner);
    this.put('original', place);
    this.lent.add(place);
  }

  /** All but what stays, in as few paths as will do. */
  private entries(folder = ''): string[] {
    return rawNamesIn(this.at(folder)).flatMap((name) => {
      const path = posix.join(folder, name);
      if (this.staying.has(path)) return [];
      return this.aboveStaying.has(path) && this.isFolder(path) ? this.entries(path) : [path];
    });
  }

  private put(board: Board, path: string): void {
    if (!lstat(this.at(path))) return;
    mkdirSync(this.on(board, posix.dirname(path)), { recursive: true });
    move(this.at(path), this.on(board, path));
  }

  /** So that no link is followed. */
  private firstNonFolderOn(path: string): string {
    return foldersAbove(path).find((folder) => !this.isFolder(folder)) ?? path;
  }

  private isFolder(path: string): boolean {
    return lstat(this.at(path))?.isDirectory() ?? false;
  }

  private at(path: string): Place {
    return locateIn(this.root, path);
  }
}

/** Only a rename shows that two folders are on one mount, so the shelf starts in `root` and is moved out. */
function makeShelf(root: string, homes: readonly string[]): string {
  const made = mkdtempSync(join(root, 'touchup-shelf-'));
  for (const home of homes.filter((one) => !`${one}${sep}`.startsWith(`${root}${sep}`))) {
    try {
      renameSync(made, join(home, basename(made)));
      return join(home, basename(made));
    } catch {
      // The next may do.
    }
  }
  rmdirSync(made);
  throw new Error(`None of ${homes.join(' and ')} is a folder on the same disk that can be written to.`);
}
