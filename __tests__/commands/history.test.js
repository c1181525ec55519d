import fs from 'node:fs';
import path from 'node:path';
import { expectEnd, FIX, patching, pushedFiles, stateOf } from '../action/patching.js';
import { cloned } from '../cli/maintainer.js';
import { events } from '../support/index.js';
import { sweepScenario } from '../support/sweeping.js';
import { ALLOW } from '../promises/paths.js';
import { call, dispatch } from '../workflows/caller.js';
import { inPartialClone, ways } from './ways.js';

const LOOK = `{
  git diff --name-only origin/main...HEAD
  git log --format=%s main..HEAD
  git merge-base "origin/$TOUCHUP_BASE_REF" HEAD
  echo "$TOUCHUP_MERGE_BASE $TOUCHUP_BASE_SHA"
  git rev-parse main
  git diff origin/main >/dev/null
  git diff origin/main...HEAD >/dev/null
  git log -p origin/main..HEAD >/dev/null
  git show origin/main:theirs.txt
} > "$TMPDIR/seen"; mv "$TMPDIR/seen" seen.txt`;

const twoCommits = {
  commits: [
    { files: { 'a.txt': 'first\n' }, message: 'First' },
    { files: { 'a.txt': 'second\n', 'b.txt': 'b\n' }, message: 'Second' },
  ],
};

/** The base has gone on by this many commits. */
function moveBase({ repo, pull }, count = 3) {
  const start = repo.sha();
  const drafts = Array.from({ length: count }, (_, index) =>
    repo.draftCommit({
      files: { 'theirs.txt': `${index + 1}\n` },
      parents: [index === 0 ? start : index - 1],
    }),
  );
  const commits = repo.store.writeCommits(drafts);
  repo.setRef('main', commits.at(-1));
  const seen = `a.txt\nb.txt\nSecond\nFirst\n${start}\n${start} ${repo.sha()}\n${repo.sha()}\n${count}\n`;
  return { start, commits, expectSeen: () => expect(pull.read('seen.txt')).toBe(seen) };
}

const looking = (run = LOOK, config = {}, options = {}) =>
  patching({
    config: { steps: [{ name: 'look', run }], ...config },
    repo: { private: true },
    pull: twoCommits,
    ...options,
  });
const ALL = { steps: 'all' };

describe('with no option set, a command has the base and the merge base, and needs no credential', () => {
  test.each(Object.keys(ways))('in %s', async (way) => {
    const world = await looking(`git log -p origin/main >/dev/null; git fsck --connectivity-only; ${LOOK}`);
    const { expectSeen } = moveBase(world);
    expectEnd(await ways[way](world, ALL), 'pushed');
    expectSeen();
  });

  test.each(['blob:none', 'tree:0'])('in a clone that was made with %s', async (filter) => {
    const world = await looking(LOOK, {}, { repo: {} });
    const { expectSeen } = moveBase(world);
    expectEnd(await inPartialClone(filter)(world, ALL), 'pushed');
    expectSeen();
  });

  test('under checkout: changed', async () => {
    const world = await looking(LOOK, { checkout: 'changed' }, { files: { 'far/away.txt': 'old\n' } });
    const { start } = moveBase(world);
    world.repo.commit('main', { 'far/away.txt': 'new\n' });
    expectEnd(await world.fix(ALL), 'pushed');
    expect(world.pull.read('seen.txt')).toContain(`${start} ${world.repo.sha()}`);
  });

  test('in the reusable workflow', async () => {
    const world = await looking();
    const { expectSeen } = moveBase(world);
    expect((await call(dispatch(world.repo, 1))).result).toBe('success');
    expectSeen();
  });

  test('in the CLI', async () => {
    const world = await cloned({ config: { steps: [{ name: 'look', run: LOOK }] }, pull: twoCommits });
    const { expectSeen } = moveBase(world);
    await world.me.succeed('run', '1', '--allow-unsafe-pr-checkout');
    expectSeen();
  });

  test('in a sweep, for each pull request', async () => {
    const { pulls, night } = await sweepScenario({
      config: { steps: [{ name: 'look', run: 'git diff --name-only main...HEAD > a.txt' }] },
      sweep: { steps: ['look'] },
      pulls: [{}, {}],
    });
    await night(ALLOW);
    expect(pulls.map((pull) => pull.read('a.txt'))).toEqual(['file-1\n', 'file-2\n']);
  });

  test('from a server that will not leave trees out', async () => {
    const world = await looking();
    fs.appendFileSync(
      path.join(world.github.root, 'gitconfig'),
      '[uploadpackfilter "tree"]\nallow = false\n',
    );
    const { expectSeen } = moveBase(world);
    expectEnd(await world.fix(ALL), 'pushed');
    expectSeen();
    expect(world.github.requests.filter(({ body }) => /filter tree:0/.test(body))).toHaveLength(1);
  });
});

