import { parse } from 'yaml';
import { authorizationHeader } from '../../__tests__/support/index.js';
import { configOf } from './project.js';

/** Runs the sample's step as a maintainer would, in an ordinary clone with no Touchup. Gives the tree. */
export async function inFullClone({ github, repo, pull, job: newJob }, sample, tools) {
  const job = newJob();
  const signedIn = ['-c', `http.extraheader=${authorizationHeader(github.tokens.read)}`];
  await job.git(...signedIn, 'clone', repo.cloneUrl, '.');
  await job.git(...signedIn, 'fetch', 'origin', `pull/${pull.number}/head:topic`);
  await job.git('switch', 'topic');

  const env = {
    ...tools.envOf(job),
    TOUCHUP_PR_NUMBER: String(pull.number),
    TOUCHUP_PR_TITLE: pull.title,
    TOUCHUP_MERGE_BASE: await job.git('merge-base', 'origin/main', 'HEAD'),
  };
  const [step] = parse(configOf(sample)).steps;
  let log = '';
  async function bash(script, args = [], successCodes = [0]) {
    const words = ['-e', '-o', 'pipefail', '-c', script, 'bash', ...args];
    const { exitCode, stdout, stderr } = await job.exec('bash', words, {
      cwd: step['working-directory'],
      env,
    });
    log += stdout + stderr;
    if (!successCodes.includes(exitCode))
      throw new Error(`In a full clone, this exited with ${exitCode}: ${script}\n${log}`);
  }
  await bash(step.setup);
  await bash(step.run, sample.args, step['success-codes']);

  await job.git('add', '--all');
  return { tree: await job.git('write-tree'), log };
}
