import { existsSync, mkdirSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { together } from '../../core/async.js';
import { Failure } from '../../core/failure.js';
import { quoted } from '../../core/text.js';
import { removeAll } from '../../system/cleanup.js';
import { locateIn, type Place, rawNamesIn } from '../../system/files.js';
import { Git, GitError, type Setting } from '../git.js';
import { hooksOff } from '../hooks.js';
import { withoutLfs } from '../lfs.js';
import { hasCommit } from '../objects.js';
import { Boundary } from '../shallow.js';
import {
  blobless,
  bloblessRemote,
  noNegotiation,
  online,
  onlineWithTools,
  quietFetch,
  readRemote,
  type Transport,
  unattended,
} from '../transport.js';

export const histories = ['head', 'merge-base', 'full'] as const;

export interface CheckoutOptions {
  /** What commands get beside the head. */
  history: (typeof histories)[number];
  /** Of the head, and of submodules. 0 is the whole history. */
  fetchDepth: number;
  submodules: boolean | 'recursive';
  lfs: boolean | 'upload';
}

const leavingFetchHead = '--no-write-fetch-head';

/** In case `git lfs install` was never run. */
const lfsFilter: Setting[] = [
  ['filter.lfs.clean', 'git-lfs clean -- %f'],
  ['filter.lfs.smudge', 'git-lfs smudge -- %f'],
  ['filter.lfs.process', 'git-lfs filter-process'],
  ['filter.lfs.required', 'true'],
];

/** The repository in a folder: one that was there, or one made in an empty folder. */
export class Clone {
  /** What a command needs to use git here. */
  readonly settings: Setting[];
  /** Runs no hook, and has no credential. */
  git: Git;
  /** Both folders are the same, except in a linked work tree. */
  gitDir: string;
  commonDir: string;
  /** Whether it fetches files only as they are needed. */
  isPartial = false;

  private constructor(
    readonly dir: string,
    readonly isNew: boolean,
    readonly url: string,
    private readonly transport: Transport,
    readonly options: CheckoutOptions,
  ) {
    // In a container job the folder belongs to another user.
    this.settings = [['safe.directory', dir.split(sep).join('/')], ...(options.lfs ? lfsFilter : [])];
    this.git = new Git(dir, {
      env: transport.env,
      settings: [...(transport.settings ?? []), ...unattended, ...this.settings],
    });
    this.gitDir = this.commonDir = join(dir, '.git');
  }

  /** `url` is where it fetches from. */
  static async open(
    path: string,
    transport: Transport,
    url: string,
    options: CheckoutOptions,
  ): Promise<Clone> {
    const isNew = !existsSync(join(path, '.git'));
    if (isNew && !isEmptyFolder(path))
      throw new Failure('bad-workspace', `${path} is neither an empty folder nor the root of a clone.`);
    const clone = new Clone(realpathSync.native(path), isNew, url, transport, options);
    await clone.silenceHooks();
    if (isNew) {
      await clone.git.bytes(['init', '--quiet', '--template=', '--object-format=sha1']);
      // An `includeIf` may only hold now.
      await clone.silenceHooks();
      return clone;
    }
    const [[gitDir = '', commonDir = ''], isPartial] = await together([
      clone.git.lines(['rev-parse', '--git-dir', '--git-common-dir']),
      clone.git.test(['config', '--get-regexp', '^(remote\\..*\\.promisor|extensions\\.partialclone)$']),
    ]);
    clone.gitDir = resolve(clone.dir, gitDir);
    clone.commonDir = resolve(clone.dir, commonDir);
    clone.isPartial = isPartial;
    return clone;
  }

  /** Whatever repository is in the folder now. */
  reopen(): Promise<Clone> {
    return Clone.open(this.dir, this.transport, this.url, this.options);
  }

  /** Again after each command, which may have added some to the config. */
  async silenceHooks(): Promise<void> {
    this.git = this.git.with({ settings: await hooksOff(this.git) });
  }

  /** From now on git writes new objects to this folder. The clone's own may be another user's, as after a container step. */
  async divertWrites(dir: string): Promise<void> {
    const objects = join(dir, 'objects');
    for (const folder of ['info', 'pack']) mkdirSync(join(objects, folder), { recursive: true });
    writeFileSync(join(objects, 'info', 'alternates'), `${join(this.commonDir, 'objects')}\n`);
    // Where Git LFS has never run, no file holds its content, and a first run would write to the config.
    const knowsLfs = await this.git.test(['config', '--local', 'lfs.repositoryformatversion']);
    const hasContent =
      this.options.lfs === 'upload' || knowsLfs || existsSync(join(this.commonDir, 'lfs', 'objects'));
    this.git = this.git.with({
      env: { GIT_OBJECT_DIRECTORY: objects },
      settings: hasContent ? [['lfs.storage', join(dir, 'lfs')]] : withoutLfs,
    });
  }

  /** Can fetch what a partial clone lacks, and run filters. */
  get online(): Git {
    const git = onlineWithTools(this.git, this.transport, this.url);
    return this.isPartial ? blobless(git, this.url) : git;
  }

  /** Limits a new clone to these folders and the files above them. Other files are not even fetched. */
  async narrowTo(folders: readonly string[]): Promise<void> {
    const input = folders.map((folder) => `"${folder.replace(/["\\]/g, '\\$&')}"\n`).join('');
    await this.git.bytes(['sparse-checkout', 'set', '--cone', '--skip-checks', '--stdin'], { input });
    this.isPartial = true;
  }

  async isSparse(): Promise<boolean> {
    return (
      (await this.git.text(['config', '--type=bool', '--default=false', 'core.sparseCheckout'])) === 'true'
    );
  }

  /** Checks out the files that a sparse checkout lacks. */
  async widen(): Promise<void> {
    await readRemote(this.withoutLfsContent, this.transport, ['sparse-checkout', 'disable']);
    await this.fillIn();
  }

  /** Fetches a ref or a commit into `FETCH_HEAD`, and gives the commit. `withFiles` is for what no remote of its own has. */
  async fetch(source: string, { withFiles = false } = {}): Promise<string> {
    const boundary = new Boundary(this.git, this.commonDir, true);
    const wasShallow = boundary.commits.size > 0;
    const { fetchDepth } = this.options;
    let depth: string[] = [];
    if (fetchDepth === 0 && wasShallow) depth = ['--unshallow'];
    if (fetchDepth > 0 && (wasShallow || this.isNew)) depth = [`--depth=${fetchDepth}`];

    const fetch = (): Promise<void> => this.download([source], depth, { withFiles });
    await (wasShallow ? boundary.during(fetch) : fetch());
    return this.git.text(['rev-parse', '--verify', 'FETCH_HEAD^{commit}']);
  }

  /** Fetches the commits, and their history down to the `edge`. `having` is a commit that no ref here names. */
  async fetchCommits(
    shas: readonly string[],
    { having, edge }: { having: string; edge: readonly string[] },
  ): Promise<void> {
    const known = [having, ...(this.isNew ? [] : ['refs/*'])].map((tip) => `--negotiation-tip=${tip}`);
    await this.boundary.downTo(edge, () => this.download(shas, [leavingFetchHead, ...known]));
  }

  /** Fetches one, if it is missing. Only a complete clone gets its history. */
  async fetchCommit(sha: string, having: string): Promise<void> {
    if (!(await hasCommit(this.git, sha)))
      await this.fetchCommits([sha], { having, edge: this.isShallow ? [sha] : [] });
  }

  /** Every branch and tag, with all their history. */
  async fetchEverything(): Promise<void> {
    const branches = '+refs/heads/*:refs/remotes/origin/*';
    // A branch that is gone may be in the way of a new one's folder. Its tags are the clone's own to keep.
    if (!this.isNew) await this.download([branches], [leavingFetchHead, '--prune']);
    await this.download(
      [branches, '+refs/tags/*:refs/tags/*'],
      [leavingFetchHead, ...(this.isShallow ? ['--unshallow'] : [])],
    );
  }

  fetchBlobs(ids: readonly string[]): Promise<void> {
    return this.download(ids, [leavingFetchHead], { settings: [noNegotiation] });
  }

  /** For a clone that is ours to change. */
  get boundary(): Boundary {
    return new Boundary(this.git, this.commonDir);
  }

  get isShallow(): boolean {
    return this.boundary.commits.size > 0;
  }

  /** Unset before the first commit. */
  async head(): Promise<string | undefined> {
    const { status, stdout } = await this.git.attempt(['rev-parse', '--quiet', '--verify', 'HEAD^{commit}']);
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  /** Unless forced, it stops where an edit would be lost. */
  async checkout(commit: string, { force }: { force: boolean }): Promise<void> {
    const args = ['checkout', '--quiet', '--detach', force ? '--force' : '--no-overwrite-ignore', commit];
    await readRemote(this.withoutLfsContent, this.transport, args).catch((error: unknown) => {
      const wouldLose =
        error instanceof GitError &&
        /would be (overwritten|removed)|resolve your current index/.test(error.stderr);
      throw wouldLose ? new Failure('bad-workspace', error.stderr.trim()) : error;
    });
    await this.fillIn();
  }

  /** Takes a new clone away again. One without its blobs would be of no use to anyone. */
  dropIfMade({ evenIfComplete }: { evenIfComplete: boolean }): void {
    if (!this.isNew || !(evenIfComplete || this.isPartial)) return;
    for (const name of rawNamesIn(this.dir)) removeAll(this.locate(name));
  }

  /** Where a raw path is on disk. */
  locate(rawPath: string): Place {
    return locateIn(this.dir, rawPath);
  }

  private async download(
    refspecs: readonly string[],
    flags: readonly string[],
    { withFiles = false, settings }: { withFiles?: boolean; settings?: Setting[] } = {},
  ): Promise<void> {
    if (refspecs.length === 0) return;
    const signed = online(this.git, this.transport).with({ settings });
    const [git, from] =
      this.isPartial && !withFiles
        ? [blobless(signed, this.url), ['--filter=blob:none', '--', bloblessRemote]]
        : [signed, ['--', this.url]];
    const input = refspecs.join('\n');
    await readRemote(git, this.transport, [...quietFetch, ...flags, '--stdin', ...from], { input }).catch(
      (error: unknown) => {
        if (!(error instanceof GitError && error.stderr.includes('insufficient permission for adding')))
          throw error;
        const remedy = `A container step may have left them to root. Run: sudo chown -R "$(id -u)" ${quoted(this.commonDir)}`;
        throw new Failure('bad-workspace', `Git cannot write to the folders of its objects. ${remedy}`);
      },
    );
  }

  private get withoutLfsContent(): Git {
    return this.online.with({ env: { GIT_LFS_SKIP_SMUDGE: '1' }, settings: [['checkout.workers', '0']] });
  }

  /** Fetches what a commit only points to. */
  private async fillIn(): Promise<void> {
    const { lfs, submodules, fetchDepth } = this.options;
    const { url: home = this.url, objects } = this.transport.home ?? {};
    if (lfs) {
      // Git LFS looks for its objects beside an alternate's first.
      const env = objects ? { GIT_ALTERNATE_OBJECT_DIRECTORIES: objects } : {};
      const git = this.online.with({ env, settings: [['remote.touchup-lfs.url', home]] });
      await readRemote(git, this.transport, ['lfs', 'pull', 'touchup-lfs']);
    }
    if (!submodules) return;
    // Relative URLs start from the base repository. Only `init` is told, as nested submodules have an origin of their own.
    await this.git.with({ settings: [['remote.origin.url', home]] }).bytes(['submodule', 'init']);
    const server = /^https?:/i.test(home) ? new URL(home) : undefined;
    const overHttp: Setting[] = server
      ? [[`url.${server.origin}/.insteadOf`, `git@${server.hostname}:`]]
      : [];
    const git = onlineWithTools(this.git, this.transport, home).with({ settings: overHttp });
    await readRemote(git, this.transport, [
      ...['submodule', 'update', '--init'],
      ...(submodules === 'recursive' ? ['--recursive'] : []),
      ...(fetchDepth > 0 ? [`--depth=${fetchDepth}`] : []),
    ]);
  }
}

function isEmptyFolder(path: string): boolean {
  try {
    mkdirSync(path, { recursive: true });
    return readdirSync(path).length === 0;
  } catch {
    return false;
  }
}
