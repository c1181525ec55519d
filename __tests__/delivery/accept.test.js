import { expectEnd, patching } from '../action/patching.js';
import { offerTips, ownRefs } from '../promises/offers.js';
import { events, REFUSALS } from '../support/index.js';
import { FORMAT, NOTE } from '../workflows/caller.js';
import { afterCi, automatic, comment, UPDATE } from './support.js';

const ACCEPT = '/touchup accept';
const setConfig = (repo, config) => repo.commit('main', { '.github/touchup.yml': JSON.stringify(config) });

async function offered(options) {
  const context = await patching({ config: { ask: true, steps: [FORMAT, NOTE] }, ...options });
  expect((await automatic(context)).outputs.result).toBe('offered');
  return context;
}

test('under ask, the author accepts the very commits that were offered, and no command runs', async () => {
  const { repo, pull } = await offered();
  const [tip] = offerTips(repo);
  expect([pull.newCommits(), pull.comments[0].body]).toEqual([[], expect.stringContaining(`\n${ACCEPT}\n`)]);
  setConfig(repo, { ask: true, steps: [{ ...FORMAT, run: 'exit 1' }, NOTE] });

  expect(await comment(pull, ACCEPT, 'mallory')).toBe('skipped not-permitted');
  expect(await comment(pull, '/touchup format', 'alice')).toBe('skipped not-permitted');
  expect(await comment(pull, '/touchup Accept.', 'alice')).toBe('pushed');
  expect([pull.headSha, ownRefs(repo)]).toEqual([tip, []]);
  expect(pull.comments[0].body).toContain('it has been pushed');
  expect(await comment(pull, ACCEPT, 'alice')).toBe('skipped no-offer');
});

test.each([
  ['a step asks', { steps: [{ ...NOTE, ask: true }] }, 'offered', 'offered'],
  ['a step does not', { ask: true, steps: [{ ...NOTE, ask: false }] }, 'pushed', 'pushed'],
  ['the sweep asks', { steps: [NOTE], sweep: { ask: true } }, 'pushed', 'offered'],
])('when %s, an automatic run and a sweep follow', async (_, config, ofRun, ofSweep) => {
  const options = {
    config: { ...config, sweep: { ...config.sweep, steps: ['note'], 'days-before-stale': 0 } },
  };
  expect((await automatic(await patching(options))).outputs.result).toBe(ofRun);
  const { repo, run } = await patching(options);
  const { outputs } = await run({ mode: 'sweep' }, { event: events.schedule(repo) });
  expect(JSON.parse(outputs.report)).toMatchObject([{ result: ofSweep }]);
});

test('a request pushes all the same, and an automatic run cannot accept', async () => {
  const context = await offered();
  expectEnd(await automatic(context, { steps: 'accept' }), 'skipped', 'not-permitted');
  expectEnd(await context.fix({ steps: 'all' }), 'pushed');
});

const forge = ({ repo, pull }) => repo.commit('refs/forged', { 'evil.txt': 'x\n' }, { from: pull.headSha });
const moveRefs = ({ repo }, sha) => ownRefs(repo).forEach((ref) => repo.setRef(ref, sha));
const editComment = (
  {
    repo,
    pull: {
      comments: [one],
    },
  },
  sha,
) =>
  void (one.body = one.body
    .replaceAll(/ tip=(\w+)/.exec(one.body)[1], sha)
    .replace(/tree=\w+/, `tree=${repo.git('rev-parse', `${sha}^{tree}`)}`));

test.each([
  ['its refs were moved', [moveRefs]],
  ['its comment was edited', [editComment]],
  ['both were', [moveRefs, editComment]],
  [
    'only a copy by the author is left',
    [
      ({ pull }) => {
        pull.comment(pull.comments[0].body, { actor: 'alice' });
        pull.comments[0].body = 'Removed.';
      },
    ],
  ],
])('an offer is not pushed when %s', async (_, acts) => {
  const context = await offered();
  const sha = forge(context);
  for (const act of acts) act(context, sha);
  expect(await comment(context.pull, ACCEPT, 'alice')).toBe('skipped no-offer');
  expect(context.pull.newCommits()).toEqual([]);
});

