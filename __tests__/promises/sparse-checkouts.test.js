import { expectEnd, patching } from '../action/patching.js';
import { cloneOf, OWN_BRANCH, prepared } from './paths.js';

const steps = [{ name: 'log', run: 'mkdir -p docs; echo three >> docs/log.txt; echo more >> src/b.txt' }];

const withLog = (config, pull) =>
  patching({
    config: { steps, ...config },
    files: { 'docs/log.txt': 'one\ntwo\n' },
    pull: { files: { 'src/b.txt': 'b\n' }, ...pull },
  });

async function sparseClone(world, ...flags) {
  const job = await cloneOf(world, '--sparse', ...flags);
  await job.git('sparse-checkout', 'set', 'src');
  return job;
}

describe('a command that appends to a file outside the sparse folders keeps its lines', () => {
  test.each([
    ['under checkout: changed', 'changed', ({ fix }) => fix({ steps: 'log' })],
    ['in prepare', 'changed', async (world) => (await prepared(world, { steps: 'log' }))()],
    [
      "in a user's own sparse clone",
      'full',
      async (world) => world.fix({ steps: 'log' }, { job: await sparseClone(world, '--filter=blob:none') }),
    ],
  ])('%s', async (_, checkout, start) => {
    const world = await withLog({ checkout });

    expectEnd(await start(world), 'pushed');
    expect(['docs/log.txt', 'src/b.txt'].map((file) => world.pull.read(file))).toEqual([
      'one\ntwo\nthree\n',
      'b\nmore\n',
    ]);
  });
});

test.each([
  ['left', []],
  ['staged', [['add', '--sparse', '.']]],
  [
    'committed',
    [
      ['add', '--sparse', '.'],
      ['commit', '--message', 'Log'],
    ],
  ],
])('a change that an earlier step %s outside the sparse folders is refused', async (_, commands) => {
  const world = await withLog({}, OWN_BRANCH);
  const job = await sparseClone(world, '--branch', 'topic');
  job.write({ 'docs/log.txt': 'three\n' });
  for (const command of commands) await job.git(...command);

  const done = await world.run({}, { job });
  expectEnd(done, 'failed', 'bad-workspace');
  expect(done.summary).toContain('docs/log.txt');
  expect(world.github.writes()).toEqual([]);
});
