import fs from 'node:fs';
import { events } from '../support/index.js';
import { expectEnd, messagesOf, patching } from './patching.js';

describe('a mistake fails before anything runs, with no stack trace', () => {
  const steps = 'steps:\n  - name: format\n    run: echo ran > a.txt\n';

  test.each([
    ['a wrong input', steps, { 'dry-run': 'perhaps' }, 'bad-input', /dry-run: "perhaps"/],
    ['a token that GitHub does not know', steps, { token: 'bin' }, 'bad-token', /Bad credentials/],
    ['an unknown pull request', steps, { 'pull-request': 99 }, 'unknown-pull-request', /#99/],
    ['an unknown step', steps, { steps: 'fromat' }, 'unknown-step', /Did you mean "format"/],
    ['a missing config', undefined, {}, 'bad-config', /no \.github\/touchup\.yml on its default branch/],
    [
      'a misspelt key',
      `${steps}    file: a\n`,
      {},
      'bad-config',
      /\.github\/touchup\.yml:4:5: steps\[0\]\.file: "file" is not a key here\. Did you mean "files"\?/,
    ],
  ])('%s', async (_, config, inputs, reason, message) => {
    const { github, fix } = await patching({ config });
    const run = await fix({ steps: 'all', ...inputs });

    expectEnd(run, 'failed', reason);
    expect(messagesOf(run, 'error')).toMatch(message);
    expect(run.summary).toMatch(message);
    expect(run.log).not.toMatch(/^\s+at /m);
    expect(github.requestsTo('git')).toEqual([]);
    expect(fs.readdirSync(run.job.workspace)).toEqual([]);
  });

  test('a dispatch that names no pull request', async () => {
    const { repo, fix } = await patching();
    const run = await fix({}, { event: events.workflowDispatch(repo) });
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

test('a config is read from .yaml for .yml, and in UTF-16', async () => {
  const text =
    '\ufeffsteps:\r\n  - name: note\r\n    write:\r\n      path: n\r\n      content: |\r\n        é\r\n';
  const { run, pull } = await patching({ files: { '.github/touchup.yaml': Buffer.from(text, 'utf16le') } });
  expect((await run({ steps: 'all' })).outputs.result).toBe('pushed');
  expect(pull.read('n')).toBe('é\n');
});
