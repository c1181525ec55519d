import { events, REFUSALS } from '../support/index.js';
import { expectEnd, patching, posixTest, pushedFiles } from './patching.js';

const config = { steps: [{ name: 'fix', write: { path: 'a.txt', content: 'fixed\n', overwrite: true } }] };
const ALL = { steps: 'all' };
const branches = (github) => Object.entries(github.refs()).filter(([name]) => name.includes(' refs/heads/'));

posixTest.each(['fix(ui)', "a'b", 'a$b', '+x', '-x'])('the branch %s alone moves', async (branch) => {
  const { github, pull, fix } = await patching({ pull: { branch } });
  const refs = github.refs();
  expectEnd(await fix(), 'pushed');
  expect(pushedFiles(pull)).toEqual([['a.txt']]);
  expect(github.refs()).toEqual({
    ...refs,
    [`alice/widgets refs/heads/${branch}`]: pull.branchSha,
    'acme/widgets refs/pull/1/head': pull.branchSha,
  });
});

test('a branch of the same repository is pushed to, although its flag is false', async () => {
  const { pull, run } = await patching({ pull: { sameRepo: true, author: 'maintainer' } });
  expect(pull.maintainerCanModify).toBe(false);
  expectEnd(await run({ run: 'echo x > a.txt' }, { event: events.pullRequest(pull) }), 'pushed');
  expect(pushedFiles(pull)).toEqual([['a.txt']]);
});

describe('no push is even tried', () => {
  const ownBranch = { sameRepo: true, author: 'maintainer' };
  const open = {
    'edits-disabled': (repo) => repo.openPull({ maintainerCanModify: false }),
    'organization-fork': (repo) =>
      repo.openPull({ from: repo.fork('other-org', { organization: true }), maintainerCanModify: true }),
    'default-branch': (repo) => {
      repo.setRef('release', repo.sha());
      return repo.openPull({ ...ownBranch, branch: 'main', base: 'release', files: { 'b.txt': 'b\n' } });
    },
    'protected-branch': (repo) => {
      repo.protect('topic');
      return repo.openPull(ownBranch);
    },
    'untrusted-author': (repo) => repo.openPull({ sameRepo: true, author: 'reader', branch: 'release-1.x' }),
    'foreign-head': (repo) => repo.fork('downstream').openPull({ from: repo, maintainerCanModify: true }),
  };

  test.each(Object.keys(open))('for the reason %s, and the fix is offered', async (reason) => {
    const { github, repo, run } = await patching({ config, pull: null });
    const pull = open[reason](repo);
    const before = branches(github);
    const token = github.createToken({ repo: pull.repo });

    expectEnd(await run(ALL, { event: events.pullRequestTarget(pull), token }), 'offered', reason);
    expect(branches(github)).toEqual(before);
    const tried = github.requestsTo('receive-pack').flatMap(({ updates }) => updates.map(({ ref }) => ref));
    expect(tried).toEqual(['refs/touchup/1', expect.stringMatching(/^refs\/touchup\/offers\/1\/fix-/)]);
    expect(pull.comments).toHaveLength(1);
  });

  test("when a reader comments on their own pull request from the base's release branch", async () => {
    const { github, pull, run } = await patching({
      config: { ...config, commands: { 'allow-authors': true } },
      pull: { sameRepo: true, author: 'reader', branch: 'release-1.x' },
    });
    const before = branches(github);
    const { outputs } = await run(ALL, { event: events.issueComment(pull, '/touchup', { actor: 'reader' }) });
    expect(outputs.pushed).toBe('false');
    expect(branches(github)).toEqual(before);
  });
});

