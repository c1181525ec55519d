import { BlockList, isIP } from 'node:net';
import type { Env } from './environment.js';

/**
 * The proxy that git would use for a URL. Node's libraries read the variables otherwise: to them `github.com`
 * does not exempt `api.github.com`, and a proxy with no scheme speaks TLS.
 */
export function proxyFor(url: string, env: Env): string | undefined {
  const { protocol, hostname } = new URL(url);
  const named = protocol === 'https:' ? env.https_proxy || env.HTTPS_PROXY : env.http_proxy;
  const proxy = named || env.all_proxy || env.ALL_PROXY;
  const exempt = (env.no_proxy || env.NO_PROXY || '').toLowerCase().split(/[\s,]+/);
  const host = hostname.replace(/^\[|\]$/g, '');
  if (!proxy || exempt.some((entry) => entry === '*' || covers(entry, host))) return undefined;
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}

function covers(entry: string, host: string): boolean {
  const version = isIP(host);
  if (version === 0) return `.${host}`.endsWith(`.${entry.replace(/^\.|\.$/g, '')}`);
  const [family, size] = version === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [, address = '', bits = size] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
  if (isIP(address) !== version || Number(bits) > size) return false;
  const range = new BlockList();
  range.addSubnet(address, Number(bits), family);
  return range.check(host, family);
}
