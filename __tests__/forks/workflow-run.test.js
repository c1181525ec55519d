import { events } from '../support/index.js';
import { expectRefusal, forgery } from './forge.js';

const fix = (forge, fields) => forge.patchSet([forge.commit({ 'a.txt': 'fixed\n' })], fields);
const after = (pull, fields) => ({ event: events.workflowRun(pull, fields) });

test('of several pull requests from one branch, the patch set goes to its own', async () => {
  const forge = await forgery();
  const { repo, pull, fork } = forge;
  repo.commit('next', { 'b.txt': '' });
  repo.openPull({ from: fork, base: 'next' });
  const namesake = repo.openPull({ author: 'bob', at: pull.headSha });

  const { outputs } = await forge.publish(fix(forge), {}, after(pull));

  expect(outputs).toMatchObject({ result: 'pushed', 'pull-request-number': '1' });
  expect(namesake.newCommits()).toEqual([]);
});

test("a fork's CI cannot aim its patch set at another's pull request, even from the same commit", async () => {
  const forge = await forgery();
  const copy = forge.repo.openPull({ author: 'mallory', at: forge.pull.headSha });

  expectRefusal(
    forge,
    await forge.publish(fix(forge), {}, after(copy)),
    /another pull request: #1 .* not #2/,
  );
});

test.each([
  ['the author has pushed since', (pull) => pull.push({ b: '' }), {}, 'superseded head-moved'],
  ['the pull request is closed', (pull) => pull.close(), {}, 'skipped no-pull-request'],
  ['the run was for a push', () => {}, { event: 'push' }, 'skipped no-pull-request'],
  ['the fork is gone', (pull) => pull.deleteFork(), { head_repository: null }, 'skipped no-pull-request'],
])('nothing is published, and nothing fails, if %s', async (_, act, fields, expected) => {
  const forge = await forgery();
  const [folder, how] = [fix(forge), after(forge.pull, fields)];
  act(forge.pull);

  const { exitCode, outputs } = await forge.publish(folder, {}, how);

  expect([exitCode, `${outputs.result} ${outputs.reason}`]).toEqual([0, expected]);
  expect(forge.github.writes()).toEqual([]);
});

test('the fix is published although the API still shows the commit before', async () => {
  const forge = await forgery();
  const { pull } = forge;
  pull.lag({ api: true });
  const head = pull.push({ 'b.txt': 'more\n' });
  const folder = forge.patchSet([forge.commit({ 'a.txt': 'fixed\n' }, { parents: [head] })], { head });

  await forge.publish(folder, {}, after(pull, { head_sha: head }));

  expect(pull.newCommits(head)).toMatchObject([{ files: ['a.txt'] }]);
});
