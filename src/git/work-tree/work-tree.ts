import { closeSync, createReadStream, openSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { thenRestore } from '../../system/cleanup.js';
import { blobsOf, diffTrees } from '../changes.js';
import { writeDraftCommit } from '../objects.js';
import type { Store } from '../store.js';
import type { Clone } from './clone.js';
import { Shelf } from './shelf.js';
import { listUntracked, removeUntracked, snapshot, within } from './snapshot.js';
import { Watch } from './watch.js';

/** A clone on loan to the commands: it shows them the store's commits, and gives back what they change. */
export class WorkTree {
  /** What is checked out: as the clone knows it, and the store's commit that it stands for. */
  private current?: { local: string; shown: string };
  private foreign: string[];
  private isDirty = false;

  private constructor(
    readonly clone: Clone,
    private readonly store: Store,
    private readonly shelf?: Shelf,
  ) {
    this.foreign = shelf?.untracked ?? [];
  }

  /** Checks `head` out for the work. A checkout that was there gets its `HEAD` and its edits back afterwards. */
  static async use<T>(
    clone: Clone,
    store: Store,
    head: string,
    work: (tree: WorkTree) => Promise<T>,
  ): Promise<T> {
    const shelf = clone.isNew ? undefined : await Shelf.fill(clone);
    const tree = new WorkTree(clone, store, shelf);
    const borrow = (): Promise<T> => tree.checkout(head, head).then(() => work(tree));
    return shelf ? thenRestore(borrow, () => tree.discardEdits().finally(() => shelf.restore())) : borrow();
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
    await this.discardEdits();
    await this.checkout(isShown ? this.localHead : await this.receive(commit), commit);
  }

  /** The new files that the work leaves stay in place, and are never committed. */
  async keepOutput(work: () => Promise<void>): Promise<void> {
    this.isDirty = true;
    await work();
    await this.unstage();
    this.foreign = [
      ...this.foreign,
      ...(await listUntracked(this.clone)).map((path) => path.replace(/\/$/, '')),
    ];
  }

  /** Gives the tree of the files as they are after the work. */
  async record(work: () => Promise<void>): Promise<string> {
    const watch = await Watch.start(this.clone);
    this.isDirty = true;
    await work();
    return snapshot(this.clone, {
      listTouched: () => watch.listTouched(),
      isForeign: this.isForeign,
      staged: watch.isIndexTouched ? undefined : this.localHead,
    });
  }

  private async checkout(local: string, shown: string): Promise<void> {
    await this.shelf?.clearWayFor(local);
    await this.clone.checkout(local, { force: true });
    this.current = { local, shown };
    this.isDirty = false;
  }

  private async unstage(): Promise<void> {
    // A command may have switched to one of the clone's branches, which must not move.
    await this.clone.git.bytes(['update-ref', '--no-deref', 'HEAD', this.localHead]);
    await this.clone.git.bytes(['reset', '--quiet', '--no-refresh']);
  }

  private async discardEdits(): Promise<void> {
    if (!this.isDirty) return;
    await this.unstage();
    await removeUntracked(this.clone, this.foreign);
  }

  /** The clone gets the commit's files on top of its `HEAD`, and none of the history that a merge brought. */
  private async receive(commit: string): Promise<string> {
    const { store, localHead } = this;
    const changes = await diffTrees(store.git, localHead, commit);
    await store.fetchBlobs(blobsOf(changes, 'new'));
    const local = await writeDraftCommit(store.git, `${commit}^{tree}`, [localHead], 'Earlier steps');
    const pack = join(store.dir, `${local}.pack`);
    const outputFd = openSync(pack, 'w');
    try {
      await store.git
        .bytes(['pack-objects', '--quiet', '--revs', '--stdout'], {
          input: `${local}\n^${localHead}\n`,
          outputFd,
        })
        .finally(() => closeSync(outputFd));
      await this.clone.git.bytes(['index-pack', '--stdin'], { input: createReadStream(pack) });
    } finally {
      rmSync(pack);
    }
    return local;
  }
}
