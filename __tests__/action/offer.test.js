import { expectEnd, FIX, patching, posixTest } from './patching.js';

const NO_EDITS = { pull: { maintainerCanModify: false } };
const blockOf = (body, language) => new RegExp(`^(\`{3,})${language}\n(.*?\n)\\1$`, 'ms').exec(body)[2];

/** The contributor's own clone, on their branch. */
async function cloneOfAuthor({ job: newJob, pull }) {
  const job = newJob();
  await job.git('clone', '--quiet', '--branch', pull.branch, pull.headRepo.cloneUrl, '.');
  return job;
}

test("the offer's line takes the fix in the author's clone, and only at the patched commit", async () => {
  const context = await patching(NO_EDITS);
  const { repo, pull, fix } = context;
  const author = await cloneOfAuthor(context);
  const run = await fix();

  expectEnd(run, 'offered', 'edits-disabled');
  const [{ body }] = pull.comments;
  expect(body).toMatch(/Allow edits by maintainers.*\+fixed/s);
  const line = blockOf(body, 'sh');
  expect(Math.max(...line.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(80);
  expect(run.summary).toContain(line);

  await author.git('reset', '--quiet', '--hard', 'HEAD~');
  expect((await author.exec('sh', ['-c', line])).exitCode).toBe(1);
  expect(author.read('a.txt')).toBe('one\n');
  await author.git('reset', '--quiet', '--hard', pull.originalSha);
  expect((await author.exec('sh', ['-c', line])).exitCode).toBe(0);
  expect(await author.git('rev-parse', 'topic')).toBe(repo.sha('refs/touchup/1'));
  expect(author.read('a.txt')).toBe('fixed\n');
});

test('the offer is rewritten in place, and retired once the same steps push or find nothing', async () => {
  const write = (name) => ({ name, write: { path: `${name}.txt`, content: `${name}\n` } });
  const { repo, pull, run } = await patching({
    ...NO_EDITS,
    config: { steps: [write('fix'), { name: 'idle', write: { path: 'a.txt' } }] },
  });
  const state = () => ({ bodies: pull.comments.map(({ body }) => body), ref: repo.sha('refs/touchup/1') });
  const retired = (how) => ({ bodies: [expect.stringContaining(how)], ref: null });

  await run({ steps: 'fix' });
  const head = pull.push({ 'b.txt': 'b\n' });
  expectEnd(await run({ steps: 'fix' }), 'offered', 'edits-disabled');
  const standing = state();
  expect(standing.bodies).toEqual([expect.stringContaining(`--ff-only ${standing.ref}`)]);
  expect(repo.resolve(`${standing.ref}~`)).toBe(head);

  expectEnd(await run({ steps: 'idle' }), 'unchanged', 'no-changes');
  expect(state()).toEqual(standing);

  pull.push({ 'fix.txt': 'by hand\n' });
  expectEnd(await run({ steps: 'fix' }), 'unchanged', 'no-changes');
  expect(state()).toEqual(retired('nothing is left to change'));

  pull.push({ 'fix.txt': null });
  expectEnd(await run({ steps: 'fix' }), 'offered', 'edits-disabled');
  pull.maintainerCanModify = true;
  expectEnd(await run({ steps: 'fix' }), 'pushed');
  expect(state()).toEqual(retired('it has been pushed'));
});

posixTest.each([
  ['text', "printf '```\\n\\n\\ttab \\nno end' > a.txt; printf '\\0\\1' > 'é b.bin'; chmod +x a.txt", 'diff'],
  ['CRLF and Latin-1', "printf 'caf\\351\\r\\n' > a.txt", 'text'],
])('when the ref is refused, the comment holds a patch of %s that applies', async (_, script, language) => {
  const context = await patching(NO_EDITS);
  const { repo, pull, fix } = context;
  repo.refusePushes('No such refs here.', { refs: 'refs/touchup/*' });
  const run = await fix({ run: script });
  expectEnd(run, 'offered', 'edits-disabled');

  const [{ body }] = pull.comments;
  const author = await cloneOfAuthor(context);
  author.write({ 'fix.patch': blockOf(body.slice(body.indexOf('<details>')), language) });
  expect(await author.exec('sh', ['-c', /run `(.*?)` on the branch/.exec(body)[1]])).toMatchObject({
    exitCode: 0,
  });
  await run.job.git('add', '--all');
  expect(await author.git('write-tree')).toBe(await run.job.git('write-tree'));
});

test('with fallback: none, or a token that may not comment, the summary has the diff', async () => {
  const { github, pull, fix } = await patching(NO_EDITS);
  const none = await fix({ fallback: 'none' });
  expectEnd(none, 'blocked', 'edits-disabled');
  expect(github.writes()).toEqual([]);

  const mute = await fix({ token: github.createToken({ permissions: { contents: 'write' } }) });
  expectEnd(mute, 'blocked', 'edits-disabled');
  expect(mute.summary).toContain('pull-requests: write');
  for (const { summary } of [none, mute]) expect(summary).toContain('+fixed');
  expect(pull.comments).toEqual([]);
});

test("a marker in somebody else's comment is not taken for ours", async () => {
  const { github, pull, fix } = await patching(NO_EDITS);
  const forged = `<!-- touchup:offer v1 head=${pull.headSha} steps=run -->\nMine.`;
  for (const actor of ['alice', 'other[bot]']) pull.comment(forged, { actor });

  expectEnd(await fix({ run: 'true' }), 'unchanged', 'no-changes');
  expect(github.writes()).toEqual([]);
  expectEnd(await fix({ run: FIX }), 'offered', 'edits-disabled');
  expect(pull.comments.map(({ body }) => body)).toEqual([forged, forged, expect.stringContaining('+fixed')]);
});
