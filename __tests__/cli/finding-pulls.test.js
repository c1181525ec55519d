import { daysAgo } from '../support/index.js';
import { cloned, withFix } from './maintainer.js';

test('status shows the pull request, your commits, and whether the author has moved', async () => {
  const { me, pull, fix } = await withFix();
  expect((await me.succeed('status')).stdout).toMatch(/^#1 Improve the widget[^]*Fix it[^]*#1 has not moved/);
  pull.push({ 'b.txt': 'more\n' });
  expect(JSON.parse((await me.succeed('status', '--json')).stdout)).toMatchObject({
    'pull-request': 1,
    'head-sha': pull.branchSha,
    move: 'added',
    editable: true,
    commits: [{ sha: fix, subject: 'Fix it' }],
  });
});

test('OWNER:BRANCH names a pull request, unless two have that branch', async () => {
  const { me, repo, pull } = await cloned();
  await me.succeed('checkout', 'Alice:topic');
  const fix = await me.commit({ 'fix.txt': 'fixed\n' });
  await me.succeed('push', 'alice:topic', '--yes');
  expect(pull.branchSha).toBe(fix);

  expect((await me.touchup('checkout', 'bob:topic')).stderr).toContain(
    'no open pull request from "bob:topic"',
  );
  repo.setRef('release', repo.sha());
  repo.openPull({ from: pull.headRepo, branch: 'topic', base: 'release', commits: [] });
  expect((await me.touchup('run', 'alice:topic')).stderr).toMatch(/branch of #\d \(for "\w+"\) and #\d/);
});

test("list's filters narrow each other", async () => {
  const { me, repo } = await cloned({
    repo: { date: daysAgo(90) },
    pull: { labels: ['bug', 'easy'], date: daysAgo(40) },
  });
  repo.setRef('release/1', repo.sha());
  repo.openPull({ author: 'bob', labels: ['Bug'], base: 'release/1' });
  repo.openPull({ author: 'maintainer', sameRepo: true });
  for (const [flags, numbers] of [
    [['--author', 'BOB'], [2]],
    [['--author', '@me'], [3]],
    [
      ['--label', 'bug'],
      [2, 1],
    ],
    [['--label', 'bug', '--label', 'easy'], [1]],
    [['--base', 'release/*'], [2]],
    [['--stale'], [1]],
    [['--stale', '--author', 'bob'], []],
  ]) {
    const rows = JSON.parse((await me.succeed('list', '--json', ...flags)).stdout);
    expect([flags, rows.map((row) => row['pull-request'])]).toEqual([flags, numbers]);
  }
});

test.each(['push', 'sync', 'diff', 'status'])(
  'on another branch, %s advises the way back and no reset',
  async (command) => {
    const { me, fix } = await withFix();
    await me.git('switch', 'main');
    const main = await me.head();
    const { exitCode, stderr } = await me.touchup(command);
    expect([exitCode, stderr]).toEqual([1, expect.not.stringContaining('reset')]);
    await me.git(.../: git (switch .*)/.exec(stderr)[1].split(' '));
    expect([await me.head(), await me.git('rev-parse', 'main')]).toEqual([fix, main]);
  },
);
