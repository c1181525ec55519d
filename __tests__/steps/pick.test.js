import { stringify } from 'yaml';
import { diverged, expectConflict, expectNoChange, expectPush, lines } from '../support/built-in.js';

const files = { f: lines('f') };
const configure = ({ repo }, ...steps) =>
  repo.commit('main', { '.github/touchup.yml': stringify({ steps }) });
const subjects = (pull) => pull.newCommits().map(({ message }) => message.split('\n')[0]);

describe('cherry-pick', () => {
  test('takes a range oldest first, with its authors, through a rename, and only once', async () => {
    const world = await diverged({
      steps: [{ name: 'fix', 'cherry-pick': 'main..ci-fix' }],
      files,
      head: { f: null, moved: lines('f', { 20: 'head' }) },
      base: { unrelated: 'base\n' },
    });
    const { repo, pull } = world;
    const first = repo.commit('ci-fix', { f: lines('f', { 1: 'one' }) }, { message: 'First', author: 'bob' });
    repo.commit('ci-fix', { f: lines('f', { 1: 'two' }) }, { message: 'Second', author: 'carol' });
    await expectPush(world);

    expect(subjects(pull)).toEqual(['First', 'Second']);
    expect(pull.newCommits().map(({ author }) => author.name)).toEqual(['bob', 'carol']);
    expect(pull.newCommits()[0].message).toContain(`(cherry picked from commit ${first})`);
    expect([pull.read('moved'), pull.read('unrelated')]).toEqual([
      lines('f', { 1: 'two', 20: 'head' }),
      null,
    ]);
    await expectNoChange(world);

    repo.commit('ci-fix', { g: 'g\n' }, { message: 'Third' });
    await expectPush(world);
    expect(subjects(pull)).toEqual(['First', 'Second', 'Third']);
  });

  test('takes one commit by a short SHA, a tag, a full ref or ~N', async () => {
    const world = await diverged({});
    const { repo, pull } = world;
    const shas = [...'bcdefg'].map((name) =>
      repo.commit('fixes', { [name]: `${name}\n` }, { message: name }),
    );
    repo.setRef('refs/tags/v1', shas[1]);
    const specs = [shas[0].slice(0, 7), 'v1', 'fixes~3', 'refs/heads/fixes'];
    configure(world, ...specs.map((spec, index) => ({ name: `pick${index}`, 'cherry-pick': spec })));
    await expectPush(world);

    expect(pull.newCommits().map((commit) => commit.files)).toEqual([['b'], ['c'], ['d'], ['g']]);
    await expectNoChange(world);
  });

  test('pushes nothing of a range when a later commit conflicts', async () => {
    const world = await diverged({ steps: [{ name: 'fix', 'cherry-pick': 'fixes~2..fixes' }] });
    world.repo.commit('fixes', { b: 'b\n' });
    const second = world.repo.commit('fixes', { 'a.txt': 'fix\n', c: 'c\n' });
    expect(await expectConflict(world, ['a.txt'])).toContain(second.slice(0, 7));
  });

  test('passes over a commit that the branch has and has built on', async () => {
    const world = await diverged({ pull: null });
    const fix = world.repo.commit('main', { 'a.txt': 'fix\n' });
    configure(world, { name: 'fix', 'cherry-pick': fix });
    const pull = world.repo.openPull();
    await expectNoChange(world, { steps: 'all', 'pull-request': pull.number });
  });

  test('refuses what the repository lacks, and a merge, as mistakes in the config', async () => {
    const world = await diverged({});
    const { repo, run } = world;
    const side = repo.commit('side', { b: 'b\n' });
    repo.commit('merged', { b: 'b\n' }, { parents: [repo.sha(), side] });
    const mistakes = {
      nowhere: 'has no branch, tag or commit',
      'refs/heads/nowhere': 'has no branch, tag or commit',
      'side~9': 'has no branch, tag or commit',
      merged: 'is a merge',
    };
    for (const [spec, words] of Object.entries(mistakes)) {
      configure(world, { name: 'fix', 'cherry-pick': spec });
      const { outputs, summary } = await run({ steps: 'all' });
      expect([spec, outputs.reason]).toEqual([spec, 'bad-config']);
      expect(summary).toContain(words);
    }
  });
});

describe('revert', () => {
  async function withBadCommits(head) {
    const world = await diverged({ files, pull: null });
    const start = world.repo.sha();
    world.repo.commit('main', { f: lines('f', { 1: 'one' }), b: 'b\n' }, { message: 'First' });
    const last = world.repo.commit('main', { f: lines('f', { 1: 'two' }) }, { message: 'Second' });
    const pull = world.repo.openPull({ files: head });
    return { ...world, start, last, pull, inputs: { steps: 'all', 'pull-request': pull.number } };
  }

  test('undoes a range newest first, one commit each, and only once', async () => {
    const world = await withBadCommits({ f: lines('f', { 1: 'two', 20: 'head' }) });
    const { pull, start, last, inputs } = world;
    configure(world, { name: 'undo', revert: `${start.slice(0, 7)}..${last.slice(0, 7)}` });
    await expectPush(world, inputs);

    expect(subjects(pull)).toEqual(['Revert "Second"', 'Revert "First"']);
    expect(pull.newCommits()[0].message).toContain(`This reverts commit ${last}.`);
    expect([pull.read('f'), pull.read('b')]).toEqual([lines('f', { 20: 'head' }), null]);
    await expectNoChange(world, inputs);
  });

  test('names the files in which the pull request has built on the commit', async () => {
    const world = await withBadCommits({ f: lines('f', { 1: 'head' }) });
    configure(world, { name: 'undo', revert: 'main~1' });
    await expectConflict(world, ['f'], world.inputs);
  });
});
