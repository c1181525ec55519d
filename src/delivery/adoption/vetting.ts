import type { Config } from '../../config/schema.js';
import { isAdoptedBranch } from '../../core/adoption.js';
import { Halt } from '../../core/failure.js';
import { quoted, short } from '../../core/text.js';
import type { Client } from '../../github/client.js';
import { isFromFork, type Pull } from '../../github/pulls.js';
import { protects } from '../../patch-set/verify.js';
import type { Base } from '../../steps/base.js';
import { type Asker, isWriter } from '../obstacles.js';

// An adopted branch's CI has the repository's secrets, so a maintainer must have named the very commit.

export interface Petition {
  asker?: Asker;
  expectedSha?: string;
  head: string;
  /** The request as it should be written, with the head's SHA. */
  spelled: string;
}

export async function vetRequest(
  client: Client,
  pull: Pull,
  { asker, expectedSha, head, spelled }: Petition,
): Promise<void> {
  if (!(await isWriter(client, asker)))
    throw new Halt('skipped', 'not-permitted', 'Only someone with write access can adopt a pull request.');
  if (!isFromFork(pull) && isAdoptedBranch(pull.head.ref))
    throw new Halt('skipped', 'not-adoptable', 'It is an adopted one itself.');
  if (!expectedSha) throw new Halt('skipped', 'sha-required', spelled);
  // Not even a push of ours may lie between: a command can have made it from the author's code.
  if (!head.startsWith(expectedSha))
    throw new Halt('superseded', 'head-moved', `Expected ${short(expectedSha)}, found ${short(head)}.`);
}

/** It goes by git, as the API's list of files can be short or out of date. */
export async function vetChanges(
  { base, config }: { base: Base; config: Pick<Config, 'protected-paths'> },
  commit: string,
): Promise<void> {
  const tests = [['.github/workflows/**'], config['protected-paths']].map(protects);
  const barred = (await base.changesBy(commit)).filter((change) => tests.some((test) => test(change)));
  if (barred.length === 0) return;
  const names = barred.slice(0, 20).map(({ path }) => quoted(path));
  throw new Halt(
    'skipped',
    'not-adoptable',
    `It changes workflow files or protected-paths: ${names.join(', ')}. Have those changes taken out, or make the branch by hand.`,
  );
}
