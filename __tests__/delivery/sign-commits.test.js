import { expectEnd, patching, posixTest } from '../action/patching.js';
import { ownRefs, take, takeLinesOf } from '../promises/offers.js';
import { events, REFUSALS } from '../support/index.js';
import { FORMAT, NOTE } from '../workflows/caller.js';
import { afterCi, automatic, comment, isSigned, UPDATE, WORKFLOW } from './support.js';

const SIGN = { 'sign-commits': true };
const ODD = {
  name: 'odd',
  run: 'chmod +x a.txt; ln -s a.txt link; rm gone.txt; rm -r dir; echo file > dir; echo new > "é b.txt"',
};
const staging = (repo) => ownRefs(repo).filter((ref) => ref.includes('staging'));

posixTest.each([
  ['a fork', {}, {}],
  ['our own branch', { sameRepo: true }, {}],
  ['a fork, where the API knows no pushed tree', {}, { knowsPushedTrees: false }],
])(
  'on %s, a merge, modes, links and deletions are signed, and are what they are unsigned',
  async (_, pull, rules) => {
    const trees = [];
    for (const signs of [false, true]) {
      const files = { 'gone.txt': 'x\n', 'dir/b.txt': 'x\n' };
      const context = await patching({ pull, files, config: { steps: [UPDATE, ODD, NOTE] } });
      const { repo, fix } = context;
      const base = repo.commit('main', { 'later.txt': 'later\n' });
      if (signs) Object.assign(repo, rules);
      const run = await fix({ steps: 'update,odd,note', 'sign-commits': signs });

      expectEnd(run, 'pushed');
      const commits = context.pull.newCommits();
      expect(commits.map(({ sha }) => isSigned(repo, sha))).toEqual([signs, signs, signs]);
      expect(commits[0].parents).toEqual([context.pull.originalSha, base]);
      for (const { sha, message } of commits) {
        expect(message).toMatch(/\nTouchup-Round: 0\n?$/);
        expect(run.summary).toContain(sha.slice(0, 12));
      }
      expect([run.outputs['commit-sha'], ownRefs(repo)]).toEqual([commits[2].sha, []]);
      trees.push(commits.map(({ tree }) => tree));
    }
    expect(trees[1]).toEqual(trees[0]);
  },
);

test('a branch that takes only signed commits takes them, also after a replay', async () => {
  const { github, repo, pull, fix } = await patching({ pull: { sameRepo: true } });
  repo.requireSignatures = true;
  let added;
  github.after('git.createCommit', () => void (added = pull.push({ 'b.txt': 'b\n' })));
  expectEnd(await fix(SIGN), 'pushed', 'replayed');
  expect(pull.newCommits(added).map(({ sha }) => isSigned(repo, sha))).toEqual([true]);
  expect(staging(repo)).toEqual([]);
});

test('old workflow files, which a new ref may not have, do not stop the signing', async () => {
  const { repo, pull, fix } = await patching({ files: { [WORKFLOW]: 'old\n' } });
  repo.commit('main', { [WORKFLOW]: 'new\n' });
  repo.refusesOldWorkflows = true;
  expectEnd(await fix(SIGN), 'pushed');
  expect([isSigned(repo, pull.headSha), pull.read('a.txt'), ownRefs(repo)]).toEqual([true, 'fixed\n', []]);
});

const onceSigned = (github, pattern, fault) =>
  github.after('git.createCommit', () => void github.fail(pattern, fault, { times: Infinity }));

test.each([
  ['GitHub does not sign', ({ repo }) => void (repo.signsCommits = false), /unsigned/],
  ['the token is a PAT', ({ github }) => ({ token: github.createToken({ kind: 'pat' }) }), /unsigned/],
  [
    'the API refuses',
    ({ github }) => void github.fail('git.createCommit', 403, { times: 9 }),
    /git\/commits/,
  ],
  [
    'the staging ref is refused',
    ({ repo }) => void repo.refusePushes('Not here.', { refs: 'refs/touchup/staging/' }),
    /Not here/,
  ],
  [
    'the commit cannot be fetched by its SHA',
    ({ github }) =>
      void onceSigned(
        github,
        ({ names, body }) => names.includes('upload-pack') && body.includes('deepen'),
        400,
      ),
    /git fetch/,
  ],
])('when %s, the fix is offered with the cause, and never pushed', async (_, arrange, cause) => {
  const context = await patching();
  const { repo, pull, fix } = context;
  const run = await fix({ ...SIGN, ...arrange(context) });
  expectEnd(run, 'offered', 'not-signed');
  expect(run.summary).toMatch(cause);
  expect([pull.newCommits(), staging(repo)]).toEqual([[], []]);
  expect(pull.comments[0].body).toContain('+fixed');
  expect(pull.comments[0].body).not.toContain('PAT');
});

