import { Failure, Halt, outcomeOf } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { short } from '../core/text.js';
import { readHead } from '../delivery/recheck.js';
import { Store } from '../git/store.js';
import { pullsHeadedBy } from '../github/pulls.js';
import type { Context } from './context.js';

/** The pull request that a run is for, and the commit that it was meant for, if anything says. */
export interface Subject {
  number: number;
  expectedSha?: string;
}

/** Under `workflow_run` one branch can head several pull requests. `preferred` only chooses among them. */
export async function findSubject(context: Context, preferred?: number): Promise<Subject> {
  const { options, trigger } = context;
  const number = options.pulls[0] ?? trigger.pull?.number;
  if (number !== undefined) {
    const fromEvent = trigger.pull?.number === number ? trigger.pull.sha : undefined;
    const fromRun = trigger.run?.event === 'pull_request' ? trigger.run.sha : undefined;
    return { number, expectedSha: options.expectedSha ?? fromEvent ?? fromRun };
  }
  if (trigger.comment)
    throw new Halt('skipped', 'not-a-command', 'It is on an issue, not on a pull request.');
  if (!trigger.run) throw noPullRequestIn(trigger.name);
  const found = await subjectsOfRun(context);
  return found.find((subject) => subject.number === preferred) ?? found[0];
}

/** A workflow often runs on other events too. A dispatch, though, was meant for one. */
export function noPullRequestIn(event: string): Failure {
  if (!event.endsWith('_dispatch'))
    return new Halt(
      'skipped',
      'no-pull-request',
      `A ${event} event names none, and "pull-request" is not set.`,
    );
  return new Failure(
    'bad-input',
    `pull-request: a ${event} event names no pull request, so this input must.`,
  );
}

/** The event's own list of pull requests is empty for a fork, so they are found by their branch. */
export async function subjectsOfRun(context: Context): Promise<[Subject, ...Subject[]]> {
  const { client, options } = context;
  const { event, headRepo, branch = '', sha = '' } = context.trigger.run ?? {};
  const headed = event === 'pull_request' && headRepo ? await pullsHeadedBy(client, headRepo, branch) : [];
  const [first, ...others] = headed;
  if (!first || !headRepo) throw new Halt('skipped', 'no-pull-request');
  // They share their branch, which the API can trail.
  const isAtRun =
    headed.every((pull) => pull.sha === sha) ||
    (await withStore(context, (store) => readHead(store, { headRepo, branch }, first.sha))) === sha;
  if (!isAtRun) throw new HeadMoved(sha, first.sha, first.number);
  const subjectOf = ({ number }: Subject): Subject => ({ number, expectedSha: options.expectedSha ?? sha });
  return [subjectOf(first), ...others.map(subjectOf)];
}

export class HeadMoved extends Halt {
  constructor(
    expected: string,
    actual: string,
    readonly number: number,
  ) {
    super('superseded', 'head-moved', `Expected ${short(expected)}, found ${short(actual)}.`);
  }
}

/** How a flow ends that threw before it had a job. */
export function endOf(error: unknown): Outcome {
  return { ...outcomeOf(error), pull: error instanceof HeadMoved ? { number: error.number } : undefined };
}

export function withStore<T>(
  { tempDir, transport, client }: Pick<Context, 'tempDir' | 'transport' | 'client'>,
  work: (store: Store) => Promise<T>,
): Promise<T> {
  return Store.use(tempDir, transport, client.repo, work);
}
