import fs from 'node:fs';
import path from 'node:path';
import { findPatchSets } from '../../src/patch-set/folder.js';
import { parseManifest } from '../../src/patch-set/manifest.js';
import { failureOf } from './failure.js';
import { folderWith } from './folder.js';

const SHA = '1'.repeat(40);
const onPosix = process.platform === 'win32' ? test.skip : test;

const fields = {
  version: 1,
  repository: 'a/b',
  'pull-request': 1,
  head: SHA,
  steps: [],
  commits: [],
  'left-out': [],
};
const json = (changes) => JSON.stringify({ ...fields, ...changes });

function expectRefusal(folder, cause, reason = 'bad-patch-set') {
  expect(failureOf(() => findPatchSets(folder))).toMatchObject({
    result: 'failed',
    reason,
    detail: expect.stringMatching(cause),
  });
}

test('a manifest with a field of the wrong shape is refused, and the field is named', () => {
  const parse = (changes) => () => parseManifest(json(changes));

  expect(parse({ 'added-later': true })()).toEqual(fields);
  expect(parse({ head: '--upload-pack=x' })).toThrow('"head"');
  expect(parse({ steps: ['a --> b'] })).toThrow('"steps.0"');
  expect(parse({ commits: [{ step: 'a', kind: 'rebase', commit: SHA }] })).toThrow('"commits.0.kind"');
  expect(() => parseManifest('null')).toThrow('version is missing');
});

describe('a patch set is refused', () => {
  test.each([
    ['of an unknown version', { 'manifest.json': json({ version: 2 }) }, /version is "2".*reads version 1/],
    ['whose manifest is cut off', { 'manifest.json': json().slice(0, -30) }, /manifest is cut off/],
    ['with no manifest', { 'commits.bundle': '' }, /manifest.json is missing/],
  ])('%s', (_, files, cause) => expectRefusal(folderWith(files), cause));

  test('past the limit of 250 commits, and not at it', () => {
    const listing = (count) =>
      folderWith({
        'manifest.json': json({ commits: Array(count).fill({ step: 'a', kind: 'edit', commit: SHA }) }),
      });
    expect(findPatchSets(listing(250))[0].manifest.commits).toHaveLength(250);
    expectRefusal(listing(251), /limit.* 250/, 'limit-exceeded');
  });

  onPosix.each(['manifest.json', '.'])('with a link in place of %s', (name) => {
    const folder = path.join(folderWith({ 'patch-set/manifest.json': json() }), 'patch-set');
    const [link, target] = [path.join(folder, name), `${folder}-target`];
    fs.renameSync(link, target);
    fs.symlinkSync(target, link);
    expectRefusal(folder, /is a link/);
  });
});
