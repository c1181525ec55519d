import { join, resolve } from 'node:path';
import { lstat } from '../../system/files.js';
import { type Change, listTree, modes } from '../changes.js';
import { fromRawPath } from '../git.js';
import type { Clone } from './clone.js';

/** What git prints there. Nothing if the submodule is not checked out. */
export async function inSubmodule(
  clone: Clone,
  rawPath: string,
  args: string[],
): Promise<string | undefined> {
  const gitDir = join(clone.dir, fromRawPath(rawPath), '.git');
  if (!lstat(gitDir)) return undefined;
  return (await clone.git.with({ env: { GIT_DIR: gitDir } }).attempt(args)).stdout.toString().trim();
}

/** Puts each submodule that is there at the commit which the index names, if it has that commit. */
export async function alignSubmodules(clone: Clone): Promise<void> {
  if (!lstat(join(clone.dir, '.gitmodules'))) return;
  for (const entry of await clone.git.fields(['ls-files', '-z', '--stage'])) {
    const [, id = '', rawPath] = /^160000 (\w+) \d\t(.*)$/s.exec(entry) ?? [];
    if (
      rawPath === undefined ||
      [undefined, id].includes(await inSubmodule(clone, rawPath, ['rev-parse', 'HEAD']))
    )
      continue;
    const dir = join(clone.dir, fromRawPath(rawPath));
    await inSubmodule(clone, rawPath, ['--work-tree', dir, 'checkout', '--quiet', '--detach', id]);
  }
}

export function movesSubmodule({ mode, oldMode }: Change): boolean {
  return mode === modes.gitlink && oldMode === modes.gitlink;
}

/**
 * Whether a submodule only seems to have been moved. A checkout leaves it at the commit that the checkout before
 * asked for, and git then reports a change.
 */
export async function isLeftBehind(clone: Clone, { path, rawPath, id }: Change): Promise<boolean> {
  const { stdout } = await clone.git.attempt([
    'log',
    '-g',
    '-20',
    '--date=unix',
    '--format=%H %gd %gs',
    'HEAD',
    '--',
  ]);
  const visits = [...stdout.toString().matchAll(/^(\w+) \S+@\{(\d+)\} (\w*)/gm)];
  const arrival = visits.findIndex(([, , , how]) => how !== 'commit');
  const ownHead = await inSubmodule(clone, rawPath, ['rev-parse', '--git-path', 'HEAD']);
  if (arrival < 0 || !ownHead) return false;

  // The log has whole seconds. The file is more exact, unless a commit has written it since.
  const written = (file: string): number => lstat(file)?.mtimeMs ?? Infinity;
  const arrived = Math.min((Number(visits[arrival]?.[2]) + 1) * 1000, written(join(clone.gitDir, 'HEAD')));
  if (written(resolve(clone.dir, ownHead)) > arrived) return false;
  for (const [, earlier = ''] of visits.slice(arrival + 1)) {
    const entries = await listTree(clone.git, earlier, [path]).catch(() => []);
    if (entries.some((entry) => entry.id === id)) return true;
  }
  return false;
}
