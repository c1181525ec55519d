// The ways in which a workflow runs Touchup. Each gets the race and the run, and gives the outcome.
import { callFlow } from '../properties/context.js';
import { checkout } from '../support/checkout.js';
import * as events from '../support/events.js';
import { makeClone } from './clones.js';
import { EDITS, isUntouched, SCRIPTS } from './world.js';

export const TRIGGERS = {
  dispatch: (race, run) => inOneJob(race, run, events.workflowDispatch(race.repo)),
  pinned: (race, run) =>
    inOneJob(race, run, events.workflowDispatch(race.repo), {
      expectedSha: race.pull.branchSha ?? undefined,
    }),
  automatic: (race, run) => inOneJob(race, run, events.pullRequestTarget(race.pull)),
  accept: (race, run) =>
    inOneJob(race, run, events.issueComment(race.pull, '/touchup accept', { actor: 'alice' }), {
      steps: ['accept'],
    }),
  adopt(race, run) {
    run.named = race.pull.branchSha ?? race.pull.headSha;
    const options = { steps: ['adopt', ...run.steps], expectedSha: run.named };
    return inOneJob(race, run, events.workflowDispatch(race.repo), options);
  },
  'two-jobs': inTwoJobs,
  workspace: fromWorkspace,
  sweep,
};

function call(race, run, flow, { job, ...given }) {
  const script = SCRIPTS[run.steps[0]];
  // Two runs within one second write the very same commits.
  const second = 1_700_000_000 + (race.sameSecond ? 0 : race.runs.indexOf(run));
  run.called = race.now();
  return run.watching(job, () =>
    callFlow(flow, {
      job,
      token: run.token,
      env: race.env,
      date: `${second} +0000`,
      allowUnsafeCheckout: true,
      signCommits: Boolean(race.signing),
      vouchForCi: true,
      ...(script ? { run: script } : { steps: run.steps }),
      ...given,
    }),
  );
}

async function startJob(race, run) {
  const job = run.newJob();
  if (run.clone) await makeClone(job, race.repo, run.clone);
  await race.reach('start', run);
  return job;
}

async function inOneJob(race, run, event, options) {
  const job = await startJob(race, run);
  return call(race, run, 'run', { job, event, pulls: [race.pull.number], ...options });
}

async function inTwoJobs(race, run) {
  const [opened, finished] = [events.pullRequestTarget(race.pull), events.workflowRun(race.pull)];
  const job = await startJob(race, run);
  const prepared = await call(race, run, 'prepare', { job, event: opened, token: run.readToken });
  if (!prepared.patchSet) return prepared;
  await race.reach('handover', run);
  const publisher = run.newJob();
  const patchSetDir = publisher.download(prepared.patchSet);
  return call(race, run, 'publish', { job: publisher, event: finished, patchSetDir });
}

/** Nothing but the checkout says which commit the edits were made on. */
async function fromWorkspace(race, run) {
  const { repo, pull } = race;
  const job = run.newJob();
  await checkout(job, repo, { ref: `refs/pull/${pull.number}/head`, depth: run.steps.length > 1 ? 0 : 1 });
  for (const step of run.steps) {
    const { file, content } = EDITS[step];
    if (!isUntouched(file, job.read(file))) continue;
    job.write({ [file]: content });
    if (step !== 'local-commit') continue;
    await job.git('add', file);
    await job.git('commit', '--quiet', '--message', 'Commit in an earlier step');
  }
  await race.reach('start', run);
  return call(race, run, 'run', {
    job,
    event: events.workflowDispatch(repo),
    pulls: [pull.number],
    steps: [],
  });
}

async function sweep(race, run) {
  const job = await startJob(race, run);
  const outcome = await call(race, run, 'sweep', { job, event: events.schedule(race.repo) });
  const row = outcome.rows?.find(({ number }) => number === race.pull.number);
  return row ?? outcome;
}
