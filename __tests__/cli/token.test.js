import { isMeantFor } from '../../src/cli/context.js';

test.each([
  ['https://github.com', {}, true],
  ['https://acme.ghe.com', {}, true],
  ['https://forge.invalid', {}, false],
  ['https://github.com.invalid', {}, false],
  ['https://forge.invalid', { GH_HOST: 'other.invalid' }, false],
  ['https://forge.invalid', { GH_HOST: 'forge.invalid' }, true],
  ['https://forge.invalid', { GITHUB_API_URL: 'https://forge.invalid/api/v3' }, true],
])('GH_TOKEN is meant for %s under %j: %s', (server, env, expected) => {
  expect(isMeantFor(server, env)).toBe(expected);
});
