import { expectEnd, FIX, patching, pushedFiles } from '../action/patching.js';
import { cloned } from '../cli/maintainer.js';
import { prepared } from './paths.js';

test.each([401, 403, 404])("a new App token's first %d is tried again", async (status) => {
  const { github, fix } = await patching();
  const isNotForConfig = ({ names }) => names.includes('api') && !names.includes('repos.getContent');
  const refusal = github.fail(isNotForConfig, status);

  expectEnd(await fix({ token: github.createToken({ kind: 'app' }) }), 'pushed');
  expect(refusal.hits).toBe(1);
});

test.each([403, 429])('a %d that names a pause is tried again after it', async (status) => {
  const { github, fix } = await patching();
  const refusal = github.fail('pulls.get', { status, headers: { 'retry-after': '1' } });

  expectEnd(await fix(), 'pushed');
  expect(refusal.hits).toBe(1);
});

test('a fork that answers git with 404 gets an offer, and is not taken for deleted', async () => {
  const { github, fix } = await patching();
  const notFound = {
    status: 404,
    headers: { 'content-type': 'text/plain' },
    body: 'Repository not found.\n',
  };
  github.fail(({ names, path }) => names.includes('git') && path.startsWith('/alice/'), notFound, {
    times: Infinity,
  });

  expectEnd(await fix(), 'offered', 'no-access');
});

describe('a 404 for the config does not drop its protected-paths', () => {
  const config = { 'protected-paths': ['locked.txt'] };
  const run = `${FIX}; echo changed > locked.txt`;

  test('when it lasts', async () => {
    const { github, fix } = await patching({ config });
    github.fail('repos.getContent', 404, { times: Infinity });

    expectEnd(await fix({ run }), 'failed', 'api-error');
    expect(github.writes()).toEqual([]);
  });

  test('under the default token', async () => {
    const { github, pull, fix } = await patching({ config });
    github.fail('repos.getContent', 404);

    await fix({ run });
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
  });

  test("in publish, under an App's token", async () => {
    const world = await patching();
    const { github, repo, pull } = world;
    const publish = await prepared(world, { run });
    repo.commit('main', { '.github/touchup.yml': JSON.stringify(config) });
    github.fail('repos.getContent', 404);

    await publish({ token: github.createToken({ kind: 'app' }) });
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
  });

  test("in the CLI, under a person's token", async () => {
    const { github, me, pull } = await cloned({ config });
    github.fail('repos.getContent', 404);

    await me.succeed('run', '1', '--run', run, '--allow-unsafe-pr-checkout');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
  });
});
