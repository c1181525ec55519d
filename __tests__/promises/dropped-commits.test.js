import { expectEnd } from '../action/patching.js';
import { cloned, withFix } from '../cli/maintainer.js';
import { authorizationHeader, scenario } from '../support/index.js';
import { ALLOW, cloneOf, OWN_BRANCH } from './paths.js';

const addSecret = (pull) => pull.push({ 'secret.txt': 'secret\n' }, { message: 'Add a secret' });

describe('a workspace that holds a commit which the author has dropped is superseded', () => {
  const shallow = ({ checkout, pull }) => checkout({ ref: pull.headSha });

  async function withOwnCommit(world) {
    const job = await cloneOf(world, '--branch', 'topic');
    await job.git('commit', '--quiet', '--allow-empty', '--message', 'An earlier step');
    return job;
  }

  test.each([
    ['in a shallow checkout', {}, shallow, {}],
    ['in prepare', {}, shallow, { mode: 'prepare' }],
    ["in a complete clone, under an earlier step's commit", OWN_BRANCH, withOwnCommit, {}],
    ['after mode: checkout', {}, async ({ run }) => (await run({ mode: 'checkout', ...ALLOW })).job, {}],
  ])('%s', async (_, options, makeJob, inputs) => {
    const world = await scenario({ pull: options });
    const { github, pull, run } = world;
    addSecret(pull);
    const job = await makeJob(world);
    job.write({ 'a.txt': 'fixed\n' });
    pull.rewind();

    expectEnd(await run({ ...ALLOW, ...inputs }, { job }), 'superseded', 'head-moved');
    expect(github.writes()).toEqual([]);
  });
});

describe('the CLI stops, and after a sync pushes my commit alone, when', () => {
  const commitMine = (me) => me.commit({ 'news.txt': 'news\n' }, 'Add news');

  async function pullUnderMine({ me, pull }, flag) {
    await commitMine(me);
    addSecret(pull);
    await me.git('pull', '--quiet', flag);
  }

  async function commitOnPulled({ me, pull }) {
    addSecret(pull);
    await me.git('pull', '--quiet', '--ff-only');
    await commitMine(me);
  }

  test.each([
    [
      'the author drops a commit that I fast-forwarded to',
      async (world) => {
        await commitOnPulled(world);
        world.pull.rewind();
      },
    ],
    [
      'the author drops a commit that I merged',
      async (world) => {
        await pullUnderMine(world, '--no-rebase');
        world.pull.rewind();
      },
    ],
    [
      'the author amends a commit that I rebased onto',
      async (world) => {
        await pullUnderMine(world, '--rebase');
        world.pull.amend({ 'secret.txt': null, 'b.txt': 'harmless\n' });
      },
    ],
    [
      'my rebase has made a copy of a commit that the author dropped',
      async (world) => {
        await commitOnPulled(world);
        world.pull.rewind();
        world.pull.push({ 'b.txt': 'harmless\n' });
        await world.me.git('pull', '--quiet', '--rebase');
      },
    ],
    [
      'I settled the conflict of such a copy with git commit',
      async ({ me, pull }) => {
        pull.push({ 'secret.txt': 'secret\n', 'b.txt': 'old\n' }, { message: 'Add a secret' });
        await me.git('pull', '--quiet', '--ff-only');
        await commitMine(me);
        pull.rewind();
        pull.push({ 'b.txt': 'new\n' });
        await expect(me.git('pull', '--quiet', '--rebase')).rejects.toThrow('could not apply');
        await me.git('checkout', '--ours', 'b.txt');
        await me.git('commit', '--quiet', '--all', '--no-edit');
        await me.git('rebase', '--continue');
      },
    ],
    [
      'the author drops a commit of mine that they had taken',
      async ({ me, pull, fork }) => {
        await me.commit({ 'secret.txt': 'secret\n' }, 'Add a secret');
        await me.git(
          '-c',
          `http.extraheader=${authorizationHeader(me.token)}`,
          'push',
          fork.cloneUrl,
          'HEAD:topic',
        );
        await commitMine(me);
        pull.rewind();
      },
    ],
  ])('%s', async (_, act) => {
    const world = await cloned();
    const { github, me, pull } = world;
    await me.succeed('checkout', '1', '--branch', 'fix');
    await act(world);
    const theirs = pull.branchSha;
    github.resetTraffic();

    const stopped = await me.touchup('push', '--yes', '--allow-merge');
    expect(stopped).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('touchup sync') });
    expect(github.writes()).toEqual([]);

    await me.succeed('sync');
    await me.succeed('push', '--yes', '--allow-merge');
    expect(pull.newCommits(theirs)).toMatchObject([{ parents: [theirs], files: ['news.txt'] }]);
  });
});

test.each([
  ['amended', (pull) => pull.amend({ 'b.txt': 'b\n' })],
  ['dropped', (pull) => pull.rewind()],
])('my offered commit is still mine after the author has %s the one under it', async (_, act) => {
  const { me, pull } = await cloned({ pull: { maintainerCanModify: false } });
  addSecret(pull);
  await me.succeed('checkout', '1');
  await me.commit({ 'fix.txt': 'fixed\n' });
  await me.succeed('push', '--offer');
  act(pull);
  const theirs = pull.branchSha;
  pull.maintainerCanModify = true;

  await me.succeed('sync');
  await me.succeed('push', '--yes');
  expect(pull.newCommits(theirs)).toMatchObject([{ parents: [theirs], files: ['fix.txt'] }]);
});

test("somebody else's commit that I cherry-pick is mine to push", async () => {
  const { me, repo, pull } = await cloned();
  const picked = repo.commit('elsewhere', { 'b.txt': 'b\n' }, { author: 'alice' });
  await me.git('fetch', '--quiet');
  await me.succeed('checkout', '1', '--branch', 'fix');
  await me.git('cherry-pick', picked);

  await me.succeed('push', '--yes');
  expect(pull.newCommits()).toMatchObject([{ author: { name: 'alice' }, files: ['b.txt'] }]);
});

test.each([
  ['given another author', ['commit', '--amend', '--no-edit', '--author', 'Bob <bob@example.com>']],
  ['whose reflog is gone', ['reflog', 'expire', '--expire=now', '--all']],
])('my commit %s is still mine to push', async (_, command) => {
  const { me, pull } = await withFix();
  await me.git(...command);

  await me.succeed('push', '--yes');
  expect(pull.newCommits()).toMatchObject([{ files: ['fix.txt'] }]);
});

test('a pulled commit that I amended is neither pushed nor left behind by sync', async () => {
  const { github, me, pull } = await cloned();
  await me.succeed('checkout', '1', '--branch', 'fix');
  const theirs = addSecret(pull);
  await me.git('pull', '--quiet', '--ff-only');
  me.write({ 'a.txt': 'mine\n' });
  await me.git('commit', '--quiet', '--all', '--amend', '--no-edit');

  for (const command of [['push', '--yes'], ['sync']]) {
    expect(await me.touchup(...command)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining(`git reset --soft ${theirs.slice(0, 12)}`),
    });
  }
  expect([me.read('a.txt'), github.writes()]).toEqual(['mine\n', []]);
});

test('after the author drops a commit, my own rebase counts as catching up', async () => {
  const { me, pull } = await cloned();
  const dropped = addSecret(pull);
  await me.succeed('checkout', '1');
  await me.commit({ 'news.txt': 'news\n' });
  await me.git('rebase', '--quiet', '--onto', pull.rewind(), dropped);

  await me.succeed('push', '--yes');
  expect(pull.newCommits()).toMatchObject([{ files: ['news.txt'] }]);
});
