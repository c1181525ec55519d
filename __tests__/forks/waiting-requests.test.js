import { events } from '../support/index.js';
import { expectRefusal, forgery } from './forge.js';

const config = { steps: ['one', 'two'].map((name) => ({ name, write: { path: name, content: 'text\n' } })) };

/** The job for a command that was planned when the pull request was at its first commit. */
const obey = ({ run, pull }, steps, inputs, how) =>
  run(
    { steps, 'expected-sha': pull.originalSha, ...inputs },
    { event: events.issueComment(pull, '/touchup'), ...how },
  );

test("a request that waited behind an App's push starts from the new head, but not behind the author's", async () => {
  const forge = await forgery({ config });
  const { github, pull } = forge;
  const token = github.createToken({ kind: 'app' });
  await obey(forge, 'one', { token });

  const prepared = await obey(forge, 'two', { mode: 'prepare' }, { token: github.tokens.read });
  await obey(forge, 'two', { mode: 'publish', token, 'patch-set': prepared.outputs['patch-set'] });
  expect(pull.newCommits().map(({ files }) => files)).toEqual([['one'], ['two']]);

  const { message, author } = pull.newCommits()[1];
  pull.push({ two: null }, { message, author, actor: 'alice' });
  expect((await obey(forge, 'two', { token })).outputs).toMatchObject({
    result: 'superseded',
    reason: 'head-moved',
  });
});

test.each([
  ['the author', 'alice'],
  ['another App', 'echo[bot]'],
])('a reply marker that %s wrote does not pass their commit off as ours', async (_, actor) => {
  const forge = await forgery({ config });
  const { pull } = forge;
  const head = pull.push({ unread: '' });
  pull.comment(`<!-- touchup:reply v1 to=1 head=${pull.originalSha} pushed=${head} -->\nPushed.`, { actor });
  const folder = forge.patchSet([{ step: 'one', commit: forge.commit({ one: '' }, { parents: [head] }) }], {
    head,
  });
  const pinned = { steps: 'one', 'expected-sha': pull.originalSha };

  expect((await forge.run(pinned)).outputs.result).toBe('superseded');
  expectRefusal(forge, await forge.publish(folder, pinned), /for another commit/);
});
