import { diverged, expectNoChange, expectPush, lines } from '../support/built-in.js';

// A command stands before, between and after the built-in steps, and each needs what came before it.
const steps = [
  { name: 'note', run: 'echo noted > note' },
  { name: 'update', merge: { resolve: { 'deps.lock': 'base' } } },
  { name: 'relock', run: 'cat deps > deps.lock' },
  { name: 'fix', 'cherry-pick': 'fix' },
  { name: 'headers', apply: 'note.patch' },
  { name: 'tidy', restore: ['stray'] },
  { name: 'gather', run: 'cat fixed header later > gathered; test ! -e stray' },
];
const patch = '--- /dev/null\n+++ b/header\n@@ -0,0 +1 @@\n+header\n';
const merged = lines('deps', { 1: 'head', 20: 'base' });

async function behind() {
  const world = await diverged({
    steps,
    files: { deps: lines('deps'), 'deps.lock': 'start\n', 'note.patch': patch },
    head: { deps: lines('deps', { 1: 'head' }), 'deps.lock': 'head\n', stray: 'stray\n' },
    base: { deps: lines('deps', { 20: 'base' }), 'deps.lock': 'base\n' },
  });
  world.repo.commit('main', { later: 'later\n' });
  world.repo.commit('fix', { fixed: 'fixed\n' }, { author: 'bob' });
  return world;
}

function expectAllSteps({ pull, repo }) {
  const commits = pull.newCommits();
  expect(commits.map(({ files }) => files)).toEqual([
    ['note'],
    ['deps', 'deps.lock', 'later'],
    ['deps.lock'],
    ['fixed'],
    ['header'],
    ['stray'],
    ['gathered'],
  ]);
  expect(commits[1].parents).toEqual([commits[0].sha, repo.sha()]);
  expect(commits[3].author.name).toBe('bob');
  expect([pull.read('deps.lock'), pull.read('gathered')]).toEqual([merged, 'fixed\nheader\nlater\n']);
}

describe('built-in steps mix with commands in one job', () => {
  const inputs = { steps: 'all', 'allow-unsafe-pr-checkout': true };

  test('in an empty folder, and a second run changes nothing', async () => {
    const world = await behind();
    await expectPush(world, inputs);
    expectAllSteps(world);
    await expectNoChange(world, inputs);
  });

  test.each([
    ['shallow', 1, 'true'],
    ['complete', 0, 'false'],
  ])('in a %s clone, which stays as it was', async (_, depth, isShallow) => {
    const world = await behind();
    const job = await world.checkout({ depth });
    const state = async () => [
      await job.git('rev-parse', 'HEAD'),
      await job.git('for-each-ref'),
      job.read('.git/config'),
    ];
    const before = await state();
    await expectPush(world, inputs, { job });

    expectAllSteps(world);
    expect(await state()).toEqual(before);
    expect(await job.git('rev-parse', '--is-shallow-repository')).toBe(isShallow);
    expect(await job.git('status', '--porcelain')).toBe('');
    await job.git('fsck', '--no-dangling');
  });
});

describe('across prepare and publish', () => {
  async function prepare({ github, run, job }) {
    const { outputs } = await run({ mode: 'prepare', steps: 'all' }, { token: github.tokens.read });
    const publisher = job();
    return {
      outputs,
      publisher,
      inputs: { mode: 'publish', 'patch-set': publisher.download(outputs['patch-set']) },
    };
  }

  test('every step reaches the fork, although the base moves between the two', async () => {
    const world = await behind();
    const { outputs, publisher, inputs } = await prepare(world);
    expect(outputs.result).toBe('prepared');
    const prepared = world.repo.sha();
    world.repo.commit('main', { meanwhile: 'meanwhile\n' });

    await expectPush(world, inputs, { job: publisher });
    expectAllSteps({ ...world, repo: { sha: () => prepared } });
  });

  test('a conflict is named by the publisher, and nothing is pushed', async () => {
    const world = await behind();
    world.repo.commit('main', { stray: 'base\n' });
    const { publisher, inputs } = await prepare(world);
    const { outputs, summary } = await world.run(inputs, { job: publisher });

    expect(outputs.result).toBe('conflict');
    expect(summary).toContain('stray');
    expect(world.pull.branchSha).toBe(world.pull.originalSha);
  });
});
