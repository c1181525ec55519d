import { diverged, expectNoChange, expectPush, lines } from '../support/built-in.js';
import { daysAgo, scenario } from '../support/index.js';

const config = { steps: [{ name: 'update', merge: true }] };

/** Writes commits, each `{ parents, files }` and a minute after the last, and moves `main` to the last. */
function grow(repo, commits, start = daysAgo(100)) {
  const shas = repo.store.writeCommits(
    commits.map((commit, index) => repo.draftCommit({ date: new Date(+start + index * 60_000), ...commit })),
  );
  repo.setRef('main', shas.at(-1));
  return shas;
}

const chain = (repo, count) =>
  Array.from({ length: count }, (_, index) => ({
    parents: [index === 0 ? repo.sha() : index - 1],
    files: { counter: `${index}\n` },
  }));

test('several merge bases are merged with each other first, as git does', async () => {
  const { repo, run } = await scenario({ config, files: { f: lines('f') }, pull: null });
  const root = repo.sha();
  const left = repo.commit('left', { f: lines('f', { 1: 'left' }) }, { from: root });
  const right = repo.commit('main', { f: lines('f', { 20: 'right' }) });
  const both = { f: lines('f', { 1: 'left', 20: 'right' }) };
  const crossed = repo.commit('left', both, { parents: [left, right] });
  repo.commit('main', both, { parents: [right, left] });
  // Against either base alone, one of these two edits conflicts.
  const pull = repo.openPull({ at: crossed, files: { f: lines('f', { 1: 'head', 20: 'right' }) } });
  repo.commit('main', { f: lines('f', { 1: 'left', 20: 'base' }) });

  await expectPush({ run }, { steps: 'all', 'pull-request': pull.number });
  expect(pull.read('f')).toBe(lines('f', { 1: 'head', 20: 'base' }));
});

test('unrelated histories are refused by name', async () => {
  const { repo, run } = await scenario({ config, pull: null });
  const pull = repo.openPull({ at: repo.commit('orphan', { b: 'b\n' }, { parents: [] }) });
  const { outputs } = await run({ steps: 'all', 'pull-request': pull.number });
  expect(outputs).toMatchObject({ result: 'failed', reason: 'unrelated-histories' });
  expect(pull.branchSha).toBe(pull.originalSha);
});

test('a pull request 2,000 commits behind is merged without the 4,000 before it', async () => {
  const { github, repo, run } = await scenario({ config, pull: null, repo: { date: daysAgo(101) } });
  const shas = grow(repo, chain(repo, 6000));
  const from = repo.fork('alice', { at: shas[3999] });
  const pull = repo.openPull({ from, at: shas[3999], files: { b: 'b\n' } });
  const everything = repo.store.git(['pack-objects', '--revs', '--stdout'], { input: `${repo.sha()}\n` });

  await expectPush({ run }, { steps: 'all', 'pull-request': pull.number });
  expect([pull.read('b'), pull.read('counter')]).toEqual(['b\n', '5999\n']);
  expect(github.traffic().git.bytes).toBeLessThan(everything.length * 0.6);
  expect(github.requestsTo('upload-pack').length).toBeLessThan(30);
});

test('the fork takes a merge of a base whose side branches left it long before the pull request did', async () => {
  const { repo, run } = await scenario({ config, pull: null, repo: { date: daysAgo(101) } });
  const commits = chain(repo, 400);
  let tip = 399;
  for (const start of [390, 300, 150, 5]) {
    for (let step = 0; step < 40; step++)
      commits.push({
        parents: [step === 0 ? start : commits.length - 1],
        files: { side: `${start} ${step}\n` },
      });
    commits.push({ parents: [tip, commits.length - 1], files: { side: `${start}\n` } });
    tip = commits.length - 1;
  }
  const shas = grow(repo, commits);
  const pull = repo.openPull({
    from: repo.fork('alice', { at: shas[0] }),
    at: shas[395],
    files: { b: 'b\n' },
  });

  await expectPush({ run }, { steps: 'all', 'pull-request': pull.number });
  expect(pull.newCommits()).toMatchObject([{ parents: [pull.originalSha, repo.sha()] }]);
  expect(pull.read('side')).toBe('5\n');
});

test("the pull request's own base is merged, at its tip, under the default branch's config", async () => {
  const world = await diverged({ pull: null });
  const { repo } = world;
  repo.commit('release', { '.github/touchup.yml': 'steps: []\n' });
  const pull = repo.openPull({ base: 'release', files: { b: 'b\n' } });
  repo.commit('release', { fix: 'fix\n' });
  repo.commit('main', { feature: 'feature\n' });

  const inputs = { steps: 'all', 'pull-request': pull.number };
  await expectPush(world, inputs);
  expect([pull.read('fix'), pull.read('feature')]).toEqual(['fix\n', null]);
  await expectNoChange(world, inputs);
});
