// The other tests are only as good as the stand-in's rules, so these hold it to them with plain git.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { findViolation } from './stand-in/rest-schemas.js';
import { authorizationHeader, daysAgo, events, lfsPointer, REFUSALS, scenario } from './support/index.js';
import { readRunnerLog } from './support/runner-log.js';

/** A shallow clone of the pull request with one more commit, and a way to push it. */
async function withFix(options, files = { 'a.txt': 'fixed\n' }) {
  const world = await scenario(options);
  const job = await world.checkout({ ref: 'refs/pull/1/head', persistCredentials: false });
  job.write(files);
  await job.git('add', '--all');
  await job.git('commit', '--message', 'Fix');
  const push = ({ token = world.github.tokens.write, to = world.fork, ref = 'refs/heads/topic' } = {}) =>
    job.git('-c', `http.extraheader=${authorizationHeader(token)}`, 'push', to.cloneUrl, `HEAD:${ref}`);
  return { ...world, job, push };
}

async function call(github, route, { body, token = github.tokens.write, accept = 'application/json' } = {}) {
  const [method, target] = route.split(' ');
  const url =
    target === '/graphql'
      ? github.graphqlUrl
      : `${github.apiUrl}${target.replace('~', '/repos/acme/widgets')}`;
  const headers = { authorization: `token ${token}`, accept };
  const response = await fetch(url, { method, headers, body: body && JSON.stringify(body) });
  const data = await (response.headers.get('content-type').includes('json')
    ? response.json()
    : response.text());
  return { status: response.status, headers: response.headers, data };
}

describe('git', () => {
  test("a maintainer's push reaches the fork, and refs/pull follows", async () => {
    const { repo, pull, push, github } = await withFix({}, { 'large.bin': randomBytes(3_000_000) });
    await push();
    expect(pull.newCommits()).toMatchObject([{ message: 'Fix', files: ['large.bin'] }]);
    expect([repo.sha('refs/pull/1/head'), pull.headSha]).toEqual([pull.branchSha, pull.branchSha]);
    expect(github.traffic().git.bytes).toBeGreaterThan(3_000_000);
  });

  test.each([
    ['a read token', ({ github }) => ({ token: github.tokens.read }), 'denied to github-actions[bot]'],
    ['a bad token', () => ({ token: 'wrong' }), /Invalid username or token|could not read Username/],
    ['edits off', ({ pull }) => void (pull.maintainerCanModify = false), '(permission denied)'],
    ['another branch', () => ({ ref: 'refs/heads/other' }), '(permission denied)'],
    ['a closed pull request', ({ pull }) => pull.close(), '403'],
    ['a merge queue', ({ pull }) => void (pull.inMergeQueue = true), 'added to a merge queue'],
    ['a protected branch', ({ fork }) => fork.protect('topic'), 'protected branch hook declined'],
    ['an archive', ({ fork }) => void (fork.archived = true), 'archived so it is read-only'],
    ['no signature', ({ fork }) => void (fork.requireSignatures = true), 'must have verified signatures'],
    ['a secret', ({ fork }) => void fork.refusePushes(REFUSALS.secret), 'Push cannot contain secrets'],
    ['refs/pull', ({ repo }) => ({ to: repo, ref: 'refs/pull/1/head' }), 'hidden ref'],
  ])('a push is refused for %s', async (_, arrange, words) => {
    const world = await withFix();
    const options = arrange(world);
    const before = world.github.refs();
    await expect(world.push(options)).rejects.toThrow(words);
    expect(world.github.refs()).toEqual(before);
  });

  test("an organisation's fork cannot be edited, whatever its flag says", async () => {
    const { push } = await withFix({ pull: { organization: true, maintainerCanModify: true } });
    await expect(push()).rejects.toThrow('403');
  });

  test('a workflow file needs the workflow scope', async () => {
    const { github, repo, push } = await withFix({}, { '.github/workflows/ci.yml': 'on: push\n' });
    const words = 'refusing to allow a GitHub App to create or update workflow `.github/workflows/ci.yml`';
    await expect(push()).rejects.toThrow(words);
    await expect(push({ to: repo, ref: 'refs/touchup/1' })).rejects.toThrow(words);
    await push({ token: github.createToken({ kind: 'pat', scopes: ['repo', 'workflow'] }) });
  });

  test("a shallow push must reach the fork's own refs, although the objects are shared", async () => {
    const { repo, job, push } = await withFix();
    repo.commit('main', { 'b.txt': 'new\n' });
    await job.git('fetch', '--depth=1', 'origin', 'main');
    await job.git('merge', '--allow-unrelated-histories', '--strategy=ours', 'FETCH_HEAD');
    await expect(push()).rejects.toThrow('shallow update not allowed');
  });

  test('a push can land and lose its answer', async () => {
    const { github, pull, push } = await withFix();
    github.fail('receive-pack', 'lose-answer');
    await expect(push()).rejects.toThrow('RPC failed');
    expect(github.requestsTo('receive-pack').filter(({ fault }) => !fault)).toEqual([]);
    expect(pull.read('a.txt')).toBe('fixed\n');
  });

  test('the author can move the branch in the middle of a push', async () => {
    const { github, pull, push } = await withFix();
    github.before('receive-pack', () => pull.amend({ 'a.txt': 'mine\n' }));
    await expect(push()).rejects.toThrow(/cannot lock ref|failed to update ref|shallow update/);
    expect(pull.read('a.txt')).toBe('mine\n');
  });

  test('the merge ref is there unless it conflicts, and the head ref can lag', async () => {
    const { repo, pull, checkout } = await scenario();
    repo.commit('main', { 'b.txt': 'base\n' });
    expect((await checkout({ ref: 'refs/pull/1/merge' })).read('b.txt')).toBe('base\n');
    pull.lag({ ref: true });
    const sha = pull.rebase();
    expect(repo.sha('refs/pull/1/head')).toBe(pull.originalSha);
    expect((await checkout({ ref: sha })).read('b.txt')).toBe('base\n');
    repo.commit('main', { 'a.txt': 'clash\n' });
    await expect(checkout({ ref: 'refs/pull/1/merge' })).rejects.toThrow("couldn't find remote ref");
  });

  test('a private repository needs one Authorization header', async () => {
    const { github, repo, checkout, job } = await scenario({ repo: { private: true } });
    await expect(job().git('ls-remote', repo.url)).rejects.toThrow('could not read Username');
    const second = `http.${github.url}/.extraheader=${authorizationHeader(github.tokens.write)}`;
    await expect((await checkout()).git('-c', second, 'fetch')).rejects.toThrow('400');
  });

  test('a mirror is served without a change to it', async () => {
    const { github, repo, pull, job } = await scenario();
    const source = job();
    await source.git('clone', '--mirror', '--config=fetch.unpackLimit=1', repo.url, '.');
    const stamps = () =>
      fs
        .readdirSync(source.workspace, { recursive: true })
        .map((name) => [name, fs.statSync(path.join(source.workspace, name)).mtimeMs]);
    const before = stamps();

    const mirror = github.serveMirror(source.workspace);
    const served = mirror.openPull(mirror.pullNumbers()[0]);
    expect(served.headRepo.refs()).toEqual({
      'refs/heads/main': repo.sha(),
      'refs/heads/topic': pull.headSha,
    });
    // This writes a blob that the mirror has.
    mirror.repo.store.git(['hash-object', '-w', '--stdin'], { input: 'one\n' });
    expect(stamps()).toEqual(before);
  });

  test('LFS serves objects, and denies lock checks on a fork', async () => {
    const { github, repo, fork } = await scenario();
    const oid = /sha256:(\w+)/.exec(lfsPointer(repo, 'content'))[1];
    const lfs = `POST /${fork.fullName}.git/info/lfs`;
    const { data } = await call(github, `${lfs}/objects/batch`, {
      body: { operation: 'download', objects: [{ oid }] },
    });
    expect(await (await fetch(data.objects[0].actions.download.href)).text()).toBe('content');
    expect((await call(github, `${lfs}/locks/verify`, { body: {} })).status).toBe(403);
  });
});

