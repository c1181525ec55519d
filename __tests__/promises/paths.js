// Ways to run the action that several subjects need.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const ALLOW = { 'allow-unsafe-pr-checkout': true };
export const OWN_BRANCH = { sameRepo: true, author: 'maintainer' };

export const isListing = ({ kind, body }) => kind === 'graphql' && body.query.includes('pullRequests(');

/** Runs `prepare`, and gives the function that runs `publish` on its patch set in another job. */
export async function prepared({ github, run, job: newJob }, inputs, how) {
  const { outputs, log } = await run({ mode: 'prepare', ...inputs }, { token: github.tokens.read, ...how });
  if (!outputs['patch-set']) throw new Error(log);
  return (more, { job = newJob(), ...rest } = {}) =>
    run({ mode: 'publish', 'patch-set': job.download(outputs['patch-set']), ...more }, { job, ...rest });
}

/** A new job whose workspace is a plain `git clone` with these flags. */
export async function cloneOf({ repo, job: newJob }, ...flags) {
  const job = newJob();
  await job.git('clone', '--quiet', ...flags, repo.cloneUrl, '.');
  return job;
}

/** A command that waits for `whilePaused`. */
export const PAUSE = 'touch "$MEETING/paused"; until [ -e "$MEETING/resume" ]; do sleep 0.05; done';

/** Starts a run with `start(env)`, calls `act` while its command is at PAUSE, and gives the run's end. */
export async function whilePaused({ job: newJob }, start, act) {
  const folder = newJob().temp;
  let hasEnded = false;
  const running = start({ MEETING: folder }).finally(() => (hasEnded = true));
  while (!hasEnded && !fs.existsSync(path.join(folder, 'paused'))) await sleep(20);
  act();
  fs.writeFileSync(path.join(folder, 'resume'), '');
  return running;
}