test('past 1,000 commits behind, those between come without their files, and the clone that stays is whole', async () => {
  const world = await looking(
    `test "$(git rev-list --count HEAD..main)" = 1001; git merge-tree main HEAD; ${LOOK}`,
  );
  const { expectSeen, commits } = moveBase(world, 1001);
  const done = await world.fix(ALL);
  expectEnd(done, 'pushed');
  expectSeen();
  const between = world.repo.git('rev-parse', `${commits[500]}:theirs.txt`);
  expect((await done.job.exec('git', ['cat-file', '-e', between])).exitCode).not.toBe(0);
  await done.job.git('log', '-p', 'HEAD', commits.at(-1));
});

test('no name stays behind: not in a new clone, nor in one that was there', async () => {
  const world = await looking(LOOK, { history: 'full' });
  moveBase(world);
  world.repo.setRef('refs/tags/v1', world.repo.sha());
  const { job } = await world.fix(ALL);
  expect([await job.git('for-each-ref'), job.read('.git/config')]).toEqual([
    '',
    expect.not.stringContaining('origin'),
  ]);
  expect(await job.git('rev-parse', 'FETCH_HEAD')).toBe(world.pull.originalSha);

  const lent = await world.checkout();
  world.repo.commit('main', { 'theirs.txt': 'later\n' });
  const before = await stateOf(lent);
  expectEnd(await world.fix(ALL, { job: lent }), 'pushed');
  expect(await stateOf(lent)).toEqual(before);
});

describe('history', () => {
  const DESCRIBE = 'git describe --tags --abbrev=0 > a.txt; git describe --tags origin/main >> a.txt';

  test.each([
    ['full', { history: 'full' }, {}, 'an empty folder'],
    ['full', { history: 'full' }, {}, 'a shallow checkout of the base'],
    ['fetch-depth: 0', { history: 'head' }, { 'fetch-depth': 0 }, 'prepare and publish'],
  ])('%s has the tags, with %j and %j, in %s', async (_, config, inputs, way) => {
    const world = await looking(DESCRIBE, config);
    const { start } = moveBase(world);
    world.repo.setRef('refs/tags/v1.0', start);
    world.repo.setRef('refs/tags/v2.0', world.repo.sha());
    expectEnd(await ways[way](world, { ...ALL, ...inputs }), 'pushed');
    expect(world.pull.read('a.txt')).toBe('v1.0\nv2.0\n');
  });

  test.each([
    [{ history: 'head' }, {}, 1],
    [{ history: 'full' }, { 'fetch-depth': 2 }, 2],
  ])('%j with %j gives just the head, %i deep', async (config, inputs, depth) => {
    const world = await looking(
      'echo $(git rev-list --count HEAD) $(git for-each-ref) $TOUCHUP_BASE_SHA > a.txt',
      config,
    );
    moveBase(world);
    expectEnd(await world.fix({ ...ALL, ...inputs }), 'pushed');
    expect(world.pull.read('a.txt')).toBe(`${depth}\n`);
    expect(world.github.requests.filter(({ body }) => /ref-prefix refs\/heads\/main/.test(body))).toEqual([]);
  });

  test('a pull request that shares nothing with its base still gets its command', async () => {
    const { repo, pull, fix } = await patching();
    repo.setRef('main', repo.commit('other', { 'x.txt': 'x\n' }, { parents: [] }));
    expectEnd(await fix({ run: 'echo "${TOUCHUP_MERGE_BASE-none} $TOUCHUP_BASE_SHA" > a.txt' }), 'pushed');
    expect(pull.read('a.txt')).toBe(`none ${repo.sha()}\n`);
  });

  test("a branch of the checkout gives way to the base's name", async () => {
    const { repo, fix, checkout } = await patching({ pull: null });
    repo.commit('release/1.x', { 'b.txt': 'b\n' });
    repo.openPull({ base: 'release/1.x' });
    const job = await checkout();
    await job.git('branch', 'release');
    expectEnd(await fix({ 'pull-request': 1, run: `git rev-parse release/1.x; ${FIX}` }, { job }), 'pushed');
    expect(await job.git('branch', '--list', 'release*')).toBe('  release');
  });

  test.each(['git rebase -q origin/main', 'git merge -q origin/main'])('%s is refused', async (run) => {
    const world = await looking(run, { history: 'full' });
    moveBase(world, 300);
    const done = await world.fix(ALL);
    expectEnd(done, 'failed', 'step-failed');
    expect(done.log).toContain('use a "merge" step');
  });
});

