import { spawnSync } from 'node:child_process';
import { filesUnder, FIX } from '../action/patching.js';
import { authorizationHeader, lfsPointer, scenario } from '../support/index.js';
import { ALLOW } from './paths.js';

const withGitLfs = spawnSync('git', ['lfs', 'version']).status === 0 ? test : test.skip;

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
  const forms = [github.tokens.write, authorizationHeader(github.tokens.write).split(' ').at(-1)];
  const leaks = Object.entries(filesUnder(job.root)).filter(([, text]) =>
    forms.some((form) => text.includes(form)),
  );
  expect(leaks.map(([name]) => name)).toEqual([]);
});
