import * as fs from 'node:fs';
import { join, posix } from 'node:path';
import { Failure, messageOf } from '../../core/failure.js';
import { foldersAbove, overlapWith } from '../../core/paths.js';
import { removeAll } from '../../system/cleanup.js';
import { lstat } from '../../system/files.js';
import { diffTrees, modes } from '../changes.js';
import { joinFields } from '../git.js';
import { emptyTree } from '../objects.js';
import { type Clone, locateIn } from './clone.js';
import { removeUntracked } from './snapshot.js';

const mostPointerBytes = 1024;

/**
 * Keeps the state of a checkout while the pull request takes its place, and brings it back byte for byte. Files
 * wait in a folder under `.git`, which stays there if the process is killed.
 */
export class Shelf {
  /** Raw paths that git does not track: they stay in place for the commands, and are never committed. */
  readonly untracked: string[] = [];
  private readonly shelved = new Set<string>();
  private readonly deleted: string[] = [];

  private constructor(
    private readonly clone: Clone,
    private readonly dir: string,
    private readonly head: { sha?: string; branch: string },
  ) {}

  static async fill(clone: Clone): Promise<Shelf> {
    if (fs.existsSync(join(clone.gitDir, 'MERGE_HEAD'))) {
      throw new Failure('bad-workspace', `A merge is under way in ${clone.dir}. Commit or abort it first.`);
    }
    const branch = (await clone.git.attempt(['symbolic-ref', '--quiet', 'HEAD'])).stdout.toString().trim();
    const head = { sha: await clone.head(), branch };
    const status = await clone.git
      .with({ env: { GIT_OPTIONAL_LOCKS: '0' } })
      .fields([
        'status',
        '--porcelain',
        '-z',
        '--no-renames',
        '-uall',
        '--ignored=matching',
        '--ignore-submodules=all',
      ]);

    const shelf = new Shelf(clone, fs.mkdtempSync(join(clone.gitDir, 'touchup-shelf-')), head);
    const index = join(clone.gitDir, 'index');
    if (fs.existsSync(index)) fs.cpSync(index, join(shelf.dir, 'index'), { preserveTimestamps: true });
    for (const row of status) {
      const [state, path] = [row.slice(0, 2), row.slice(3).replace(/\/$/, '')];
      if (state === '??' || state === '!!') shelf.untracked.push(path);
      if (state !== '!!') shelf.keepCopy(path);
    }
    await shelf.keepLfsPointers();
    await shelf.keepOverlooked();
    return shelf;
  }

  /** Moves aside the ignored files and the submodules that checking out the commit would overwrite. */
  async clearWayFor(commit: string): Promise<void> {
    const isUntracked = overlapWith(this.untracked);
    const changes = await diffTrees(this.clone.git, (await this.clone.head()) ?? emptyTree, commit);
    for (const { rawPath, oldMode, mode } of changes) {
      const dropsSubmodule = oldMode === modes.gitlink && mode !== modes.gitlink;
      if (!dropsSubmodule && (oldMode !== modes.absent || !isUntracked(rawPath))) continue;
      const inTheWay =
        foldersAbove(rawPath).find((folder) => !lstat(this.clone.locate(folder))?.isDirectory()) ?? rawPath;
      if (this.shelved.has(inTheWay) || !lstat(this.clone.locate(inTheWay))) continue;
      this.shelved.add(inTheWay);
      fs.renameSync(this.clone.locate(inTheWay), this.slotFor(inTheWay));
    }
  }

  async restore(): Promise<void> {
    try {
      await this.restoreHead();
      this.restoreFiles();
      // What the commands left, and only the pull request's rules ignore.
      await removeUntracked(this.clone, [...this.untracked, ...this.shelved]);
    } catch (error) {
      throw new Failure(
        'bad-workspace',
        `Could not put the checkout back: ${messageOf(error)}\nIts edits are kept in ${this.dir}.`,
      );
    }
    removeAll(this.dir);
  }

  private async restoreHead(): Promise<void> {
    const { sha, branch } = this.head;
    const git = this.clone.git.with({ settings: [['lfs.skipDownloadErrors', 'true']] });
    await git.bytes(
      sha ? ['checkout', '--quiet', '--force', '--detach', sha] : ['read-tree', '--reset', '-u', emptyTree],
    );
    if (branch) await git.bytes(['symbolic-ref', 'HEAD', branch]);
    await this.clone.updateSubmodules();
    const [saved, index] = [join(this.dir, 'index'), join(this.clone.gitDir, 'index')];
    if (fs.existsSync(saved)) fs.renameSync(saved, index);
  }

  private restoreFiles(): void {
    for (const path of this.deleted) if (!this.isBehindLink(path)) removeAll(this.clone.locate(path));
    // A folder that was moved aside whole comes back before the copies of files in it.
    for (const path of [...this.shelved].sort((a, b) => a.length - b.length)) {
      for (const folder of foldersAbove(path).map((raw) => this.clone.locate(raw))) {
        if (lstat(folder)?.isDirectory()) continue;
        removeAll(folder);
        fs.mkdirSync(folder);
      }
      removeAll(this.clone.locate(path));
      fs.renameSync(this.slotFor(path), this.clone.locate(path));
    }
  }

  /** Git sees no difference between a pointer and its content, and would bring back the content. */
  private async keepLfsPointers(): Promise<void> {
    for (const path of await this.clone.git.fields(['ls-files', '-z', '--', ':(attr:filter=lfs)'])) {
      const size = lstat(this.clone.locate(path))?.size;
      if (size !== undefined && size < mostPointerBytes) this.keepCopy(path);
    }
  }

  /** Files that git was told to overlook may hold edits that no status shows. The saved index keeps their marks. */
  private async keepOverlooked(): Promise<void> {
    const paths = (await this.clone.git.fields(['ls-files', '-z', '-v']))
      .filter((row) => /^[hsS]/.test(row))
      .map((row) => row.slice(2))
      .filter((path) => lstat(this.clone.locate(path)));
    if (paths.length === 0) return;
    for (const path of paths) this.keepCopy(path);
    for (const flag of ['--no-assume-unchanged', '--no-skip-worktree'])
      await this.clone.git.bytes(['update-index', flag, '-z', '--stdin'], { input: joinFields(paths) });
  }

  private keepCopy(path: string): void {
    if (this.shelved.has(path)) return;
    const file = this.clone.locate(path);
    const stats = this.isBehindLink(path) ? undefined : lstat(file);
    if (!stats) return void this.deleted.push(path);
    if (stats.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(file, 'buffer'), this.slotFor(path));
    else if (stats.isFile()) fs.copyFileSync(file, this.slotFor(path), fs.constants.COPYFILE_FICLONE);
    else return;
    this.shelved.add(path);
  }

  private isBehindLink(path: string): boolean {
    return foldersAbove(path).some((folder) => lstat(this.clone.locate(folder))?.isSymbolicLink());
  }

  /** Sorted by depth, so that a folder never takes the place where a file in it already waits. */
  private slotFor(path: string): Buffer | string {
    const slot = `depth-${path.split('/').length}/${path}`;
    fs.mkdirSync(locateIn(this.dir, posix.dirname(slot)), { recursive: true });
    return locateIn(this.dir, slot);
  }
}
