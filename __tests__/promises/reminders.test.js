import { sweepScenario } from '../support/sweeping.js';

const NO_EDITS = { maintainerCanModify: false };
const states = (pulls) => pulls.map(({ state }) => state);
const reminders = (pull) => pull.comments.filter(({ body }) => body.startsWith('<!-- touchup:reminder'));

/** A repository whose sweep has just reminded every pull request. */
async function reminded(sweep, pulls) {
  const steps = [{ name: 'update', merge: true }];
  const settings = { steps: undefined, 'stale-label': 'stale', ...sweep };
  const world = await sweepScenario({ config: { steps }, sweep: settings, pulls });
  await world.night();
  const closeAfter = (days) =>
    world.repo.commit('main', {
      '.github/touchup.yml': JSON.stringify({ steps, sweep: { ...settings, 'days-before-close': days } }),
    });
  return { ...world, closeAfter };
}

test('an author who pushes the offered commit has acted, and is not closed on', async () => {
  const sweep = { steps: ['update'], 'days-before-close': 7 };
  const { github, repo, pulls, night } = await reminded(sweep, [NO_EDITS, NO_EDITS]);
  github.age(1);
  pulls[0].headRepo.setRef(pulls[0].branch, repo.sha('refs/touchup/1'), { actor: 'alice' });
  github.age(9);

  await night();
  expect(states(pulls)).toEqual(['open', 'closed']);
});

test('a reminder is void once anyone reopens the pull request, a bot too', async () => {
  const { github, pulls, night } = await reminded({ 'days-before-close': 7 }, [{}, {}, {}]);
  github.age(8);
  await night();
  pulls[0].reopen({ actor: 'helper[bot]' });
  pulls[1].reopen({ actor: 'maintainer' });
  github.age(1);

  await night();
  expect(states(pulls)).toEqual(['open', 'open', 'closed']);
});

test('a reminder that named no closing closes nothing, and one that does is posted first', async () => {
  const { github, pulls, night, closeAfter } = await reminded({ steps: ['update'] }, [NO_EDITS]);
  closeAfter(7);
  github.age(10);

  await night();
  expect(states(pulls)).toEqual(['open']);
  expect(reminders(pulls[0]).map(({ body }) => /closed? .*7 days/.test(body))).toEqual([false, true]);

  github.age(8);
  await night();
  expect(states(pulls)).toEqual(['closed']);
});

test.each([
  [14, 3],
  [3, 14],
])('with %d days promised and %d configured, the longer wait holds', async (promised, configured) => {
  const { github, pulls, night, closeAfter } = await reminded({ 'days-before-close': promised }, [{}]);
  closeAfter(configured);
  github.age(10);
  await night();
  expect(states(pulls)).toEqual(['open']);

  github.age(5);
  await night();
  expect(states(pulls)).toEqual(['closed']);
});
