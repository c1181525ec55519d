import type { Config } from '../config/schema.js';
import { selectSteps } from '../config/steps.js';
import { Failure } from '../core/failure.js';
import { limits } from '../core/limits.js';
import type { MatrixEntry, Outcome } from '../core/outcome.js';
import { policies } from '../core/policy.js';
import type { Store } from '../git/store.js';
import { checkArgs } from '../steps/args.js';
import { isCommand, type Step } from '../steps/step.js';
import { prefetch } from '../sweep/prefetch.js';
import { type Round, sweepRound } from '../sweep/round.js';
import { refuseUnsafeCheckout } from './boundary.js';
import { loadConfig } from './config.js';
import type { Context } from './context.js';
import { draftSteps } from './drafting.js';
import { type Job, jobOf } from './job.js';
import { entryFor } from './planning/matrix.js';
import { patchPull } from './run.js';
import { withStore } from './subject.js';

/** Enough to hide the round trips, and few enough for GitHub's limits on concurrency. */
const pullsAtOnce = 4;

/** Selects the stale pull requests and runs the flow on each, in this one job. */
export function sweep(context: Context): Promise<Outcome> {
  return stoppingCleanly('swept', async () => {
    const { config, steps } = await readSweep(context);
    const { rows, stoppedBy, detail } = await withStore(context, (store) =>
      sweepRound(context, {
        ...roundOf(context, { config, steps, store }, patchPull),
        ...(steps.some(isCommand)
          ? { inspect: (due) => due.forEach(({ pull }) => refuseUnsafeCheckout(context, pull)) }
          : {
              atOnce: pullsAtOnce,
              prefetch: (due) =>
                prefetch(
                  store,
                  steps,
                  due.map(({ pull }) => pull),
                ),
            }),
      }),
    );
    return { result: 'swept', reason: stoppedBy === 'rate-limited' ? stoppedBy : 'swept', rows, detail };
  });
}

/** With a command among the steps, does the sweep's upkeep and hands each pull request that is due to its own jobs. */
export function planSweep(context: Context): Promise<Outcome> {
  return stoppingCleanly('skipped', async () => {
    const { config, steps } = await readSweep(context);
    const planned = { result: 'planned', reason: 'planned' } as const;
    if (!steps.some(isCommand)) return { ...planned, route: 'sweep', matrix: [], rows: [] };

    const matrix: MatrixEntry[] = [];
    const handOver = async ({ pull, target }: Job): Promise<Outcome> => {
      const entry = await entryFor(context, { steps, args: context.options.args }, pull, target.head);
      matrix.push(entry);
      return { ...planned, route: 'two-jobs', matrix: [entry], rows: [] };
    };
    const { rows, stoppedBy, detail } = await withStore(context, (store) =>
      sweepRound(context, {
        ...roundOf(context, { config, steps, store }, handOver),
        limit: Math.min(config.sweep.limit, limits.matrixPulls),
      }),
    );
    if (matrix.length === 0)
      return { result: 'skipped', reason: stoppedBy ?? 'nothing-to-plan', rows, detail };
    const reason = stoppedBy === 'rate-limited' ? stoppedBy : 'planned';
    return { result: 'planned', reason, route: 'two-jobs', matrix, rows, detail };
  });
}

/** One at a time, as commands share one folder. */
function roundOf(
  context: Context,
  shared: { config: Config; steps: Step[]; store: Store },
  patch: (job: Job) => Promise<Outcome>,
): Round {
  const builtIns = shared.steps.filter((step) => !isCommand(step));
  return {
    ...shared,
    limit: shared.config.sweep.limit,
    atOnce: 1,
    visitFor({ pull, notes }, log) {
      const known = { ...shared, client: context.client, pull, notes, policy: policies.sweep };
      const job = jobOf({ ...context, log }, known, pull.head.sha);
      return { visitor: job, patch: () => patch(job), tryBuiltIns: () => draftSteps(job, builtIns) };
    },
  };
}

async function readSweep({ client, options }: Context): Promise<{ config: Config; steps: Step[] }> {
  const config = await loadConfig(client, options.configPath, { required: true });
  const names = options.steps.length > 0 ? options.steps : config.sweep.steps;
  if (!names && !config.sweep['stale-label']) {
    throw new Failure(
      'bad-config',
      `${options.configPath}: sweep.steps: is missing. Name the steps to run on stale pull requests, such as [update].`,
    );
  }
  const steps = selectSteps(config, names ?? []);
  checkArgs(steps, options.args);
  return { config, steps };
}

/** A rate limit that is used up before the first pull request is no failure either. */
function stoppingCleanly(result: 'swept' | 'skipped', work: () => Promise<Outcome>): Promise<Outcome> {
  return work().catch((error: unknown) => {
    if (!(error instanceof Failure) || error.reason !== 'rate-limited') throw error;
    return {
      result,
      reason: error.reason,
      rows: [],
      detail: `${error.message}\nNo pull request was changed. All are left for the next run.`,
    };
  });
}
