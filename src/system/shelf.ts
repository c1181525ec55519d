import { mkdirSync, mkdtempSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { foldersAbove } from '../core/paths.js';
import { removeAll } from './cleanup.js';
import { locateIn, lstat, move, type Place, rawNamesIn } from './files.js';

/**
 * Moves all that is in a folder out of the way, and later back. What comes back is the very files that left, so
 * there is no state that it could overlook. Paths are raw.
 */
export class Shelf {
  private dir: string;
  private readonly name: string;
  private readonly staying: Set<string>;
  private readonly aboveStaying: ReadonlySet<string>;
  /** Places inside what stays, where others have been allowed to write. */
  private readonly lent = new Set<string>();

  /** `staying` are the paths to leave where they are. */
  constructor(
    private readonly root: string,
    staying: readonly string[],
  ) {
    this.dir = mkdtempSync(join(root, 'touchup-shelf-'));
    this.name = basename(this.dir);
    this.staying = new Set(staying);
    this.aboveStaying = new Set(staying.flatMap(foldersAbove));
    mkdirSync(this.originals);
  }

  /** The folder where the files wait, also if the process is killed. */
  get originals(): string {
    return join(this.dir, 'original');
  }

  /** Empties the folder, and hides the shelf in a new `.git`, where no tool looks. If that fails, all is as it was. */
  fill(): void {
    try {
      for (const path of this.entries()) this.put('original', path);
    } catch (error) {
      move(this.originals, this.root);
      this.discard();
      throw error;
    }
    mkdirSync(join(this.root, '.git'));
    this.moveInto(join(this.root, '.git'));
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

  /** Makes the folder what it was. What others left in it is then on the shelf, until `discard`. */
  restore(): void {
    this.moveInto(this.root);
    for (const path of this.lent) this.put('left', this.firstNonFolderOn(path));
    for (const path of this.entries()) this.put('left', path);
    move(this.originals, this.root);
  }

  /** After `restore`: lets something that others left stay, if its place is free. */
  salvage(path: string): void {
    const left = locateIn(this.dir, `left/${path}`);
    if (lstat(left) && this.firstNonFolderOn(path) === path && !lstat(this.at(path)))
      move(left, this.at(path));
  }

  discard(): void {
    removeAll(this.dir);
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
      if (path === this.name || this.staying.has(path)) return [];
      return this.aboveStaying.has(path) && this.isFolder(path) ? this.entries(path) : [path];
    });
  }

  private put(board: 'original' | 'left', path: string): void {
    if (!lstat(this.at(path))) return;
    mkdirSync(locateIn(this.dir, posix.dirname(`${board}/${path}`)), { recursive: true });
    move(this.at(path), locateIn(this.dir, `${board}/${path}`));
  }

  private moveInto(parent: string): void {
    move(this.dir, join(parent, this.name));
    this.dir = join(parent, this.name);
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