test('nor after the branch has moved, nor when it was replaced after the comment', async () => {
  const context = await offered();
  const { pull, run } = context;
  const event = events.issueComment(pull, ACCEPT);
  pull.comments[0].editedAt = Date.now() + 5000;
  expectEnd(await run({ steps: 'accept' }, { event }), 'skipped', 'no-offer');
  const head = pull.push({ 'b.txt': 'b\n' });
  expect(await comment(pull, ACCEPT, 'alice')).toBe('superseded head-moved');
  expect(pull.headSha).toBe(head);
});

test("today's policy holds", async () => {
  const { repo, pull } = await offered();
  pull.addLabel('no-touchup');
  expect(await comment(pull, ACCEPT, 'alice')).toBe('skipped excluded-label');
  pull.removeLabel('no-touchup');
  setConfig(repo, { steps: [FORMAT, NOTE], 'protected-paths': ['news/**'] });
  expect(await comment(pull, ACCEPT, 'alice')).toBe('pushed');
  expect(pull.newCommits()).toMatchObject([{ files: ['a.txt'] }]);
  expect(pull.comments.at(-1).body).toContain('news/1.md');
});

test('two offers, one of them a merge, are pushed together', async () => {
  const context = await patching({ config: { ask: true, steps: [UPDATE, NOTE] } });
  const { repo, pull } = context;
  const base = repo.commit('main', { 'later.txt': 'x\n' });
  for (const steps of ['note', 'update'])
    expectEnd(await automatic(context, { steps }), 'offered', 'ask-first');
  expect(await comment(pull, ACCEPT, 'alice')).toBe('pushed');
  expect(pull.newCommits()).toMatchObject([{ parents: [pull.originalSha, base] }, { files: ['news/1.md'] }]);
  expect(ownRefs(repo)).toEqual([]);
});

test('with edits off the offer stands until the author allows them', async () => {
  const { pull } = await offered({ pull: { maintainerCanModify: false } });
  const { body } = pull.comments[0];
  expect(await comment(pull, ACCEPT, 'alice')).toBe('offered edits-disabled');
  expect([pull.comments[0].body, pull.comments.at(-1).body]).toEqual([
    body,
    expect.not.stringContaining('adopt'),
  ]);
  pull.maintainerCanModify = true;
  expect(await comment(pull, ACCEPT, 'alice')).toBe('pushed');
});

test('an offer that accept cannot serve does not name it', async () => {
  expect((await offered({ pull: { organization: true } })).pull.comments[0].body).not.toContain('accept');

  const context = await patching({ config: { ask: true, steps: [FORMAT] } });
  const { repo, pull } = context;
  repo.refusePushes('No.', { refs: 'refs/touchup/' });
  expectEnd(await automatic(context), 'offered', 'ask-first');
  expect(pull.comments[0].body).not.toContain('accept');
  expect(await comment(pull, ACCEPT, 'alice')).toBe('skipped no-offer');
  expect(pull.comments.at(-1).body).toContain(`/touchup format ${pull.headSha}`);
});

test.each([
  ['alice', false],
  ['maintainer', true],
])('what CI chose, accepted by %s, has a sign-off: %s', async (actor, hasSignOff) => {
  const context = await patching({ config: { ask: true, steps: [FORMAT] } });
  expectEnd(await afterCi(context), 'offered', 'ask-first');
  expect(await comment(context.pull, ACCEPT, actor, { inputs: { signoff: true } })).toBe('pushed');
  expect(context.pull.newCommits()[0].message.includes('Signed-off-by')).toBe(hasSignOff);
});

test('a step called accept is still that step', async () => {
  const { pull } = await patching({ config: { steps: [{ ...NOTE, name: 'accept' }] } });
  expect(await comment(pull, ACCEPT, 'alice')).toBe('skipped not-permitted');
  expect(await comment(pull, ACCEPT)).toBe('pushed');
});

test.each(['editsOff', 'noAccess', 'workflowByApp', 'unsigned', 'rule'])(
  "after the refusal %s, only the maintainer reads a maintainer's remedy",
  async (name) => {
    const context = await patching({ config: { steps: [NOTE] } });
    context.fork.refusePushes(REFUSALS[name]);
    const run = await automatic(context);
    expect(run.summary).toMatch(/\*\*Next:\*\* .*(PAT|signing-key|bypass)/);
    expect(context.pull.comments[0].body).not.toMatch(/PAT|signing-key|bypass|contents: write/);
  },
);

