import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Failure } from '../core/failure.js';
import type { Source } from '../core/source.js';
import { digest } from '../core/text.js';
import { identityEnv } from '../git/objects.js';
import { Clone } from '../git/work-tree/clone.js';
import { WorkTree } from '../git/work-tree/work-tree.js';
import { Commands } from '../steps/command.js';
import { type Draft, newDraft } from '../steps/draft.js';
import { Exports } from '../steps/exports.js';
import { type Bench, runSteps } from '../steps/run-steps.js';
import type { Terminal } from '../steps/script.js';
import { isCommand, type Step, unconfigured } from '../steps/step.js';
import { draftWorkspace, howToCheckOut } from '../steps/workspace.js';
import type { Env } from '../system/environment.js';
import { noteForkCode } from './boundary.js';
import { checkoutOptions } from './config.js';
import type { Job } from './job.js';

type Asked = Pick<Job, 'options' | 'policy' | 'steps'>;

/** A job as far as its steps see it, which is without the API. */
export type Workshop = Omit<Job, 'client' | 'notes' | 'pull' | 'trigger' | 'excludedLabels' | 'isVouched'> &
  Pick<Bench, 'filesFrom'>;

function takesWorkspace({ options, policy }: Asked): boolean {
  return options.run === undefined && options.steps.length === 0 && policy.takesWorkspace;
}

/** Whether the pull request's files are, or will be, on this machine's disk. */
export function needsCheckout(asked: Asked): boolean {
  return takesWorkspace(asked) || asked.steps.some(isCommand);
}

export function emptyDraft(job: Workshop): Draft {
  return newDraft(job.target.head, sourceOf(job));
}

function sourceOf(job: Workshop): Source {
  const { options, steps, workflow } = job;
  // With other paths let through, finding nothing says nothing about an offer.
  const idOf = (...parts: string[]): string | undefined =>
    parts.length + options.addPaths.length > 0
      ? digest(JSON.stringify([parts, options.addPaths]))
      : undefined;
  if (takesWorkspace(job)) return { steps: [unconfigured.workspace], id: idOf(workflow?.stepId ?? '') };
  return { steps: steps.map(({ name }) => name), id: options.run === undefined ? idOf() : idOf(options.run) };
}

/** The first half of the flow: from the head to a draft, out of the steps or the workspace. */
export async function makeDraft(job: Job): Promise<Draft> {
  if (needsCheckout(job)) noteForkCode(job, job.pull);
  if (!takesWorkspace(job)) return draftSteps(job, job.steps);
  if (!existsSync(join(job.options.path, '.git')))
    throw new Failure(
      'bad-workspace',
      `There is no checkout in ${job.options.path} to take changes from. ${howToCheckOut}`,
    );
  const bench = { ...job, env: job.transport.env };
  return draftWorkspace(bench, await openClone(job), emptyDraft(job));
}

export function draftSteps(job: Workshop, steps: readonly Step[]): Promise<Draft> {
  const { committer, args, matrixJob } = job.options;
  return runSteps(
    { ...job, committer, args, matrixJob, withCommands: (work) => withCommands(job, work) },
    steps,
    emptyDraft(job),
  );
}

function openClone({ options, config, transport, store }: Workshop): Promise<Clone> {
  return Clone.open(options.path, transport, store.url, checkoutOptions(options, config));
}

async function withCommands(job: Workshop, work: (commands: Commands) => Promise<void>): Promise<void> {
  const { store, config } = job;
  const clone = await openClone(job);
  // Git LFS reads the whole tree, and would fetch its blobs one by one.
  const isNarrow = config.checkout === 'changed' && !job.filesFrom && clone.isNew && !clone.options.lfs;
  try {
    const folders = isNarrow ? foldersOf(await job.changedPaths(), job.steps) : undefined;
    if (folders) await clone.narrowTo(folders);
    await WorkTree.use(clone, store, job, (tree) =>
      work(new Commands(tree, store, terminalFor(job), { ...config, facts: factsOf(job) })),
    );
  } finally {
    clone.dropIfMade({ evenIfComplete: !job.policy.keepsClone });
  }
}

/** The folders to check out for these paths and steps, or nothing if a sparse checkout cannot name one of them. */
function foldersOf(paths: readonly string[], steps: readonly Step[]): string[] | undefined {
  const wanted = [
    ...paths.map((path) => posix.dirname(path)),
    ...steps.map((step) => step['working-directory'] || '.'),
  ];
  const folders = [...new Set(wanted)].filter((folder) => folder !== '.');
  return folders.some((folder) => /[\p{Cc}\ufffd]|(^|\/)\s|\s$/u.test(folder)) ? undefined : folders;
}

function terminalFor({ secrets, config, transport, options, log, tempDir }: Workshop): Terminal {
  // With the identity, a command can commit.
  const env = { ...transport.env, ...identityEnv(options.author, options.committer), ...config.env };
  return { env, exports: new Exports(), secrets: [...secrets], log, tempDir };
}

function factsOf({ values, target }: Workshop): Env {
  return {
    TOUCHUP_PR_NUMBER: String(target.number),
    TOUCHUP_PR_TITLE: values.title.replaceAll('\0', ''),
    TOUCHUP_PR_AUTHOR: values.author,
    TOUCHUP_PR_URL: values.url,
    TOUCHUP_HEAD_SHA: target.head,
    TOUCHUP_BASE_REF: target.base,
  };
}
