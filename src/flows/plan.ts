import pLimit from 'p-limit';
import { defaultConfig } from '../config/parse.js';
import type { Config } from '../config/schema.js';
import { selectSteps } from '../config/steps.js';
import { together } from '../core/async.js';
import { Failure, outcomeOf } from '../core/failure.js';
import { limits } from '../core/limits.js';
import { orWarn } from '../core/log.js';
import type { MatrixEntry, Outcome, Row, Stopped } from '../core/outcome.js';
import { quoted } from '../core/text.js';
import { whyLeftAlone } from '../delivery/obstacles.js';
import type { Trigger } from '../github/event.js';
import { type Account, getPull, isFromFork, type Pull, react } from '../github/pulls.js';
import { hasRole } from '../github/repository.js';
import { isCommand, type Step } from '../steps/step.js';
import { answer } from './answer.js';
import { parseCommand } from './comment-command.js';
import { loadConfig } from './config.js';
import type { Context } from './context.js';
import { expectedHead } from './head.js';
import { HeadMoved, noPullRequestIn, subjectsOfRun, withStore } from './subject.js';
import { planSweep } from './sweep.js';

const leastShaDigits = 12;

/** Turns the event into a job matrix. */
export async function plan(context: Context): Promise<Outcome> {
  const { trigger, options } = context;
  if (trigger.comment) return planCommand(context, trigger.comment);
  if (options.pulls.length > 0) return planPulls(context, options.pulls, options.expectedSha);
  if (trigger.pull) return planPulls(context, [trigger.pull.number], options.expectedSha ?? trigger.pull.sha);
  if (trigger.run) return planPublishing(context);
  if (trigger.name === 'schedule') return planSweep(context);
  throw noPullRequestIn(trigger.name);
}

function readConfig({ client, options }: Context): Promise<Config> {
  return loadConfig(client, options.configPath, { required: true });
}

async function planPulls(
  context: Context,
  numbers: readonly number[],
  expectedSha?: string,
): Promise<Outcome> {
  if (numbers.length > limits.matrixPulls) {
    throw new Failure(
      'limit-exceeded',
      `pull-request: ${numbers.length} are listed, and the limit for a matrix is ${limits.matrixPulls}.`,
    );
  }
  const config = await readConfig(context);
  const steps = selectSteps(config, orAll(context.options.steps));
  const inTurn = pLimit(4);
  const pulls = await together(numbers.map((number) => inTurn(() => getPull(context.client, number))));
  return matrixOf(context, config, pulls, steps, expectedSha);
}

async function planPublishing(context: Context): Promise<Outcome> {
  const subjects = await subjectsOfRun(context);
  const matrix = subjects.map(({ number, expectedSha = '' }) => ({
    'pull-request': number,
    sha: expectedSha,
    steps: '',
  }));
  return { result: 'planned', reason: 'planned', route: 'publish', matrix, rows: [] };
}

async function planCommand(context: Context, comment: NonNullable<Trigger['comment']>): Promise<Outcome> {
  const { client, log, options, trigger } = context;
  if (
    !trigger.pull ||
    !comment.isNew ||
    comment.author.isBot ||
    !parseCommand(comment.body, options.prefix)
  ) {
    return { result: 'skipped', reason: 'not-a-command' };
  }
  const pullNumber = trigger.pull.number;
  const acknowledge = (reaction: 'eyes' | 'confused'): Promise<void> =>
    orWarn(log, 'react to the command', async () => options.dryRun || react(client, comment.id, reaction));

  // A broken config is news for whoever could have given the command under the defaults.
  const reading = readConfig(context);
  const [pull, policy] = await together([getPull(client, pullNumber), reading.catch(defaultConfig)]);
  if (!(await mayCommand(context, policy, pull, comment.author))) {
    // No reply, or anyone could make Touchup talk.
    await acknowledge('confused');
    return {
      result: 'skipped',
      reason: 'not-permitted',
      pull: { number: pullNumber },
      detail: `${comment.author.login} lacks the ${policy.commands.permission} role.`,
    };
  }
  await acknowledge('eyes');
  const outcome = {
    pull: { number: pullNumber },
    ...(await reading.then((config) => planWords(context, config, pull, comment.body)).catch(outcomeOf)),
  };
  return outcome.result === 'planned' ? outcome : answer(context, outcome);
}

async function mayCommand(
  { client }: Context,
  { commands }: Config,
  pull: Pull,
  commenter: Account,
): Promise<boolean> {
  // On a branch of our own, the author of a pull request need not be anyone.
  if (commands['allow-authors'] && isFromFork(pull) && commenter.login === pull.author.login) return true;
  return hasRole(client, commenter.login, commands.permission);
}

async function planWords(context: Context, config: Config, pull: Pull, body: string): Promise<Outcome> {
  const names = config.steps.map(({ name }) => name);
  const { steps = [], sha } = parseCommand(body, context.options.prefix, names) ?? {};
  if (sha && sha.length < leastShaDigits) {
    throw new Failure(
      'bad-input',
      `${quoted(sha)} is too short to name a commit safely. Give ${leastShaDigits} digits or more.`,
    );
  }
  let selected;
  try {
    selected = selectSteps(config, orAll(steps));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new Failure(error.reason, `${error.message}\nThe steps are: ${[...names, 'all'].join(', ')}.`);
  }
  return matrixOf(context, config, [pull], selected, sha);
}

function orAll(names: string[]): string[] {
  return names.length > 0 ? names : ['all'];
}

async function matrixOf(
  context: Context,
  config: Config,
  pulls: readonly Pull[],
  steps: readonly Step[],
  expectedSha?: string,
): Promise<Outcome> {
  if (steps.length === 0)
    return {
      result: 'skipped',
      reason: 'nothing-to-plan',
      detail: 'The config has no step that runs without being named.',
    };
  const matrix: MatrixEntry[] = [];
  const rows: Row[] = [];
  let stop: Stopped | undefined;
  let head: string | undefined;
  for (const pull of pulls) {
    stop = whyLeftAlone(pull, config['exclude-labels'])?.outcome;
    head = pull.head.sha;
    try {
      if (!stop && expectedSha)
        head = await withStore(context, (store) => expectedHead(store, pull, expectedSha));
    } catch (error) {
      if (!(error instanceof HeadMoved)) throw error;
      stop = error.outcome;
    }
    if (!stop)
      matrix.push({ 'pull-request': pull.number, sha: head, steps: steps.map(({ name }) => name).join() });
    const { result = 'planned', reason = 'planned', detail } = stop ?? {};
    rows.push({ number: pull.number, result, reason, detail, actions: [] });
  }
  const route = steps.some(isCommand) ? 'two-jobs' : 'one-job';
  const [only, second] = pulls;
  if (only && !second)
    return {
      ...(stop ?? { result: 'planned', reason: 'planned', route, matrix, rows: [] }),
      pull: { number: only.number, head },
    };
  return matrix.length > 0
    ? { result: 'planned', reason: 'planned', route, matrix, rows }
    : { result: 'skipped', reason: 'nothing-to-plan', rows };
}
