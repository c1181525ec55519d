import { cloned } from '../cli/maintainer.js';

const FILES = { 'fix.txt': 'fixed\n' };

/** Pull requests 1 and 2 come from two forks, and are at the same commit. */
async function withTwins() {
  const world = await cloned();
  const pulls = [world.pull, world.repo.openPull({ author: 'bob', at: world.pull.headSha })];
  return { ...world, gained: () => pulls.map((pull) => pull.newCommits().map(({ sha }) => sha)) };
}

describe('of two pull requests at one commit, push goes to the one that', () => {
  test('the branch was made for', async () => {
    const { me, gained } = await withTwins();
    await me.succeed('checkout', '1', '--branch', 'one');
    const fix = await me.commit(FILES);
    await me.succeed('checkout', '2', '--branch', 'two');
    await me.git('switch', 'one');

    await me.succeed('push', '--yes');
    expect(gained()).toEqual([[fix], []]);
  });

  test('was checked out when I made a branch of my own', async () => {
    const { me, gained } = await withTwins();
    await me.succeed('checkout', '1');
    await me.git('switch', '--create', 'mine');
    const fix = await me.commit(FILES);
    await me.succeed('checkout', '2');
    await me.git('switch', 'mine');

    await me.succeed('push', '--yes');
    expect(gained()).toEqual([[fix], []]);
  });

  test('my branch was made for, after a rebase has switched to it', async () => {
    const { me, gained } = await withTwins();
    await me.succeed('checkout', '1');
    await me.git('switch', '--create', 'mine');
    await me.commit(FILES);
    await me.succeed('checkout', '2');
    await me.git('rebase', '--force-rebase', 'mine~', 'mine');

    await me.succeed('push', '--yes');
    expect(gained()).toEqual([[await me.git('rev-parse', 'HEAD')], []]);
  });

  test('I name, where nothing else tells', async () => {
    const { me, pull, gained } = await withTwins();
    await me.succeed('checkout', '2');
    await me.succeed('checkout', '1');
    await me.git('switch', 'main');
    await me.git('switch', '--create', 'mine', pull.headSha);
    const fix = await me.commit(FILES);

    expect((await me.touchup('push', '--yes')).exitCode).not.toBe(0);
    await me.succeed('push', '2', '--yes');
    expect(gained()).toEqual([[], [fix]]);
  });
});

test("work on another repository's ref is not pushed to the pull request that lies under it", async () => {
  const { github, me, repo, pull } = await cloned();
  const other = repo.fork('carol');
  other.commit('experiment', { 'experiment.txt': 'risky\n' }, { from: pull.headSha });
  await me.succeed('checkout', '1');
  await me.succeed('checkout', other.cloneUrl, 'experiment');
  await me.commit(FILES);

  expect((await me.touchup('push', '--yes')).exitCode).toBe(1);
  expect(github.writes()).toEqual([]);
});
