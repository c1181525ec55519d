import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { together } from '../../core/async.js';
import type { Log } from '../../core/log.js';
import type { Target } from '../../core/target.js';
import { blobsOf, diffTrees, listTree } from '../changes.js';
import { writeDraftCommit } from '../objects.js';
import type { Store } from '../store.js';
import { copyObjects, listObjects } from '../transfer.js';
import type { Clone } from './clone.js';
import { Loan } from './loan.js';
import { fetchHead } from './pull-refs.js';
import { listUntracked, removeUntracked, snapshot, within } from './snapshot.js';
import { Watch } from './watch.js';

/** The files as a command left them. */
export interface Recording {
  tree: string;
  /** Whether a tracked path was not on disk when the command began. */
  wasAbsent: (rawPath: string) => boolean;
}

/** The clone that commands run in: it shows them the store's commits, and gives back what they change. */
export class WorkTree {
  /** What is checked out: as the clone knows it, and the store's commit that it stands for. */
  private current?: { local: string; shown: string };
  private foreign: string[];
  private isDirty = false;

  private constructor(
    readonly clone: Clone,
    private readonly store: Store,
    private readonly loan?: Loan,
  ) {
    this.foreign = loan?.foreign ?? [];
  }

  /** Fetches the head and checks it out for the work. A checkout that was there is only on loan. */
  static use<T>(
    found: Clone,
    store: Store,
    { target, tempDir, log }: { target: Target; tempDir: string; log: Log },
    work: (tree: WorkTree) => Promise<T>,
  ): Promise<T> {
    const inClone = async (clone: Clone, loan?: Loan): Promise<T> => {
      const tree = new WorkTree(clone, store, loan);
      const { head } = target;
      await fetchHead(clone, target, log);
      const taken = store.takeCommit(clone.online, head);
      await together([taken, loan ? taken.then(() => tree.checkout(head, head)) : tree.checkout(head, head)]);
      return work(tree);
    };
    return found.isNew ? inClone(found) : Loan.use(found, { tempDir, log }, inClone);
  }

  /** The clone's `HEAD` before a command runs. */
  get localHead(): string {
    return this.current?.local ?? 'HEAD';
  }

  /** Whether a raw path belongs to an earlier workflow step or to `setup`, and so never to a commit. */
  get isForeign(): (rawPath: string) => boolean {
    return within(this.foreign);
  }

  /** Drops what a command left, and shows the files of one of the store's commits. */
  async show(commit: string): Promise<void> {
    const isShown = commit === this.current?.shown;
    if (isShown && !this.isDirty) return;
    if (this.isDirty) {
      await this.unstage();
      await removeUntracked(this.clone, this.foreign);
    }
    await this.checkout(isShown ? this.localHead : await this.receive(commit), commit);
  }

  /** The new files that the work leaves stay in place, and are never committed. */
  async keepOutput(work: () => Promise<void>): Promise<void> {
    await this.handTo(work);
    await this.unstage();
    this.foreign = [
      ...this.foreign,
      ...(await listUntracked(this.clone)).map((path) => path.replace(/\/$/, '')),
    ];
  }

  async record(work: () => Promise<void>): Promise<Recording> {
    const watch = await Watch.start(this.clone);
    await this.handTo(work);
    const tree = await snapshot(this.clone, this.store.dir, {
      listTouched: () => watch.listTouched(),
      isForeign: this.isForeign,
      staged: watch.isIndexTouched ? undefined : this.localHead,
    });
    return { tree, wasAbsent: (rawPath) => watch.wasAbsent(rawPath) };
  }

  private async handTo(work: () => Promise<void>): Promise<void> {
    this.isDirty = true;
    await work();
    await this.clone.silenceHooks();
  }

  private async checkout(local: string, shown: string): Promise<void> {
    this.loan?.clearWayFor(await listTree(this.store.git, local));
    await this.clone.checkout(local, { force: true });
    await this.loan?.fillInLfs(this.clone);
    this.current = { local, shown };
    this.isDirty = false;
  }

  private async unstage(): Promise<void> {
    // The repository is ours, and every process of the command has ended.
    rmSync(join(this.clone.gitDir, 'index.lock'), { force: true });
    await this.clone.git.bytes(['update-ref', '--no-deref', 'HEAD', this.localHead]);
    await this.clone.git.bytes(['reset', '--quiet', '--no-refresh']);
  }

  /** The clone gets the commit's files on top of its `HEAD`, and none of the history that a merge brought. */
  private async receive(commit: string): Promise<string> {
    const { store, localHead } = this;
    const changes = await diffTrees(store.git, localHead, commit);
    await store.fetchBlobs(blobsOf(changes, 'new'));
    const local = await writeDraftCommit(store.git, `${commit}^{tree}`, [localHead], 'Earlier steps');
    const ids = await listObjects(store.git, [`${local}^{tree}`], [`${localHead}^{tree}`]);
    await copyObjects([local, ...ids], { from: store.git, to: this.clone.git, via: store.dir });
    return local;
  }
}
