import { loadConfig } from '../config/load.js';
import type { Config, Step } from '../config/schema.js';
import { selectSteps } from '../config/steps.js';
import { together } from '../core/async.js';
import { Failure, outcomeOf } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { short } from '../core/text.js';
import { whyLeftAlone } from '../delivery/target.js';
import { Store } from '../git/store.js';
import { listRemoteRefs } from '../git/transport.js';
import { isOurs, Notes } from '../github/notes.js';
import { type Account, getPull, type Pull, pullsHeadedBy } from '../github/pulls.js';
import type { Cause, Context, Job } from '../job.js';
import { unconfigured } from '../steps/draft.js';

/** The pull request that a run is for, and the commit that it was meant for, if anything says. */
export interface Subject {
  number: number;
  expectedSha?: string;
  /** A commit that the store is sure to need, so that its fetch need not wait for the API. */
  fetchAhead?: string;
}

/** Under `workflow_run` one branch can head several pull requests. `preferred` only chooses among them. */
export async function findSubject(context: Context, preferred?: number): Promise<Subject | Outcome> {
  const { options, trigger } = context;
  const number = options.pulls[0] ?? trigger.pull?.number;
  if (number !== undefined) {
    const fromEvent = trigger.pull?.number === number ? trigger.pull.sha : undefined;
    const fromRun = trigger.run?.event === 'pull_request' ? trigger.run.sha : undefined;
    return { number, expectedSha: options.expectedSha ?? fromEvent ?? fromRun };
  }
  if (!trigger.run) {
    if (trigger.comment)
      return {
        result: 'skipped',
        reason: 'not-a-command',
        detail: 'It is on an issue, not on a pull request.',
      };
    throw new Failure(
      'bad-input',
      `pull-request: a ${trigger.name} event names no pull request, so this input must.`,
    );
  }
  const found = await subjectsOfRun(context);
  return Array.isArray(found) ? (found.find((subject) => subject.number === preferred) ?? found[0]) : found;
}

/** The event's own list of pull requests is empty for a fork, so they are found by their branch. */
export async function subjectsOfRun(context: Context): Promise<[Subject, ...Subject[]] | Outcome> {
  const { client, options, transport } = context;
  const { run } = context.trigger;
  const headed =
    run?.event === 'pull_request' && run.headRepo
      ? await pullsHeadedBy(client, run.headRepo, run.branch)
      : [];
  const [first, ...others] = headed;
  if (!first || !run) return { result: 'skipped', reason: 'no-pull-request' };
  // They share their branch, which the API can trail.
  const head = { repo: run.headRepo, ref: run.branch };
  const isAtRun =
    headed.every(({ sha }) => sha === run.sha) ||
    (await withStore(context, (store) => branchTip({ store, transport }, { head }))) === run.sha;
  if (!isAtRun) return { ...headMoved(run.sha, first.sha), pullNumber: first.number };
  const subjectOf = ({ number }: Subject): Subject => ({
    number,
    expectedSha: options.expectedSha ?? run.sha,
  });
  return [subjectOf(first), ...others.map(subjectOf)];
}

export function headMoved(expected: string, actual: string): Outcome {
  return {
    result: 'superseded',
    reason: 'head-moved',
    detail: `Expected ${short(expected)}, found ${short(actual)}.`,
  };
}

export function causeOf({ trigger }: Context): Cause {
  return ['workflow_dispatch', 'issue_comment', 'cli'].includes(trigger.name) ? 'request' : 'automatic';
}

/** `prepare` and `publish` on a schedule are the two jobs that a sweep's plan hands a pull request to. */
export function causeOfHalf(context: Context, config: Config): Cause {
  const isSwept = config.sweep.steps !== undefined || context.options.steps.length > 0;
  return context.trigger.name === 'schedule' && isSwept ? 'sweep' : causeOf(context);
}

function stepsOf({ options }: Context, config: Config): Step[] {
  if (options.run !== undefined) return [{ name: unconfigured.run, run: options.run, 'on-request': false }];
  return selectSteps(config, options.steps);
}

export function withStore<T>(
  { tempDir, transport, client }: Context,
  work: (store: Store) => Promise<T>,
): Promise<T> {
  return Store.use(tempDir, transport, client.repo, work);
}

/**
 * Reads the pull request and the default branch's config, and does the work unless the pull request is to be
 * left alone. Whatever goes wrong comes back as an outcome.
 */
export async function withJob(
  context: Context,
  { number, fetchAhead }: Pick<Subject, 'number' | 'fetchAhead'>,
  cause: (context: Context, config: Config) => Cause,
  work: (job: Job) => Promise<Outcome>,
): Promise<Outcome> {
  const { client, options } = context;
  let job: Job | undefined;
  // The answers come while the store is made.
  const reading = together([
    getPull(client, number),
    loadConfig(client, options.configPath, { required: options.steps.length > 0 }),
  ]);
  reading.catch(() => undefined);
  const outcome = await withStore(context, async (store) => {
    // Whoever needs the commit asks for it again, and meets the failure then.
    if (fetchAhead) store.fetchCommits([fetchAhead]).catch(() => undefined);
    const [pull, config] = await reading;
    job = {
      ...context,
      cause: cause(context, config),
      config,
      pull,
      store,
      steps: stepsOf(context, config),
      notes: new Notes(client, pull),
    };
    return whyLeftAlone(pull, config['exclude-labels']) ?? work(job);
  }).catch(outcomeOf);
  return { pullNumber: number, headSha: job?.pull.head.sha, ...outcome };
}

/** Makes sure that the head is the commit that the run was meant for, or says that it is not. */
export async function checkHead(
  job: Job,
  expected: string | undefined,
  trusts?: (author: Account) => Promise<boolean>,
): Promise<Outcome | undefined> {
  const { pull } = job;
  if (!expected || pull.head.sha.startsWith(expected)) return undefined;
  if (await isOurPushesAway(job, expected, pull.head.sha, trusts)) return undefined;
  // The API can trail the branch, and so the event.
  const tip = await branchTip(job, pull);
  if (!tip?.startsWith(expected)) return headMoved(expected, pull.head.sha);
  pull.head.sha = tip;
  return undefined;
}

export async function branchTip(
  { store, transport }: Pick<Job, 'store' | 'transport'>,
  { head }: { head: Pick<Pull['head'], 'repo' | 'ref'> },
): Promise<string | undefined> {
  const ref = `refs/heads/${head.ref}`;
  const refs =
    head.repo &&
    (await listRemoteRefs(store.online, transport, transport.urlOf(head.repo), [ref]).catch(() => undefined));
  return refs ? refs.get(ref) : undefined;
}

/**
 * Whether only pushes of ours lead from one commit to the other, as when a request waited behind another. Our
 * replies record each push. The commits cannot show it: an author can copy any name and trailer.
 */
export async function isOurPushesAway(
  { client, notes, cause }: Job,
  from: string,
  to: string,
  trusts = (author: Account): Promise<boolean> => isOurs(client, author),
): Promise<boolean> {
  if (cause !== 'request') return false;
  let reached = from;
  for (const { marker, author } of await notes.marked()) {
    if (
      marker.kind === 'reply' &&
      marker.pushed &&
      marker.head?.startsWith(reached) &&
      (await trusts(author))
    )
      reached = marker.pushed;
    if (reached === to) return true;
  }
  return false;
}
