import fs from 'node:fs';
import path from 'node:path';
import { apiOf, parseRemoteUrl, serverOf } from '../../src/cli/remote-url.js';
import { PROJECT_ROOT } from '../support/index.js';
import { cloned, CLI } from './maintainer.js';

test('the help has examples and the version is that of the package, with none of the engine loaded', async () => {
  const { me } = await cloned({ pull: null });
  const { version } = JSON.parse(fs.readFileSync(path.join(PROJECT_ROOT, 'package.json'), 'utf8'));
  expect((await me.succeed('--version')).stdout).toBe(`${version}\n`);
  const { stdout } = await me.succeed('--help');
  for (const command of ['checkout', 'diff', 'sync', 'push', 'run', 'list', 'sweep', 'init', 'check'])
    expect(stdout).toMatch(new RegExp(`^  ${command} `, 'm'));
  expect((await me.succeed('run', '--help')).stdout).toMatch(/Examples:\n {2}touchup run 123/);
  expect(fs.statSync(CLI).size).toBeLessThan(300_000);
});

test('a mistake gets a line, a remedy and its exit status, and never a stack', async () => {
  const { github, me } = await cloned({ config: { steps: [{ name: 'format', run: 'true' }] } });
  const elsewhere = `${github.url.replace('127.0.0.1', 'localhost')}/acme/widgets/pull/1`;
  for (const [args, status, words, options] of [
    [['chekout'], 2, 'Did you mean checkout'],
    [['push', '--force'], 2, "unknown option '--force'"],
    [['checkout'], 2, 'missing required argument'],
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

test.each([
  ['https://github.com/acme/widgets', 'https://github.com/', 'github.com'],
  [
    'https://mona@git.example.com:8443/acme/widgets.git/',
    'https://mona@git.example.com:8443/',
    'git.example.com',
  ],
  ['git@github.com:acme/widgets.git', 'git@github.com:', 'github.com'],
  ['work:acme/widgets', 'work:', 'work'],
  ['ssh://git@ssh.github.com:443/acme/widgets.git', 'ssh://git@ssh.github.com:443/', 'ssh.github.com'],
])('%s names a repository, and its form is kept for forks', (url, prefix, host) => {
  expect(parseRemoteUrl(url)).toMatchObject({ prefix, host, repo: 'acme/widgets' });
});

test.each([
  '/srv/acme/widgets',
  'C:/acme/widgets',
  'acme/widgets',
  'https://example.com/a/b/c',
  '-oProxyCommand=x:a/b',
])('%s names no repository on a server', (url) => expect(parseRemoteUrl(url)).toBeUndefined());

test.each([
  ['https://github.com', 'https://api.github.com'],
  ['https://ssh.github.com', 'https://api.github.com'],
  ['https://acme.ghe.com', 'https://api.acme.ghe.com'],
  ['https://git.example.com:8443', 'https://git.example.com:8443/api/v3'],
])('the API of %s is %s', (server, api) => {
  expect(apiOf(serverOf(server))).toBe(api);
});
