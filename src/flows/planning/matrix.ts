import type { Config } from '../../config/schema.js';
import type { Verb } from '../../config/steps.js';
import { Halt } from '../../core/failure.js';
import type { MatrixEntry, Outcome, Row, Stopped } from '../../core/outcome.js';
import { vetRequest } from '../../delivery/adoption/vetting.js';
import { haltIfLeftAlone, isWriter } from '../../delivery/obstacles.js';
import { Notes } from '../../github/notes.js';
import { holdsForkCode, type Pull } from '../../github/pulls.js';
import { type Args, checkArgs, formatArgs } from '../../steps/args.js';
import { jobsFor } from '../../steps/machines.js';
import { isCommand, type Step } from '../../steps/step.js';
import type { Context } from '../context.js';
import { spellAdoption } from '../delivering.js';
import { chooseHead } from '../head.js';
import { askerOf, policyOf } from '../job.js';
import { withStore } from '../subject.js';

/** What is to run. */
export interface Request {
  verb?: Verb;
  steps: readonly Step[];
  args: Args;
  expectedSha?: string;
}

function stepsToRun({ verb, steps }: Request): readonly Step[] {
  return verb === 'accept' ? [] : steps;
}

/** The plan for these pull requests, with the reason for each that is left out. */
export async function matrixOf(
  context: Context,
  config: Config,
  pulls: readonly Pull[],
  request: Request,
): Promise<Outcome> {
  const { verb, args, expectedSha } = request;
  const steps = stepsToRun(request);
  if (steps.length === 0 && !verb)
    return {
      result: 'skipped',
      reason: 'nothing-to-plan',
      detail: 'The config has no step that runs without being named.',
    };
  checkArgs(steps, args);
  const matrix: MatrixEntry[] = [];
  const rows: Row[] = [];
  let stop: Stopped | undefined;
  let head: string | undefined;
  for (const pull of pulls) {
    [stop, head] = [undefined, pull.head.sha];
    try {
      haltIfLeftAlone(pull, config['exclude-labels'], { needsBranch: verb !== 'adopt' });
      if (verb === 'adopt') {
        const spelled = spellAdoption(context, request, { number: pull.number, head });
        await vetRequest(context.client, pull, {
          asker: askerOf(context, policyOf(context)),
          expectedSha,
          head,
          spelled,
        });
      }
      const opening = {
        client: context.client,
        pull,
        notes: new Notes(context.client, pull),
        policy: policyOf(context),
      };
      if (expectedSha)
        head = await withStore(context, (store) => chooseHead({ ...opening, store }, expectedSha));
      matrix.push(await entryFor(context, request, pull, head));
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      stop = error.outcome;
    }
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

/** A runner that a step names may be the project's own machine, so a fork's code needs a writer's word to get there. */
export async function entryFor(
  context: Context,
  request: Request,
  pull: Pull,
  sha: string,
): Promise<MatrixEntry> {
  const { verb, steps, args } = request;
  const jobs = jobsFor(stepsToRun(request));
  if (holdsForkCode(pull) && jobs?.some((job) => job['runs-on'])) {
    if (!(await isWriter(context.client, askerOf(context, policyOf(context))))) {
      const detail =
        "A step names its own runner. A fork's code runs there only when someone with write access asks.";
      throw new Halt('skipped', 'not-permitted', detail);
    }
  }
  return {
    'pull-request': pull.number,
    sha,
    steps: [...(verb ? [verb] : []), ...steps.map(({ name }) => name)].join(),
    args: formatArgs(args) || undefined,
    'requested-by': context.options.requestedBy,
    jobs: jobs && JSON.stringify(jobs),
  };
}