describe('the API', () => {
  test.each([false, true])("every route fits GitHub's schemas (Enterprise: %s)", async (enterprise) => {
    const { github, repo, pull } = await scenario({
      github: { enterprise },
      files: { 'docs/é b.md': 'text\n' },
      pull: { labels: ['Do Not Touch'], files: { 'a.txt': 'two\n', 'docs/é b.md': null, 'c.md': 'text\n' } },
    });
    const { id } = events.issueComment(pull, '/touchup').comment;
    const token = github.createToken({ kind: 'pat' });
    pull.deleteFork();
    const routes = {
      'GET /user': undefined,
      'GET /users/github-actions[bot]': undefined,
      'GET ~': undefined,
      'GET ~/contents/docs': undefined,
      'GET ~/contents/docs%2F%C3%A9%20b.md': undefined,
      [`GET ~/git/blobs/${repo.tree()['a.txt'].sha}`]: undefined,
      'GET ~/branches/main': undefined,
      [`GET ~/commits/${pull.headSha.slice(0, 12)}`]: undefined,
      'GET ~/collaborators/alice/permission': undefined,
      'GET ~/pulls?head=alice:topic': undefined,
      'GET ~/pulls/1/commits': undefined,
      'POST ~/pulls/1/reviews': { event: 'COMMENT', comments: [{ path: 'a.txt', line: 1, body: 'Hm' }] },
      'GET ~/pulls/1/reviews': undefined,
      'POST ~/issues/1/comments': { body: 'Hello' },
      'GET ~/issues/1/comments': undefined,
      [`PATCH ~/issues/comments/${id}`]: { body: 'Edited' },
      [`POST ~/issues/comments/${id}/reactions`]: { content: 'eyes' },
      'POST ~/issues/1/labels': { labels: ['stale'] },
      'DELETE ~/issues/1/labels/do%20not%20touch': undefined,
      'PATCH ~/pulls/1': { state: 'closed' },
    };
    for (const [route, body] of Object.entries(routes)) {
      expect([route, (await call(github, route, { body, token })).status < 300]).toEqual([route, true]);
    }
    expect((await call(github, 'GET ~/pulls/1/files')).data).toMatchObject([
      { filename: 'a.txt', status: 'modified', patch: '@@ -1 +1 @@\n-one\n+two' },
      { filename: 'c.md', status: 'renamed', previous_filename: 'docs/é b.md' },
    ]);
    const { data, headers } = await call(github, 'GET ~/pulls/1');
    expect(data).toMatchObject({ state: 'closed', comments: 2, changed_files: 2, head: { repo: null } });
    expect(headers.has('x-ratelimit-remaining')).toBe(!enterprise);
    expect(github.problems).toEqual([]);
  });

  test('an answer that breaks the schema is caught', async () => {
    const { github, pull } = await scenario();
    pull.title = 42;
    await call(github, 'GET ~/pulls/1');
    await expect(github.close()).rejects.toThrow('data/title must be string');
    expect(await findViolation('GET /repos/{owner}/{repo}', 200, {})).toMatch('required');
  });

  test('permissions and limits are enforced', async () => {
    const { github } = await scenario();
    const status = async (route, body, token) => (await call(github, route, { body, token })).status;
    expect(await status('POST ~/issues/1/comments', { body: 'Hi' }, github.tokens.read)).toBe(403);
    expect(await status('POST ~/issues/1/comments', { body: 'x'.repeat(65_537) })).toBe(422);
    expect(
      await status('POST ~/pulls/1/reviews', { comments: [{ path: 'a.txt', line: 9, body: 'x' }] }),
    ).toBe(422);
    expect(await status('GET /user')).toBe(403);
    github.setBudget({ rest: 1 });
    expect([await status('GET ~'), await status('GET ~')]).toEqual([200, 403]);
  });

  test('GraphQL pages through 1,000 pull requests while they close, and time can pass', async () => {
    const { github, repo } = await scenario({ pull: null });
    const pulls = repo.openPulls(
      Array.from({ length: 1000 }, (_, n) => ({ branch: `b${n}`, date: daysAgo(40) })),
    );
    pulls[0].comment('Ping', { actor: 'dependabot[bot]', date: daysAgo(3) });
    github.age(10);
    const query = `query ($first: Int, $after: String) { repository(owner: "acme", name: "widgets") {
      pullRequests(states: OPEN, first: $first, after: $after) { pageInfo { hasNextPage endCursor } nodes {
        number timelineItems(last: 5, itemTypes: [ISSUE_COMMENT, PULL_REQUEST_COMMIT]) { nodes {
          ... on IssueComment { createdAt author { __typename login } }
          ... on PullRequestCommit { commit { committedDate } } } } } } } }`;
    const ask = async (body) => (await call(github, 'POST /graphql', { body })).data;

    const seen = [];
    for (let page = { hasNextPage: true }; page.hasNextPage;) {
      const { data } = await ask({ query, variables: { first: 100, after: page.endCursor } });
      page = data.repository.pullRequests.pageInfo;
      seen.push(...data.repository.pullRequests.nodes);
      pulls[seen.length - 1].close();
    }
    expect(seen.map(({ number }) => number)).toEqual(pulls.map(({ number }) => number));
    const [{ commit }, comment] = seen[0].timelineItems.nodes;
    const age = (date) => Math.round((Date.now() - Date.parse(date)) / 86_400_000);
    expect([age(commit.committedDate), age(comment.createdAt)]).toEqual([50, 13]);
    expect(comment.author).toEqual({ __typename: 'Bot', login: 'dependabot' });

    expect((await ask({ query, variables: { first: 101 } })).errors[0].type).toBe('EXCESSIVE_PAGINATION');
    expect((await ask({ query: '{ viewer { logn } }' })).errors[0].message).toMatch('Cannot query field');
    expect((await call(github, 'GET ~/pulls?per_page=100')).headers.get('link')).toMatch(
      'page=2>; rel="next"',
    );
  });
});

test('the harness obeys the workflow commands that a runner would', () => {
  const { log, annotations } = readRunnerLog([
    '::add-mask::hunter2',
    '  ::warning file=a%2Cb::one%0Atwo',
    '::stop-commands::pause',
    '::error::inert hunter2',
    '::pause::',
    'text ##[error]old style',
  ]);
  expect(annotations).toEqual([
    { level: 'warning', message: 'one\ntwo', file: 'a,b' },
    { level: 'error', message: 'old style' },
  ]);
  expect(log).toContain('::error::inert ***');
});
