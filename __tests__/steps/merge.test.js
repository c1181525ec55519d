import { readdirSync } from 'node:fs';
import { diverged, expectConflict, expectNoChange, expectPush, lines } from '../support/built-in.js';
import { executable } from '../support/index.js';

const resolving = (resolve) => [{ name: 'update', merge: { resolve } }];

describe('merge', () => {
  test('adds one merge of the base, follows renames on both sides, and then has nothing to do', async () => {
    const world = await diverged({
      files: { old: lines('old'), mine: lines('mine'), gone: 'gone\n', tool: 'tool\n' },
      head: { old: lines('old', { 1: 'head' }), mine: null, moved: lines('mine'), gone: null },
      base: { old: null, new: lines('old'), mine: lines('mine', { 20: 'base' }), tool: executable('tool\n') },
    });
    const { pull, repo, fork } = world;
    const { job } = await expectPush(world);

    expect(pull.newCommits()).toMatchObject([{ parents: [pull.originalSha, repo.sha()] }]);
    expect(pull.read('new')).toBe(lines('old', { 1: 'head' }));
    expect(pull.read('moved')).toBe(lines('mine', { 20: 'base' }));
    expect(['old', 'mine', 'gone'].map((name) => pull.read(name))).toEqual([null, null, null]);
    expect(fork.tree('topic').tool.mode).toBe('100755');
    expect(readdirSync(job.workspace)).toEqual([]);
    await expectNoChange(world);
  });

  test('names each conflict: in lines, over a deleted file, and between a file and a folder', async () => {
    const world = await diverged({
      files: { 'é b.txt': 'one\n', dropped: 'one\n', fine: lines('fine') },
      head: { 'é b.txt': 'head\n', dropped: 'head\n', clash: 'file\n', fine: lines('fine', { 1: 'head' }) },
      base: { 'é b.txt': 'base\n', dropped: null, 'clash/in': 'in\n', fine: lines('fine', { 20: 'base' }) },
    });
    await expectConflict(world, ['clash', 'dropped', 'é b.txt']);
  });

  test("takes a side's whole file by the first glob that fits, also its deletion or its renamed file", async () => {
    const world = await diverged({
      steps: resolving({ 'keep.lock': 'head', '**/*.lock': 'base' }),
      files: Object.fromEntries(
        ['keep', 'sub/a', 'gone', 'back', 'was', 'clean'].map((name) => [`${name}.lock`, lines(name)]),
      ),
      head: {
        'keep.lock': lines('keep', { 1: 'head' }),
        'sub/a.lock': lines('sub/a', { 1: 'head', 20: 'head only' }),
        'gone.lock': lines('gone', { 1: 'head' }),
        'back.lock': null,
        'was.lock': null,
        'now.lock': lines('was', { 1: 'head' }),
        'clean.lock': lines('clean', { 1: 'head' }),
      },
      base: {
        'keep.lock': lines('keep', { 1: 'base', 20: 'base only' }),
        'sub/a.lock': lines('sub/a', { 1: 'base' }),
        'gone.lock': null,
        'back.lock': lines('back', { 1: 'base' }),
        'was.lock': lines('was', { 1: 'base' }),
        'clean.lock': lines('clean', { 20: 'base' }),
      },
    });
    const { pull } = world;
    await expectPush(world);

    expect(pull.read('keep.lock')).toBe(lines('keep', { 1: 'head' }));
    expect(pull.read('sub/a.lock')).toBe(lines('sub/a', { 1: 'base' }));
    expect(pull.read('gone.lock')).toBeNull();
    expect(pull.read('back.lock')).toBe(lines('back', { 1: 'base' }));
    expect(pull.read('now.lock')).toBe(lines('was', { 1: 'base' }));
    expect(pull.read('clean.lock')).toBe(lines('clean', { 1: 'head', 20: 'base' }));
  });

  test('stops at what no rule covers, and at a file in the way of a folder whatever the rule', async () => {
    const world = await diverged({
      steps: resolving({ '*.lock': 'base', 'clash*': 'head' }),
      head: { 'a.txt': 'head\n', 'a.lock': 'head\n', clash: 'file\n' },
      base: { 'a.txt': 'base\n', 'a.lock': 'base\n', 'clash/in': 'in\n' },
    });
    await expectConflict(world, ['a.txt', 'clash']);
  });

  test('does not let a resolved file hide a conflict over a folder that was split', async () => {
    const world = await diverged({
      steps: resolving({ '*.lock': 'base' }),
      files: { 'lib/a': lines('a'), 'lib/b': lines('b') },
      head: { 'lib/c': lines('c'), 'a.lock': 'head\n' },
      base: { 'lib/a': null, 'lib/b': null, 'x/a': lines('a'), 'y/b': lines('b'), 'a.lock': 'base\n' },
    });
    expect(await expectConflict(world, [])).toContain('over a folder that was renamed');
  });
});

describe('attributes in a merge', () => {
  const appended = (side, names) => Object.fromEntries(names.map((name) => [name, `one\n${side}\n`]));
  const started = (names) => Object.fromEntries(names.map((name) => [name, 'one\n']));

  test("come from the base's root and nested files", async () => {
    const names = ['NEWS', 'docs/deep/list.md', 'docs/top', 'a [b]/c'];
    const world = await diverged({
      files: started(names),
      head: appended('head', names),
      base: {
        ...appended('base', names),
        '.gitattributes': '[attr]log merge=union\nNEWS log\n*.md -merge\n',
        'docs/.gitattributes': '*.md merge=union\r\n/top merge=union\r\n',
        'a [b]/.gitattributes': '* merge=union\n',
      },
    });
    await expectPush(world);
    for (const name of names) expect(world.pull.read(name)).toBe('one\nhead\nbase\n');
  });

  test("hold only in their folder, never come from the pull request, and start no driver of the machine's", async () => {
    const names = ['list.md', 'docs/deep/top', 'theirs/x', 'custom'];
    const world = await diverged({
      files: { ...started(names), sealed: lines('sealed') },
      head: {
        ...appended('head', names),
        sealed: lines('sealed', { 1: 'head' }),
        'theirs/.gitattributes': '* merge=union\n',
      },
      base: {
        ...appended('base', names),
        sealed: lines('sealed', { 20: 'base' }),
        '.gitattributes': 'custom merge=ours\nsealed binary\n',
        'docs/.gitattributes': '*.md merge=union\n/top merge=union\n',
      },
    });
    const job = world.job();
    await job.git('config', '--global', 'merge.ours.driver', 'true');
    await expectConflict({ ...world, run: (inputs) => world.run(inputs, { job }) }, [...names, 'sealed']);
  });
});

test('a merge that brings in workflow files names the token that would do, and with it is whole', async () => {
  const workflow = '.github/workflows/ci.yml';
  const world = await diverged({
    github: { workflowRule: true },
    config: { 'add-paths': ['*.txt'] },
    base: { [workflow]: 'on: push\n', other: 'other\n' },
  });
  const { github, pull, run } = world;

  const refused = await run({ steps: 'all' });
  expect(refused.outputs).toMatchObject({ reason: 'workflow-permission', pushed: 'false' });
  expect(refused.summary).toContain('classic PAT with the `workflow` scope');
  expect(pull.branchSha).toBe(pull.originalSha);

  const token = github.createToken({ kind: 'pat', login: 'maintainer', scopes: ['repo', 'workflow'] });
  await expectPush(world, { steps: 'all', token });
  expect([pull.read(workflow), pull.read('other')]).toEqual(['on: push\n', 'other\n']);
});
