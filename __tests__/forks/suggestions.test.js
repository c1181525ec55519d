import { forgery } from './forge.js';

const numbered = (changes = {}) =>
  Array.from({ length: 40 }, (_, index) => `${changes[index + 1] ?? `line ${index + 1}`}\n`).join('');

/** The file as it is after a click on each of its suggestions. */
function applySuggestions(pull, path) {
  const lines = pull.read(path).split(/(?<=\n)/);
  const comments = pull.reviews
    .flatMap((review) => review.comments)
    .filter((comment) => comment.path === path);
  for (const { line, start_line: start = line, body } of comments.toSorted((a, b) => b.line - a.line)) {
    lines.splice(start - 1, line - start + 1, /^(`{3,})suggestion\n([^]*)\1$/.exec(body)[2]);
  }
  return lines.join('');
}

async function offer(files, theirs, fixed) {
  const forge = await forgery({ files, pull: { files: theirs, maintainerCanModify: false } });
  const folder = forge.patchSet([forge.commit(fixed)]);
  const publish = () => forge.publish(folder, { fallback: 'suggestions' });
  expect((await publish()).outputs).toMatchObject({ result: 'offered', reason: 'edits-disabled' });
  return { pull: forge.pull, publish };
}

test('applying the suggestions gives the fix, and a second run repeats none', async () => {
  const pairs = {
    replaced: ['a\nb\nc\nd\n', 'A\nb\nC\nD\nE\n'],
    removed: ['a\nb\nc\n', 'a\nc\n'],
    inserted: ['a\nb\n', 'a\nnew\nb\nlast\n'],
    'around the first line': ['a\nb\n', 'before\na\nafter\nb\n'],
    'fences é.md': ['a\n', '```js\n-- a\n```\n'],
  };
  const side = (index) =>
    Object.fromEntries(Object.entries(pairs).map(([path, pair]) => [path, pair[index]]));

  const { pull, publish } = await offer({}, side(0), side(1));
  await publish();

  expect(Object.fromEntries(Object.keys(pairs).map((path) => [path, applySuggestions(pull, path)]))).toEqual(
    side(1),
  );
  expect([pull.reviews.length, pull.comments.length]).toEqual([1, 1]);
});

test('the review holds the hunks that fit, and the whole fix is still offered', async () => {
  const { pull } = await offer(
    { long: numbered() },
    { long: numbered({ 5: 'ugly' }), crlf: 'a\r\n', gone: 'a\n', unended: numbered().trimEnd() },
    {
      long: numbered({ 5: 'tidy', 30: 'far away' }),
      unended: numbered({ 1: 'tidy' }),
      ...{ crlf: 'b\r\n', gone: null, added: 'a\n', 'a.txt': 'not in the pull request\n' },
    },
  );

  expect(pull.reviews[0].comments).toMatchObject([
    { path: 'long', line: 5 },
    { path: 'unended', line: 1 },
  ]);
  expect(applySuggestions(pull, 'long')).toBe(numbered({ 5: 'tidy' }));
  expect(pull.comments[0].body).toContain('+far away');
  expect(pull.repo.read('refs/touchup/1', 'long')).toContain('far away');
});
