import vm from 'node:vm';
import fc from 'fast-check';
import { parseConfig } from '../../src/config/parse.js';
import { parseRange } from '../../src/fields/range.js';
import { checkTemplate, renderTemplate, slugOf } from '../../src/fields/template.js';
import { Failure } from '../../src/core/failure.js';
import { matchGlobs } from '../../src/core/globs.js';
import { actionsBot } from '../../src/core/identity.js';
import { isSafePath } from '../../src/core/paths.js';
import { originOf, withTrailers } from '../../src/core/trailers.js';
import { parseCommand } from '../../src/flows/comment-command.js';
import { parseRawDiff } from '../../src/git/changes.js';
import { parseHunks, parseStatAndPatch } from '../../src/git/diff.js';
import { parseMergeTree } from '../../src/git/merge.js';
import { parseCommit } from '../../src/git/objects.js';
import { classifyRefusal } from '../../src/git/refusals.js';
import { parseMarker } from '../../src/core/markers.js';
import { parsePullReference } from '../../src/github/pulls.js';
import { parseManifest } from '../../src/patch-set/manifest.js';
import { block } from '../../src/report/markdown.js';

const SHA = 'a'.repeat(40);
const values = { number: '1', title: 'A title', slug: 's', author: 'a', url: 'u', base: 'b', step: 's' };
const byBot = (message) => ({ message, author: actionsBot, committer: actionsBot });
const onBytes = (parse) => (text) => parse(Buffer.from(text));

/** Each parser, with the pieces that its input is made of. */
// prettier-ignore
const parsers = [
  ['a comment command', (text) => parseCommand(text, '/touchup'), ['/touchup ', 'all', 'abcdef0', ',', '>']],
  ['a template', (text) => checkTemplate(text) ?? renderTemplate(text, values, (value, before) => value + before.length),
    ['{{', '}}', '{{ title }}', '{{ title | json }}', "'", '|', '$', '{']],
  ['a title', slugOf, ['é', '\u0301', '-', 'ﬃ']],
  ['a manifest', parseManifest, ['{"version":1,', '"commits":[', '{},', '[', ']', '}', '"steps":', 'null', '"']],
  ['a marker', parseMarker, ['<!-- touchup:offer v1', ' head=a', ' kind=reply', '=', ' -->']],
  ['trailers', (text) => originOf(byBot(withTrailers(text, ['A: b'])), actionsBot), ['\nTouchup-Round: 1', '\n\n', 'A-b', ': ']],
  ['a pull request reference', parsePullReference, ['https://', 'h/o/r', '/pull/1', '#', '1', '/', '?']],
  ['a range', parseRange, ['main', '..', '.', '~1', '^', '-', '@{']],
  ['a path under globs', (text) => matchGlobs(['**/*.ts', 'docs', '!a/*/b', '.github/workflows/**'])(text),
    ['a/', '/', '.ts', '.', 'docs']],
  ['a path', isSafePath, ['.git', 'git~1', '.', '/', '\\', ':', '\u200c']],
  ['a Markdown block', (text) => block(text, { most: 2_000_000 }), ['`', '```', '\u202e', '\r']],
  ['a raw diff', onBytes(parseRawDiff), [`:100644 100644 ${SHA} ${SHA} M\0`, '\0', ':']],
  ['a merged tree', onBytes(parseMergeTree), [`${SHA}\0`, `100644 ${SHA} 2\t`, '\0', '1']],
  ['a commit', (text) => parseCommit(SHA, text), ['author ', 'parent a\n', '<', '>', '1', ' +0000']],
  ['a diffstat', onBytes(parseStatAndPatch), ['1\t2\t', '-\t-\ta\0', '\0', '1']],
  ['hunks', parseHunks, ['@@ -1,2 +3 @@\n', '@@ -', '1', '+a\n', '\\']],
  ['a refusal', classifyRefusal, ['remote:', 'refusing to allow a ', 'permission to ', 'repository ', 'HTTP 5']],
];

const config = [
  'a config',
  (text) => parseConfig('touchup.yml', Buffer.from(text)),
  [
    'steps:\n',
    '- ',
    'name: a\n',
    'run: ',
    'merge: ',
    '  ',
    '&a ',
    '*a',
    '<<: ',
    '[',
    ']',
    '{',
    '}',
    '"',
    '\r',
  ],
];
const glob = [
  'a glob',
  (text) => matchGlobs([text.slice(0, 1000)])('a/b.ts'),
  ['*', '**/', '{', '}', '[', ']', '(', ')', '!', '\\', ',', '..', '+', '@', '|', '/', '[:alpha:]'],
];

function survives(parse, text) {
  try {
    parse(text);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
  }
}

describe.each([...parsers, config, glob])('%s', (_name, parse, ownPieces) => {
  const pieces = [...ownPieces, ' ', '\n', 'a'];

  test('is read or refused, whatever it holds', () => {
    const piece = fc.oneof(
      { arbitrary: fc.constantFrom(...pieces), weight: 6 },
      { arbitrary: fc.string({ unit: 'binary', maxLength: 3 }), weight: 1 },
    );
    const text = fc.array(piece, { maxLength: 25, size: 'max' }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, (one) => survives(parse, one)),
      { seed: Number(process.env.TOUCHUP_SEED || 1), numRuns: 500 },
    );
  });

  // Quadratic work on 64 KiB takes seconds, which a slow machine could explain. On eight times that it takes
  // minutes, so a generous watchdog tells the two apart on any machine.
  test('is not quadratic on a long run of one piece', () => {
    for (const piece of pieces) {
      const text = `${pieces[0]}${piece.repeat((512 * 1024) / piece.length)}\x7f`;
      const work = () => survives(parse, text);
      expect(() => vm.runInNewContext('work()', { work }, { timeout: 20_000 })).not.toThrow();
    }
  });
});
