import { quoted } from '../core/text.js';
import type { Client } from '../github/client.js';
import { parsePullReference, pullsFrom } from '../github/pulls.js';
import { Stop, WrongUsage } from './stop.js';

/** As GitHub shows a pull request's branch. No branch name holds a colon. */
const ownerAndBranch = /^([\w.-]+):([^\s:/][^\s:]*)$/;

export type PullName = NonNullable<ReturnType<typeof parsePullReference>> | { owner: string; branch: string };

export function namesPull(text: string): boolean {
  return parsePullReference(text) !== undefined || ownerAndBranch.test(text);
}

export function parsePullName(text: string): PullName {
  const [, owner, branch] = ownerAndBranch.exec(text.trim()) ?? [];
  const name = owner && branch ? { owner, branch } : parsePullReference(text);
  if (name) return name;
  throw new WrongUsage(
    `${quoted(text)} is not a pull request.`,
    'Give its number, such as 123, its URL, or OWNER:BRANCH.',
  );
}

export async function numberOf(client: Client, name: PullName): Promise<number> {
  if ('number' in name) return name.number;
  const shown = quoted(`${name.owner}:${name.branch}`);
  const [first, ...others] = await pullsFrom(client, name.owner, name.branch);
  if (!first)
    throw new Stop(
      `${client.repo} has no open pull request from ${shown}.`,
      '"touchup list" shows the open ones.',
    );
  if (others.length === 0) return first.number;
  const all = [first, ...others].map(({ number, base }) => `#${number} (for ${quoted(base)})`);
  throw new Stop(`${shown} is the branch of ${all.join(' and ')}.`, 'Name one by its number.');
}
