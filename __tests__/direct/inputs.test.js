import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { createContext, readCredentials } from '../../src/action/context.js';
import { inputNames, readInputs } from '../../src/action/inputs.js';
import { outputsOf } from '../../src/action/outputs.js';
import { results } from '../../src/core/outcome.js';
import { failureOf } from './failure.js';

const action = parse(fs.readFileSync(new URL('../../action.yml', import.meta.url), 'utf8'));
const places = {
  repo: 'acme/widgets',
  workspace: path.resolve('/workspace'),
  tempDir: path.resolve('/temp'),
};
const read = (inputs) =>
  readInputs(
    Object.fromEntries(Object.entries(inputs).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value])),
    places,
  );

describe('action.yml', () => {
  test('declares just the inputs that are read and the outputs that are set', () => {
    expect(Object.keys(action.inputs).sort()).toEqual([...inputNames].sort());
    const outputs = outputsOf({ result: 'unchanged', reason: 'no-changes' });
    expect(Object.keys(action.outputs).sort()).toEqual(Object.keys(outputs).sort());
    expect(action.outputs.result.description.match(/[\w-]+(?=`)/g)).toEqual(results);
  });

  test('has the defaults that empty inputs get', () => {
    const declared = Object.entries(action.inputs).map(([name, input]) => [name, input.default ?? '']);
    expect(read(Object.fromEntries(declared))).toEqual(read({}));
  });
});

describe('an input', () => {
  test.each(['12', '#12', ' https://github.com/Acme/Widgets/pull/12/files '])(
    'names a pull request as %j',
    (text) => {
      expect(read({ 'pull-request': text }).options.pulls).toEqual([12]);
    },
  );

  test('splits lists on commas and line ends, and globs on line ends only', () => {
    const inputs = read({
      steps: 'a, b\r\nc',
      'fail-on': 'offered,\nblocked',
      'add-paths': '*.{a,b}\nx y\n',
    });
    expect(inputs.options).toMatchObject({ steps: ['a', 'b', 'c'], addPaths: ['*.{a,b}', 'x y'] });
    expect(inputs.failOn).toEqual(['offered', 'blocked']);
  });

  test.each([
    [{ mode: 'chekout' }, /^mode: .*Did you mean "checkout"/],
    [{ fallback: 'comments' }, /^fallback: .*Did you mean "comment"/],
    [{ 'fail-on': 'offerd' }, /^fail-on: .*Did you mean "offered"/],
    [{ dry_run: 'true' }, /Did you mean "dry-run"/],
    [{ 'dry-run': 'maybe' }, /^dry-run: .*neither true nor false/],
    [{ 'pull-request': '0' }, /^pull-request: /],
    [{ 'pull-request': '1 2' }, /^pull-request: mode run takes one/],
    [{ 'pull-request': 'https://github.com/other/repo/pull/1' }, /not a pull request of acme\/widgets/],
    [{ 'expected-sha': 'abc123' }, /^expected-sha: /],
    [{ 'fetch-depth': '-1' }, /^fetch-depth: /],
    [{ author: 'nobody' }, /^author: .*Name <email>/],
    [{ committer: '<a@example.com>' }, /^committer: /],
    [{ 'commit-message': '{{ titel }}' }, /^commit-message: .*Did you mean "title"/],
    [{ config: '../touchup.yml' }, /^config: /],
    [{ 'signing-key': 'hunter2' }, /^signing-key: (?!.*hunter2)/],
    [{ run: 'true', steps: 'all' }, /^run and steps: /],
    [{ mode: 'checkout', run: 'true' }, /^run: /],
    [{ ref: 'merge' }, /^ref: /],
  ])('is refused by name in %j', (inputs, message) => {
    expect(() => read(inputs)).toThrow(message);
  });
});

test('a token with a line break is refused', () => {
  const env = { INPUT_TOKEN: 'first-half\nsecond-half', GITHUB_SERVER_URL: 'https://github.invalid' };
  expect(failureOf(() => createContext(env, places, readCredentials(env), read({}).options))).toMatchObject({
    result: 'failed',
    reason: 'bad-input',
    detail: expect.stringMatching(/token: /),
  });
});
