import { Failure } from '../core/failure.js';
import { limits } from '../core/limits.js';
import { quoted } from '../core/text.js';
import { type Change, diffTrees, isRegularFile, listTree, modes } from '../git/changes.js';
import { type Commit, readCommit } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { WorkTree } from '../git/work-tree/work-tree.js';
import { lstat } from '../system/files.js';
import { addCaptured } from './capture.js';
import type { Drafter } from './draft.js';
import { runScript, type Script, type Terminal } from './script.js';
import type { Step } from './step.js';

/** Past this many, it is quicker and safer to list the whole tree than to name them as arguments. */
const mostNamedToGit = 30;

/** What the config says of every command. */
export interface CommandDefaults {
  setup?: string;
  'timeout-minutes': number;
}

/** A state that a command brought the files to: a commit of its own, or its end. */
interface Stage {
  tree: string;
  message?: string;
  changes: Change[];
}

/** Runs the commands of one job in its work tree. */
export class Commands {
  private isSetUp = false;

  constructor(
    private readonly tree: WorkTree,
    private readonly store: Store,
    private readonly terminal: Terminal,
    private readonly defaults: CommandDefaults,
  ) {}

  /** `paths` are those of the pull request that match the step's `files`. */
  async run(draft: Drafter, step: Step, text: string, paths?: readonly string[]): Promise<void> {
    const { tree } = this;
    const { log } = this.terminal;
    await tree.show(draft.tip);
    const files = paths && (await this.regularFiles(paths));
    if (files?.length === 0) return log.info(`${step.name}: skipped, as none of its files is left.`);
    if (step.setup !== false) await this.setUp(draft);

    const { stages, unseen } = await this.record({
      name: step.name,
      text,
      shell: step.shell,
      files,
      successCodes: step['success-codes'],
      timeoutMinutes: step['timeout-minutes'] ?? this.defaults['timeout-minutes'],
    });
    if (unseen === undefined || !(await tree.clone.isSparse())) return this.capture(draft, stages);

    // What it wrote there cannot have been built on what the file held.
    log.info(
      `${step.name}: it wrote ${quoted(unseen)}, which was not checked out. Running it again with every file.`,
    );
    await tree.show(draft.tip);
    await tree.clone.widen();
    return this.run(draft, step, text, paths);
  }

  /** `unseen` is a tracked file that the script changed, although it was not on disk. */
  private async record(script: Script): Promise<{ stages: Stage[]; unseen?: string }> {
    const { tree, store } = this;
    const start = tree.head;
    const { tree: end, wasAbsent } = await tree.record(() => runScript(this.terminal, tree.clone, script));
    const states: Omit<Stage, 'changes'>[] = [
      ...(await this.commitsSince(start, script.name)),
      { tree: end },
    ];
    const stages: Stage[] = [];
    for (const state of states) {
      const previous = stages.at(-1)?.tree ?? start;
      await store.takeTree(tree.clone.git, previous, state.tree);
      stages.push({ ...state, changes: await diffTrees(store.git, previous, state.tree) });
    }
    const unseen = stages.flatMap(({ changes }) => changes).find(({ rawPath }) => wasAbsent(rawPath));
    return { stages, unseen: unseen?.path };
  }

  private async capture(draft: Drafter, stages: readonly Stage[]): Promise<void> {
    const { clone, isForeign } = this.tree;
    // A command that commits with `git add --all` takes in what was never the pull request's.
    const strays = new Set<string>();
    for (const [index, { tree, message, changes }] of stages.entries()) {
      for (const { rawPath, oldMode } of changes)
        if (oldMode === modes.absent && isForeign(rawPath)) strays.add(rawPath);
      const omits = ({ rawPath }: Change): boolean => strays.has(rawPath);
      await addCaptured(draft, clone, changes, { message, omits, tree: index === 0 ? tree : undefined });
    }
  }

  private async setUp(draft: Drafter): Promise<void> {
    const { setup, 'timeout-minutes': timeoutMinutes } = this.defaults;
    if (this.isSetUp || setup === undefined) return;
    this.isSetUp = true;
    await this.tree.keepOutput(() =>
      runScript(this.terminal, this.tree.clone, { name: 'setup', text: setup, timeoutMinutes }),
    );
    await this.tree.show(draft.tip);
  }

  /** A link would lead a tool to a file of the link's choosing. */
  private async regularFiles(paths: readonly string[]): Promise<string[]> {
    const { clone, head } = this.tree;
    const wanted = new Set(paths);
    const entries = await listTree(clone.git, head, paths.length <= mostNamedToGit ? paths : undefined);
    return entries
      .filter(
        ({ path, rawPath, mode }) => wanted.has(path) && isRegularFile(mode) && lstat(clone.locate(rawPath)),
      )
      .map(({ path }) => path);
  }

  /** The commits that the command made itself, oldest first. */
  private async commitsSince(start: string, name: string): Promise<Commit[]> {
    const { git } = this.tree.clone;
    const commits: Commit[] = [];
    for (let sha = await this.tree.clone.head(); sha !== start;) {
      const commit = sha ? await readCommit(git, sha).catch(() => undefined) : undefined;
      if (commit?.parents.length !== 1) {
        const remedy = 'A command may only add plain commits. To merge the base, use a "merge" step.';
        throw new Failure(
          'step-failed',
          `${name} amended, merged or left the commit that it was given. ${remedy}`,
        );
      }
      if (commits.unshift(commit) > limits.commits) {
        throw new Failure(
          'limit-exceeded',
          `${name} moved HEAD by more than the limit of ${limits.commits} commits.`,
        );
      }
      sha = commit.parents[0];
    }
    return commits;
  }
}
