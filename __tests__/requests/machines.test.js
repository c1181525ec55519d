import fs from 'node:fs';
import path from 'node:path';
import { cloned } from '../cli/maintainer.js';
import { daysAgo, events, scenario } from '../support/index.js';
import { call, FORMAT, outcomes } from '../workflows/caller.js';

const snapshots = (run, more) => ({
  name: 'snapshots',
  'on-request': true,
  'runs-on': 'big',
  matrix: [
    { env: { OS: 'linux' }, container: 'node:24' },
    { 'runs-on': ['self-hosted', 'mac'], env: { OS: 'mac' } },
  ],
  run,
  ...more,
});
const update = { name: 'update', 'on-request': true, merge: true };
const ask = (pull, words, options) => call(events.issueComment(pull, `/touchup ${words}`), options);

test('each job of a matrix gets its machine and variables, and their changes arrive in one push', async () => {
  const steps = [update, snapshots('echo $OS > $OS.snap; echo both > shared.snap')];
  const { github, repo, pull } = await scenario({ config: { steps } });
  const base = repo.commit('main', { 'b.txt': 'new\n' });

  const run = await ask(pull, 'update snapshots');

  expect(run.jobs.map(({ runsOn, container }) => [runsOn, container])).toEqual([
    ['ubuntu-latest', undefined],
    ['big', 'node:24'],
    [['self-hosted', 'mac'], undefined],
    ['ubuntu-latest', undefined],
  ]);
  expect(pull.newCommits()).toMatchObject([
    { parents: [pull.originalSha, base] },
    { files: ['linux.snap', 'mac.snap', 'shared.snap'] },
  ]);
  expect(github.requestsTo('receive-pack')).toHaveLength(1);
});

test.each([
  [
    'fails',
    'echo $OS > $OS.snap; test $OS = linux || { echo no display; exit 3; }',
    /Job 2 of 2 \(self-hosted, mac, OS=mac\) reports: .*status 3[^]*no display/,
  ],
  ['moves a file elsewhere', 'mv a.txt $OS.txt', /differently[^]*mac\.txt/],
  ['changes a file differently', 'echo $OS > shared.snap', /changed these files differently[^]*shared\.snap/],
  [
    'makes a folder of a file',
    'if [ $OS = mac ]; then mkdir x; touch x/y; else touch x; fi',
    /differently[^]*x\/y/,
  ],
])('when one job %s, nothing is pushed, and the reply says so', async (_, script, said) => {
  const { pull } = await scenario({ config: { steps: [snapshots(script)] } });
  await ask(pull, 'snapshots');
  expect([pull.newCommits(), pull.comments.at(-1).body]).toEqual([[], expect.stringMatching(said)]);
});

test('nor when a job has left nothing, or the base has moved between two merges', async () => {
  const { repo, pull } = await scenario({ config: { steps: [update, snapshots('touch $OS.snap')] } });
  const before = (job, act) => ({ beforeJob: (name) => name.endsWith(job) && act() });
  const shared = [];
  await ask(pull, 'snapshots', { artifacts: shared, ...before('publish', () => shared.shift()) });
  expect(pull.comments.at(-1).body).toContain('Job 1 of 2 (big, node:24, OS=linux) left no patch set.');

  repo.commit('main', { 'b.txt': '1\n' });
  await ask(
    pull,
    'update snapshots',
    before('prepare (2)', () => repo.commit('main', { 'b.txt': '2\n' })),
  );
  expect([pull.newCommits(), pull.comments.at(-1).body]).toEqual([[], expect.stringContaining('ask again')]);
});

test('a later step makes one commit too, and a push between two jobs is told as such', async () => {
  const steps = [
    snapshots('touch $OS.snap'),
    { name: 'pack', run: 'for f in *.snap; do echo packed > $f; done' },
  ];
  const { pull } = await scenario({ config: { steps } });
  await ask(pull, 'snapshots pack', {
    beforeJob: (name) => name.endsWith('prepare (2)') && pull.push({ b: '' }),
  });
  expect(pull.comments.at(-1).body).toContain('has moved');
  const head = pull.branchSha;
  await ask(pull, 'snapshots pack');
  expect(pull.newCommits(head).map(({ files }) => files)).toEqual(
    [0, 1].map(() => ['linux.snap', 'mac.snap']),
  );
  expect(pull.read('mac.snap')).toBe('packed\n');
});

test('a merge after a matrix is refused, with the remedy', async () => {
  const { pull } = await scenario({ config: { steps: [snapshots('true'), update] } });
  await ask(pull, 'update snapshots');
  expect(pull.comments.at(-1).body).toContain('Move it up in the config');
});

