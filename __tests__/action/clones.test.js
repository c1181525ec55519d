import fs from 'node:fs';
import path from 'node:path';
import { authorizationHeader, events, symlink } from '../support/index.js';
import { expectEnd, filesUnder, FIX, patching, posixTest, pushedFiles, stateOf } from './patching.js';

const files = { '.gitignore': 'node_modules/\n*.log\n', 'b.txt': 'b\n', 'c.txt': 'c\n', 'd.txt': 'd\n' };

/** One of each kind of thing that an earlier step can leave. */
async function dirty(job) {
  job.write({ 'a.txt': 'staged\n', 'added.txt': 'added\n' });
  await job.git('add', 'a.txt', 'added.txt');
  job.write({
    'a.txt': 'edited after staging\n',
    'b.txt': 'edited\n',
    'c.txt': null,
    'notes/mine.txt': 'untracked\n',
    'node_modules/tool/index.js': 'tool\n',
    'build.log': 'ignored\n',
  });
}

describe('a checkout that was there comes back exactly', () => {
  test.each([
    ['a complete clone', 0],
    ['a shallow clone', 2],
  ])('%s, whose edits are not committed and whose ignored files the command can use', async (_, depth) => {
    const { repo, pull, fix, checkout } = await patching({ files });
    for (const name of ['x', 'y']) repo.commit('main', { [name]: 'later\n' });
    const job = await checkout({ depth });
    await dirty(job);
    const before = await stateOf(job);

    expectEnd(
      await fix({ run: 'cat b.txt c.txt node_modules/tool/index.js > a.txt; touch new.txt' }, { job }),
      'pushed',
    );
    expect(pushedFiles(pull)).toEqual([['a.txt', 'new.txt']]);
    expect(pull.read('a.txt')).toBe('b\nc\ntool\n');
    expect(await stateOf(job)).toEqual(before);
    expect(await job.git('rev-parse', '--is-shallow-repository')).toBe(String(depth > 0));
    await job.git('fsck', '--connectivity-only');
  });

  test('after a command that commits, switches branch, deletes files and fails', async () => {
    const { fix, checkout } = await patching({ files });
    const job = await checkout({ depth: 0 });
    await dirty(job);
    const before = await stateOf(job);

    const run = `${FIX}; git add -A; git commit -qm x; git checkout -q main; rm -rf notes d.txt; touch junk; exit 3`;
    expectEnd(await fix({ run }, { job }), 'failed', 'step-failed');
    expect(await stateOf(job)).toEqual(before);
  });

  posixTest('when the pull request has other ignore rules, and paths that collide', async () => {
    const { pull, fix, checkout } = await patching({
      files: { ...files, 'dir/tracked': 't\n', link: symlink('b.txt') },
      pull: {
        files: {
          '.gitignore': '*.tmp\n',
          'node_modules/tool/index.js': 'theirs\n',
          'build.log/inside': 'a folder in place of an ignored file\n',
          notes: symlink('..'),
          'added.txt': 'theirs\n',
          'dir/tracked': null,
          dir: 'a file in place of a folder\n',
        },
      },
    });
    const job = await checkout();
    await dirty(job);
    job.write({ 'other.log': 'ignored here only\n', 'dir/x.log': 'deep\n', 'dir/tracked': 'edited\n' });
    await job.git('rm', '--cached', '--quiet', 'link');
    const before = await stateOf(job);

    const run = 'cat node_modules/tool/index.js > a.txt; touch scratch.tmp; git add -A';
    expectEnd(await fix({ run }, { job }), 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
    expect(pull.read('a.txt')).toBe('theirs\n');
    expect(await stateOf(job)).toEqual(before);
    expect(fs.existsSync(path.join(job.root, 'mine.txt'))).toBe(false);
  });

  test('with edits that git was told to overlook', async () => {
    const { pull, fix, checkout } = await patching({
      files,
      pull: { files: { 'b.txt': 'B\n', 'c.txt': 'C\n' } },
    });
    const job = await checkout();
    await job.git('update-index', '--assume-unchanged', 'b.txt');
    await job.git('update-index', '--skip-worktree', 'c.txt', 'd.txt');
    job.write({ 'b.txt': 'local\n', 'c.txt': 'local\n', 'd.txt': 'local\n' });
    const before = await stateOf(job);

    expectEnd(await fix({ run: 'cat b.txt c.txt d.txt > a.txt' }, { job }), 'pushed');
    expect(pull.read('a.txt')).toBe('B\nC\nd\n');
    expect(await stateOf(job)).toEqual(before);
  });

  test('a sparse clone without blobs', async () => {
    const {
      repo,
      pull,
      fix,
      job: newJob,
    } = await patching({ files: { 'docs/d.md': 'd\n', 'src/s.js': 's\n' } });
    const job = newJob();
    await job.git('clone', '--quiet', '--filter=blob:none', '--sparse', repo.cloneUrl, '.');
    const before = await stateOf(job);
    expectEnd(await fix({}, { job }), 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
    expect(await stateOf(job)).toEqual(before);
  });
});

test('a depth-1, detached workspace patches a fork that is 50 commits behind, and fetches no history', async () => {
  const { repo, pull, fix, checkout } = await patching();
  const old = repo.sha();
  for (let count = 0; count < 50; count++) repo.commit('main', { 'log.txt': `${count}\n` });
  const job = await checkout({ ref: repo.sha() });
  const before = await stateOf(job);

  expectEnd(await fix({}, { job }), 'pushed');
  expect(pull.newCommits()).toMatchObject([{ parents: [pull.originalSha], files: ['a.txt'] }]);
  expect(await stateOf(job)).toEqual(before);
  expect((await job.exec('git', ['cat-file', '-e', old])).exitCode).not.toBe(0);
});

(process.getuid?.() === 0 ? test : test.skip)(
  "another user's workspace works, and only it is trusted",
  async () => {
    const { pull, fix, checkout } = await patching();
    const job = await checkout();
    await job.git('init', '--quiet', '../other');
    await job.exec('chown', ['-R', '12345', '.', '../other']);
    expect((await job.exec('git', ['status'])).stderr).toContain('dubious ownership');

    expectEnd(
      await fix({ run: `git status; if git -C ../other status; then exit 1; fi; ${FIX}` }, { job }),
      'pushed',
    );
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
    expect(filesUnder(job.home)).toEqual({});
  },
);

describe('mode: checkout', () => {
  const CHECKOUT = { mode: 'checkout', 'allow-unsafe-pr-checkout': true };
  const twoCommits = { commits: [{ files: { 'b.txt': 'b\n' } }, { files: { 'a.txt': 'two\n' } }] };

  test('leaves an empty folder at the head, detached, with no remote, ref or credential', async () => {
    const { github, pull, run } = await patching({ pull: twoCommits, repo: { private: true } });
    const done = await run({ mode: 'checkout' }, { event: events.pullRequest(pull) });
    const { job } = done;

    expectEnd(done, 'checked-out');
    expect(done.outputs).toMatchObject({ 'pull-request-number': '1', 'head-sha': pull.headSha });
    expect(await stateOf(job)).toMatchObject({
      head: `${pull.headSha}\n`,
      history: pull.headSha,
      refs: '',
      status: '',
    });
    expect(await job.git('rev-parse', 'FETCH_HEAD')).toBe(pull.headSha);
    expect(job.read('.git/config')).not.toMatch(/remote|http|include/);
    const onDisk = JSON.stringify(filesUnder(job.root, { skip: ['fileCommands'] }));
    for (const form of [github.tokens.read, authorizationHeader(github.tokens.read).split(' ').at(-1)])
      expect(onDisk).not.toContain(form);
    expect(github.writes()).toEqual([]);
  });

  test('fetches as deep as it is asked, also when refs/pull trails', async () => {
    const { pull, run } = await patching({ pull: twoCommits });
    const { job } = await run({ ...CHECKOUT, 'fetch-depth': 2 });
    expect(await job.git('rev-list', '--count', 'HEAD')).toBe('2');

    pull.lag({ ref: true });
    const head = pull.push({ 'c.txt': 'c\n' });
    expectEnd(await run({ ...CHECKOUT, 'fetch-depth': 0 }, { job }), 'checked-out');
    expect(await job.git('rev-parse', 'HEAD')).toBe(head);
    expect(await job.git('rev-list', '--count', 'HEAD')).toBe('4');
  });

  test('keeps a complete clone complete, and stops where an edit would be lost', async () => {
    const { pull, run, checkout } = await patching({ pull: twoCommits });
    const job = await checkout({ depth: 0 });
    job.write({ 'a.txt': 'unsaved\n' });
    const before = await stateOf(job);
    expectEnd(await run(CHECKOUT, { job }), 'failed', 'bad-workspace');
    expect(await stateOf(job)).toEqual(before);

    await job.git('restore', 'a.txt');
    expectEnd(await run(CHECKOUT, { job }), 'checked-out');
    expect(await stateOf(job)).toMatchObject({
      head: `${pull.headSha}\n`,
      refs: before.refs,
      config: before.config,
    });
    expect(await job.git('rev-parse', '--is-shallow-repository')).toBe('false');
  });

  test("takes GitHub's merge with ref: merge, and says so when there is none", async () => {
    const { repo, pull, run } = await patching();
    repo.commit('main', { 'base.txt': 'base\n' });
    const merged = await run({ ...CHECKOUT, ref: 'merge' });
    expectEnd(merged, 'checked-out');
    expect([merged.job.read('a.txt'), merged.job.read('base.txt')]).toEqual(['from topic\n', 'base\n']);
    expect(merged.outputs['head-sha']).toBe(pull.headSha);

    repo.commit('main', { 'a.txt': 'conflict\n' });
    expectEnd(await run({ ...CHECKOUT, ref: 'merge' }), 'failed', 'no-merge-ref');
  });

  test('checks nothing out when the head is not the expected one', async () => {
    const { run } = await patching();
    const moved = await run({ ...CHECKOUT, 'expected-sha': 'a'.repeat(40) });
    expectEnd(moved, 'superseded', 'head-moved');
    expect(fs.readdirSync(moved.job.workspace)).toEqual([]);
  });
});
