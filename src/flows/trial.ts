import type { Config } from '../config/schema.js';
import { once } from '../core/async.js';
import { outcomeOf } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { policies } from '../core/policy.js';
import type { Target } from '../core/target.js';
import { roundTrailer } from '../core/trailers.js';
import { withoutCommits } from '../delivery/deliver.js';
import { writePatch } from '../delivery/patch.js';
import { fixFrom, withPreview } from '../delivery/preview.js';
import { listTree } from '../git/changes.js';
import { firstParents } from '../git/history.js';
import { Store } from '../git/store.js';
import { verify } from '../patch-set/verify.js';
import { Base, type Lookups } from '../steps/base.js';
import type { Step } from '../steps/step.js';
import type { Context } from './context.js';
import { draftSteps, type Workshop } from './drafting.js';
import { type Described, valuesOf } from './job.js';

/** A config from anywhere, and a branch that need be no pull request yet. */
export interface Trial extends Pick<Context, 'transport' | 'log' | 'tempDir' | 'options'> {
  config: Config;
  steps: readonly Step[];
  target: Target;
  defaultBranch: string;
  described: Described;
  commitCount: number;
  lookups: Lookups;
  secrets: readonly string[];
  /** `files` chooses from every tracked file. */
  takesAllFiles: boolean;
}

/** The flow as far as the diff. It has no client, so it can neither push nor comment. */
export async function runTrial(trial: Trial): Promise<{ outcome: Outcome; fileCount: number }> {
  const { transport, tempDir, log, config, target } = trial;
  const { head } = target;
  let fileCount = 0;
  const outcome = await Store.use(tempDir, transport, target.repo, async (store): Promise<Outcome> => {
    await store.fetchCommits([head]);
    const files = (await listTree(store.git, head)).map(({ path }) => path);
    fileCount = files.length;
    const base = new Base(store, target, trial.lookups);
    const workshop: Workshop = {
      ...trial,
      store,
      base,
      policy: policies.trial,
      addPaths: [config['add-paths']],
      values: valuesOf(trial.described),
      history: () => firstParents(store, head, trial.commitCount),
      changedPaths: once(() => base.pathsChangedBy(head)),
      filesFrom: trial.takesAllFiles ? () => Promise.resolve(files) : undefined,
    };
    const verified = await verify(workshop, await draftSteps(workshop, trial.steps), 'own');
    if (verified.commits.length === 0) return withoutCommits(verified);
    const patch = await writePatch(workshop, verified, `${roundTrailer}: 0`);
    const fix = await withPreview(store, log, fixFrom(verified), patch);
    return { result: 'previewed', reason: 'dry-run', fix, problems: verified.problems };
  }).catch(outcomeOf);
  return { outcome, fileCount };
}