test('a fork that refuses the signed commits is offered them', async () => {
  const context = await patching();
  const { repo, pull, fork, fix } = context;
  fork.refusePushes(REFUSALS.editsOff);
  expectEnd(await fix(SIGN), 'offered', 'edits-denied');
  expect(isSigned(repo, await take(context, pull, takeLinesOf(pull.comments[0])[0]))).toBe(true);
});

test("the sign-off is the App's own, and a picked commit's author is its co-author", async () => {
  const context = await patching({ config: { steps: [] } });
  const { github, repo, pull, fix } = context;
  const picked = repo.commit(
    'main',
    { 'p.txt': 'p\n' },
    { author: 'Pat <pat@example.com>', message: 'Fix p' },
  );
  repo.commit('main', {
    '.github/touchup.yml': JSON.stringify({ steps: [{ name: 'pick', 'cherry-pick': picked }] }),
  });
  expectEnd(
    await fix({ ...SIGN, steps: 'pick', signoff: true, token: github.createToken({ kind: 'app' }) }),
    'pushed',
  );
  const [{ author, message }] = pull.newCommits();
  expect(message.trim().split('\n').slice(-3)).toEqual([
    `Signed-off-by: fixer[bot] <${author.email}>`,
    'Touchup-Round: 0',
    'Co-authored-by: Pat <pat@example.com>',
  ]);
});

test.each(['author', 'committer'])('with %s it is refused before any step runs', async (name) => {
  const { github, fix } = await patching();
  const run = await fix({ ...SIGN, [name]: 'Mona <mona@example.com>' });
  expectEnd(run, 'failed', 'bad-input');
  expect([run.log.includes(`sign-commits and ${name}`), github.requests]).toEqual([true, []]);
});

test('signed pushes count as rounds', async () => {
  const context = await patching({
    config: { 'max-rounds': 1, steps: [{ name: 'grow', run: 'echo x >> a.txt' }] },
  });
  expectEnd(await automatic(context, SIGN), 'pushed');
  expectEnd(await automatic(context, SIGN), 'skipped', 'loop-guard');
});

test("what a pull request's CI chose is signed only once a maintainer stands for it", async () => {
  const context = await patching({ config: { steps: [FORMAT] } });
  const { github, repo, pull } = context;
  expectEnd(await afterCi(context, SIGN), 'offered', 'not-vouched');
  expect(await comment(pull, '/touchup accept', 'alice', { inputs: SIGN })).toBe('offered not-vouched');
  expect(github.requestsTo('git.createCommit')).toEqual([]);
  expect(await comment(pull, '/touchup accept', 'maintainer', { inputs: SIGN })).toBe('pushed');
  expect(isSigned(repo, pull.headSha)).toBe(true);

  pull.push({ 'a.txt': 'rough\n' });
  repo.commit('main', { '.github/touchup.yml': JSON.stringify({ steps: [NOTE] }) });
  expectEnd(await afterCi(context, { ...SIGN, 'vouch-for-ci': true }), 'pushed');
  expect(isSigned(repo, pull.headSha)).toBe(true);
});

test('the sweep removes the staging ref of a killed run', async () => {
  const { github, repo, fix, run } = await patching({
    config: { steps: [UPDATE], sweep: { steps: ['update'] } },
  });
  const running = fix(SIGN);
  github.before('git.createCommit', () => void running.kill('SIGKILL'));
  await running;
  expect(staging(repo)).toHaveLength(1);
  await run({ mode: 'sweep' }, { event: events.schedule(repo) });
  expect(staging(repo)).toEqual([]);
});

test('an unsigned fix is offered by the sweep too, and any offer says that it is unsigned', async () => {
  const config = { steps: [NOTE], sweep: { steps: ['note'], 'days-before-stale': 0 } };
  const { repo, pull, run } = await patching({ config });
  repo.signsCommits = false;
  const { outputs } = await run({ mode: 'sweep', ...SIGN }, { event: events.schedule(repo) });
  expect(JSON.parse(outputs.report)).toMatchObject([{ result: 'offered', reason: 'not-signed' }]);
  pull.maintainerCanModify = false;
  expectEnd(await run({ steps: 'note', ...SIGN }), 'offered', 'edits-disabled');
  expect(pull.comments[0].body).toContain('The commits are not signed.');
});
