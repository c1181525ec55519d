import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { together } from '../../core/async.js';
import { type Log, orWarn } from '../../core/log.js';
import type { Target } from '../../core/target.js';
import { listTree } from '../changes.js';
import type { Store } from '../store.js';
import { copyObjects, sortObjects } from '../transfer.js';
import { fetchBase, fetchComparedFiles, type Reach } from './base-history.js';
import type { Clone } from './clone.js';
import { Foreign } from './foreign.js';
import { Loan } from './loan.js';
import { forgetBase, nameBase } from './origin.js';
import { fetchHead } from './pull-refs.js';
import { removeUntracked, snapshot } from './snapshot.js';
import { alignSubmodules } from './submodules.js';
import { Watch } from './watch.js';

/** The files as a command left them. */
export interface Recording {
  tree: string;
  /** What it did to the files and submodules. */
  watch: Watch;
  /** The raw paths of the repositories that it made inside this one. */
  repositories: string[];
}

/** The clone that commands run in: it shows them the store's commits, and gives back what they change. */
export class WorkTree {
  /** Unset where the clone has only the head. */
  private reach?: Reach;
  /** The refs that a new clone was given. */
  private names?: string[];
  readonly foreign: Foreign;
  private isDirty = false;

  /** `head` is the store's commit that is checked out before a command runs. */
  private constructor(
    readonly clone: Clone,
    private readonly store: Store,
    public head: string,
    private readonly loan?: Loan,
  ) {
    this.foreign = new Foreign(clone, loan?.foreign);
  }

  /** Fetches the head and checks it out for the work. A checkout that was there is only on loan. */
  static use<T>(
    found: Clone,
    store: Store,
    {
      target,
      defaultBranch,
      tempDir,
      log,
    }: { target: Target; defaultBranch: string; tempDir: string; log: Log },
    work: (tree: WorkTree) => Promise<T>,
  ): Promise<T> {
    const inClone = async (clone: Clone, loan?: Loan): Promise<T> => {
      const tree = new WorkTree(clone, store, target.head, loan);
      try {
        await tree.furnish(target, defaultBranch, log);
        return await work(tree);
      } finally {
        if (!loan && clone.options.history !== 'head')
          await orWarn(log, "take the base's names out of the clone", () =>
            forgetBase(clone, tree.reach, tree.names),
          );
      }
    };
    return found.isNew ? inClone(found) : Loan.use(found, { tempDir, log }, inClone);
  }

  /** The base's tip, and where the checked-out commit parts from it. */
  get base(): Pick<Reach, 'tip' | 'mergeBase'> | undefined {
    return this.reach;
  }

  /** Drops what a command left, and shows the files of one of the store's commits. */
  async show(commit: string): Promise<void> {
    if (commit === this.head && !this.isDirty) return;
    if (this.isDirty) {
      await this.unstage();
      await this.foreign.noteIgnored();
      await removeUntracked(
        this.clone,
        (path) => Boolean(this.foreign.rootOf(path)) || this.foreign.wasIgnored(path),
      );
    }
    if (commit !== this.head) await this.receive(commit);
    await this.checkout(commit);
  }

  /** The new files that the work leaves stay in place as foreign ones. Gives their raw paths. */
  async keepOutput(work: () => Promise<unknown>): Promise<string[]> {
    await this.handTo(work);
    await this.unstage();
    return this.foreign.addUntracked();
  }

  /** `takes` chooses among the untracked files. */
  async record(
    work: () => Promise<unknown>,
    takes: (rawPath: string, watch: Watch) => boolean,
  ): Promise<Recording> {
    const watch = await Watch.start(this.clone);
    await this.handTo(work);
    const repositories: string[] = [];
    const tree = await snapshot(this.clone, this.store.dir, {
      listTouched: () => watch.listTouched(),
      isForeign: (rawPath) => !takes(rawPath, watch),
      onRepository: (rawPath) => void (this.foreign.rootOf(rawPath) ?? repositories.push(rawPath)),
      staged: watch.isIndexTouched ? undefined : this.head,
    });
    return { tree, watch, repositories };
  }

  private async handTo(work: () => Promise<unknown>): Promise<void> {
    this.isDirty = true;
    await work();
    await this.clone.silenceHooks();
  }

  private async furnish(target: Target, defaultBranch: string, log: Log): Promise<void> {
    const { clone, store, head, loan } = this;
    const fetched = fetchHead(clone, target, log);
    const taken = fetched.then(() => store.takeCommit(clone.online, head));
    [this.reach] = await together([
      fetchBase(clone, store, target, fetched),
      taken,
      (loan ? taken : fetched).then(() => this.checkout(head)),
    ]);
    if (loan) await this.foreign.addUntracked();
    if (!this.reach) return;
    if (clone.isPartial) await fetchComparedFiles(clone, head, this.reach);
    this.names = await nameBase(clone, { base: target.base, defaultBranch }, this.reach);
  }

  private async checkout(commit: string): Promise<void> {
    this.loan?.clearWayFor(await listTree(this.store.git, commit));
    await this.clone.checkout(commit, { force: true });
    await this.loan?.fillInLfs(this.clone);
    if (this.loan || this.isDirty) await alignSubmodules(this.clone);
    this.head = commit;
    this.isDirty = false;
  }

  private async unstage(): Promise<void> {
    // The repository is ours, and every process of the command has ended.
    rmSync(join(this.clone.gitDir, 'index.lock'), { force: true });
    await this.clone.git.bytes(['update-ref', '--no-deref', 'HEAD', this.head]);
    await this.clone.git.bytes(['reset', '--quiet', '--no-refresh']);
  }

  /** The clone gets the commits that the steps have added since. A merge among them is a real one. */
  private async receive(commit: string): Promise<void> {
    const { store, clone, head, reach } = this;
    const added = await store.git.lines(['rev-list', '--first-parent', '--parents', commit, `^${head}`]);
    const merged = added.flatMap((row) => row.split(' ').slice(2));
    for (const sha of merged) await clone.fetchCommit(sha, head);
    if (reach && merged.includes(reach.tip)) this.reach = { ...reach, mergeBase: reach.tip };

    const { present, missing } = await sortObjects(store.git, [commit], [head, ...merged]);
    await store.fetchBlobs(missing);
    await copyObjects([...present, ...missing], { from: store.git, to: clone.git, via: store.dir });
  }
}
