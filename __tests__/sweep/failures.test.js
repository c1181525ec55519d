import { daysAgo, events } from '../support/index.js';
import { chatter, conflicting, sweepScenario } from '../support/sweeping.js';

test("one pull request's failure never ends the sweep", async () => {
  const { github, repo, pulls, night, moved } = await sweepScenario({
    pulls: [{}, { author: 'bob' }, conflicting, {}, {}, {}, {}],
  });
  pulls[1].deleteFork();
  github.fail(/POST .*\/issues\/3\//, 502, { times: Infinity });
  const orphan = repo.commit('orphan', { b: 'b\n' }, { parents: [], date: daysAgo(40) });
  pulls[3].headRepo.setRef(pulls[3].branch, orphan, { date: daysAgo(40) });
  chatter(pulls[4]);
  github.fail(({ body }) => body?.variables?.number === 5, 502, { times: Infinity });
  github.after('graphql', () => void (pulls[5].inMergeQueue = true));

  const { rows, outputs } = await night();
  expect(rows).toEqual({
    1: 'pushed pushed',
    2: 'skipped fork-deleted',
    3: 'failed outage',
    4: 'failed unrelated-histories',
    5: 'failed outage',
    6: 'skipped merge-queue',
    7: 'pushed pushed',
  });
  expect([outputs.result, moved()]).toEqual(['swept', [1, 4, 7]]);
});

test('a refusal that the token causes is only in the summary, and does not use up the limit', async () => {
  const workflow = { '.github/workflows/ci.yml': 'on: push\n' };
  const { repo, pulls, night, personalToken, ownRefs } = await sweepScenario({
    github: { workflowRule: true },
    sweep: { limit: 1 },
    pulls: [{}, {}, { author: 'bob', files: workflow }, { files: workflow }],
  });
  repo.commit('main', workflow);
  pulls[2].headRepo.refusePushes({ reason: 'permission denied' });

  const { rows, summary, writes } = await night();
  expect(rows).toEqual({
    1: 'blocked workflow-permission',
    2: 'blocked workflow-permission',
    3: 'blocked edits-denied',
    4: 'pushed pushed',
  });
  expect(summary).toContain('classic PAT with the `workflow` scope');
  expect([writes, ownRefs()]).toEqual([[], []]);
  expect((await night({ token: personalToken() })).rows[1]).toBe('pushed pushed');
});

describe('when the rate limit', () => {
  const many = Array(9).fill(conflicting);
  const told = (pulls) => pulls.map(({ comments, labels }) => [comments.length, labels.length]);

  test('runs low, the sweep stops before it is used up and the next goes on', async () => {
    const { github, pulls, night } = await sweepScenario({ pulls: many });
    github.setBudget({ rest: 29 });
    const { outputs, rows, summary } = await night();
    expect(outputs).toMatchObject({ result: 'swept', reason: 'rate-limited' });
    expect([rows[1], rows[9]]).toEqual(['conflict conflict', 'skipped rate-limited']);
    expect(summary).toMatch(/\d left for the next run, from #\d/);
    expect(github.requestsTo('api').filter(({ status }) => status === 403)).toEqual([]);

    github.setBudget({});
    await night();
    expect(told(pulls)).toEqual(Array(9).fill([1, 1]));
  });

  test('ends without warning, in the listing or after it, the sweep stops cleanly', async () => {
    const { github, pulls, night } = await sweepScenario({ pulls: many });
    github.fail('graphql', 'rate-limit');
    const early = await night();
    expect([early.outputs.reason, early.writes]).toEqual(['rate-limited', []]);
    expect(early.summary).toContain('All are left for the next run.');

    github.fail(/^POST .*\/issues\//, 'rate-limit', { skip: 3, times: Infinity });
    const late = await night();
    expect(late.outputs.reason).toBe('rate-limited');
    expect(Object.values(late.rows).filter((row) => row.startsWith('failed'))).toEqual([]);

    github.clearHooks();
    await night();
    expect(told(pulls)).toEqual(Array(9).fill([1, 1]));
  });

  test('leaves one pull request unread, the sweep says that it stopped short', async () => {
    const { github, pulls, night } = await sweepScenario({ pulls: [{}] });
    chatter(pulls[0]);
    github.fail('graphql', 'rate-limit', { skip: 1 });
    const { outputs, rows } = await night();
    expect([outputs.reason, rows]).toEqual(['rate-limited', { 1: 'skipped rate-limited' }]);
  });
});

test('a sweep that is killed after each of its writes in turn does everything just once', async () => {
  const { github, repo, pulls, run, night } = await sweepScenario({
    sweep: { 'stale-label': 'stale' },
    pulls: [{}, conflicting],
  });
  let kills = 0;
  for (; kills < 10; kills++) {
    const running = run({ mode: 'sweep' }, { event: events.schedule(repo) });
    github.after(['receive-pack', /^POST .*\/issues\//], () => running.kill());
    if ((await running).exitCode === 0) break;
    github.clearHooks();
  }
  github.clearHooks();

  expect(kills).toBeGreaterThan(2);
  expect((await night()).writes).toEqual([]);
  expect(pulls.map((pull) => [pull.newCommits().length, pull.comments.length, pull.labels])).toEqual([
    [1, 1, ['stale']],
    [0, 2, ['needs-rebase', 'stale']],
  ]);
});

test('an Enterprise Server with no rate-limit headers is swept', async () => {
  const { night } = await sweepScenario({ github: { enterprise: true }, pulls: [{}, conflicting] });
  expect((await night()).rows).toEqual({ 1: 'pushed pushed', 2: 'conflict conflict' });
});
