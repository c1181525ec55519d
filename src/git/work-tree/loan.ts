import { existsSync, mkdirSync } from 'node:fs';
import { isAbsolute, join, posix, relative } from 'node:path';
import { together } from '../../core/async.js';
import { Failure, messageOf } from '../../core/failure.js';
import { foldersAbove } from '../../core/paths.js';
import { removeAll, thenRestore } from '../../system/cleanup.js';
import { type Copying, copyTree, locateIn, lstat, type Place } from '../../system/files.js';
import { Shelf } from '../../system/shelf.js';
import { type Entry, modes } from '../changes.js';
import { joinFields, splitFields } from '../git.js';
import type { Clone } from './clone.js';
import { listUntracked } from './snapshot.js';

/** What belongs to the owner's checkout, or to an operation that is under way in it. A slip here loses nothing. */
const notCopied =
  /^((?!HEAD$)[A-Z_]+|index|sharedindex\..*|rebase-.*|sequencer|gc\.pid|touchup-shelf-.*)$|\.lock$/;
/** Git and Git LFS never change an object's file. */
const objectFile = /(^|\/)objects\/([0-9a-f]{2}|pack)\//;
const asGitFolder: Copying = (path) =>
  notCopied.test(path) ? 'skip' : objectFile.test(path) ? 'share' : 'copy';

/**
 * Somebody's checkout, lent to the commands. It waits on a shelf, `.git` and all, and a copy of its repository takes
 * its place. So git and the commands never write to it. Only its ignored files stay, such as `node_modules`.
 */
export class Loan {
  /** The folder's paths that were never git's: no commit may take them in. */
  readonly foreign: string[];
  private isFurnished = false;

  private constructor(
    private readonly owner: Clone,
    private readonly shelf: Shelf,
    private readonly ignored: readonly string[],
    /** With whole folders as one. */
    private readonly untracked: readonly string[],
    untrackedFiles: readonly string[],
  ) {
    this.foreign = [...ignored, ...untrackedFiles];
  }

  static async use<T>(owner: Clone, work: (copy: Clone, loan: Loan) => Promise<T>): Promise<T> {
    const [ignored, untracked, files] = await together([
      listIgnored(owner),
      listUntracked(owner, '--directory'),
      listUntracked(owner),
    ]);
    const shelf = shelve(owner.dir, bare(ignored));
    const loan = new Loan(owner, shelf, bare(ignored), bare(untracked), bare(files));
    let copy: Clone | undefined;
    return thenRestore(
      async () => work((copy = await loan.copyRepository()), loan),
      () => loan.end(copy),
    );
  }

  /** Before these files are checked out. */
  clearWayFor(entries: readonly Entry[]): void {
    for (const { rawPath } of entries) this.shelf.clearWayFor(rawPath);
    if (this.isFurnished) return;
    this.isFurnished = true;
    // Those of a linked work tree point to git folders that are not copied.
    const submodules = (this.isLinked ? [] : entries)
      .filter(({ mode, rawPath }) => mode === modes.gitlink && lstat(this.original(`${rawPath}/.git`)))
      .map(({ rawPath }) => rawPath);
    for (const path of [...this.untracked, ...submodules]) this.copyBack(path);
  }

  private get isLinked(): boolean {
    return this.owner.commonDir !== join(this.owner.dir, '.git');
  }

  private original(path: string): Place {
    return locateIn(this.shelf.originals, path);
  }

  private copyBack(path: string): void {
    const place = this.owner.locate(path);
    if (lstat(place) && !lstat(place)?.isDirectory()) return;
    mkdirSync(this.owner.locate(posix.dirname(path)), { recursive: true });
    copyTree(this.original(path), place, (below) => {
      const inside = `${path}/${below}`;
      const there = lstat(this.owner.locate(inside));
      if (there && !there.isDirectory()) return 'skip';
      return inside.includes('/.git/') && objectFile.test(inside) ? 'share' : 'copy';
    });
  }

  private async copyRepository(): Promise<Clone> {
    const { dir, gitDir, commonDir, git } = this.owner;
    const copy = join(dir, '.git');
    copyTree(this.shelved(commonDir), copy, asGitFolder);
    if (!this.isLinked) return this.owner.reopen();

    for (const own of gitDir === commonDir ? [] : ['config.worktree', join('info', 'sparse-checkout')]) {
      removeAll(join(copy, own));
      mkdirSync(join(copy, 'info'), { recursive: true });
      copyTree(join(this.shelved(gitDir), own), join(copy, own));
    }
    // With no repository to open, git does not stumble over what is being unset.
    const outside = git.with({ env: { GIT_DIR: join(copy, 'none') } });
    for (const file of ['config', 'config.worktree'].map((name) => join(copy, name)).filter(existsSync)) {
      for (const key of ['core.bare', 'core.worktree'])
        await outside.attempt(['config', '--file', file, '--unset-all', key]);
    }
    return this.owner.reopen();
  }

  private shelved(folder: string): string {
    const inside = relative(this.owner.dir, folder);
    return /^\.\.([\\/]|$)/.test(inside) || isAbsolute(inside) ? folder : join(this.shelf.originals, inside);
  }

  private async end(copy: Clone | undefined): Promise<void> {
    const made = (copy && (await listIgnored(copy).catch(() => undefined))) ?? [];
    try {
      this.shelf.restore();
    } catch (error) {
      throw new Failure(
        'bad-workspace',
        `Could not put the checkout back: ${messageOf(error)}\nIts files are in ${this.shelf.originals}.`,
      );
    }
    const { git } = this.owner;
    try {
      // Later workflow steps may want what the commands built or cached, if the owner ignores it too.
      const { stdout } = await git.attempt(['check-ignore', '-z', '--stdin'], { input: joinFields(made) });
      for (const path of bare(splitFields(stdout))) this.shelf.salvage(path);
      // To `git diff-index`, a file that was moved and moved back looks changed until this.
      await git.attempt(['update-index', '-q', '--ignore-submodules', '--unmerged', '--refresh']);
      this.shelf.discard();
    } catch {
      // The checkout is whole, and the fix must not be lost over a file that will not go.
    }
  }
}

function shelve(dir: string, staying: readonly string[]): Shelf {
  try {
    const shelf = new Shelf(dir, staying);
    shelf.fill();
    return shelf;
  } catch (error) {
    throw new Failure(
      'bad-workspace',
      `The checkout in ${dir} cannot be moved aside for the commands, and is as it was: ${messageOf(error)}`,
    );
  }
}

async function listIgnored(clone: Clone): Promise<string[]> {
  const paths = await listUntracked(clone, '--ignored', '--directory');
  // Git also lists a folder that no rule names, before the ignored files that are all it holds.
  const holders = new Set(bare(paths).flatMap(foldersAbove));
  return paths.filter((path) => !holders.has(path.replace(/\/$/, '')));
}

function bare(paths: readonly string[]): string[] {
  return paths.map((path) => path.replace(/\/$/, ''));
}
