import { events } from '../support/index.js';
import { call, outcomes } from '../workflows/caller.js';

export const WORKFLOW = '.github/workflows/ci.yml';
export const UPDATE = { name: 'update', merge: true, 'on-request': true };

export const isSigned = (repo, sha) => /^gpgsig /m.test(repo.git('cat-file', 'commit', sha));

/** Comments, runs the reusable workflow, and gives what its last job said. */
export async function comment(pull, body, actor, options) {
  return Object.values(outcomes(await call(events.issueComment(pull, body, { actor }), options))).at(-1);
}

/** An automatic run of the configured steps, in one job. */
export const automatic = ({ run, pull }, inputs) =>
  run(
    { steps: 'all', 'allow-unsafe-pr-checkout': true, ...inputs },
    { event: events.pullRequestTarget(pull) },
  );

/** What the pull request's own CI prepares, published under `workflow_run`. */
export async function afterCi({ run, job: newJob, pull }, inputs, tamper) {
  const { outputs } = await run({ mode: 'prepare', steps: 'all' }, { event: events.pullRequest(pull) });
  tamper?.(outputs['patch-set']);
  const job = newJob();
  const publish = { mode: 'publish', 'patch-set': job.download(outputs['patch-set']), ...inputs };
  return run(publish, { job, event: events.workflowRun(pull) });
}
