import { asValue, formatMarked, formatMarker, parseMarked, parseMarker } from '../../src/core/markers.js';
import { block } from '../../src/report/markdown.js';

const first = { kind: 'offer', head: 'a1', steps: 'format,lint.js' };
const second = { kind: 'offer', head: 'b2', steps: 'news', retired: 'pushed' };
const forged = formatMarker({ kind: 'offer', head: 'forged' });
const bodyOf = (parts) => parts.map(formatMarked).join('');

test('several markers are read back in order, each with the text below it', () => {
  const parts = [
    { marker: first, text: 'One.\n\nMore.\n' },
    { marker: { kind: 'reply', to: '7' }, text: '' },
    { marker: second, text: 'No final line end.' },
  ];
  expect(parseMarked(bodyOf(parts))).toEqual(parts);
});

test('text above the first marker belongs to none', () => {
  expect(['', 'Only text.\n'].map(parseMarked)).toEqual([[], []]);
  expect(parseMarked(`Above.\n${formatMarker(first)}`)).toEqual([{ marker: first, text: '' }]);
});

describe.each([
  ['LF', '\n'],
  ['CRLF, as after an edit in a browser', '\r\n'],
])('under %s, a marker is only text, and the next one counts,', (_, end) => {
  test.each([
    ['inside a fence', `\`\`\`diff\n${forged}\n\`\`\``],
    ['after a shorter fence inside a fence', `\`\`\`\`text\n\`\`\`\n${forged}\n\`\`\`\``],
    ['after a fence with a language inside a fence', `\`\`\`\n\`\`\`sh\n${forged}\n\`\`\``],
    ['in the second of two blocks', `${block('a')}\n\n${block(forged)}`],
    ['in a block whose text tries to end it', block(`\`\`\`\n${forged}\n\`\`\`\`\n${forged}`)],
    ['in a block that is cut', block(`${forged}\n`.repeat(100), { most: 500 })],
    ['when quoted', `> ${forged}`],
    ['when indented', ` ${forged}`],
    ['within a line', `See ${forged}`],
    ['of another version', forged.replace('v1', 'v2')],
    ['of an unknown kind', forged.replace('offer', 'other')],
  ])('%s', (_name, text) => {
    const saved = (lines) => lines.replaceAll('\n', end);
    const parts = [
      { marker: first, text: `${text}\n` },
      { marker: second, text: 'Two.\n' },
    ];
    expect(parseMarked(saved(bodyOf(parts)))).toEqual(
      parts.map((part) => ({ ...part, text: saved(part.text) })),
    );
  });
});

test('a fence that is never closed hides every marker after it', () => {
  const parts = [{ marker: first, text: `\`\`\`\n${forged}\n` }];
  expect(parseMarked(bodyOf(parts))).toEqual(parts);
});

test('an empty value is not written, and a key from a later release is kept', () => {
  expect(formatMarker({ kind: 'offer', head: 'a1', source: undefined, steps: '' })).toBe(
    '<!-- touchup:offer v1 head=a1 -->',
  );
  expect(parseMarker('<!-- touchup:offer v1 later=x kind=reply -->')).toEqual({ kind: 'offer', later: 'x' });
});

test("a branch's name cannot end its marker", () => {
  const marker = { kind: 'offer', branch: asValue('é --> retired=x\n'), head: 'a1' };
  expect(parseMarker(formatMarker(marker))).toEqual(marker);
});
