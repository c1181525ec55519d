import { createMaintainer } from '../cli/maintainer.js';
import { daysAgo } from '../support/index.js';
import { sweepScenario } from '../support/sweeping.js';

const FIVE = [{}, {}, {}, {}, {}];

/** The first stays whole, and the second lacks only a field that decides nothing. */
function spoil([, second, third, fourth, fifth]) {
  second.unreadable = ['editor'];
  // This field cannot be null, so the whole pull request is.
  third.unreadable = ['timelineItems'];
  fourth.unreadable = ['labels'];
  fifth.comment('Still on it.', { date: daysAgo(1) }).unreadable = true;
}

describe('of a listing with errors beside its data', () => {
  test('a sweep updates those that it could read, and leaves the others and their refs alone', async () => {
    const { repo, pulls, night, moved, ownRefs } = await sweepScenario({ pulls: FIVE });
    const kept = ['3', '4', '5', 'offers/3/kept'];
    for (const name of kept) repo.setRef(`refs/touchup/${name}`, repo.sha());
    spoil(pulls);

    const { writes } = await night();
    expect([moved(), ownRefs(), writes]).toEqual([[1, 2], kept, []]);
  });

  test('a sweep closes only those that it could read', async () => {
    const { github, pulls, night } = await sweepScenario({
      sweep: { steps: undefined, 'stale-label': 'stale', 'days-before-close': 7 },
      pulls: FIVE,
    });
    await night();
    github.age(8);
    spoil(pulls);

    const { writes } = await night();
    expect(pulls.map(({ state }) => state)).toEqual(['closed', 'closed', 'open', 'open', 'open']);
    expect(writes.filter(({ path }) => /\/(issues|pulls)\/[345]\b/.test(path))).toEqual([]);
  });

  test('list shows those that it could read', async () => {
    const { github, pulls } = await sweepScenario({ pulls: FIVE });
    spoil(pulls);

    const { stdout } = await createMaintainer(github).succeed('list', '--json', '--repo', pulls[0].repo.url);
    expect(JSON.parse(stdout).map((row) => row['pull-request'])).toEqual(expect.arrayContaining([1, 2]));
  });
});