test('commands for different runners are refused, and check says so beforehand', async () => {
  const steps = [{ ...FORMAT, 'runs-on': 'small' }, snapshots('true')];
  const { me, pull } = await cloned({ config: { steps } });
  expect(outcomes(await ask(pull, 'format snapshots'))).toEqual({ plan: 'failed bad-input' });
  expect((await me.succeed('check')).stderr).toContain('"format" and "snapshots" name different runners');
});

test("a fork's code reaches a step's runner only for someone with write access", async () => {
  const config = {
    steps: [{ ...FORMAT, 'runs-on': 'own' }],
    commands: { permission: 'triage', 'allow-authors': true },
    sweep: { steps: ['format'] },
  };
  const { repo, pull, run } = await scenario({
    config,
    repo: { date: daysAgo(90) },
    pull: { date: daysAgo(60) },
  });
  repo.setRole('helper', 'triage');
  const swept = await run({ mode: 'plan' }, { event: events.schedule(repo) });
  expect(JSON.parse(swept.outputs.report)).toMatchObject([{ reason: 'not-permitted' }]);
  const reasons = [];
  for (const event of [
    events.pullRequestTarget(pull),
    ...['alice', 'helper', 'maintainer'].map((actor) => events.issueComment(pull, '/touchup', { actor })),
  ])
    reasons.push((await run({ mode: 'plan' }, { event })).outputs.reason);
  expect(reasons).toEqual(['not-permitted', 'not-permitted', 'not-permitted', 'planned']);
});

test('on one machine, the entries for that machine run in turn, each after its setup', async () => {
  const matrix = [
    { 'runs-on': 'windows-latest', env: { PART: '0' } },
    { env: { PART: '1' } },
    { env: { PART: '2' } },
  ];
  const step = { name: 'parts', matrix, setup: 'echo NAME=$PART >> "$GITHUB_ENV"', run: 'touch $NAME' };
  const { pull, run } = await scenario({ config: { steps: [step] }, pull: { sameRepo: true } });
  const { log } = await run({ steps: 'all' });
  const expected = process.platform === 'win32' ? ['0'] : ['1', '2'];
  expect([pull.newCommits().flatMap(({ files }) => files), log]).toEqual([
    expected,
    expect.stringContaining('is for another machine'),
  ]);
});

describe("CI's patch sets", () => {
  async function inCi(scripts, options) {
    const world = await scenario(options);
    const artifacts = [];
    for (const [name, run] of Object.entries(scripts)) {
      const { outputs } = await world.run(
        { mode: 'prepare', run },
        { event: events.pullRequest(world.pull) },
      );
      artifacts.push({ id: name, name, folder: outputs['patch-set'] });
    }
    const publish = async () => {
      const event = events.workflowRun(world.pull);
      return outcomes(await call(event, { earlier: { id: event.payload.workflow_run.id, artifacts } }))[
        'publish-ci'
      ];
    };
    return { ...world, artifacts, publish };
  }

  test('arrive together, and other artifacts are left alone', async () => {
    const scripts = {
      touchup: 'touch one',
      'touchup-patch-b': 'touch two',
      'touchup-patch-c': 'true',
      coverage: 'touch three',
    };
    const { pull, publish } = await inCi(scripts);
    expect(await publish()).toBe('pushed');
    expect(pull.newCommits().flatMap(({ files }) => files)).toEqual(['one', 'two']);
  });

  test('are one offer where they cannot be pushed', async () => {
    const { pull, publish } = await inCi(
      { touchup: 'echo 1 > one', 'touchup-patch-b': 'echo 2 > two' },
      { pull: { maintainerCanModify: false } },
    );
    expect(await publish()).toBe('offered edits-disabled');
    expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringMatching(/b\/one[^]*b\/two/)]);
  });

  test('are each held to the policy and to the commit', async () => {
    const { pull, artifacts, publish } = await inCi({
      touchup: 'touch one',
      'touchup-patch-b': 'mkdir -p .github/workflows; touch .github/workflows/x.yml',
    });
    const file = path.join(artifacts[1].folder, 'manifest.json');
    const manifest = fs.readFileSync(file, 'utf8');
    fs.writeFileSync(file, manifest.replace(pull.headSha, 'a'.repeat(40)));
    expect(await publish()).toBe('failed bad-patch-set');
    fs.writeFileSync(file, manifest);
    expect(await publish()).toBe('pushed');
    expect(pull.newCommits().flatMap(({ files }) => files)).toEqual(['one']);
  });
});
