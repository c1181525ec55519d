import { loadConfig } from '../config/load.js';
import type { Config, Step } from '../config/schema.js';
import { isCommand, selectSteps } from '../config/steps.js';
import { Failure } from '../core/failure.js';
import { limits } from '../core/limits.js';
import type { MatrixEntry, Outcome } from '../core/outcome.js';
import type { Context } from '../job.js';
import { prefetch } from '../sweep/prefetch.js';
import { type RoundReport, sweepRound } from '../sweep/round.js';
import { withStore } from './admit.js';
import { refuseUnsafeCheckout } from './boundary.js';
import { patchPull } from './run.js';

/** Enough to hide the round trips, and few enough for GitHub's limits on concurrency. */
const pullsAtOnce = 4;

/** Selects the stale pull requests and runs the flow on each, in this one job. */
export function sweep(context: Context): Promise<Outcome> {
  return stoppingCleanly('swept', async () => {
    const { config, steps } = await readSweep(context);
    const hasCommand = steps.some(isCommand);
    const report = await withStore(context, (store) =>
      sweepRound(context, {
        config,
        steps,
        store,
        limit: config.sweep.limit,
        ...(hasCommand
          ? {
              // Commands share one folder, and a store reads the objects of the clone that is in it.
              atOnce: 1,
              inspect: (due) => due.forEach(({ pull }) => refuseUnsafeCheckout(context, pull)),
              work: (job) => withStore(job, (own) => patchPull({ ...job, store: own })),
            }
          : {
              atOnce: pullsAtOnce,
              prefetch: (due) =>
                prefetch(
                  store,
                  steps,
                  due.map(({ pull }) => pull),
                ),
              work: patchPull,
            }),
      }),
    );
    return outcomeOfRound('swept', report);
  });
}

/** With a command among the steps, does the sweep's upkeep and hands each pull request that is due to its own jobs. */
export function planSweep(context: Context): Promise<Outcome> {
  return stoppingCleanly('skipped', async () => {
    const { config, steps } = await readSweep(context);
    if (!steps.some(isCommand)) return { result: 'planned', reason: 'planned', route: 'sweep' };

    const matrix: MatrixEntry[] = [];
    const report = await withStore(context, (store) =>
      sweepRound(context, {
        config,
        steps,
        store,
        limit: Math.min(config.sweep.limit, limits.matrixPulls),
        atOnce: 1,
        work({ pull }) {
          matrix.push({
            'pull-request': pull.number,
            sha: pull.head.sha,
            steps: steps.map(({ name }) => name).join(),
          });
          return Promise.resolve({ result: 'planned', reason: 'planned' });
        },
      }),
    );
    if (matrix.length > 0) return { ...outcomeOfRound('planned', report), route: 'two-jobs', matrix };
    return {
      ...outcomeOfRound('planned', report),
      result: 'skipped',
      reason: report.stoppedBy ?? 'nothing-to-plan',
    };
  });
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
  return { config, steps: selectSteps(config, names ?? []) };
}

function outcomeOfRound(result: 'swept' | 'planned', { rows, stoppedBy, detail }: RoundReport): Outcome {
  return { result, reason: stoppedBy === 'rate-limited' ? stoppedBy : result, rows, detail };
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