test('notify keeps one comment, for pushes that nobody asked for', async () => {
  const context = await patching({
    config: { notify: true, steps: [{ name: 'grow', run: 'echo x >> a.txt' }] },
  });
  const { github, pull, fix } = context;
  expectEnd(await fix({ steps: 'all' }), 'pushed');
  expectEnd(
    await automatic(context, { token: github.createToken({ permissions: { contents: 'write' } }) }),
    'pushed',
  );
  expect(pull.comments).toEqual([]);
  for (let round = 0; round < 2; round++) expectEnd(await automatic(context), 'pushed');
  expect(pull.comments).toMatchObject([
    { body: expect.stringMatching(new RegExp(`${pull.headSha}.*grow.*git pull.*a\\.txt`, 's')) },
  ]);
});

test.each([
  ['unless it is set', {}, {}],
  ["on a bot's branch", { notify: true }, { sameRepo: true, author: 'dependabot[bot]' }],
])('notify says nothing %s', async (_, config, pull) => {
  const context = await patching({ config: { ...config, steps: [NOTE] }, pull });
  expectEnd(await automatic(context), 'pushed');
  expect(context.pull.comments).toEqual([]);
});

test("each commit is held to its own step's add-paths, and what today's config holds back is named", async () => {
  const gen = { name: 'gen', run: 'for n in one two; do echo > $n.txt; git add .; git commit -qm $n; done' };
  const steps = [{ ...FORMAT, 'add-paths': ['a.txt'] }, gen];
  const whole = await offered({ config: { ask: true, steps } });
  expect(await comment(whole.pull, ACCEPT, 'alice')).toBe('pushed');
  expect(whole.pull.newCommits().flatMap(({ files }) => files)).toEqual(['a.txt', 'one.txt', 'two.txt']);

  const { repo, pull } = await offered();
  setConfig(repo, { steps: [FORMAT, NOTE], 'add-paths': ['docs/**'] });
  expect(await comment(pull, ACCEPT, 'alice')).toBe('blocked all-changes-left-out');
  expect([offerTips(repo).length, pull.comments.at(-1).body]).toEqual([
    1,
    expect.stringContaining('a.txt\nnews/1.md'),
  ]);
});

test('an offer that cannot be pushed stops no other, and the reply names it and what was left out', async () => {
  const write = (name, path = 'x.txt') => ({ name, write: { path, content: name } });
  const partial = { name: 'partial', run: 'echo > b.txt; echo > secret.txt' };
  const config = {
    ask: true,
    'protected-paths': ['secret.txt'],
    steps: [write('older'), write('newer'), partial],
  };
  const context = await patching({ config: { ...config, steps: [...config.steps, write('gone', 'y.txt')] } });
  const { repo, pull } = context;
  for (const steps of ['older', 'newer', 'partial', 'gone']) await automatic(context, { steps });
  setConfig(repo, config);
  expect(await comment(pull, ACCEPT, 'alice')).toBe('pushed');
  expect([pull.read('x.txt'), pull.read('b.txt'), pull.read('y.txt')]).toEqual(['newer', '\n', null]);
  for (const name of ['older', 'partial', 'gone'])
    expect(pull.comments.at(-1).body).toContain(`The offer from "${name}"`);
});

test('it pushes no more than was meant', async () => {
  const both = await offered();
  expect(await comment(both.pull, `${ACCEPT} note`, 'alice')).toBe('skipped no-offer');

  const context = await patching({ config: { steps: [FORMAT, { ...NOTE, ask: true }] } });
  const { pull } = context;
  expectEnd(await automatic(context, { steps: 'format' }), 'pushed');
  pull.push({ 'a.txt': 'from topic\n' });
  expectEnd(await automatic(context, { steps: 'format' }), 'offered', 'fix-reverted');
  expectEnd(await automatic(context, { steps: 'note' }), 'offered', 'ask-first');
  expect(pull.comments[0].body).toContain(`${ACCEPT} format`);
  expect(await comment(pull, ACCEPT, 'alice')).toBe('pushed');
  expect([pull.read('a.txt'), pull.read('news/1.md')]).toEqual(['from topic\n', 'News\n']);
});