describe('after a merge step', () => {
  const steps = [
    { name: 'update', merge: true },
    {
      name: 'rewrite',
      run: `test "$(git rev-parse HEAD^2)" = "$TOUCHUP_MERGE_BASE"
        for file in $(git diff --name-only origin/main...HEAD); do echo fixed > "$file"; done`,
    },
  ];

  test.each(Object.keys(ways))(
    "HEAD is a real merge, and only the pull request's files change: %s",
    async (way) => {
      const world = await looking('', { steps });
      moveBase(world);
      expectEnd(await ways[way](world, ALL), 'pushed');
      expect(pushedFiles(world.pull)).toEqual([['theirs.txt'], ['a.txt', 'b.txt']]);
    },
  );

  test('also under history: head', async () => {
    const run = 'git rev-parse HEAD^1 HEAD^2 > a.txt';
    const world = await looking('', { history: 'head', steps: [steps[0], { name: 'look', run }] });
    moveBase(world);
    expectEnd(await world.fix(ALL), 'pushed');
    expect(world.pull.read('a.txt')).toBe(`${world.pull.originalSha}\n${world.repo.sha()}\n`);
  });
});

test.each([422, 502])("git lists a pull request's files when GitHub answers %i", async (status) => {
  const steps = [{ name: 'list', files: ['*.txt'], run: 'echo "$@" > list' }];
  const world = await looking('', { steps });
  moveBase(world);
  world.github.fail('pulls.listFiles', status, { times: Infinity });
  expectEnd(await world.fix(ALL), 'pushed');
  expect(world.pull.read('list')).toBe('a.txt b.txt\n');
});

test.each(['push', 'merge_group', 'schedule'])(
  'a %s event, which has no pull request, is skipped',
  async (name) => {
    const { github, repo, run } = await looking();
    const event = { ...events.schedule(repo), name };
    for (const mode of ['run', 'prepare'])
      expectEnd(await run({ ...ALL, mode }, { event }), 'skipped', 'no-pull-request');
    expect(github.writes()).toEqual([]);
  },
);

test('all history arrives in a checkout whose old origin/fix is in the way of fix/x', async () => {
  const { repo, fix, checkout } = await patching();
  repo.commit('fix', { z: '1' });
  const job = await checkout({ depth: 0 });
  repo.setRef('fix', null);
  repo.commit('fix/x', { z: '2' });
  expectEnd(await fix({ 'fetch-depth': 0 }, { job }), 'pushed');
});

test('a script may add origin itself, and its tag stays in a new clone', async () => {
  const { fix, job: newJob } = await patching();
  const job = newJob();
  const run =
    'git remote add origin "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"; git fetch -q origin main; git tag mine';
  expectEnd(await fix({ run }, { job }), 'unchanged', 'no-changes');
  expect(await job.git('tag')).toBe('mine');
});

test.each(['merge-base', 'full'])(
  'origin/HEAD names the default branch with history: %s',
  async (history) => {
    const { pull, fix } = await patching({ config: { history } });
    await fix({ run: 'git rev-parse --abbrev-ref origin/HEAD > a.txt' });
    expect(pull.read('a.txt')).toBe('origin/main\n');
  },
);
