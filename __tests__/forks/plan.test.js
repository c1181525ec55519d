import { events, scenario } from '../support/index.js';

const steps = [
  { name: 'format', run: 'true' },
  { name: 'note', write: { path: 'news.md', content: 'News\n' } },
  { name: 'update', merge: true, 'on-request': true },
];
const matrixOf = ({ matrix }) => JSON.parse(matrix).include;

async function commented({ commands, ...options } = {}) {
  const world = await scenario({ config: { steps, commands }, ...options });
  /** Gives plan's outputs, with the reactions to the comment and the reply. */
  const say = async (body, how) => {
    const event = events.issueComment(world.pull, body, how);
    const { outputs } = await world.run({ mode: 'plan' }, { event });
    const last = world.pull.comments.at(-1);
    const reactions = event.comment.reactions.map(({ content }) => content);
    return { ...outputs, event, reactions, reply: last === event.comment ? undefined : last.body };
  };
  return { ...world, say };
}

describe('a dispatch', () => {
  test("plans the expected head although the API's still trails it", async () => {
    const { pull, run } = await scenario({ config: { steps } });
    pull.lag({ api: true });
    const sha = pull.push({ 'b.txt': 'b\n' });

    const { outputs } = await run({ mode: 'plan', 'pull-request': 1, 'expected-sha': sha });
    expect(matrixOf(outputs)).toMatchObject([{ sha }]);
  });

  test('plans each open pull request once, at its head, and says why not the others', async () => {
    const { github, repo, pull, run } = await scenario({ config: { steps } });
    const [second, closed] = repo.openPulls([
      { author: 'bob' },
      { author: 'cy' },
      { author: 'di', labels: ['No-Touchup'] },
    ]);
    closed.close();

    const { outputs } = await run({ mode: 'plan', 'pull-request': `#1, ${second.url}\n3,4,1` });

    expect(outputs).toMatchObject({ result: 'planned', route: 'two-jobs' });
    expect(matrixOf(outputs)).toEqual(
      [pull, second].map(({ number, headSha }) => ({
        'pull-request': number,
        sha: headSha,
        steps: 'format,note',
      })),
    );
    expect(JSON.parse(outputs.report).map(({ reason }) => reason)).toEqual([
      'planned',
      'planned',
      'closed',
      'excluded-label',
    ]);
    expect(github.writes()).toEqual([]);
  });

  test.each([
    ['an unknown pull request', { 'pull-request': '1,9' }, 'unknown-pull-request', '#9'],
    ['an unknown step', { steps: 'fromat' }, 'unknown-step', 'Did you mean "format"?'],
  ])('with %s plans nothing', async (_, inputs, reason, words) => {
    const { run } = await scenario({ config: { steps } });

    const { outputs, log } = await run({ mode: 'plan', ...inputs });

    expect(outputs).toMatchObject({ result: 'failed', reason, route: '', matrix: '{"include":[]}' });
    expect(log).toContain(words);
  });
});

describe('a comment', () => {
  test("that is edited, quoted, a bot's or on an issue starts nothing and costs no request", async () => {
    const { github, say } = await commented();
    for (const [body, how] of [
      ['/touchup', { action: 'edited' }],
      ['> /touchup'],
      ['/touchup', { actor: 'other[bot]' }],
      ['/touchup', { onIssue: true }],
    ]) {
      expect(await say(body, how)).toMatchObject({ result: 'skipped', reason: 'not-a-command', route: '' });
    }
    expect(github.requests).toEqual([]);
  });

  test('counts only from someone with the configured role, and others get no reply', async () => {
    const { repo, say } = await commented({ commands: { permission: 'maintain' } });
    repo.setRole('lead', 'maintain');
    const refused = { reason: 'not-permitted', route: '', reactions: ['confused'], reply: undefined };

    expect(await say('/touchup', { actor: 'alice' })).toMatchObject(refused);
    expect(await say('/touchup', { actor: 'maintainer' })).toMatchObject(refused);
    expect(await say('/touchup', { actor: 'lead' })).toMatchObject({
      result: 'planned',
      reactions: ['eyes'],
    });
  });

  test("counts from a fork's author with allow-authors, and from no other reader", async () => {
    const { say } = await commented({ commands: { 'allow-authors': true } });

    expect(await say('/touchup update', { actor: 'alice' })).toMatchObject({
      result: 'planned',
      route: 'one-job',
    });
    expect(await say('/touchup update', { actor: 'bob' })).toMatchObject({ reason: 'not-permitted' });
  });

  test('from a reader who opened a pull request from a release branch does not move that branch', async () => {
    const { pull, run, say } = await commented({
      commands: { 'allow-authors': true },
      pull: { sameRepo: true, branch: 'release-1.x' },
    });

    const { reason, event } = await say('/touchup note', { actor: 'alice' });
    // Nor in a workflow that has no plan job.
    const { outputs } = await run({ steps: 'note' }, { event });

    expect([reason, outputs.pushed]).toEqual(['not-permitted', 'false']);
    expect(pull.branchSha).toBe(pull.originalSha);
  });

  test('with an unknown step gets a reply that lists the steps, and echoes no mention', async () => {
    const { say } = await commented();

    const { reason, reactions, reply } = await say('/touchup @everyone');

    expect([reason, reactions]).toEqual(['unknown-step', ['eyes', 'confused']]);
    expect(reply).toContain('format, note, update, all');
    expect(reply.replace(/^```[^]*?^```$/gm, '')).not.toContain('@everyone');
  });

  test('with a SHA holds for that commit alone, and needs 12 digits of it', async () => {
    const { pull, say } = await commented();
    const read = pull.headSha;

    expect(matrixOf(await say(`/touchup note ${read.slice(0, 12)}`))).toEqual([
      { 'pull-request': 1, sha: read, steps: 'note' },
    ]);
    expect(await say(`/touchup ${read.slice(0, 7)}`)).toMatchObject({
      route: '',
      reply: expect.stringContaining('12 digits'),
    });
    pull.push({ 'b.txt': 'unread\n' });
    expect(await say(`/touchup ${read}`)).toMatchObject({
      result: 'superseded',
      route: '',
      reply: expect.stringContaining(pull.headSha.slice(0, 12)),
    });
  });

  test('gets a reply when the config is broken', async () => {
    const { say } = await commented({ config: 'stepz: []\n' });

    expect(await say('/touchup')).toMatchObject({
      reason: 'bad-config',
      reply: expect.stringContaining('stepz'),
    });
  });
});
