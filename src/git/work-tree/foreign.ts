import { foldersAbove } from '../../core/paths.js';
import { lstat } from '../../system/files.js';
import type { Clone } from './clone.js';
import { listIgnored, listUntracked } from './snapshot.js';

/** The untracked files and folders that belong to an earlier workflow step or to `setup`. Paths are raw. */
export class Foreign {
  private readonly roots: Set<string>;
  private readonly ignored = new Set<string>();

  constructor(
    private readonly clone: Clone,
    paths: readonly string[] = [],
  ) {
    this.roots = new Set(paths);
  }

  /** Takes in all that is untracked now, and gives what is new. A folder with no tracked file counts as a whole. */
  async addUntracked(): Promise<string[]> {
    const listed = await listUntracked(this.clone, '--directory', '--no-empty-directory');
    const added = listed.map((path) => path.replace(/\/$/, '')).filter((path) => !this.rootOf(path));
    for (const path of added) this.roots.add(path);
    return added;
  }

  /** Notes what is ignored now. It stays where it is, and the rule that ignores it may not. */
  async noteIgnored(): Promise<void> {
    for (const path of await listIgnored(this.clone)) this.ignored.add(path.replace(/\/$/, ''));
  }

  wasIgnored(path: string): boolean {
    return this.ignored.size > 0 && [...foldersAbove(path), path].some((place) => this.ignored.has(place));
  }

  /** The outermost of them that the path is, or lies under. */
  rootOf(path: string): string | undefined {
    if (this.roots.size === 0) return undefined;
    return [...foldersAbove(path), path].find((place) => this.roots.has(place));
  }

  /** Whether the path is among installed packages or in a tool's cache. */
  isInstalled(path: string): boolean {
    const isMarked = (folder: string): boolean =>
      ['pyvenv.cfg', 'CACHEDIR.TAG'].some((mark) => lstat(this.clone.locate(`${folder}/${mark}`)));
    return /(^|\/)(node_modules|__pycache__|\.cache)\//.test(path) || foldersAbove(path).some(isMarked);
  }
}
