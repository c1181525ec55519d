import { expectEnd, FIX, patching } from '../action/patching.js';
import { createMaintainer } from '../cli/maintainer.js';
import { checkout, events } from '../support/index.js';
import { offerTips, ownRefs, take, takeLinesOf } from './offers.js';
import { ALLOW, prepared } from './paths.js';

const steps = [
  { name: 'format', run: FIX },
  { name: 'news', write: { path: 'news.txt', content: 'Some news\n' } },
  { name: 'idle', run: 'true' },
];

async function withEditsOff() {
  const world = await patching({ config: { steps }, pull: { maintainerCanModify: false } });
  const { repo, pull } = world;
  return {
    ...world,
    /** Checks that the run makes an offer, and gives its commit. */
    async offered(running) {
      expectEnd(await running, 'offered', 'edits-disabled');
      return repo.sha('refs/touchup/1');
    },
    /** Checks that just these offers stand, newest first. */
    expectOffers(...tips) {
      expect(pull.comments.map(takeLinesOf)).toEqual([tips.map((tip) => expect.stringContaining(tip))]);
      expect(offerTips(repo).sort()).toEqual(tips.toSorted());
      expect(repo.sha('refs/touchup/1')).toBe(tips[0] ?? null);
    },
  };
}

test('the offers of two steps share a comment, can each be taken, and are retired one by one', async () => {
  const world = await withEditsOff();
  const { pull, fix, offered, expectOffers } = world;
  const format = await offered(fix({ steps: 'format' }));
  const news = await offered(fix({ steps: 'news' }));

  expectOffers(news, format);
  const [comment] = pull.comments;
  expect(comment.body).toMatch(/\+Some news[^]*\+fixed/);
  expect(await Promise.all(takeLinesOf(comment).map((line) => take(world, pull, line)))).toEqual([
    news,
    format,
  ]);

  pull.headRepo.setRef(pull.branch, news);
  expectEnd(await fix({ steps: 'news' }), 'unchanged', 'no-changes');
  expectOffers(format);

  pull.maintainerCanModify = true;
  expectEnd(await fix({ steps: 'format' }), 'pushed');
  expectOffers();
});

test("a run replaces an offer if its steps include all that made the offer's commits", async () => {
  const { pull, fix, offered, expectOffers } = await withEditsOff();
  await offered(fix({ steps: 'format,idle' }));
  pull.push({ 'b.txt': 'b\n' });
  expectOffers(await offered(fix({ steps: 'format' })));

  const both = await offered(fix({ steps: 'format,news' }));
  expectOffers(both);
  expectOffers(await offered(fix({ steps: 'news' })), both);
});

test.each([
  ['in one job', ({ fix }, run) => fix({ run })],
  ['through publish', async (world, run) => (await prepared(world, { run }))()],
])("a script's offer is retired by that script alone, %s", async (_, runScript) => {
  const world = await withEditsOff();
  const { pull, fix, offered, expectOffers } = world;
  const first = await offered(runScript(world, FIX));
  expectEnd(await fix({ run: 'test -f a.txt' }), 'unchanged', 'no-changes');
  expectOffers(first);

  const second = await offered(runScript(world, 'echo new > b.txt'));
  expectOffers(second, first);

  pull.push({ 'a.txt': 'fixed\n' });
  expectEnd(await fix({ run: FIX }), 'unchanged', 'no-changes');
  expectOffers(second);
});

test('a run whose add-paths lets none of an offer through does not retire it', async () => {
  const { fix, offered, expectOffers } = await withEditsOff();
  const format = await offered(fix({ steps: 'format' }));

  await fix({ steps: 'format', 'add-paths': 'docs/**' });
  expectOffers(format);
});

