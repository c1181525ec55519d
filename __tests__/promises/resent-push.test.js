import { expectEnd, FIX, patching } from '../action/patching.js';
import { withFix } from '../cli/maintainer.js';
import { sweepScenario } from '../support/sweeping.js';
import { prepared } from './paths.js';

function expectLandedOnce(github, pull) {
  const landed = github.requestsTo('receive-pack').map(({ updates }) => updates[0].landed);
  expect(landed).toEqual([true, false]);
  expect([pull.newCommits().length, pull.comments]).toEqual([1, []]);
}

describe('a push that landed, and was refused when git sent it again, counts as pushed', () => {
  test.each([
    ['in one job', ({ fix }) => fix()],
    ['in publish', async (world) => (await prepared(world, { run: FIX }))()],
  ])('%s', async (_, start) => {
    const world = await patching();
    const { github, pull } = world;
    github.fail('receive-pack', 'resend');

    const done = await start(world);
    expectLandedOnce(github, pull);
    expectEnd(done, 'pushed');
    expect(done.outputs['commit-sha']).toBe(pull.branchSha);
  });

  test('in a sweep', async () => {
    const { github, pulls, night } = await sweepScenario({ pulls: [{}] });
    github.fail('receive-pack', 'resend');

    const { rows } = await night();
    expectLandedOnce(github, pulls[0]);
    expect(rows).toEqual({ 1: 'pushed pushed' });
  });

  test('by hand', async () => {
    const { github, me, pull } = await withFix();
    github.fail('receive-pack', 'resend');

    const done = await me.touchup('push', '--yes');
    expectLandedOnce(github, pull);
    expect(done).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('Pushed 1 commit') });
  });
});
