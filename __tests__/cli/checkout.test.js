import fs from 'node:fs';
import path from 'node:path';
import { cloned, posixOnly } from './maintainer.js';

test('checkout, diff and push add just my commit to the fork, and leave nothing behind', async () => {
  const { github, me, pull } = await cloned();
  const [traces, refs] = [await me.traces(), github.refs()];

  const checkedOut = await me.succeed('checkout', pull.url);
  expect(checkedOut.stdout).toContain('#1 Improve the widget (by alice)');
  expect(await me.head()).toBe(pull.originalSha);
  expect(await me.git('branch', '--show-current')).toBe('');
  const fix = await me.commit({ 'sub/fix.txt': 'fixed\n' }, 'Mend the widget');

  const diff = await me.succeed(['diff'], { cwd: 'sub' });
  expect(diff.stdout).toContain(`* ${fix.slice(0, 12)} Mend the widget`);
  expect(diff.stdout).toContain('would add 1 commit to alice/widgets:topic');
  expect(diff.stdout).toContain('+fixed');
  expect(diff.stdout).not.toContain('a.txt');

  const unasked = await me.touchup('push');
  expect(unasked).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('--yes') });
  expect(github.writes()).toEqual([]);

  pull.lag({ api: true, ref: true });
  await me.succeed('push', '--yes');
  expect(github.refs()).toEqual({ ...refs, 'alice/widgets refs/heads/topic': fix });
  // Though the API still names the old head.
  expect((await me.succeed('push', '--yes')).stdout).toContain('Nothing to push');
  expect(await me.traces()).toEqual(traces);
  expect(await me.git('rev-parse', '--is-shallow-repository')).toBe('false');
  expect(me.read('.git/touchup.json')).not.toContain(me.token);
});

test('each work tree and each branch knows its own pull request', async () => {
  const { me, repo, pull } = await cloned();
  const second = repo.openPull({ author: 'bob', files: { 'b.txt': 'b\n' } });
  const third = repo.openPull({ author: 'carol', files: { 'c.txt': 'c\n' } });
  await me.succeed('checkout', '1');
  await me.git('switch', '--create', 'mine');
  const fix = await me.commit({ 'fix.txt': 'fixed\n' });
  await me.succeed('checkout', '#2');

  me.write({ 'a.txt': 'uncommitted\n' });
  const other = path.join(me.root, 'other tree');
  await me.succeed('checkout', '3', '--worktree', other);
  expect(me.read('a.txt')).toBe('uncommitted\n');
  await me.git('-C', other, 'commit', '--allow-empty', '--message', 'There');
  await me.succeed(['push', '--yes'], { cwd: other });
  await me.git('switch', '--discard-changes', 'mine');
  await me.succeed('push', '--yes');

  expect(pull.branchSha).toBe(fix);
  expect(second.newCommits()).toEqual([]);
  expect(third.newCommits().map(({ message }) => message.trim())).toEqual(['There']);
});

test('checkout stops for uncommitted and ignored files, and names the commits that it leaves', async () => {
  const { me, repo } = await cloned({ files: { '.gitignore': '.env\n' } });
  repo.openPull({ author: 'bob', files: { '.env': 'theirs\n' } });
  me.write({ 'a.txt': 'mine\n', '.env': 'my secret\n' });
  const dirty = await me.touchup('checkout', '1');
  expect(dirty).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('uncommitted changes in 1 file'),
  });
  expect(me.read('a.txt')).toBe('mine\n');

  await me.git('checkout', '--detach');
  const unkept = await me.commit({ 'a.txt': 'mine\n' });
  expect(await me.touchup('checkout', '2')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('.env'),
  });
  expect(me.read('.env')).toBe('my secret\n');
  expect((await me.succeed('checkout', '1')).stderr).toContain(`git branch NAME ${unkept.slice(0, 12)}`);
});

test('--branch tracks the pull request, and a git pull counts as catching up', async () => {
  const { me, pull } = await cloned();
  await me.succeed('checkout', '1', '--branch', 'pr-1');
  await me.commit({ 'fix.txt': 'fixed\n' });
  const added = pull.push({ 'b.txt': 'b\n' });
  await me.git('pull', '--rebase');
  await me.succeed('push', '--yes');
  expect(pull.newCommits(added).map(({ message }) => message.trim())).toEqual(['Fix it']);

  const again = await me.touchup('checkout', '1', '--branch', 'pr-1');
  expect(again).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('exists already') });
});

test("commits made on GitHub's merge reach the branch without anything of the base", async () => {
  const { me, repo, pull } = await cloned();
  repo.commit('main', { 'base.txt': 'new\n' });
  await me.succeed('checkout', '1', '--merge');
  expect([me.read('a.txt'), me.read('base.txt')]).toEqual(['from topic\n', 'new\n']);
  await me.commit({ 'fix.txt': 'fixed\n' });

  expect(await me.touchup('push', '--yes')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('touchup sync'),
  });
  await me.succeed('sync');
  await me.succeed('push', '--yes');
  expect(pull.newCommits().map(({ parents }) => parents)).toEqual([[pull.originalSha]]);
  expect(pull.read('fix.txt')).toBe('fixed\n');
});

test('checkout URL REF takes any ref with no API, and no refspec', async () => {
  const { github, me, fork, pull } = await cloned();
  const traces = await me.traces();
  await me.succeed('checkout', fork.cloneUrl, 'topic');
  expect(await me.head()).toBe(pull.originalSha);
  expect(github.requestsTo('api')).toEqual([]);

  expect((await me.touchup('checkout', fork.cloneUrl, 'topic:main')).exitCode).toBe(2);
  expect(await me.touchup('checkout', fork.cloneUrl, 'nope')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('has no ref "nope"'),
  });
  expect(await me.touchup('push')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('touchup checkout PR'),
  });
  expect(await me.traces()).toEqual(traces);
});

posixOnly(
  "the person's hooks run, and a pre-push hook that refuses is not got round by an offer",
  async () => {
    const { github, me, pull } = await cloned();
    me.script('.git/hooks/post-checkout', 'touch .git/hook-ran');
    me.script('.git/hooks/pre-push', 'echo "The tests fail." >&2; exit 1');
    await me.succeed('checkout', '1');
    expect(fs.existsSync(path.join(me.workspace, '.git/hook-ran'))).toBe(true);
    const fix = await me.commit({ 'fix.txt': 'fixed\n' });

    const refused = await me.touchup('push', '--yes', '--offer');
    expect(refused).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('The tests fail.') });
    expect(github.writes()).toEqual([]);
    await me.succeed('push', '--yes', '--no-verify');
    expect(pull.branchSha).toBe(fix);
  },
);
