import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { cloned, posixOnly } from './maintainer.js';

const FORMAT = { name: 'format', files: ['**/*.txt'], run: 'sed -i s/rough/fixed/ "$@"' };
const NOTE = { name: 'note', 'on-request': true, write: { path: 'note.md', content: '{{ title }}\n' } };
const hasLfs = spawnSync('git', ['lfs', 'version']).status === 0;
const ALLOW = '--allow-unsafe-pr-checkout';

/** The config is on disk only. It marks the home folder when a command runs. */
async function trying({ steps = [FORMAT, NOTE], more, ...options } = {}) {
  const world = await cloned({
    files: { 'old.txt': 'rough\n' },
    pull: { files: { 'a.txt': 'rough\n' } },
    ...options,
  });
  const { me } = world;
  me.write({ '.github/touchup.yml': stringify({ setup: 'touch "$HOME/ran"', steps, ...more }) });
  const changed = async (...args) =>
    JSON.parse((await me.succeed('try', '--json', ...args)).stdout)['changed-files'];
  return { ...world, changed, hasRun: () => fs.existsSync(path.join(me.home, 'ran')) };
}

test('on the current branch it takes the changed files, needs no server, and writes nothing', async () => {
  const { github, me, changed } = await trying();
  await me.git('switch', '-c', 'mine');
  await me.commit({ 'b.txt': 'rough\n' }, 'Add b');
  me.write({ 'a.txt': 'rough, uncommitted\n' });
  const state = async () => [
    await me.traces(),
    await me.git('status', '-s'),
    fs.readdirSync(path.join(me.workspace, '.git'), { recursive: true }),
  ];
  const [before, requests] = [await state(), github.requests.length];

  const { stdout, stderr } = await me.succeed(['try'], { cwd: '.github' });
  expect(stdout).toMatch(
    /-rough\n\+fixed\n+The steps would change 1 file in mine against main\. Nothing was written/,
  );
  expect(stderr).toContain('uncommitted changes in 1 file');
  expect(await changed('--all-files')).toEqual(['b.txt', 'old.txt']);
  expect((await me.succeed('try', 'note')).stdout).toContain('+Add b');
  expect([await state(), github.requests.length, fs.readdirSync(me.systemTemp)]).toEqual([
    before,
    requests,
    [],
  ]);
});

test('on the default branch it changes nothing, and --all-files tells when that is too much', async () => {
  const { me } = await trying({ files: { 'a.txt': 'rough\n', 'b.txt': 'rough\n' }, pull: null });
  expect((await me.succeed('try')).stdout).toContain(
    'change nothing in main. To try every file, pass --all-files.',
  );
  expect((await me.succeed('try', '--all-files')).stdout).toMatch(
    /change 2 of 2 files in main.*\n.*too many/,
  );
});

test.each([[[]], [['--depth=1']], [['--filter=blob:none']]])(
  'a command and a merge see the base, in a clone made with %j',
  async (cloneFlags) => {
    const steps = [
      { name: 'update', merge: true },
      { name: 'list', run: 'git diff --name-only origin/main...HEAD > list' },
    ];
    const { me, repo } = await trying({ steps, cloneFlags });
    await me.git('switch', '-c', 'mine');
    await me.commit({ 'b.txt': 'b\n' });
    repo.commit('main', { 'theirs.txt': 'new\n' });
    await me.git('fetch', '-q');
    const before = await me.git('count-objects', '-v');
    expect((await me.succeed('try')).stdout).toMatch(
      /Merge branch 'main'[^]*\+\+\+ b\/list\n@@.*\n\+b\.txt\n\n/,
    );
    expect(await me.git('count-objects', '-v')).toBe(before);
  },
);

test('a remote that was never fetched does not hide the base', async () => {
  const { me, repo, changed } = await trying();
  await me.git('remote', 'add', 'upstream', repo.cloneUrl);
  expect(await changed('--all-files')).toEqual(['old.txt']);
});

(hasLfs ? test : test.skip)('a Git LFS file that is not pushed yet comes from the clone', async () => {
  const { me } = await trying({ steps: [{ name: 'copy', run: 'cat big.bin > a.txt' }], more: { lfs: true } });
  await me.git('lfs', 'install');
  await me.commit({ '.gitattributes': '*.bin filter=lfs -text\n', 'big.bin': 'content\n' });
  expect((await me.succeed('try')).stdout).toContain('+content');
});

test('--base names another base', async () => {
  const { me, repo, changed } = await trying();
  repo.commit('release', { 'r.txt': 'rough\n' });
  await me.git('fetch', '-q');
  await me.git('switch', 'release');
  await me.commit({ 'b.txt': 'rough\n' });
  expect([await changed(), await changed('--base', 'release')]).toEqual([['b.txt', 'r.txt'], ['b.txt']]);
  expect(await me.touchup('try', '--base', 'none')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('no branch "none"'),
  });
});

