import { createMaintainer } from '../cli/maintainer.js';
import { fixMergeRef, v1Scenario } from './v1.js';

/** A clone as `touchup checkout` of 1.0.0 left it, with a commit on top. */
async function workOn({ github, repo, saved }, ref, state) {
  const me = createMaintainer(github);
  await me.git('clone', '--quiet', repo.cloneUrl, '.');
  await me.git('fetch', '--quiet', 'origin', ref);
  await me.git('checkout', '--quiet', '--detach', 'FETCH_HEAD');
  me.write({ '.git/touchup.json': saved(`cli/${state}.json`) });
  await me.commit({ 'fix.txt': 'fixed\n' });
  return me;
}

describe('work that began under the CLI of 1.0.0', () => {
  test('on the head is pushed', async () => {
    const world = await v1Scenario();
    const me = await workOn(world, 'refs/pull/1/head', 'head');

    await me.succeed('push', '--yes');
    expect(world.pull.branchSha).toBe(await me.head());
  });

  test("on GitHub's merge is pushed after a sync, without the merge", async () => {
    const world = await v1Scenario();
    const { pull } = world;
    fixMergeRef(world);
    const me = await workOn(world, 'refs/pull/1/merge', 'merge');

    expect(await me.touchup('push', '--yes')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('touchup sync'),
    });
    await me.succeed('sync');
    await me.succeed('push', '--yes');
    expect(pull.newCommits()).toMatchObject([{ parents: [pull.originalSha], files: ['fix.txt'] }]);
  });
});
