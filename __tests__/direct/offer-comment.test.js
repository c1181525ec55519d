import { randomBytes } from 'node:crypto';
import { mostPatchBytes, offerComment } from '../../src/report/comments.js';
import { outsideFences } from '../support/hostile-text.js';
import { fixWith, HEAD } from './fix.js';

const WHOLE_ROOM = 65_000;
const takeLine = 'git fetch origin refs/touchup/1 && git merge --ff-only FETCH_HEAD';
const marker = { kind: 'offer', head: HEAD, steps: 'format' };
const offerOf = (diff) => ({ marker, reason: 'edits-disabled', takeLine, fix: fixWith(diff) });
const lines = (count) => Array.from({ length: count }, (_, at) => `+line ${at}\n`).join('');
const diffIn = (comment) => comment.slice(comment.indexOf('<details>'));

test('a diff that fits is shown whole', () => {
  const comment = offerComment(offerOf(lines(500)), 10_000);
  expect(comment).toContain(lines(500));
  expect(comment).not.toContain('(cut)');
});

test.each([
  ['short lines', lines(10_000)],
  ['one line', `+${'x'.repeat(100_000)}`],
  ['backticks', '`'.repeat(100_000)],
  ['characters that are spelt out', '+\u001b\r\n'.repeat(30_000)],
])('a long diff of %s is cut to the room, and nothing else is', (_, diff) => {
  const above = offerComment(offerOf('+x'), WHOLE_ROOM).split('<details>')[0];
  for (let room = 2000; room < 40_000; room += 997) {
    const comment = offerComment(offerOf(diff), room);
    expect(comment.length).toBeLessThanOrEqual(room);
    expect(comment.length).toBeGreaterThan(room - 400);
    expect(comment.slice(0, above.length)).toBe(above);
    expect(comment).toContain('… (cut)');
    expect(outsideFences(comment)).toMatch(/<\/details>\n$/);
  }
});

test('with no room, the line that takes the fix and the start of the diff are still there', () => {
  const comment = offerComment(offerOf(lines(10_000)), 0);
  expect(comment).toContain(takeLine);
  expect(comment).toContain(lines(50));
  expect(diffIn(comment).length).toBeLessThan(1100);
});

test('one diff leaves room in the comment for other offers', () => {
  expect(diffIn(offerComment(offerOf(lines(10_000)), WHOLE_ROOM)).length).toBeLessThan(40_100);
});

test('a patch stands in for the diff, and is never cut', () => {
  const offer = { ...offerOf('+the diff'), takeLine: undefined, patchFile: Buffer.from(lines(2000)) };
  const comment = offerComment(offer, 0);
  expect(comment).toContain(lines(2000));
  expect(comment).not.toContain('+the diff');
});

test.each([
  ['a diff', { takeLine }],
  ['the largest patch', { patchFile: randomBytes(mostPatchBytes) }],
])('an offer with %s, and every other part at its longest, fits an empty comment', (_, way) => {
  const paths = Array.from({ length: 500 }, (_, at) => `${'folder/'.repeat(40)}${at}`);
  const fix = {
    changedFiles: paths,
    leftOut: ['protected', 'lfs', 'base-only', 'move'].flatMap((cause) =>
      paths.map((path) => ({ path, cause })),
    ),
    preview: {
      commits: Array(250).fill({ sha: HEAD, subject: 'x'.repeat(500) }),
      stats: paths.map((path) => ({ path, added: 1, removed: 1 })),
      diff: lines(10_000),
      isCut: true,
    },
  };
  const offer = { marker, reason: 'push-refused', detail: 'x'.repeat(100_000), fix, ...way };
  expect(offerComment(offer, WHOLE_ROOM).length).toBeLessThanOrEqual(WHOLE_ROOM);
});
