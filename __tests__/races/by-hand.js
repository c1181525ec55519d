// A maintainer fixes the pull request in their own clone, with the bundled CLI.
import fs from 'node:fs';
import path from 'node:path';
import { PROJECT_ROOT } from '../support/run-action.js';
import { cloneInto, gitOfOthers } from './clones.js';
import { differences, readFolder } from './disk.js';
import { Run } from './run.js';
import { EDITS, isUntouched, MAINTAINER } from './world.js';

const CLI = path.resolve(PROJECT_ROOT, process.env.TOUCHUP_DIST || 'dist', 'cli', 'index.js');
const NODE = process.env.TOUCHUP_TEST_NODE || process.execPath;
const AS_MAINTAINER = ['-c', 'user.name=Mona', '-c', `user.email=${MAINTAINER}`];

/** Gives the outcome of the first push. One after `sync` is a run of its own. */
export async function byHand(race, run) {
  const { repo, pull, twin, habits } = race;
  const job = run.newJob();
  fs.writeFileSync(path.join(job.home, '.gitconfig'), `[user]\nname = Mona\nemail = ${MAINTAINER}\n`);
  await cloneInto(job, repo);
  const checkedOut = await touchup(race, run, 'checkout', `${pull.number}`, '--branch', 'fix');
  if (checkedOut.exitCode !== 0) return stopped('checkout', checkedOut);

  await race.reach('start', run);
  if (habits.includes('pull-ff-only')) await gitPull(job, '--ff-only');
  await commit(job);
  if (habits.includes('pull-rebase')) await gitPull(job, '--rebase');
  if (twin) {
    await touchup(race, run, 'checkout', `${twin.number}`, '--branch', 'twin');
    await job.git('switch', '--quiet', 'fix');
  }
  await race.reach('handover', run);

  const outcome = await push(race, run);
  if (outcome.result === 'refused' && habits.includes('sync')) await syncAndPush(race, run);
  return outcome;
}

function touchup({ env }, { jobs: [job], token }, ...args) {
  return job.exec(NODE, [CLI, ...args], { env: { GH_TOKEN: token, ...env } });
}

/** Only the exit status counts. The CLI's words are kept for whoever reads of a broken schedule. */
function stopped(command, { exitCode, stderr }) {
  return { result: exitCode === 1 ? 'refused' : 'crashed', reason: `cli-${command}`, detail: stderr.trim() };
}

/** One that does not go through is given up. */
async function gitPull(job, flag) {
  await gitOfOthers(job, ...AS_MAINTAINER, 'pull', '--quiet', flag).catch(() =>
    job.exec('git', ['rebase', '--abort']),
  );
}

async function commit(job) {
  const { file, content } = EDITS.hand;
  if (!isUntouched(file, job.read(file))) return;
  job.write({ [file]: content });
  await job.git('add', file);
  await job.git(...AS_MAINTAINER, 'commit', '--quiet', '--message', 'Fix it by hand');
}

async function push(race, run) {
  // Git keeps its own records of a push, and the CLI its state.
  const readWork = () => readFolder(run.jobs[0].workspace, (name) => !/^\.git\/(?!HEAD$)/.test(name));
  const before = readWork();
  run.called = race.now();
  const flags = race.habits.includes('with-offer') ? ['--offer'] : [];
  const ended = await touchup(race, run, 'push', '--yes', ...flags);
  run.traces.push(...differences(before, readWork()));
  if (ended.exitCode !== 0) return stopped('push', ended);

  const head = await run.jobs[0].git('rev-parse', 'HEAD');
  const hasPushed = race.moves.some(({ by }) => by === run);
  const result = hasPushed ? 'pushed' : race.tipsSince(0).includes(head) ? 'unchanged' : 'offered';
  return { result, reason: 'cli-push', detail: ended.stdout.trim() };
}

async function syncAndPush(race, first) {
  first.ended = race.now();
  const run = new Run(race, first);
  run.jobs = first.jobs;
  const synced = await touchup(race, run, 'sync');
  // The base and the twin are as much in the way as before.
  run.baseAtStart = first.baseAtStart;
  if (synced.exitCode !== 0) run.began = first.began;
  run.outcome = synced.exitCode === 0 ? await push(race, run) : stopped('sync', synced);
  run.ended = race.now();
}
