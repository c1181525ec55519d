import type { Step } from '../config/schema.js';
import { Failure } from '../core/failure.js';
import { limits } from '../core/limits.js';
import { diffTrees, isRegularFile, listTree, modes } from '../git/changes.js';
import { type Commit, readCommit } from '../git/objects.js';
import type { WorkTree } from '../git/work-tree/work-tree.js';
import type { Job } from '../job.js';
import { lstat } from '../system/files.js';
import { addCaptured } from './capture.js';
import { type Draft, keepOnly, tipOf } from './draft.js';
import { runScript } from './script.js';

/** Past this many, it is quicker and safer to list the whole tree than to name them as arguments. */
const mostNamedToGit = 30;

/** Runs the commands of one job in its work tree. */
export class Commands {
  private isSetUp = false;

  constructor(
    private readonly job: Job,
    private readonly tree: WorkTree,
  ) {}

  /** `paths` are those of the pull request that match the step's `files`. */
  async run(draft: Draft, step: Step & { run: string }, paths?: readonly string[]): Promise<void> {
    const { job, tree } = this;
    await tree.show(tipOf(draft));
    const files = paths && (await this.regularFiles(paths));
    if (files?.length === 0) return job.log.info(`${step.name}: skipped, as none of its files is left.`);
    if (step.setup !== false) await this.setUp(draft);

    const start = tree.localHead;
    const timeoutMinutes = step['timeout-minutes'] ?? job.config['timeout-minutes'];
    const script = {
      name: step.name,
      text: step.run,
      shell: step.shell,
      files,
      successCodes: step['success-codes'],
      timeoutMinutes,
    };
    const end = await tree.record(() => runScript(job, tree.clone, script));

    await this.capture(draft, step, start, [...(await this.commitsSince(start, step)), { tree: end }]);
  }

  /** Adds a commit for each of the trees that the command went through. */
  private async capture(
    draft: Draft,
    step: Step,
    start: string,
    stages: { tree: string; message?: string }[],
  ): Promise<void> {
    const { clone, isForeign } = this.tree;
    // A command that commits with `git add --all` takes in what was never the pull request's.
    const strays = new Set<string>();
    let previous = start;
    for (const { tree, message } of stages) {
      const changes = await diffTrees(this.job.store.git, previous, tree);
      for (const { rawPath, oldMode } of changes)
        if (oldMode === modes.absent && isForeign(rawPath)) strays.add(rawPath);
      const own = keepOnly(changes, ({ rawPath }) => !strays.has(rawPath));
      const isWhole = previous === start && strays.size === 0;
      await addCaptured(this.job, draft, step, clone, own, { message, tree: isWhole ? tree : undefined });
      previous = tree;
    }
  }

  private async setUp(draft: Draft): Promise<void> {
    const { setup, 'timeout-minutes': timeoutMinutes } = this.job.config;
    if (this.isSetUp || setup === undefined) return;
    this.isSetUp = true;
    await this.tree.keepOutput(() =>
      runScript(this.job, this.tree.clone, { name: 'setup', text: setup, timeoutMinutes }),
    );
    await this.tree.show(tipOf(draft));
  }

  /** A link would lead a tool to a file of the link's choosing. */
  private async regularFiles(paths: readonly string[]): Promise<string[]> {
    const { clone, localHead } = this.tree;
    const wanted = new Set(paths);
    const entries = await listTree(clone.git, localHead, paths.length <= mostNamedToGit ? paths : undefined);
    return entries
      .filter(
        ({ path, rawPath, mode }) => wanted.has(path) && isRegularFile(mode) && lstat(clone.locate(rawPath)),
      )
      .map(({ path }) => path);
  }

  /** The commits that the command made itself, oldest first. */
  private async commitsSince(start: string, step: Step): Promise<Commit[]> {
    const { git } = this.tree.clone;
    const commits: Commit[] = [];
    for (let sha = await this.tree.clone.head(); sha !== start;) {
      const commit = sha ? await readCommit(git, sha).catch(() => undefined) : undefined;
      if (commit?.parents.length !== 1) {
        const remedy = 'A command may only add plain commits. To merge the base, use a "merge" step.';
        throw new Failure(
          'step-failed',
          `${step.name} amended, merged or left the commit that it was given. ${remedy}`,
        );
      }
      if (commits.unshift(commit) > limits.commits) {
        throw new Failure(
          'limit-exceeded',
          `${step.name} moved HEAD by more than the limit of ${limits.commits} commits.`,
        );
      }
      sha = commit.parents[0];
    }
    return commits;
  }
}