describe('just before the push', () => {
  const pull = { commits: [{ files: { 'b.txt': 'b\n' } }, { files: { 'a.txt': 'two\n' } }] };

  test('the author adds an unrelated commit, and ours is replayed on it', async () => {
    const { github, pull: opened, fix } = await patching({ pull });
    let theirs;
    github.before('receive-pack', () => (theirs = opened.push({ 'c.txt': 'c\n' })));
    const run = await fix();
    expectEnd(run, 'pushed', 'replayed');
    expect(opened.newCommits()).toMatchObject([{ sha: theirs }, { parents: [theirs], files: ['a.txt'] }]);
    expect(run.outputs).toMatchObject({ 'head-sha': opened.originalSha, 'commit-sha': opened.branchSha });
    expect(run.summary).toContain(opened.branchSha.slice(0, 12));
  });

  test.each([
    ['edits the same file', (it) => it.push({ 'a.txt': 'mine\n' }), 'superseded', 'branch-moved'],
    ['rewinds', (it) => it.rewind(), 'superseded', 'branch-moved'],
    ['deletes the branch', (it) => it.deleteBranch(), /superseded|skipped/, /branch-deleted|closed/],
    ['closes the pull request', (it) => it.close(), 'skipped', 'closed'],
  ])('the author %s, and their state stands', async (_, act, result, reason) => {
    const { github, pull: opened, run } = await patching({ config, pull });
    let left;
    github.before('advertise-push', () => {
      act(opened);
      left = github.refs();
    });
    const { outputs } = await run(ALL);
    expect(outputs.result).toMatch(result);
    expect(outputs.reason).toMatch(reason);
    expect(github.refs()).toEqual(left);
    expect(opened.comments).toEqual([]);
  });
});

describe('a refused push', () => {
  // One for each way that the flow goes on. `direct/refusals.test.js` has all of GitHub's words.
  test.each([
    ['noAccess', 'offered', 'no-access'],
    ['editsOff', 'offered', 'edits-denied'],
    ['workflowByApp', 'offered', 'workflow-permission'],
    ['workflowTimeout', 'offered', 'workflow-check-timeout'],
    ['mergeQueue', 'offered', 'merge-queue'],
    ['badToken', 'blocked', 'bad-token'],
    ['internalError', 'failed', 'outage'],
  ])('in the words of %s ends as %s, for the reason %s', async (name, result, reason) => {
    const { fork, pull, run } = await patching({ config });
    const refusal = REFUSALS[name];
    // GitHub gives an HTTP error before it reads any ref.
    if (refusal.status) {
      const headers = { 'content-type': 'text/plain', 'www-authenticate': 'Basic realm="GitHub"' };
      const body = refusal.remote.replace('{repo}', fork.fullName).replace('{login}', 'someone');
      const isPushToFork = ({ names, repo }) => names.includes('advertise-push') && repo === fork.fullName;
      fork.github.fail(isPushToFork, { status: refusal.status, headers, body }, { times: Infinity });
    } else fork.refusePushes(refusal);

    const refused = await run(ALL);
    expectEnd(refused, result, reason);
    expect(refused.summary).toMatch(/\*\*Next:\*\* \w.*\+fixed/s);
    expect(pull.newCommits()).toEqual([]);
    expect(pull.comments).toHaveLength(result === 'offered' ? 1 : 0);
  });

  test('for want of a signature names that cause', async () => {
    const { fork, pull, run } = await patching({ config });
    fork.requireSignatures = true;
    expectEnd(await run(ALL), 'offered', 'signature-required');
    expect(pull.comments[0].body).toContain('Commits must have verified signatures');
  });

  test("in the server's own words shows those words", async () => {
    const { fork, run } = await patching({ config });
    fork.refusePushes('No pushes on Fridays.');
    const refused = await run(ALL);
    expectEnd(refused, 'offered', 'push-refused');
    for (const text of [refused.log, refused.summary]) expect(text).toContain('No pushes on Fridays.');
  });

  test('for a secret in the changes shows the diff nowhere', async () => {
    const { repo, fork, pull, run } = await patching({ config });
    fork.refusePushes(REFUSALS.secret);
    const refused = await run(ALL);
    expectEnd(refused, 'blocked', 'secret-detected');
    expect(refused.log + refused.summary).not.toContain('+fixed');
    expect([pull.comments, repo.sha('refs/touchup/1')]).toEqual([[], null]);
  });
});
