import { Failure } from '../core/failure.js';
import { limits } from '../core/limits.js';
import type { Client } from '../github/client.js';
import { findTrustedFile } from '../github/files.js';
import { defaultConfig, parseConfig } from './parse.js';
import type { Config } from './schema.js';

export const defaultConfigPath = '.github/touchup.yml';

/** People mix the two extensions up. The one that was named comes first. */
export function spellingsOf(path: string): string[] {
  const other = path.replace(/\.(ya?ml)$/, (_, extension) => (extension === 'yml' ? '.yaml' : '.yml'));
  return [...new Set([path, other])];
}

/** Reads the config from the default branch, never from a pull request. */
export async function loadConfig(
  client: Client,
  path: string,
  { required }: { required: boolean },
): Promise<Config> {
  const file = await findTrustedFile(client, spellingsOf(path), limits.configBytes);
  if (file) return parseConfig(file.path, file.bytes);
  if (!required && path === defaultConfigPath) return defaultConfig();
  throw new Failure(
    'bad-config',
    `${client.repo} has no ${path} on its default branch, the only place that Touchup reads it from. Merge it there; "touchup init" writes one.`,
  );
}
