import { spawnSync } from 'node:child_process';
import { authorizationHeader, gitlink, lfsPointer } from '../support/index.js';
import { expectEnd, FIX, messagesOf, patching, pushedFiles, stateOf } from './patching.js';

// .ci/run installs it, so these never go unrun there.
const withGitLfs = spawnSync('git', ['lfs', 'version']).status === 0 ? describe : describe.skip;

withGitLfs('with *.bin in Git LFS', () => {
  async function withLfs() {
    const context = await patching({ pull: null, repo: { private: true } });
    const { repo } = context;
    repo.commit('main', {
      '.gitattributes': '*.bin filter=lfs -text\n',
      'big.bin': lfsPointer(repo, 'large\n'),
      'same.bin': lfsPointer(repo, 'same\n'),
    });
    const pull = repo.openPull({ files: { 'big.bin': lfsPointer(repo, 'theirs\n') } });
    return { ...context, pull, fix: (inputs, how) => context.fix({ 'pull-request': 1, ...inputs }, how) };
  }

  test.each([
    [true, 'theirs\n'],
    [false, expect.stringMatching(/^version https:/)],
  ])('and lfs: %s, other files are pushed with the pointers intact', async (lfs, seen) => {
    const { github, pull, fix } = await withLfs();
    expectEnd(await fix({ lfs, run: 'touch same.bin; { echo; cat big.bin; } > a.txt' }), 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
    expect(pull.read('a.txt').slice(1)).toEqual(seen);
    expect(github.requestsTo('lfs-locks')).toEqual([]);
  });

  test.each([true, false])(
    'and lfs: %s, new content is left out and named, never left dangling',
    async (lfs) => {
      const { pull, fix } = await withLfs();
      const run = await fix({ lfs, run: `${FIX}; echo changed > big.bin; echo new > new.bin` });
      expectEnd(run, 'pushed');
      expect(pushedFiles(pull)).toEqual([['a.txt']]);
      expect(messagesOf(run, 'warning')).toMatch(/Git LFS.*\nbig\.bin\nnew\.bin/);
    },
  );

  test('a command that commits takes in no unchanged LFS file', async () => {
    const { pull, fix } = await withLfs();
    const run = await fix({ lfs: true, run: `${FIX}; touch same.bin; git commit -qam Fix` });
    expectEnd(run, 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
    expect(messagesOf(run, 'warning')).toBe('');
  });

  test.each([
    ['pointers', false],
    ['content', true],
  ])('a checkout with %s gets just that back', async (_, hasContent) => {
    const { fix, checkout } = await withLfs();
    const job = await checkout();
    await job.git('lfs', 'install', '--local');
    if (hasContent) await job.git('lfs', 'pull');
    const before = await stateOf(job);
    expectEnd(await fix({ lfs: !hasContent }, { job }), 'pushed');
    expect(await stateOf(job)).toEqual(before);
  });

  test('commands see the content that the checkout has downloaded', async () => {
    const { pull, fix, checkout } = await withLfs();
    const job = await checkout();
    await job.git('lfs', 'install', '--local');
    await job.git('lfs', 'pull');
    expectEnd(await fix({ run: 'cp same.bin a.txt' }, { job }), 'pushed');
    expect(pull.read('a.txt')).toBe('same\n');
  });

  test('mode: checkout downloads the files, and leaves no word of the server', async () => {
    const { github, run } = await withLfs();
    const done = await run({
      mode: 'checkout',
      'pull-request': 1,
      lfs: true,
      'allow-unsafe-pr-checkout': true,
    });
    expectEnd(done, 'checked-out');
    expect(done.job.read('big.bin')).toBe('theirs\n');
    expect(done.job.read('.git/config')).not.toContain(github.url);
  });
});

describe('with a submodule', () => {
  async function withSubmodule() {
    const context = await patching({ pull: null });
    const { github, repo } = context;
    const library = github.createRepo('acme/library', { files: { 'lib.txt': 'old\n' }, private: true });
    const [old, next] = [library.sha(), library.commit('main', { 'lib.txt': 'new\n' })];
    repo.commit('main', {
      '.gitmodules': '[submodule "lib"]\n\tpath = lib\n\turl = ../library.git\n',
      lib: gitlink(old),
    });
    const fix = (inputs, how) => context.fix({ 'pull-request': 1, submodules: true, ...inputs }, how);
    return { ...context, pull: repo.openPull(), next, fix };
  }

  test('a command that moves it pushes the new gitlink', async () => {
    const { pull, next, fix } = await withSubmodule();
    expectEnd(await fix({ 'fetch-depth': 0, run: `git -C lib checkout -q ${next}` }), 'pushed');
    expect(pushedFiles(pull)).toEqual([['lib']]);
    expect(pull.headRepo.tree(pull.branchSha).lib).toMatchObject({ mode: '160000', sha: next });
  });

  test('a command that only dirties its files changes nothing', async () => {
    const { fix } = await withSubmodule();
    const run = 'grep old lib/lib.txt; echo dirty > lib/lib.txt; touch lib/new.txt';
    expectEnd(await fix({ run }), 'unchanged', 'no-changes');
  });

  test('a checkout keeps its edits to it, although the pull request removes it', async () => {
    const { github, pull, fix, checkout } = await withSubmodule();
    const head = pull.push({ lib: null, '.gitmodules': null });
    const job = await checkout();
    const header = `http.extraheader=${authorizationHeader(github.tokens.read)}`;
    await job.git('-c', header, 'submodule', 'update', '--init');
    job.write({ 'lib/lib.txt': 'unsaved\n' });
    const before = await stateOf(job);
    expectEnd(await fix({ submodules: false, run: `test ! -e lib; ${FIX}` }, { job }), 'pushed');
    expect(pushedFiles(pull, head)).toEqual([['a.txt']]);
    expect(await stateOf(job)).toEqual(before);
  });

  test('it stays as it is when it is not checked out', async () => {
    const { pull, fix } = await withSubmodule();
    expectEnd(await fix({ submodules: false }), 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
  });
});