test("on a pull request it runs the config on disk, and a fork's code only when told to", async () => {
  const { github, me, changed, hasRun } = await trying({
    config: { steps: [{ name: 'format', run: 'false' }] },
  });
  expect(await me.touchup('try', '1')).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(ALLOW) });
  expect([await changed('alice:topic', 'note'), hasRun()]).toEqual([['note.md'], false]);
  expect([await changed('1', ALLOW), github.writes()]).toEqual([['a.txt'], []]);
});

describe("it asks before a fork's code that is checked out", () => {
  const FETCH = ['fetch', '-q', 'origin', 'refs/pull/1/head'];
  test.each([
    ['by touchup', (me) => me.succeed('checkout', '1')],
    ['by git', async (me) => [await me.git(...FETCH), await me.git('switch', '-c', 'mine', 'FETCH_HEAD')]],
    [
      'and merged into main',
      async (me) => [await me.git(...FETCH), await me.git('merge', '--no-ff', 'FETCH_HEAD')],
    ],
    [
      'and cherry-picked',
      async (me) => [await me.git(...FETCH), await me.git('cherry-pick', '-x', 'FETCH_HEAD')],
    ],
    [
      'from a remote branch for each pull request',
      async (me) => {
        await me.git('config', '--add', 'remote.origin.fetch', '+refs/pull/*/head:refs/remotes/origin/pr/*');
        await me.git('fetch', '-q');
        await me.git('switch', '--detach', 'origin/pr/1');
      },
    ],
  ])('%s', async (_, checkOut) => {
    // Anyone can write the maintainer's name into a commit.
    const commits = [{ files: { 'a.txt': 'rough\n' }, author: 'Mona Maintainer <mona@example.com>' }];
    const { me, hasRun } = await trying({ pull: { commits } });
    await checkOut(me);
    await me.commit({ 'b.txt': 'mine\n' });
    expect(await me.touchup('try')).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(ALLOW) });
    expect(hasRun()).toBe(false);
  });

  test('and before its config, on another pull request', async () => {
    const config = { steps: [FORMAT] };
    const theirs = stringify({ steps: [{ name: 'format', run: 'touch "$HOME/ran"' }] });
    const { me, repo } = await cloned({ config, pull: { files: { '.github/touchup.yml': theirs } } });
    repo.openPull({ sameRepo: true, branch: 'own', files: { 'b.txt': 'rough\n' } });
    await me.succeed('checkout', '1');
    expect(await me.touchup('try', '2')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('touchup.yml may come from'),
    });
    await me.succeed('checkout', '2');
    expect((await me.succeed('try')).stdout).toContain('+fixed');
  });

  test.each([
    ['a merge that is not committed', [['merge', '--no-ff', '--no-commit', 'FETCH_HEAD']], []],
    [
      'a squash',
      [
        ['merge', '--squash', 'FETCH_HEAD'],
        ['commit', '-m', 'Squash'],
      ],
      [],
    ],
    [
      'another work tree',
      [['worktree', 'add', '../other', 'FETCH_HEAD']],
      ['--config', '../other/.github/touchup.yml'],
    ],
  ])('and before a config from %s', async (_, commands, flags) => {
    const theirs = stringify({ steps: [{ name: 'format', run: 'touch "$HOME/ran"' }] });
    const { me } = await cloned({ pull: { files: { '.github/touchup.yml': theirs } } });
    for (const args of [FETCH, ...commands]) await me.git(...args);
    expect(await me.touchup('try', ...flags)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('may come from'),
    });
  });

  posixOnly('and goes on after a yes', async () => {
    const { me } = await trying();
    await me.succeed('checkout', '1');
    const terminal = me.onTerminal(['try']);
    await terminal.waitFor('Run it?');
    terminal.type('y\n');
    expect(await terminal.ended).toMatchObject({ exitCode: 0, output: expect.stringContaining('+fixed') });
  });
});

test('a failing step, a wrong config and a wrong step each say what is wrong', async () => {
  const { me } = await trying({ steps: [{ name: 'lint', run: 'echo a.txt:3 bad; exit 2' }] });
  expect(await me.touchup('try')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/status 2[^]*a\.txt:3 bad/),
  });
  expect(await me.touchup('try', 'lnt')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('Did you mean "lint"'),
  });
  me.write({ 'draft.yml': 'step: []' });
  expect(await me.touchup('try', '--config', 'draft.yml')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('draft.yml:1:1'),
  });
});
