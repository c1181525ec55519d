import type { Config } from '../../config/schema.js';
import type { Outcome } from '../../core/outcome.js';
import type { Client } from '../../github/client.js';
import { type Account, isFromFork, type Pull } from '../../github/pulls.js';
import { hasRole } from '../../github/repository.js';

export async function mayCommand(
  client: Client,
  { commands }: Config,
  pull: Pull,
  { login }: Account,
): Promise<boolean> {
  // On a branch of our own, the author of a pull request need not be anyone.
  if (commands['allow-authors'] && isFromFork(pull) && login === pull.author.login) return true;
  return hasRole(client, login, commands.permission);
}

export async function mayAccept(
  client: Client,
  config: Config,
  pull: Pull,
  asker: Account,
): Promise<boolean> {
  return asker.login === pull.author.login || mayCommand(client, config, pull, asker);
}

/** It gets no reply, or anyone could make Touchup talk. */
export function notPermitted({ commands }: Config, { number }: Pull, { login }: Account): Outcome {
  return {
    result: 'skipped',
    reason: 'not-permitted',
    pull: { number },
    detail: `${login} lacks the ${commands.permission} role.`,
  };
}
