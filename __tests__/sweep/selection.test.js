import { daysAgo } from '../support/index.js';
import { chatter, sweepScenario } from '../support/sweeping.js';

const dryRun = { 'dry-run': true };

test("staleness is counted from a person's last act, never a bot's", async () => {
  const date = daysAgo(3);
  const bot = { actor: 'helper[bot]', date };
  const byPeople = [
    (pull) => pull.comment('Still on it.', { date }),
    (pull) => pull.review('Nearly.', { date }),
    (pull) => pull.push({ more: 'more\n' }, { date }),
    (pull) => pull.amend({}, { date: daysAgo(39) }) && pull.record('HeadRefForcePushedEvent', { date }),
    (pull) => pull.addLabel('bug', { date }),
    (pull) => pull.edit({ body: 'Better words.' }, { date }),
    (pull) => pull.edit({ title: 'Better' }, { date }),
    (pull) => pull.record('ReopenedEvent', { date }),
    (pull) => pull.record('AssignedEvent', { date }),
    (pull) => pull.comment('Still on it.', { date }) && chatter(pull, daysAgo(1)),
    (pull) => pull.comment('<!-- touchup:reminder v1 -->\nA copy.', { date }),
  ];
  const byNobody = [
    (pull) => pull.comment('Built.', bot),
    (pull) => pull.review('Scanned.', bot),
    (pull) => pull.addLabel('size/S', bot),
    (pull) => pull.edit({ body: 'A summary.' }, bot),
    (pull) => pull.push({ more: 'more\n' }, { author: 'helper[bot]', date }),
    (pull) => pull.push({ more: 'more\n' }, { date: daysAgo(-400) }),
    (pull) => chatter(pull, date),
  ];
  const acts = [...byNobody, ...byPeople];
  const { pulls, night } = await sweepScenario({ pulls: acts.map(() => ({})) });
  acts.forEach((act, index) => act(pulls[index]));

  const { rows, summary } = await night(dryRun);
  expect(Object.keys(rows).map(Number)).toEqual(byNobody.map((_, index) => index + 1));
  expect(summary).toContain('| PR | idle days | result | reason |');
  expect(summary).toContain('| #7 | 40 | previewed | dry-run |');
});

test('the keys choose by age, base, label and draft, and a merge queue is left alone', async () => {
  const chosen = { labels: ['Sweep Me'] };
  const { repo, pulls, night, moved } = await sweepScenario({
    sweep: {
      'days-before-stale': 10,
      base: ['main', 'release/*'],
      'include-labels': ['sweep me'],
      'exclude-labels': 'wip, do not touch',
      'stale-label': 'stale',
    },
    pulls: [
      { ...chosen, date: daysAgo(11) },
      { ...chosen, date: daysAgo(9) },
      {},
      { labels: ['Sweep Me', 'Do Not Touch'] },
      { labels: ['Sweep Me', 'no-touchup'] },
      { ...chosen, draft: true },
      chosen,
      chosen,
      chosen,
    ],
  });
  pulls[6].inMergeQueue = true;
  for (const [index, base] of [
    [7, 'release/1'],
    [8, 'other'],
  ]) {
    repo.setRef(base, repo.sha());
    pulls[index].edit({ base }, { date: daysAgo(40) });
  }
  // Nothing may depend on what GitHub thinks of the merge.
  pulls[0].mergeable = false;

  expect((await night()).rows).toEqual({
    1: 'pushed pushed',
    4: 'skipped excluded-label',
    5: 'skipped excluded-label',
    6: 'skipped draft',
    7: 'skipped merge-queue',
    8: 'pushed pushed',
  });
  expect(moved()).toEqual([1, 8]);
  expect(pulls.filter((pull) => pull.comments.length > 0).map(({ number }) => number)).toEqual([1, 8]);
});

test('drafts are swept once exclude-drafts is off', async () => {
  const { night } = await sweepScenario({ sweep: { 'exclude-drafts': false }, pulls: [{ draft: true }] });
  expect((await night()).rows).toEqual({ 1: 'pushed pushed' });
});

test("a reader's pull request between two of the repository's branches does not move the release branch", async () => {
  const { night, moved } = await sweepScenario({
    pulls: [
      { sameRepo: true, branch: 'release-1.x', author: 'mallory' },
      { sameRepo: true, author: 'maintainer' },
    ],
  });
  expect((await night()).rows).toEqual({ 1: 'offered untrusted-author', 2: 'pushed pushed' });
  expect(moved()).toEqual([2]);
});

test('selecting among 1,000 takes at most 30 requests, all before the first change, and meets each once', async () => {
  const isStale = (index) => index % 4 === 0;
  const { github, pulls, night } = await sweepScenario({
    sweep: { limit: 3, 'stale-label': 'stale' },
    pulls: Array.from({ length: 1000 }, (_, index) => ({ date: daysAgo(isStale(index) ? 40 : 1) })),
  });
  // Each page is followed by pushes, which reorder the pull requests by their last update.
  let touched = 0;
  github.after('graphql', () => void (pulls[touched++ * 37 + 1].updatedAt = Date.now()), { times: 20 });
  const { outputs, log } = await night();

  const names = github.requests.map(({ kind }) => kind);
  const selecting = names.slice(0, names.indexOf('git'));
  expect(selecting.length).toBeLessThanOrEqual(30);
  expect(github.requestsTo('api').length - selecting.length).toBeLessThanOrEqual(3 * 4);
  const reported = JSON.parse(outputs.report).map((row) => row['pull-request']);
  expect(reported).toEqual(pulls.filter((_, index) => isStale(index)).map(({ number }) => number));
  expect(log).toContain('1,000 open pull requests, 250 stale');
  expect(log).toMatch(/\[3\/250\] #\d+: pushed/);
});
