import { proxyFor } from '../../src/system/proxy.js';

const https_proxy = 'http://proxy.invalid:3128';
test.each([
  [{ HTTPS_PROXY: https_proxy }, https_proxy],
  [{ https_proxy: 'proxy.invalid:3128' }, https_proxy],
  [{ all_proxy: https_proxy }, https_proxy],
  [{ http_proxy: https_proxy }, undefined],
  [{ https_proxy, no_proxy: 'git.invalid' }, undefined],
  [{ https_proxy, no_proxy: '.API.git.invalid' }, undefined],
  [{ https_proxy, no_proxy: '*' }, undefined],
  [{ https_proxy, no_proxy: 'it.invalid,,10.0.0.0/8' }, https_proxy],
])('the API reads %j as git does', (env, proxy) => {
  expect(proxyFor('https://api.git.invalid', env)).toBe(proxy);
});

test('an address is exempt by its range', () => {
  const env = { https_proxy, no_proxy: '192.0.2.0/25,::1' };
  const proxies = ['192.0.2.7', '192.0.2.200', '[::1]'].map((host) => proxyFor(`https://${host}`, env));
  expect(proxies).toEqual([undefined, https_proxy, undefined]);
});
