// What the parsers make of text, where `parsers.test.js` only shows that they survive it.
import path from 'node:path';
import fc from 'fast-check';
import { parseRange } from '../../src/fields/range.js';
import { renderTemplate, slugOf } from '../../src/fields/template.js';
import { Failure } from '../../src/core/failure.js';
import { matchGlobs } from '../../src/core/globs.js';
import { actionsBot } from '../../src/core/identity.js';
import { isSafePath } from '../../src/core/paths.js';
import { originOf, withTrailers } from '../../src/core/trailers.js';
import { parseCommand } from '../../src/flows/comment-command.js';
import { classifyRefusal } from '../../src/git/refusals.js';
import { formatMarker, parseMarker } from '../../src/core/markers.js';
import { parsePullReference } from '../../src/github/pulls.js';
import { parseManifest } from '../../src/patch-set/manifest.js';
import { block } from '../../src/report/markdown.js';
import { REFUSALS } from '../stand-in/refusals.js';

const holds = (...parts) =>
  fc.assert(fc.property(...parts), { seed: Number(process.env.TOUCHUP_SEED || 1), numRuns: 300 });
const madeOf = (...pieces) =>
  fc
    .array(
      fc.oneof(
        fc.constantFrom(...pieces),
        fc.constantFrom(...pieces),
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
    )
    .map((parts) => parts.join(''));
const sha = fc.stringMatching(/^[0-9a-f]{40}$/);
const step = fc.stringMatching(/^[g-z][\w.-]{0,10}$/);

test('a command is its first line, and one that is quoted is none', () => {
  holds(fc.array(step), fc.option(sha, { nil: undefined }), fc.string(), (steps, commit, rest) => {
    const body = `${['/touchup', ...steps, commit ?? ''].join(' ')}\r\n\r\n${rest}`;
    for (const lead of ['', ' ', '\n'])
      expect(parseCommand(lead + body, '/touchup', steps)).toEqual({ steps, args: [], sha: commit });
    for (const lead of ['> ', '`']) expect(parseCommand(lead + body, '/touchup')).toBeUndefined();
  });
});

test('a title in a template stays one line of text, and is never filled in again', () => {
  holds(madeOf('{{ number }}', '$&', '\n', '"', '\\', '\u2028'), (title) => {
    const [plain, json, ...more] = renderTemplate('{{ title }}\n{{ title | json }}', { title }).split('\n');
    expect(more).toEqual([]);
    expect(JSON.parse(json)).toBe(plain);
    expect(plain).toBe(title.replace(/[\p{Cc}\u2028\u2029]/gu, ' '));
    expect(slugOf(title)).toMatch(/^[a-z0-9]+(-[a-z0-9]+)*$/);
  });
});

test('a manifest with any one value replaced is refused, or read as written', () => {
  const head = 'a'.repeat(40);
  const commits = [{ step: 'a', kind: 'edit', commit: head }];
  const good = {
    version: 1,
    repository: 'o/r',
    'pull-request': 1,
    head,
    steps: ['a'],
    commits,
    'left-out': [],
  };
  expect(parseManifest(JSON.stringify(good))).toEqual(good);
  holds(fc.constantFrom(...Object.keys(good)), fc.jsonValue(), (key, value) => {
    const json = JSON.stringify({ ...good, [key]: value });
    try {
      const read = parseManifest(json);
      return JSON.stringify(read) === json && read.head === head && read.version === 1;
    } catch (error) {
      return error instanceof Failure && error.reason === 'bad-patch-set';
    }
  });
});

test('a marker is read back as written, and only at the start of a comment', () => {
  const kind = fc.constantFrom('offer', 'conflict', 'reminder', 'reply');
  const steps = fc.array(step, { minLength: 1 }).map(String);
  const marker = fc.record({ kind, head: sha, steps, tree: sha }, { requiredKeys: ['kind'] });
  holds(marker, fc.string({ minLength: 1 }), (one, text) => {
    expect(parseMarker(`${formatMarker(one)}\n${text}`)).toEqual(one);
    expect(parseMarker(text + formatMarker(one))).toBeUndefined();
  });
});

test('the round that is read back is ours, whatever the message claims', () => {
  const message = madeOf('\n', '\n\n', 'Touchup-Round: 9', 'Touchup-Sweep: true', 'A: b', ' ');
  holds(message, fc.nat(8), (text, round) => {
    const written = withTrailers(`Subject${text}`, [`Touchup-Round: ${round}`]);
    const commit = { message: written, author: actionsBot, committer: actionsBot };
    expect(originOf(commit, actionsBot)).toEqual({ by: 'touchup', round });
  });
});

test('a number, a #number and a URL name the same pull request', () => {
  holds(
    fc.integer({ min: 1, max: 999_999_999 }),
    fc.constantFrom('', '/files', '#x', '?w=1'),
    (number, tail) => {
      const forms = [`${number}`, ` #${number}`, `https://example.com/o/r/pull/${number}${tail}`];
      expect(forms.map((form) => parsePullReference(form).number)).toEqual([number, number, number]);
      expect(parsePullReference(`-${number}${tail}`)).toBeUndefined();
    },
  );
});

test('a range is all of its text, and names no option or refspec', () => {
  holds(madeOf('main', '..', '~2', '^', '-', ':', '*'), (text) => {
    const { from, to } = parseRange(text) ?? {};
    if (!to) return;
    const ends = from ? [from, to] : [to];
    expect(ends.map(({ name, suffix }) => name + suffix).join('..')).toBe(text.trim());
    for (const { name } of ends) expect(name).not.toMatch(/^-|[\s:*]/);
  });
});

test('a folder glob covers every name under it, and `!` takes them out again', () => {
  const name = madeOf('.', '\n', '*', '\\', ' ', 'a/').filter(isSafePath);
  holds(name, (rest) => {
    const file = `.github/workflows/${rest}`;
    expect(matchGlobs(['.github/workflows/**'])(file)).toBe(true);
    expect(matchGlobs(['**', '!.github'])(file)).toBe(false);
    expect(matchGlobs(['.github/workflows/**'])(`x${file}`)).toBe(false);
  });
});

test('a safe path stays in the work tree and out of .git, on POSIX and on Windows', () => {
  holds(madeOf('..', '.', '/', '\\', '.git', '.GIT', 'a'), (text) => {
    if (!isSafePath(text)) return;
    for (const { join, sep } of [path.posix, path.win32]) {
      const [top, ...parts] = join('tree', text).toLowerCase().split(sep);
      expect(top).toBe('tree');
      expect(parts).not.toContain('.git');
    }
  });
});

test('no text ends its Markdown block or makes it too long', () => {
  const text = madeOf('```', '`'.repeat(90), '\n', '\r', '\x1b', 'a'.repeat(150));
  holds(text, fc.integer({ min: 200, max: 600 }), (one, most) => {
    const shown = block(one, { most });
    const [first, ...lines] = shown.split(/\r\n?|\n/);
    const fence = lines.pop();
    expect(first).toBe(`${fence}text`);
    expect(lines.join('\n')).not.toContain(fence);
    expect(shown.length).toBeLessThanOrEqual(most);
  });
});

test('a refusal has one cause, wherever the server wraps its lines', () => {
  holds(fc.constantFrom(...Object.values(REFUSALS)), fc.integer({ min: 1, max: 6 }), (refusal, width) => {
    const words = `${refusal.remote ?? ''} (${refusal.reason ?? refusal.status})`.split(/\s+/);
    const wrapped = words.map((word, at) => (at % width ? ` ${word}` : `   \nremote: ${word}`)).join('');
    expect(classifyRefusal(wrapped)).toBe(classifyRefusal(words.join(' ')));
    expect(classifyRefusal(wrapped)).not.toBe('push-refused');
  });
});
