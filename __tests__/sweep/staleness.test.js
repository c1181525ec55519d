import { daysAgo } from '../support/index.js';
import { chatter, conflicting, sweepScenario } from '../support/sweeping.js';

const closing = { 'stale-label': 'stale', 'days-before-close': 7 };
const onlyLabels = { ...closing, steps: undefined };
const reminders = (pull) => pull.comments.filter(({ body }) => body.includes('marked as stale'));

test.each(['the default token', "a person's token"])(
  'under %s, one reminder comes before closing, and only a person cancels it',
  async (kind) => {
    const world = await sweepScenario({ sweep: closing, pulls: [{}, conflicting, {}, {}, {}, {}, {}] });
    const { github, pulls } = world;
    const [merged, conflicted, chatted, answered, unlabelled, pushedTo, covered] = pulls;
    const inputs = kind === 'the default token' ? {} : { token: world.personalToken() };
    const night = () => world.night(inputs);

    await night();
    expect(pulls.map((pull) => pull.labels.includes('stale') && reminders(pull).length)).toEqual(
      Array(7).fill(1),
    );
    expect(reminders(merged)[0].body).toMatch(/for 40 days.*closed in 7 days/);

    github.age(6);
    chatter(chatted);
    expect((await night()).writes).toEqual([]);

    answered.comment('Please keep it.', { actor: 'maintainer' });
    unlabelled.removeLabel('stale');
    // Made long ago, and pushed only now.
    for (const pull of [pushedTo, covered]) pull.push({ late: 'late\n' }, { date: daysAgo(39) });
    for (const pull of [pushedTo, covered]) pull.updatedAt = Date.now();
    covered.push({ formatted: 'yes\n' }, { author: 'formatter[bot]' });
    github.age(2);
    expect((await night()).rows).toMatchObject({ 1: 'skipped closed-as-stale' });

    expect(pulls.filter(({ state }) => state === 'closed').map(({ number }) => number)).toEqual(
      [merged, conflicted, chatted].map(({ number }) => number),
    );
    const kept = [answered, unlabelled, pushedTo, covered];
    expect(kept.map(({ labels }) => labels)).toEqual([[], [], [], []]);
    expect(pulls.map((pull) => reminders(pull).length)).toEqual(Array(7).fill(1));

    // Going stale again starts over, with a new reminder, whatever bots say meanwhile.
    github.age(31);
    for (const pull of kept) pull.comment('Built.', { actor: 'helper[bot]' });
    await night();
    expect(kept.map((pull) => [pull.state, reminders(pull).length])).toEqual(Array(4).fill(['open', 2]));
  },
);

test('nothing is labelled or closed unless the config asks for it', async () => {
  const plain = await sweepScenario({ pulls: [{ date: daysAgo(300) }] });
  expect((await plain.night()).writes).toEqual([]);

  const { github, pulls, night } = await sweepScenario({ sweep: { 'stale-label': 'stale' }, pulls: [{}] });
  await night();
  github.age(300);
  expect((await night()).writes).toEqual([]);
  expect(pulls[0].state).toBe('open');
});

test("somebody else's label or reminder closes nothing", async () => {
  const { pulls, night } = await sweepScenario({ sweep: onlyLabels, pulls: [{ labels: ['Stale'] }, {}] });
  pulls[1].comment(`<!-- touchup:reminder v1 head=${pulls[1].headSha} -->`, {
    actor: 'other[bot]',
    date: daysAgo(9),
  });
  await night();
  expect(pulls.map((pull) => [pull.state, reminders(pull).length])).toEqual(Array(2).fill(['open', 1]));
});

test('a person who acts after the listing is not closed on', async () => {
  const { github, pulls, night } = await sweepScenario({ sweep: onlyLabels, pulls: [{}] });
  await night();
  github.age(8);
  github.after('graphql', () => pulls[0].comment('Wait.'));
  expect((await night()).rows).toEqual({ 1: 'skipped active-again' });
  expect(pulls[0].state).toBe('open');
});

test("a reminder that crossed a person's comment does not count", async () => {
  const { github, pulls, night } = await sweepScenario({ sweep: onlyLabels, pulls: [{}] });
  github.after('graphql', () => pulls[0].comment('Back on it.', { date: new Date(Date.now() - 5000) }));
  await night();
  github.age(1);
  await night();
  expect(pulls[0].labels).toEqual([]);

  github.age(30);
  await night();
  expect([pulls[0].state, reminders(pulls[0]).length]).toEqual(['open', 2]);
});
