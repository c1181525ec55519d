import { diverged, expectConflict, expectNoChange, expectPush, lines } from '../support/built-in.js';
import { executable } from '../support/index.js';

test('restore takes edited, added and deleted files back to the merge base, not to the tip of the base', async () => {
  const world = await diverged({
    steps: [{ name: 'unlock', restore: ['**/*.lock'] }],
    files: { 'a.lock': 'start\n', 'sub/b.lock': executable('start\n') },
    head: { 'a.txt': 'head\n', 'a.lock': 'head\n', 'sub/b.lock': null, 'new.lock': 'head\n' },
    base: { 'a.lock': 'base\n', 'later.lock': 'base\n' },
  });
  const { pull, fork } = world;
  await expectPush(world);

  expect(pull.newCommits()).toMatchObject([{ files: ['a.lock', 'new.lock', 'sub/b.lock'] }]);
  expect(['a.lock', 'new.lock', 'a.txt'].map((name) => pull.read(name))).toEqual(['start\n', null, 'head\n']);
  expect(fork.tree('topic')['sub/b.lock'].mode).toBe('100755');
  await expectNoChange(world);
});

describe('apply', () => {
  const steps = [{ name: 'headers', apply: 'fix.patch' }];
  const files = { f: lines('f'), g: lines('g'), old: lines('old'), gone: 'gone\n', tool: 'tool\n' };

  /** Saves on the default branch the patch that git makes of these changes. */
  function savePatch({ repo }, changes) {
    const patch = repo.store.git(['diff', '--binary', '-M', repo.sha(), repo.commit('wanted', changes)]);
    repo.commit('main', { 'fix.patch': patch });
  }

  test("applies the default branch's patch, with renames, modes and binary files, once", async () => {
    const world = await diverged({
      steps,
      files,
      head: { f: `added\n${lines('f')}`, 'fix.patch': 'not this one\n' },
    });
    const { pull, fork } = world;
    const logo = Buffer.from([0, 255, 1]);
    savePatch(world, {
      f: lines('f', { 10: 'fixed' }),
      old: null,
      'é new': lines('old', { 2: 'fixed' }),
      gone: null,
      tool: executable('tool\n'),
      logo,
    });
    await expectPush(world);

    expect(pull.newCommits()).toMatchObject([{ files: ['f', 'gone', 'logo', 'old', 'tool', 'é new'] }]);
    expect(pull.read('f')).toBe(`added\n${lines('f', { 10: 'fixed' })}`);
    expect(pull.read('é new')).toBe(lines('old', { 2: 'fixed' }));
    expect(fork.readBytes('topic', 'logo')).toEqual(logo);
    expect(fork.tree('topic').tool.mode).toBe('100755');
    await expectNoChange(world);
  });

  test('names just the files that the patch does not fit', async () => {
    const world = await diverged({ steps, files, head: { g: lines('g', { 10: 'head' }) } });
    savePatch(world, { f: lines('f', { 10: 'fixed' }), g: lines('g', { 10: 'fixed' }) });
    await expectConflict(world, ['g']);
  });

  test('is done, and no conflict, once a later step has rewritten its lines', async () => {
    const format = {
      name: 'format',
      write: { path: 'f', content: lines('f', { 10: 'FIXED' }), overwrite: true },
    };
    const world = await diverged({ steps: [...steps, format], files });
    savePatch(world, { f: lines('f', { 10: 'fixed' }) });
    await expectPush(world);
    expect(world.pull.newCommits()).toHaveLength(2);
    await expectNoChange(world);
  });

  test('refuses a file that is missing or is no patch', async () => {
    const { repo, run } = await diverged({ steps });
    const missing = await run({ steps: 'all' });
    expect(missing.outputs).toMatchObject({ result: 'failed', reason: 'bad-config' });
    expect(missing.summary).toContain('there is no fix.patch on the default branch');

    repo.commit('main', { 'fix.patch': 'words\n' });
    expect((await run({ steps: 'all' })).summary).toContain('fix.patch is not a patch');
  });
});
