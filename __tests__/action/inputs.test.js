import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { inputNames, readInputs } from '../../src/action/inputs.js';
import { outputsOf } from '../../src/action/outputs.js';
import { results } from '../../src/core/outcome.js';
import { events, PROJECT_ROOT } from '../support/index.js';
import { expectEnd, messagesOf, patching } from './patching.js';

const action = parse(fs.readFileSync(path.join(PROJECT_ROOT, 'action.yml'), 'utf8'));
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

describe('a mistake fails before anything runs, with no stack trace', () => {
  const steps = 'steps:\n  - name: format\n    run: echo ran > a.txt\n';

  test.each([
    ['a wrong input', steps, { 'dry-run': 'perhaps' }, 'bad-input', /dry-run: "perhaps"/],
    ['a token with a line break', steps, { token: 'first-half\nsecond-half' }, 'bad-input', /token: /],
    ['a token that GitHub does not know', steps, { token: 'bin' }, 'bad-token', /Bad credentials/],
    ['an unknown pull request', steps, { 'pull-request': 99 }, 'unknown-pull-request', /#99/],
    ['an unknown step', steps, { steps: 'fromat' }, 'unknown-step', /Did you mean "format"/],
    ['a missing config', undefined, {}, 'bad-config', /no \.github\/touchup\.yml on its default branch/],
    ['a misspelt key', `${steps}    fiels: [a]\n`, {}, 'bad-config', /touchup\.yml:4\b.*fiels.*"files"/],
    ['broken YAML', `${steps}  - name: [x\n`, {}, 'bad-config', /touchup\.yml:[45]\b/],
  ])('%s', async (_, config, inputs, reason, message) => {
    const { github, fix } = await patching({ config });
    const run = await fix({ steps: 'all', ...inputs });

    expectEnd(run, 'failed', reason);
    expect(messagesOf(run, 'error')).toMatch(message);
    expect(run.summary).toMatch(message);
    expect(github.requestsTo('git')).toEqual([]);
    expect(fs.readdirSync(run.job.workspace)).toEqual([]);
  });

  test('an event that names no pull request', async () => {
    const { repo, fix } = await patching();
    const run = await fix({}, { event: events.schedule(repo) });
    expectEnd(run, 'failed', 'bad-input');
    expect(messagesOf(run, 'error')).toContain('pull-request:');
  });

  test('a path that holds files and no clone', async () => {
    const { fix, job: newJob } = await patching();
    const job = newJob();
    job.write({ 'notes.txt': 'mine\n' });
    expectEnd(await fix({}, { job }), 'failed', 'bad-workspace');
    expect(fs.readdirSync(job.workspace)).toEqual(['notes.txt']);
  });
});
