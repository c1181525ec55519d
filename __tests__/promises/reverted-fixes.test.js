import { expectEnd, FIX, patching } from '../action/patching.js';
import { events } from '../support/index.js';
import { OWN_BRANCH, prepared } from './paths.js';

/** The author runs `git revert` on the fix. */
function revert(pull) {
  const [{ sha, message }] = pull.newCommits();
  const subject = message.split('\n')[0];
  pull.push({ 'a.txt': 'from topic\n' }, { message: `Revert "${subject}"\n\nThis reverts commit ${sha}.\n` });
}

test('a fix that the author reverted is offered, while another fix and a request are pushed', async () => {
  const { pull, fix } = await patching({ pull: OWN_BRANCH });
  const automatic = (run) => fix({ run }, { event: events.pullRequest(pull) });
  await automatic(FIX);
  revert(pull);

  expectEnd(await automatic(FIX), 'offered', 'fix-reverted');
  expect([pull.read('a.txt'), pull.comments[0].body]).toEqual([
    'from topic\n',
    expect.stringContaining('+fixed'),
  ]);

  expectEnd(await automatic('echo other > b.txt'), 'pushed');
  expectEnd(await fix(), 'pushed');
  expect(pull.read('a.txt')).toBe('fixed\n');
});

test("publish offers a reverted fix too, also under the author's later commits", async () => {
  const world = await patching({ config: { steps: [{ name: 'format', run: FIX }] } });
  const { pull } = world;
  async function afterCi() {
    const publish = await prepared(world, { steps: 'all' }, { event: events.pullRequest(pull) });
    return publish({}, { event: events.workflowRun(pull) });
  }
  expectEnd(await afterCi(), 'pushed');
  revert(pull);
  const theirs = pull.push({ 'b.txt': 'more\n' });

  expectEnd(await afterCi(), 'offered', 'fix-reverted');
  expect(pull.branchSha).toBe(theirs);
});

test('a revert is found behind a git pull, among other edits, and tells one fix of a file from another', async () => {
  const text = (first, last) => `${first}\n1\n2\n3\n${last}\n`;
  const { pull, fix } = await patching({ pull: { ...OWN_BRANCH, files: { 'a.txt': text('rough', 'teh') } } });
  const automatic = (edit) =>
    fix({ run: `sed -i.bak ${edit} a.txt; rm a.txt.bak` }, { event: events.pullRequest(pull) });
  await automatic('s/rough/fixed/');
  const local = pull.headRepo.commit('local', { 'b.txt': 'b\n' }, { parents: [pull.originalSha] });
  pull.push({ 'a.txt': text('fixed', 'teh') }, { parents: [local, pull.branchSha] });
  pull.push({ 'a.txt': text('rough', 'teh end') });

  expectEnd(await automatic('s/teh/the/'), 'pushed');
  expectEnd(await automatic('s/rough/fixed/'), 'offered', 'fix-reverted');
  expect(pull.read('a.txt')).toBe(text('rough', 'the end'));
});
