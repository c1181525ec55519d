import fs from 'node:fs';
import path from 'node:path';
import { PROJECT_ROOT } from '../support/index.js';
import { cloned, CLI } from './maintainer.js';

test('the version is that of the package, with none of the engine loaded', async () => {
  const { me } = await cloned({ pull: null });
  const { version } = JSON.parse(fs.readFileSync(path.join(PROJECT_ROOT, 'package.json'), 'utf8'));
  expect((await me.succeed('--version')).stdout).toBe(`${version}\n`);
  expect(fs.statSync(CLI).size).toBeLessThan(300_000);
});

test('a mistake gets a line, a remedy and its exit status, and never a stack', async () => {
  const { github, me } = await cloned({ config: { steps: [{ name: 'format', run: 'true' }] } });
  const elsewhere = `${github.url.replace('127.0.0.1', 'localhost')}/acme/widgets/pull/1`;
  for (const [args, status, words, options] of [
    [['chekout'], 2, 'Did you mean checkout'],
    [['checkout', 'topic'], 2, 'Give its number'],
    [['checkout', elsewhere], 2, '--repo'],
    [['checkout', '99'], 1, 'no pull request #99'],
    [['run', '1', 'fromat'], 2, 'Did you mean "format"'],
    [['run', '1', 'format', '--run', 'true'], 2, 'not both'],
    [['diff'], 1, 'not in a git work tree', { cwd: me.home }],
    [['list'], 1, '--repo OWNER/NAME', { cwd: me.home }],
    [['list'], 1, 'gh auth login', { env: { GH_TOKEN: 'ghp_expired' } }],
  ]) {
    const { exitCode, stdout, stderr } = await me.touchup(args, options);
    expect({ args, exitCode, stdout, stderr }).toEqual({
      args,
      exitCode: status,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
    expect(stderr.trim().split('\n').length).toBeLessThanOrEqual(4);
  }
});

test('a state file from a later release is refused, and left alone', async () => {
  const { me } = await cloned();
  me.write({ '.git/touchup.json': '{"version":2}' });
  expect(await me.touchup('diff')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('a newer Touchup'),
  });
  expect(me.read('.git/touchup.json')).toBe('{"version":2}');
});
