import { events } from '../support/index.js';
import { expectEnd, messagesOf, patching, pushedFiles, stateOf } from './patching.js';

const OWN_BRANCH = { sameRepo: true, author: 'maintainer' };
const lines = (changes = {}) =>
  Array.from({ length: 20 }, (_, index) => `${changes[index + 1] ?? `line ${index + 1}`}\n`).join('');

describe('what earlier steps changed', () => {
  test('is pushed with their own commits, and the workspace stays as it is', async () => {
    const { pull, run, checkout } = await patching({
      files: { '.gitignore': '*.log\n', 'old.txt': 'old\n' },
      pull: OWN_BRANCH,
    });
    const job = await checkout({ ref: 'topic' });
    job.write({ 'a.txt': 'committed\n' });
    await job.git('commit', '--quiet', '--all', '--message', 'An earlier commit');
    job.write({ 'a.txt': 'edited\n', 'new/b.txt': 'b\n', 'old.txt': null, 'x.log': 'ignored\n' });
    const before = await stateOf(job);

    expectEnd(
      await run({ 'commit-message': 'The rest' }, { job, event: events.pullRequest(pull) }),
      'pushed',
    );
    expect(pushedFiles(pull)).toEqual([['a.txt'], ['a.txt', 'new/b.txt', 'old.txt']]);
    expect(pull.newCommits().map(({ message }) => message.split('\n')[0])).toEqual([
      'An earlier commit',
      'The rest',
    ]);
    expect(await stateOf(job)).toEqual(before);
  });

  test('reaches a fork after mode: checkout, if that is allowed', async () => {
    const { pull, run } = await patching();
    const allowed = { 'allow-unsafe-pr-checkout': true };
    const { job } = await run({ mode: 'checkout', ...allowed });
    expectEnd(await run(allowed, { job }), 'unchanged', 'no-changes');
    job.write({ 'a.txt': 'fixed\n' });
    expectEnd(await run({}, { job }), 'failed', 'unsafe-checkout');
    expectEnd(await run(allowed, { job }), 'pushed');
    expect(pull.read('a.txt')).toBe('fixed\n');
  });

  test('is not taken from an empty folder or from a checkout of the base', async () => {
    const { github, repo, run, checkout } = await patching({ pull: OWN_BRANCH });
    expectEnd(await run(), 'failed', 'bad-workspace');
    for (const ref of ['main', repo.sha()]) {
      const job = await checkout({ ref });
      job.write({ 'a.txt': 'fixed\n' });
      expectEnd(await run({}, { job }), 'failed', 'bad-workspace');
    }
    expect(github.writes()).toEqual([]);
  });

  test.each(['topic', 'refs/pull/1/merge'])(
    'in %s is superseded once the author has added a commit',
    async (ref) => {
      const { pull, run, checkout } = await patching({ pull: OWN_BRANCH });
      const job = await checkout({ ref });
      job.write({ 'a.txt': 'fixed\n' });
      const head = pull.push({ 'a.txt': 'newer\n' });
      expectEnd(await run({}, { job }), 'superseded', 'head-moved');
      expect(pull.branchSha).toBe(head);
    },
  );
});

describe("on GitHub's merge commit", () => {
  async function onMergeCommit(edits) {
    const { repo, pull, run, checkout } = await patching({
      files: { 'long.txt': lines() },
      pull: OWN_BRANCH,
    });
    repo.commit('main', { 'long.txt': lines({ 1: 'base' }), 'base.txt': 'base\n' });
    const job = await checkout({ ref: 'refs/pull/1/merge' });
    job.write(edits);
    return { pull, done: await run({}, { job, event: events.pullRequest(pull) }) };
  }

  test('only the edits move to the head, and one to a file of the base is named', async () => {
    const { pull, done } = await onMergeCommit({
      'long.txt': lines({ 1: 'base', 20: 'fixed' }),
      'base.txt': 'fixed\n',
    });
    expectEnd(done, 'pushed');
    expect(pull.newCommits()).toMatchObject([{ parents: [pull.originalSha], files: ['long.txt'] }]);
    expect(pull.read('long.txt')).toBe(lines({ 20: 'fixed' }));
    expect(messagesOf(done, 'warning')).toContain('base.txt');
  });

  test("an edit to the base's own line is a conflict", async () => {
    const { pull, done } = await onMergeCommit({ 'long.txt': lines({ 1: 'fixed' }) });
    expectEnd(done, 'conflict');
    expect(done.summary).toContain('long.txt');
    expect(pull.newCommits()).toEqual([]);
  });
});
