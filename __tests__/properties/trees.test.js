import fc from 'fast-check';
import { cleanUp, events, scenario } from '../support/index.js';
import { callFlow } from './context.js';

// Names are written with one character for each byte. Few enough that two trees often share a path, with a file
// in one where the other has a folder.
const utf8 = (name) => Buffer.from(name).toString('latin1');
const portableNames = ['a', 'b.txt', '.hidden', '-rf', 'with space', "it's", '$x', '[a]', utf8('文档')];
const oddNames = ['line\nbreak', 'tab\t', '"q"', 'back\\slash', '*', ':(top)', ' ', 'A', '...', 'cr\r'];
const oddEncodings = ['\xe9', '\xff\xfe', utf8('\u00e9'), utf8('e\u0301'), utf8('\ufffd')];
// Windows has no modes or links to speak of, and macOS folds case and refuses what is not UTF-8.
const hasModes = process.platform !== 'win32';
const names = process.platform === 'linux' ? [...portableNames, ...oddNames, ...oddEncodings] : portableNames;

const content = fc.oneof(
  fc.constantFrom('', 'same\n', 'one\r\ntwo\r\n', 'no end', '\0\x01\xff', '\xef\xbb\xbfbom\n'),
  fc.uint8Array({ maxLength: 2000, size: 'max' }).map((bytes) => Buffer.from(bytes).toString('latin1')),
);
const file = fc.record({ mode: fc.constantFrom('100644', hasModes ? '100755' : '100644'), content });
const link = fc.record({
  mode: fc.constant('120000'),
  content: fc.constantFrom('a', '..', '../nowhere', 'same\n', ...names),
});
const entry = hasModes ? fc.oneof(file, file, link) : file;

const twoTrees = fc.shuffledSubarray(names, { minLength: 5, maxLength: 5 }).chain((few) => {
  const name = fc
    .array(fc.constantFrom(...few), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.join('/'));
  const tree = fc
    .array(fc.tuple(name, entry), { minLength: 4, maxLength: 20, size: 'max' })
    .map(withoutClashes);
  return fc.tuple(tree, tree);
});

function withoutClashes(entries) {
  const clash = (one, other) => `${one}/`.startsWith(`${other}/`) || `${other}/`.startsWith(`${one}/`);
  return entries.filter(([name], at) => !entries.slice(0, at).some(([earlier]) => clash(name, earlier)));
}

const bytes = (text) => Buffer.from(text, 'latin1');
const asFiles = (tree) =>
  new Map(tree.map(([name, { mode, content }]) => [bytes(`t/${name}`), { mode, content: bytes(content) }]));

/** A command that makes the folder `t` hold just this tree. */
const writeTree = (tree) => `
  import('node:fs').then((fs) => {
    const bytes = (text) => Buffer.from(text, 'latin1');
    fs.rmSync('t', { recursive: true });
    for (const [name, { mode, content }] of ${JSON.stringify(tree)}) {
      const file = 't/' + name;
      fs.mkdirSync(bytes(file.slice(0, file.lastIndexOf('/'))), { recursive: true });
      if (mode === '120000') fs.symlinkSync(bytes(content), bytes(file));
      else fs.writeFileSync(bytes(file), bytes(content), { mode: parseInt(mode.slice(3), 8) });
    }
  });`;

async function sendThrough([before, after]) {
  const { github, repo, pull, job } = await scenario({
    config: { steps: [{ name: 'rewrite', shell: 'node', run: writeTree(after) }] },
    pull: { files: asFiles(before) },
    github: { validate: false },
  });
  const expected = repo.commit('expected', asFiles(after));

  const prepared = await callFlow('prepare', {
    event: events.pullRequest(pull),
    token: github.tokens.read,
    steps: ['rewrite'],
  });
  expect(prepared).toMatchObject({ result: 'prepared' });
  const published = await callFlow('publish', {
    event: events.workflowRun(pull),
    token: github.tokens.write,
    patchSetDir: job().download(prepared.patchSet),
  });

  expect(published).toMatchObject({ result: 'pushed', leftOut: [] });
  const listing = (sha) => repo.git('ls-tree', '-r', '-t', sha).split('\n');
  expect(listing(pull.branchSha)).toEqual(listing(expected));
  expect(pull.newCommits()).toHaveLength(1);
}

const count = Number(process.env.TOUCHUP_TREES || 10);

test(
  'any tree that a command leaves arrives exactly, through prepare and publish',
  () =>
    fc.assert(fc.asyncProperty(twoTrees, sendThrough).afterEach(cleanUp), {
      numRuns: count,
      seed: Number(process.env.TOUCHUP_SEED || 1),
      unbiased: true,
      endOnFailure: true,
    }),
  120_000 + count * 20_000,
);
