import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { parseRawDiff } from '../../src/git/changes.js';
import { parseHunks, parseStatAndPatch } from '../../src/git/diff.js';
import { parseMergeTree } from '../../src/git/merge.js';
import { parseCommit } from '../../src/git/objects.js';
import { createServerEnvironment, ObjectStore } from '../stand-in/object-store.js';

let root, env, store, gitDir;
beforeAll(() => {
  root = fs.mkdtempSync(path.join(os.tmpdir(), 'git-output-'));
  env = createServerEnvironment(root);
  store = new ObjectStore(root, env);
  gitDir = path.join(root, 'merges.git');
  store.createGitDir(gitDir, 'main');
});
afterAll(() => fs.rmSync(root, { recursive: true }));

const holds = (...parts) =>
  fc.assert(fc.property(...parts), { seed: Number(process.env.TOUCHUP_SEED || 1), numRuns: 25 });
const madeOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((all) => all.join(''));

// One character for each byte. Git for Windows takes none of the odd ones into a tree.
const odd = process.platform === 'win32' ? [] : ['\n', '\t', ' ', '"', '\\', ':', '1\t2\t', '\xff'];
const names = fc.uniqueArray(madeOf('a', '-', '\xc3\xa9', ...odd), { minLength: 1 }).map((all) => all.sort());
const lines = madeOf(
  'a\n',
  'b\n',
  '\n',
  '\r\n',
  '@@ -1 +1 @@\n',
  '--- a\n',
  '+++ b\n',
  '\\ x\n',
  'diff --git a b\n',
);

const person = { name: 'A', email: 'a@example.com', time: 1_700_000_000_000 };
const commit = (files, parents = []) => ({ files, parents, message: 'm', author: person, committer: person });
const each = (rawPaths, content) => rawPaths.map((raw) => [Buffer.from(raw, 'latin1'), content]);
const idOf = (text) => createHash('sha1').update(`blob ${text.length}\0${text}`).digest('hex');

test('a raw diff and a diffstat give back each name, mode and count', () => {
  holds(names, fc.constantFrom('100644', '100755'), fc.boolean(), (rawPaths, mode, isBinary) => {
    const content = isBinary ? '\0' : 'x\ny\n';
    const shas = store.writeCommits([
      commit(each(rawPaths, 'old\n')),
      commit(each(rawPaths, { mode, content }), [0]),
    ]);
    const diff = (...flags) => store.git(['diff-tree', '-r', '-z', ...flags, ...shas]);
    const shown = (raw) => Buffer.from(raw, 'latin1').toString();

    const sides = { mode, id: idOf(content), oldMode: '100644', oldId: idOf('old\n') };
    expect(parseRawDiff(diff('--raw'))).toEqual(
      rawPaths.map((rawPath) => ({ rawPath, path: shown(rawPath), ...sides })),
    );
    const { stats, patch } = parseStatAndPatch(diff('--numstat', '-p'));
    const counts = isBinary ? { added: null, removed: null } : { added: 2, removed: 1 };
    expect(stats).toEqual(rawPaths.map((raw) => ({ path: shown(raw), ...counts })));
    expect(patch.equals(diff('-p'))).toBe(true);
  });
});

test('the hunks of a patch turn the old file into the new one', () => {
  holds(lines, lines, fc.nat(2), (before, after, context) => {
    const shas = store.writeCommits([commit({ f: before }), commit({ f: after }, [0])]);
    const hunks = parseHunks(store.git(['diff-tree', '-p', `-U${context}`, ...shas]).toString());
    const text = before.split('\n');
    for (const { oldStart, oldCount, newCount, lines: all } of hunks.reverse()) {
      const kept = all.filter((line) => /^[ +]/.test(line)).map((line) => line.slice(1));
      expect(kept).toHaveLength(newCount);
      text.splice(oldCount ? oldStart - 1 : oldStart, oldCount, ...kept);
    }
    expect(text.join('\n')).toBe(after);
  });
});

test('a merge names each conflict, with what either side has', () => {
  holds(names, fc.boolean(), (rawPaths, isDeleted) => {
    const sides = [
      commit(each(rawPaths, 'ours\n'), [0]),
      commit(each(rawPaths, isDeleted ? null : 'theirs\n'), [0]),
    ];
    const [, ...tips] = store.writeCommits([commit(each(rawPaths, 'base\n')), ...sides]);
    const args = ['merge-tree', '--write-tree', '-z', '--no-messages', ...tips];
    const { tree, conflicts } = parseMergeTree(
      spawnSync('git', [`--git-dir=${gitDir}`, ...args], { env }).stdout,
    );
    expect(tree).toMatch(/^[0-9a-f]{40}$/);
    expect(conflicts.map(({ rawPath, ours, theirs }) => [rawPath, ours.id, theirs?.id])).toEqual(
      rawPaths.map((raw) => [raw, idOf('ours\n'), isDeleted ? undefined : idOf('theirs\n')]),
    );
  });
});

test('a commit is read back, also when its message looks like its header', () => {
  const message = madeOf('parent abc\n', 'author X <x> 1 +0000\n', '\n', 'é', '\r');
  holds(message, madeOf('A', 'é', 'b c', '[bot]'), fc.nat(2), (text, name, count) => {
    const last = { ...commit({}, [0, 1].slice(0, count)), message: text, author: { ...person, name } };
    const shas = store.writeCommits([commit({ a: 'a' }), commit({ b: 'b' }), last]);
    const date = '1700000000 +0000';
    expect(parseCommit(shas[2], store.git(['cat-file', 'commit', shas[2]]).toString())).toEqual({
      sha: shas[2],
      tree: store.log('-1', shas[2])[0].tree,
      parents: shas.slice(0, count),
      author: { name, email: person.email, date },
      committer: { name: 'A', email: person.email, date },
      message: `${text}\n`,
    });
  });
});
