import { events, scenario } from '../support/index.js';
import { call, FORMAT, NOTE, outcomes } from '../workflows/caller.js';

const LABEL = 'Update snapshots';
const steps = [
  { ...FORMAT, 'on-request': true, label: 'update snapshots' },
  { ...NOTE, label: 'needs-rebase' },
];
const labelled = (options) => scenario({ config: { steps }, repo: { private: true }, ...options });
const woken = (pull, fields) => events.workflowRun(pull, { name: 'Label', actor: 'maintainer', ...fields });
const minutesAgo = (minutes) => new Date(Date.now() - minutes * 60_000);

test.each([
  ['pull_request_target', (_, event) => event],
  ['a run that it woke', (pull) => woken(pull)],
])('through %s, a label runs its step on a fork, comes off, and is served once', async (_, eventOf) => {
  const { pull } = await labelled();
  const event = eventOf(pull, events.labeled(pull, LABEL));

  const runs = await Promise.all([call(event), call(event)]);

  expect(runs.flatMap((run) => outcomes(run)['commands (1)/publish'] ?? [])).toEqual(['pushed']);
  expect(pull.newCommits()).toMatchObject([
    { files: ['a.txt'], message: expect.stringContaining('Touchup-Round: 0') },
  ]);
  expect([pull.labels, pull.comments.map(({ body }) => body)]).toEqual([
    [],
    [expect.stringContaining('Pushed 1 commit')],
  ]);
});

test('a built-in step takes one more job', async () => {
  const { pull } = await labelled();
  events.labeled(pull, 'needs-rebase');
  expect(outcomes(await call(woken(pull)))).toMatchObject({ 'built-in (1)': 'pushed' });
});

test.each([
  ['someone who may only triage', LABEL, 'helper'],
  ['a bot', LABEL, 'other[bot]'],
  ['nobody for a step', 'bug', 'maintainer'],
])('a label by %s starts nothing, either way', async (_, label, actor) => {
  const { github, repo, pull } = await labelled();
  repo.setRole('helper', 'triage');
  for (const event of [events.labeled(pull, label, { actor }), woken(pull, { actor })])
    expect((await call(event)).jobs.length).toBeLessThan(2);
  expect([github.writes(), pull.labels]).toEqual([[], [label]]);
});

test("the sweep's own label is no request, also under a person's token", async () => {
  const { github, pull } = await labelled();
  const run = await call(events.labeled(pull, 'needs-rebase'), {
    secrets: { token: github.createToken({ kind: 'pat' }) },
  });
  expect(outcomes(run)).toEqual({ plan: 'skipped not-a-command' });
});

test('with no label in the config, the reusable workflow starts nothing, and a plan of your own is as it was', async () => {
  const { pull, run } = await scenario({ config: { steps: [FORMAT] } });
  const event = events.labeled(pull, 'bug');
  expect(outcomes(await call(event))).toEqual({ plan: 'skipped not-a-command' });
  expect((await run({ mode: 'plan' }, { event })).outputs.route).toBe('two-jobs');
});

test.each(['pull_request_target', 'workflow_run'])(
  'under %s, a push after the label is not what was asked for',
  async (name) => {
    const { pull } = await labelled();
    const event = [events.labeled(pull, LABEL), woken(pull)].find((one) => one.name === name);
    pull.push({ 'b.txt': 'unread\n' });
    expect((await call(event)).jobs).toHaveLength(1);
    expect(pull.comments.at(-1).body).toContain('has moved');
  },
);

test("of two labels, the second is served after the first one's push", async () => {
  const { pull } = await labelled();
  const runs = [LABEL, 'needs-rebase'].map((label) => events.labeled(pull, label)).map(() => woken(pull));
  for (const event of runs) await call(event);
  expect(pull.newCommits().flatMap(({ files }) => files)).toEqual(['a.txt', 'news/1.md']);
});

test('a label whose removal gets no answer is served, and one that cannot be removed fails the run', async () => {
  const { github, pull } = await labelled();
  pull.addLabel(LABEL);
  github.fail('issues.removeLabel', 403);
  expect((await call(woken(pull))).result).toBe('failure');
  github.fail('issues.removeLabel', 'lose-answer');
  await call(woken(pull));
  expect(pull.read('a.txt')).toBe('formatted\n');
});

// A fork can rewrite the workflow that wakes the caller.
test.each([
  ['the author caused', (pull) => [pull.addLabel(LABEL), woken(pull, { actor: 'alice' })]],
  ['came long after the label', (pull) => [pull.addLabel(LABEL, { date: minutesAgo(5) }), woken(pull)]],
  [
    'came before the label',
    (pull) => [pull.addLabel(LABEL), woken(pull, { created_at: minutesAgo(1).toISOString() })],
  ],
  ['is for a label that is gone', (pull) => [pull.addLabel(LABEL), pull.removeLabel(LABEL), woken(pull)]],
  [
    'is for a label that someone else has added since',
    (pull) => [
      pull.addLabel(LABEL),
      pull.removeLabel(LABEL),
      pull.addLabel(LABEL, { actor: 'alice' }),
      woken(pull),
    ],
  ],
])('a run that %s is no request', async (_, act) => {
  const { github, pull, run } = await labelled();
  const { outputs } = await run({ mode: 'plan' }, { event: act(pull).at(-1) });
  expect([outputs.route, github.writes()]).toEqual([expect.stringMatching(/^(publish)?$/), []]);
});

test("the label's event is found behind many comments", async () => {
  const { pull, run } = await labelled();
  pull.addLabel(LABEL);
  for (let count = 0; count < 60; count++) pull.comment('Noise');
  expect((await run({ mode: 'plan' }, { event: woken(pull) })).outputs.route).toBe('two-jobs');
});