test('two offers that are made at once both stand', async () => {
  const { github, repo, pull, fix } = await withEditsOff();
  let news;
  github.before('issues.createComment', async () => (news = await fix({ steps: 'news' })));

  expectEnd(await fix({ steps: 'format' }), 'offered', 'edits-disabled');
  expectEnd(news, 'offered', 'edits-disabled');
  const shown = pull.comments.flatMap(takeLinesOf).join('\n');
  expect(offerTips(repo).map((tip) => shown.includes(tip))).toEqual([true, true]);
});

test.each([
  ['the same head', () => {}],
  ['a later head', (pull) => pull.push({ 'b.txt': 'b\n' })],
])(
  'an offer for %s is shown again when a slower run writes back the one that it replaced',
  async (_, act) => {
    const world = await withEditsOff();
    const { github, pull, fix, offered } = world;
    const run = 'echo "$WORD" > a.txt';
    const first = await offered(fix({ run }, { env: { WORD: 'first' } }));
    let second;
    github.before('issues.updateComment', async () => {
      act(pull);
      second = await offered(fix({ run }, { env: { WORD: 'second' } }));
    });

    await offered(fix({ steps: 'news' }));
    const lines = pull.comments.flatMap(takeLinesOf);
    expect([lines.length, lines.join().includes(first)]).toEqual([2, false]);
    expect(
      await take(
        world,
        pull,
        lines.find((line) => line.includes(second)),
      ),
    ).toBe(second);
  },
);

test('refs/touchup/N names the offer that stands after two runs of one source', async () => {
  const { github, repo, fix, offered, expectOffers } = await withEditsOff();
  const run = 'echo "$WORD" > a.txt';
  github.after('receive-pack', () => offered(fix({ run }, { env: { WORD: 'quick' } })));

  const slow = await offered(fix({ run }, { env: { WORD: 'slow' } }));
  expectOffers(slow);
  expect(repo.read(slow, 'a.txt')).toBe('slow\n');
});

test("a workspace's offer is replaced by the same workflow job alone", async () => {
  const { repo, pull, run, job: newJob, offered, expectOffers } = await withEditsOff();
  async function edit(name, files) {
    const job = newJob({ name });
    await checkout(job, repo, { ref: pull.headSha });
    job.write(files);
    return run(ALLOW, { job });
  }
  await offered(edit('lint', { 'a.txt': 'linted\n' }));
  const docs = await offered(edit('docs', { 'docs.txt': 'docs\n' }));

  expectOffers(await offered(edit('lint', { 'a.txt': 'linted again\n' })), docs);
});

test("one maintainer's offer by hand outlasts another's", async () => {
  const world = await withEditsOff();
  const { github, repo, pull } = world;
  const tips = [];
  for (const login of ['mona', 'nina']) {
    const me = createMaintainer(github);
    repo.setRole(login, 'write');
    me.env.GH_TOKEN = github.createToken({ kind: 'pat', login });
    me.addSettings(`[user]\nname = ${login}\nemail = ${login}@example.com\n`);
    await me.git('clone', '--quiet', repo.cloneUrl, '.');
    await me.succeed('checkout', '1');
    tips.push(await me.commit({ [`${login}.txt`]: 'by hand\n' }));
    await me.succeed('push', '--offer');
  }

  const taken = await Promise.all(pull.comments.flatMap(takeLinesOf).map((line) => take(world, pull, line)));
  expect([taken.sort(), offerTips(repo).sort()]).toEqual([tips.sort(), tips]);
});

test("a fix is offered although the API's head trails the branch", async () => {
  const { repo, pull, fix, offered } = await withEditsOff();
  pull.lag({ api: true });
  const head = pull.push({ 'b.txt': 'b\n' });

  expect(repo.resolve(`${await offered(fix({ 'expected-sha': head }))}~`)).toBe(head);
});

test("a sweep deletes the refs of a closed pull request's offers", async () => {
  const { repo, pull, run, offered, expectOffers } = await withEditsOff();
  expectOffers(await offered(run({ steps: 'news' })));
  pull.close();

  await run({ mode: 'sweep', steps: 'news' }, { event: events.schedule(repo) });
  expect(ownRefs(repo)).toEqual([]);
});
