import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Git } from './git.js';
import { describeObjects, readCommits } from './objects.js';

export function readShallowFile(commonDir: string): string[] {
  const file = join(commonDir, 'shallow');
  return existsSync(file) ? readFileSync(file, 'latin1').split('\n').filter(Boolean) : [];
}

export function writeShallowFile(commonDir: string, shas: readonly string[]): void {
  const file = join(commonDir, 'shallow');
  if (shas.length === 0) rmSync(file, { force: true });
  else writeFileSync(file, `${[...new Set(shas)].join('\n')}\n`);
}

/** `fetch --depth` also cuts through history that is already there. A commit is shallow only if a parent is missing. */
export async function mendBoundary(git: Git, commonDir: string): Promise<void> {
  const marked = await readCommits(git, readShallowFile(commonDir));
  const present = await describeObjects(
    git,
    marked.flatMap(({ parents }) => parents),
  );
  const cut = marked.filter(({ parents }) => parents.some((sha) => !present.has(sha)));
  writeShallowFile(
    commonDir,
    cut.map(({ sha }) => sha),
  );
}
