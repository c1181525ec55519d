import { apiOf, parseRemoteUrl, serverOf } from '../../src/cli/remote-url.js';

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
