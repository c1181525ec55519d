import { expectEnd, FIX, patching, pushedFiles } from '../action/patching.js';
import { lines } from '../support/built-in.js';
import { sweepScenario } from '../support/sweeping.js';
import { ALLOW, OWN_BRANCH, prepared } from './paths.js';

const MOVE = 'mkdir lib; mv src/b.txt lib/';
const ONLY_SRC = { 'add-paths': 'src/**' };

const withFile = (config) => patching({ config, pull: { files: { 'src/b.txt': lines('b') } } });

function expectBothNamed({ summary }) {
  for (const file of ['src/b.txt', 'lib/b.txt']) expect(summary).toContain(file);
}

describe('both halves of a move are left out and named when', () => {
  test.each([
    ['add-paths lacks the new place', {}, ({ fix }) => fix({ run: MOVE, ...ONLY_SRC })],
    ['add-paths lacks the old place', {}, ({ fix }) => fix({ run: MOVE, 'add-paths': 'lib/**' })],
    [
      'the file was also edited',
      {},
      ({ fix }) => fix({ run: `${MOVE}; echo more >> lib/b.txt`, ...ONLY_SRC }),
    ],
    [
      'publish finds the new place protected',
      { 'protected-paths': ['lib/**'] },
      async (world) => (await prepared(world, { run: MOVE }))(),
    ],
    [
      'an earlier step made the move',
      {},
      async ({ pull, run, checkout }) => {
        const job = await checkout({ ref: pull.headSha });
        job.write({ 'src/b.txt': null, 'lib/b.txt': lines('b') });
        return run({ ...ALLOW, ...ONLY_SRC }, { job });
      },
    ],
  ])('%s', async (_, config, start) => {
    const world = await withFile({ steps: [], ...config });

    const done = await start(world);
    expectEnd(done, 'blocked', 'all-changes-left-out');
    expectBothNamed(done);
    expect(world.github.writes()).toEqual([]);
  });
});

test('the rest of the fix is pushed, and publish names the move that prepare left out', async () => {
  const world = await withFile({ 'add-paths': ['src/**', 'a.txt'] });

  const done = await (await prepared(world, { run: `${MOVE}; ${FIX}` }))();
  expectEnd(done, 'pushed');
  expect(pushedFiles(world.pull)).toEqual([['a.txt']]);
  expectBothNamed(done);
});

test.each([
  [
    'onto a file that was there',
    [{ name: 'move', 'add-paths': ['src/**'], run: 'mv src/b.txt a.txt; echo more >> a.txt' }],
  ],
  [
    'in two steps',
    [
      { name: 'copy', run: 'mkdir lib; cp src/b.txt lib/' },
      { name: 'remove', run: 'rm src/b.txt' },
    ],
  ],
])('a file that is moved %s stays on the branch', async (_, steps) => {
  const { fix } = await withFile({ steps, 'protected-paths': ['lib/**'] });
  expectEnd(await fix({ steps: 'all' }), 'blocked', 'all-changes-left-out');
});

test('an empty file that is deleted has not moved to any other', async () => {
  const { pull, fix } = await patching({ files: { 'src/empty.py': '' } });
  expectEnd(await fix({ run: 'rm src/empty.py; touch stamp', ...ONLY_SRC }), 'pushed');
  expect(pushedFiles(pull)).toEqual([['src/empty.py']]);
});

test("a sweep's report names both halves", async () => {
  const { night } = await sweepScenario({
    config: { steps: [{ name: 'move', run: MOVE }], 'protected-paths': ['lib/**'] },
    sweep: { steps: ['move'] },
    pulls: [{ ...OWN_BRANCH, files: { 'src/b.txt': lines('b') } }],
  });

  expectBothNamed(await night());
});
