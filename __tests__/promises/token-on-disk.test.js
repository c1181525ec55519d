import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expectEnd, filesUnder, FIX } from '../action/patching.js';
import { authorizationHeader, lfsPointer, scenario } from '../support/index.js';
import { ALLOW } from './paths.js';

const withGitLfs = spawnSync('git', ['lfs', 'version']).status === 0 ? test : test.skip;

function filesWith(token, job) {
  const forms = [token, authorizationHeader(token).split(' ').at(-1)];
  const files = Object.entries(filesUnder(job.root));
  return files.filter(([, text]) => forms.some((form) => text.includes(form))).map(([name]) => name);
}

withGitLfs.each([
  ['run, in an empty folder', { run: FIX }, ({ job }) => job()],
  ['mode: checkout, in a clone', { mode: 'checkout' }, ({ checkout }) => checkout()],
])('when Git LFS fails under %s, no file holds the token', async (_, inputs, makeJob) => {
  const world = await scenario();
  const { github, repo, pull, run } = world;
  pull.push({ '.gitattributes': '*.bin filter=lfs -text\n', 'big.bin': lfsPointer(repo, 'large\n') });
  const job = await makeJob(world);
  const outage = github.fail('lfs', 500, { times: Infinity });

  const { outputs } = await run({ ...ALLOW, lfs: true, ...inputs }, { job });

  expect([outputs.result, outage.hits > 0]).toEqual(['failed', true]);
  expect(filesWith(github.tokens.write, job)).toEqual([]);
});

test("git's trace of its settings does not hold the token", async () => {
  const { github, run, job: newJob } = await scenario();
  const job = newJob();
  const trace = path.join(job.home, 'trace.json');
  for (const [key, value] of Object.entries({
    eventTarget: trace,
    configParams: '*',
    envVars: 'GIT_CONFIG_VALUE_0,TOUCHUP_CREDENTIAL',
  }))
    await job.git('config', '--global', `trace2.${key}`, value);

  expectEnd(await run({ ...ALLOW, run: FIX }, { job }), 'pushed');
  expect(fs.readFileSync(trace, 'utf8')).toContain('"push"');
  expect(filesWith(github.tokens.write, job)).toEqual([]);
});
