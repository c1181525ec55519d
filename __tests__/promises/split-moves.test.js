import { expectEnd, FIX, patching, pushedFiles } from '../action/patching.js';
import { lines } from '../support/built-in.js';
import { ALLOW, prepared } from './paths.js';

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
