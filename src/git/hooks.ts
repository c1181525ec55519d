import { join } from 'node:path';
import type { Git, Setting } from './git.js';

/**
 * Nothing can be found or made below a plain file. Git LFS writes its hooks into this folder, and on Windows would
 * take `/dev/null` for a folder of the work tree.
 */
const nowhere = join(process.execPath, 'hooks');

/** Turns off the hook files, and each hook that git's config has now. From 2.54 git runs those whatever the folder. */
export async function hooksOff(git: Git): Promise<Setting[]> {
  const { stdout } = await git.attempt([
    'config',
    '-z',
    '--name-only',
    '--get-regexp',
    '^hook\\..*\\.event$',
  ]);
  const keys = new Set(stdout.toString().split('\0').slice(0, -1));
  return [
    ['core.hooksPath', nowhere],
    ...[...keys].map((key): Setting => [key.replace(/event$/, 'enabled'), 'false']),
  ];
}
