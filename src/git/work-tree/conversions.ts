import { readFileSync } from 'node:fs';
import { withScratch } from '../../system/cleanup.js';
import { locateIn, lstat, type Place } from '../../system/files.js';
import { type Git, joinFields } from '../git.js';
import { isLfsPointer, lfsPointer } from '../lfs.js';
import type { Clone } from './clone.js';

// Where attributes make a file on disk differ from its blob. Paths are raw.

async function readAttributes(
  git: Git,
  paths: readonly string[],
  names: readonly string[],
): Promise<Map<string, Record<string, string>>> {
  const found = new Map<string, Record<string, string>>();
  if (paths.length === 0) return found;
  const fields = await git.fields(['check-attr', '-z', '--stdin', ...names], { input: joinFields(paths) });
  for (let at = 0; at < fields.length; at += 3) {
    const [path = '', name = '', value = ''] = fields.slice(at, at + 3);
    if (value !== 'unspecified' && value !== 'unset') found.set(path, { ...found.get(path), [name]: value });
  }
  return found;
}

export async function pathsInLfs({ git }: Clone, paths: readonly string[]): Promise<Set<string>> {
  const filtered = [...(await readAttributes(git, paths, ['filter']))];
  return new Set(filtered.filter(([, { filter }]) => filter === 'lfs').map(([path]) => path));
}

/** Whether the file on disk stands in for content that Git LFS has not downloaded. */
export function holdsPointer(clone: Clone, path: string): boolean {
  const stats = lstat(clone.locate(path));
  if (!stats?.isFile() || stats.size < lfsPointer.leastBytes || stats.size > lfsPointer.mostBytes)
    return false;
  return isLfsPointer(readFileSync(clone.locate(path)));
}

/**
 * Those of the files that are just what a checkout of the index would write. Git takes one for changed all the same
 * if it was committed against its attributes: with CRLF, say, or outside Git LFS.
 */
export async function findAsCheckedOut(
  clone: Clone,
  indexed: Git,
  scratch: string,
  paths: readonly string[],
): Promise<Set<string>> {
  const names = ['text', 'eol', 'crlf', 'filter', 'ident', 'working-tree-encoding'];
  const converted = [...(await readAttributes(indexed, paths, names))]
    // Under `text=auto`, git leaves the line ends of such a file alone.
    .filter(
      ([, { text, eol, ...others }]) => (text ?? eol ?? 'auto') !== 'auto' || Object.keys(others).length > 0,
    )
    .map(([path]) => path);
  if (converted.length === 0) return new Set();
  return withScratch(scratch, async (dir) => {
    await indexed
      .with({ env: { GIT_LFS_SKIP_SMUDGE: '1' } })
      .attempt(['checkout-index', `--prefix=${dir}/`, '-z', '--stdin'], { input: joinFields(converted) });
    return new Set(converted.filter((path) => isSameFile(clone.locate(path), locateIn(dir, path))));
  });
}

function isSameFile(one: Place, other: Place): boolean {
  const [a, b] = [lstat(one), lstat(other)];
  if (!a?.isFile() || !b?.isFile() || a.size !== b.size || (a.mode ^ b.mode) & 0o100) return false;
  return readFileSync(one).equals(readFileSync(other));
}
