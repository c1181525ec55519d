import { constants, existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { together } from '../../core/async.js';
import { Failure, messageOf } from '../../core/failure.js';
import { type Log, orWarn } from '../../core/log.js';
import { quoted } from '../../core/text.js';
import { thenRestore } from '../../system/cleanup.js';
import { canAccess, copyTree, lstat } from '../../system/files.js';
import { Shelf } from '../../system/shelf.js';
import { type Entry, modes } from '../changes.js';
import { fromRawPath, joinFields, splitFields } from '../git.js';
import { withoutLfs } from '../lfs.js';
import type { Clone } from './clone.js';
import { copyRepository, isLinked, objectFile } from './copy-repository.js';
import { listIgnored, listUntracked } from './snapshot.js';

/** The raw paths of a checkout that git does not track. */
interface Untracked {
  /** They are not moved: ignored ones, and folders that are not ours to move. */
  staying: string[];
  /** The rest, with whole folders as one. */
  copied: string[];
  /** The same, file by file. */
  files: string[];
}

/**
 * Somebody's checkout, lent to the commands. It waits on a shelf, `.git` and all, and a copy of its repository takes
 * its place. So git and the commands never write to it. Only its ignored files stay, such as `node_modules`.
 */
export class Loan {
  private isFurnished = false;
  private readonly wasLinked: boolean;

  private constructor(
    private readonly owner: Clone,
    private readonly shelf: Shelf,
    private readonly untracked: Untracked,
  ) {
    this.wasLinked = isLinked(owner);
  }

  static async use<T>(
    owner: Clone,
    { tempDir, log }: { tempDir: string; log: Log },
    work: (copy: Clone, loan: Loan) => Promise<T>,
  ): Promise<T> {
    const untracked = await sortUntracked(owner);
    let shelf: Shelf | undefined;
    let loan: Loan | undefined;
    let copy: Clone | undefined;
    const begin = async (): Promise<Loan> => {
      shelf = new Shelf(owner.dir, untracked.staying, [dirname(owner.dir), tempDir]);
      const made = new Loan(owner, shelf, untracked);
      await copyRepository(owner, join(shelf.dir, 'copy'));
      made.keepSpares();
      shelf.fill();
      return made;
    };
    return thenRestore(
      async () => {
        loan = await begin().catch((error: unknown) => {
          const cause = `The checkout in ${owner.dir} cannot be moved aside for the commands, and is as it was`;
          throw new Failure('bad-workspace', `${cause}: ${messageOf(error)}`);
        });
        renameSync(join(loan.shelf.dir, 'copy'), join(owner.dir, '.git'));
        return work((copy = await owner.reopen()), loan);
      },
      async () => {
        await loan?.end(copy, log);
        // Not reached if the checkout is still on it.
        await orWarn(log, `remove ${shelf?.dir}`, () => Promise.resolve(shelf?.discard()));
      },
    );
  }

  /** The folder's paths that were never git's: no commit may take them in. */
  get foreign(): string[] {
    return [...this.untracked.staying, ...this.untracked.files];
  }

  /** Before these files are checked out. */
  clearWayFor(entries: readonly Entry[]): void {
    for (const { rawPath } of entries) this.shelf.clearWayFor(rawPath);
    if (this.isFurnished) return;
    this.isFurnished = true;
    for (const path of this.untracked.copied) this.copyBack(path);
    // A linked work tree's point to git folders that are not copied. Their files will do, unless they are fetched anew.
    if (this.wasLinked && this.owner.options.submodules) return;
    for (const { mode, rawPath } of entries) {
      if (mode === modes.gitlink && lstat(this.shelf.on('original', `${rawPath}/.git`)))
        this.copyBack(rawPath, { withGit: !this.wasLinked });
    }
  }

  /** After a checkout: the content that the owner had downloaded takes the place of its pointers. */
  async fillInLfs({ git, commonDir, options }: Clone): Promise<void> {
    const hasContent = !options.lfs && existsSync(join(commonDir, 'lfs', 'objects'));
    if (hasContent && (await git.test(['config', 'filter.lfs.clean'])))
      await git.attempt(['lfs', 'checkout']);
  }

  private copyBack(path: string, { withGit = true } = {}): void {
    const isTaken = (raw: string): boolean => lstat(this.owner.locate(raw))?.isDirectory() === false;
    if (isTaken(path)) return;
    mkdirSync(this.owner.locate(posix.dirname(path)), { recursive: true });
    copyTree(this.shelf.on('original', path), this.owner.locate(path), (below) => {
      const inside = `${path}/${below}`;
      if (isTaken(inside) || (!withGit && inside.endsWith('/.git'))) return 'skip';
      return inside.includes('/.git/') && objectFile.test(inside) ? 'share' : 'copy';
    });
  }

  /** A command's `git clean` must not cost a `.env` or a repository. Other ignored folders can be built again. */
  private keepSpares(): void {
    for (const path of this.untracked.staying) {
      if (lstat(this.owner.locate(path))?.isDirectory() && !lstat(this.owner.locate(`${path}/.git`)))
        continue;
      mkdirSync(this.shelf.on('spare', posix.dirname(path)), { recursive: true });
      copyTree(this.owner.locate(path), this.shelf.on('spare', path), () => 'share');
    }
  }

  private async end(copy: Clone | undefined, log: Log): Promise<void> {
    const { shelf } = this;
    const made = (copy && (await listIgnored(copy).catch(() => undefined))) ?? [];
    try {
      for (const path of shelf.restore())
        log.warn(`A command left ${quoted(fromRawPath(path))}, which cannot be removed.`);
    } catch (error) {
      throw new Failure(
        'bad-workspace',
        `Could not put the checkout back: ${messageOf(error)}\nThe rest of it is in ${join(shelf.dir, 'original')}.`,
      );
    }
    await orWarn(log, 'tidy the checkout', async () => {
      for (const path of this.untracked.staying) shelf.salvage('spare', path);
      const git = this.owner.git.with({ settings: withoutLfs });
      // Later workflow steps may want what the commands built or cached, if the owner ignores it too.
      const { stdout } = await git.attempt(['check-ignore', '-z', '--stdin'], { input: joinFields(made) });
      for (const path of bare(splitFields(stdout))) shelf.salvage('left', path);
      // To `git diff-index`, a file that was moved and moved back looks changed until this.
      await git.attempt(['update-index', '-q', '--ignore-submodules', '--unmerged', '--refresh']);
    });
  }
}

async function sortUntracked(clone: Clone): Promise<Untracked> {
  const [ignored, untracked, files] = await together([
    listIgnored(clone),
    listUntracked(clone, '--directory'),
    listUntracked(clone),
  ]);
  const isLocked = (path: string): boolean =>
    path.endsWith('/') && !canAccess(clone.locate(path), constants.R_OK | constants.W_OK);
  return {
    staying: bare([...ignored, ...untracked.filter(isLocked)]),
    copied: bare(untracked.filter((path) => !isLocked(path))),
    files: bare(files),
  };
}

function bare(paths: readonly string[]): string[] {
  return paths.map((path) => path.replace(/\/$/, ''));
}
