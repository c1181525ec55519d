import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { removeAll } from '../../system/cleanup.js';
import { type Copying, copyTree } from '../../system/files.js';
import type { Clone } from './clone.js';

/** What belongs to the checkout, or to an operation that is under way in it. A slip here loses nothing. */
const notCopied =
  /^((?!HEAD$)[A-Z_]+|index|sharedindex\..*|rebase-.*|sequencer|gc\.pid|touchup-shelf-.*)$|\.lock$/;

/** Git and Git LFS never change an object's file. */
export const objectFile = /(^|\/)objects\/([0-9a-f]{2}|pack)\//;

const asGitFolder: Copying = (path) => {
  if (notCopied.test(path)) return 'skip';
  if (objectFile.test(path)) return 'share';
  // Through a link, a write would reach the original.
  return path.includes('/') ? 'copy' : 'follow';
};

/** Whether the clone's repository is not simply its `.git` folder, as in a linked work tree or a submodule. */
export function isLinked({ dir, commonDir }: Clone): boolean {
  return realpathSync.native(commonDir) !== join(dir, '.git');
}

/** Makes `copy` a git folder with the clone's history, refs and config, and with no checkout. */
export async function copyRepository(clone: Clone, copy: string): Promise<void> {
  const { gitDir, commonDir, git } = clone;
  copyTree(realpathSync.native(commonDir), copy, asGitFolder);
  if (!isLinked(clone)) return;

  mkdirSync(join(copy, 'info'), { recursive: true });
  for (const own of gitDir === commonDir ? [] : ['config.worktree', join('info', 'sparse-checkout')]) {
    removeAll(join(copy, own));
    copyTree(join(gitDir, own), join(copy, own));
  }
  for (const file of ['config', 'config.worktree'].map((name) => join(copy, name)).filter(existsSync)) {
    for (const key of ['core.bare', 'core.worktree'])
      await git.attempt(['config', '--file', file, '--unset-all', key]);
  }
}
