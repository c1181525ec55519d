import type { Step } from '../config/schema.js';
import { isCommand } from '../config/steps.js';
import { memoizeFor } from '../core/async.js';
import { matchGlobs } from '../core/globs.js';
import { Clone } from '../git/work-tree/clone.js';
import { WorkTree } from '../git/work-tree/work-tree.js';
import type { Job } from '../job.js';
import { applyStep } from './apply.js';
import { pathsOfPull } from './base.js';
import { fetchHead, foldersOf } from './checkout.js';
import { Commands } from './command.js';
import { type Draft, newDraft } from './draft.js';
import { mergeStep } from './merge.js';
import { pickStep } from './pick.js';
import { restoreStep } from './restore.js';
import { writeStep } from './write.js';

interface DueStep {
  step: Step;
  /** The pull request's paths that match its `files`. */
  paths?: string[];
}

/** Runs the job's steps on the pull request's head. Only a command makes it check anything out. */
export async function runSteps(job: Job): Promise<Draft> {
  const draft = newDraft(
    job,
    job.steps.map(({ name }) => name),
  );
  const due = await dueSteps(job);
  const runAll = async (commands?: Commands): Promise<void> => {
    for (const { step, paths } of due) {
      if (isCommand(step)) await commands?.run(draft, step, paths);
      else await runBuiltIn(job, draft, step);
    }
  };
  if (due.some(({ step }) => isCommand(step))) {
    await withWorkTree(job, (tree) => runAll(new Commands(job, tree)));
  } else if (due.length > 0) {
    await job.store.fetchCommits([draft.head]);
    await runAll();
  }
  return draft;
}

function changedPaths(job: Job): Promise<string[]> {
  return memoizeFor(job, 'paths', () => pathsOfPull(job));
}

async function dueSteps(job: Job): Promise<DueStep[]> {
  const matching = async (globs?: string[]): Promise<string[] | undefined> =>
    globs && (await changedPaths(job)).filter(matchGlobs(globs));
  const due: DueStep[] = [];
  for (const step of job.steps) {
    const paths = await matching(step.files);
    if (paths?.length === 0)
      job.log.info(`${step.name}: skipped, as the pull request changes none of its files.`);
    else if ((await matching(step['unless-changed']))?.length)
      job.log.info(`${step.name}: skipped, as the pull request has such a change.`);
    else due.push({ step, paths });
  }
  return due;
}

async function runBuiltIn(job: Job, draft: Draft, step: Step): Promise<void> {
  if (step.write) await writeStep(job, draft, step, step.write);
  else if (step.merge) await mergeStep(job, draft, step);
  else if (step.restore) await restoreStep(job, draft, step, step.restore);
  else if (step.apply) await applyStep(job, draft, step, step.apply);
  else await pickStep(job, draft, step, step.revert ? 'revert' : 'cherry-pick');
}

async function withWorkTree(job: Job, work: (tree: WorkTree) => Promise<void>): Promise<void> {
  const { options, pull, store } = job;
  const clone = await Clone.open(options.path, job.transport, job.client.repo, options);
  // Git LFS reads the whole tree, and would fetch its blobs one by one.
  const isNarrow = job.config.checkout === 'changed' && clone.isNew && !options.lfs;
  const folders = isNarrow ? foldersOf(await changedPaths(job)) : undefined;
  // The store reads the clone's objects until the job is done.
  store.afterUse(() => clone.dropIfMade({ evenIfComplete: job.cause === 'sweep' }));
  if (folders) await clone.narrowTo(folders);
  await fetchHead(clone, pull, job.log);
  await store.borrow(clone.commonDir, pull.head.sha);
  await WorkTree.use(clone, store, pull.head.sha, work);
}
