import { expectEnd, FIX, patching } from '../action/patching.js';
import { sweepScenario } from '../support/sweeping.js';
import { isListing, PAUSE, prepared, whilePaused } from './paths.js';

const update = { name: 'update', merge: true };

describe('a merge is not replayed on a commit that the author adds', () => {
  /** Both sides made the same change. A replay after the author takes it back would undo it in the base too. */
  async function withSharedHotfix() {
    const hotfix = { 'a.txt': 'hotfix\n' };
    const world = await patching({
      config: { steps: [update] },
      pull: { files: { ...hotfix, 'b.txt': 'b\n' } },
    });
    world.repo.commit('main', hotfix);
    return { ...world, takeBack: () => world.pull.push({ 'a.txt': 'one\n' }) };
  }

  test('just before the push', async () => {
    const { github, pull, run, takeBack } = await withSharedHotfix();
    github.before('advertise-push', takeBack);

    expectEnd(await run({ steps: 'update' }), 'superseded', 'branch-moved');
    expect(pull.newCommits()).toMatchObject([{ author: { name: 'alice' } }]);
  });

  test('between prepare and publish', async () => {
    const world = await withSharedHotfix();
    const { pull, takeBack } = world;
    const publish = await prepared(world, { steps: 'update' });
    const theirs = takeBack();

    expectEnd(await publish({ 'expected-sha': pull.originalSha }), 'superseded', 'branch-moved');
    expect(pull.branchSha).toBe(theirs);
  });
});

describe('the old base is not merged into a pull request that gets another', () => {
  async function withRelease(command) {
    const world = await patching({ config: { steps: [update, { name: 'format', run: command }] } });
    world.repo.setRef('release', world.repo.sha());
    world.repo.commit('main', { 'unreleased.txt': 'new\n' });
    return { ...world, retarget: () => world.pull.edit({ base: 'release' }) };
  }

  test('while a command runs', async () => {
    const world = await withRelease(`${PAUSE}; ${FIX}`);
    const { github, fix, retarget } = world;

    const done = await whilePaused(world, (env) => fix({ steps: 'all' }, { env }), retarget);
    expectEnd(done, 'superseded', 'base-changed');
    expect(github.writes()).toEqual([]);
  });

  test('between prepare and publish', async () => {
    const world = await withRelease(FIX);
    const publish = await prepared(world, { steps: 'all' });
    world.retarget();

    expectEnd(await publish(), 'superseded', 'base-changed');
    expect(world.github.writes()).toEqual([]);
  });

  test('after a sweep has listed it', async () => {
    const { github, repo, pulls, night, moved } = await sweepScenario({ pulls: [{}] });
    repo.setRef('release', repo.resolve('main~'));
    github.after(isListing, () => pulls[0].edit({ base: 'release' }));

    expect([(await night()).rows, moved()]).toEqual([{ 1: 'superseded base-changed' }, []]);
  });
});
