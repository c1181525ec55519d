import { existsSync, mkdirSync, readdirSync, realpathSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { Failure } from '../../core/failure.js';
import { removeAll } from '../../system/cleanup.js';
import { Git, GitError, requireGit, type Setting } from '../git.js';
import { hasObject } from '../objects.js';
import { mendBoundary, readShallowFile } from '../shallow.js';
import {
  blobless,
  bloblessRemote,
  online,
  quietFetch,
  readRemote,
  type Transport,
  unattended,
} from '../transport.js';

export interface CheckoutOptions {
  /** 0 is the whole history. */
  fetchDepth: number;
  submodules: boolean | 'recursive';
  lfs: boolean;
}

/** In case `git lfs install` was never run. */
const lfsFilter: Setting[] = [
  ['filter.lfs.clean', 'git-lfs clean -- %f'],
  ['filter.lfs.smudge', 'git-lfs smudge -- %f'],
  ['filter.lfs.process', 'git-lfs filter-process'],
  ['filter.lfs.required', 'true'],
];

/** The repository in the folder where commands run: one that was there, or one made in an empty folder. */
export class Clone {
  /** What a command needs to use git here. */
  readonly settings: Setting[];
  readonly git: Git;
  /** Both folders are the same, except in a linked work tree. */
  gitDir: string;
  commonDir: string;
  private online: Git;
  private isSparse = false;

  private constructor(
    readonly dir: string,
    readonly isNew: boolean,
    private readonly url: string,
    private readonly transport: Transport,
    private readonly options: CheckoutOptions,
  ) {
    // In a container job the folder belongs to another user.
    this.settings = [['safe.directory', dir.split(sep).join('/')], ...(options.lfs ? lfsFilter : [])];
    this.git = new Git(dir, {
      env: transport.env,
      settings: [...(transport.settings ?? []), ...unattended, ...this.settings],
    });
    this.online = online(this.git, transport);
    this.gitDir = this.commonDir = join(dir, '.git');
  }

  static async open(
    path: string,
    transport: Transport,
    repo: string,
    options: CheckoutOptions,
  ): Promise<Clone> {
    await requireGit(transport.env);
    const isNew = !existsSync(join(path, '.git'));
    if (isNew && !isEmptyFolder(path))
      throw new Failure('bad-workspace', `${path} is neither an empty folder nor the root of a clone.`);
    const clone = new Clone(realpathSync.native(path), isNew, transport.urlOf(repo), transport, options);
    if (isNew) {
      await clone.git.bytes(['init', '--quiet', '--template=', '--object-format=sha1']);
    } else {
      const [gitDir = '', commonDir = ''] = await clone.git.lines([
        'rev-parse',
        '--git-dir',
        '--git-common-dir',
      ]);
      clone.gitDir = resolve(clone.dir, gitDir);
      clone.commonDir = resolve(clone.dir, commonDir);
    }
    return clone;
  }

  /** Limits a new clone to these folders and the files above them. Other files are not even fetched. */
  async narrowTo(folders: readonly string[]): Promise<void> {
    const input = folders.map((folder) => `"${folder.replace(/["\\]/g, '\\$&')}"\n`).join('');
    await this.git.bytes(['sparse-checkout', 'set', '--cone', '--skip-checks', '--stdin'], { input });
    this.online = blobless(this.online, this.url);
    this.isSparse = true;
  }

  /** Fetches a ref or a commit into `FETCH_HEAD`, and gives the commit. */
  async fetch(source: string): Promise<string> {
    const wasShallow = readShallowFile(this.commonDir).length > 0;
    const { fetchDepth } = this.options;
    let depth: string[] = [];
    if (fetchDepth === 0 && wasShallow) depth = ['--unshallow'];
    if (fetchDepth > 0 && (wasShallow || this.isNew)) depth = [`--depth=${fetchDepth}`];
    const from = this.isSparse ? ['--filter=blob:none', '--', bloblessRemote] : ['--', this.url];
    await readRemote(this.online, this.transport, [...quietFetch, ...depth, ...from, source]);
    if (wasShallow) await mendBoundary(this.git, this.commonDir);
    return this.git.text(['rev-parse', '--verify', 'FETCH_HEAD^{commit}']);
  }

  has(sha: string): Promise<boolean> {
    return hasObject(this.git, sha);
  }

  /** Unset before the first commit. */
  async head(): Promise<string | undefined> {
    const { status, stdout } = await this.git.attempt(['rev-parse', '--quiet', '--verify', 'HEAD^{commit}']);
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  /** Unless forced, it stops where an edit would be lost. */
  async checkout(commit: string, { force }: { force: boolean }): Promise<void> {
    const git = this.online.with({
      env: { GIT_LFS_SKIP_SMUDGE: '1' },
      settings: [['checkout.workers', '0']],
    });
    const args = [
      'checkout',
      '--quiet',
      '--detach',
      ...(force ? ['--force'] : ['--no-overwrite-ignore']),
      commit,
    ];
    await readRemote(git, this.transport, args).catch((error: unknown) => {
      const wouldLose =
        error instanceof GitError &&
        /would be (overwritten|removed)|resolve your current index/.test(error.stderr);
      throw wouldLose ? new Failure('bad-workspace', error.stderr.trim()) : error;
    });
    if (this.options.lfs) await this.pullLfs();
    await this.updateSubmodules();
  }

  async updateSubmodules(): Promise<void> {
    const { submodules, fetchDepth } = this.options;
    if (!submodules) return;
    // Relative URLs start from the base repository. Only `init` is told, as nested submodules have an origin of their own.
    await this.git.with({ settings: [['remote.origin.url', this.url]] }).bytes(['submodule', 'init']);
    const server = new URL(this.url);
    const overHttp: Setting = [`url.${server.origin}/.insteadOf`, `git@${server.hostname}:`];
    await readRemote(this.online.with({ settings: [overHttp] }), this.transport, [
      ...['submodule', 'update', '--init'],
      ...(submodules === 'recursive' ? ['--recursive'] : []),
      ...(fetchDepth > 0 ? [`--depth=${fetchDepth}`] : []),
    ]);
  }

  /** Takes a new clone away again. One without its blobs would be of no use to anyone. */
  dropIfMade({ evenIfComplete }: { evenIfComplete: boolean }): void {
    if (!this.isNew || !(evenIfComplete || this.isSparse)) return;
    for (const name of readdirSync(this.dir, 'latin1')) removeAll(this.locate(name));
  }

  /** Where a raw path is on disk. */
  locate(rawPath: string): Buffer | string {
    return locateIn(this.dir, rawPath);
  }

  private async pullLfs(): Promise<void> {
    // Git LFS would send our header beside the one that actions/checkout left, unless ours is for a closer URL.
    const credentials = this.transport.credentials.map(([key, value]): Setting => [
      key.endsWith('.extraheader') ? `http.${this.url}.extraheader` : key,
      value,
    ]);
    const git = online(this.git, { ...this.transport, credentials }).with({
      settings: [
        ['remote.touchup-lfs.url', this.url],
        ['lfs.activitytimeout', String(this.transport.timeoutSeconds)],
      ],
    });
    await readRemote(git, this.transport, ['lfs', 'pull', 'touchup-lfs']);
  }
}

export function locateIn(dir: string, rawPath: string): Buffer | string {
  if (!/[\x80-\xff]/.test(rawPath)) return dir + sep + rawPath;
  return Buffer.concat([Buffer.from(dir + sep), Buffer.from(rawPath, 'latin1')]);
}

function isEmptyFolder(path: string): boolean {
  try {
    mkdirSync(path, { recursive: true });
    return readdirSync(path).length === 0;
  } catch {
    return false;
  }
}
