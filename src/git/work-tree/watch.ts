import { randomUUID } from 'node:crypto';
import { lstatSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { lstat } from '../../system/files.js';
import type { Clone } from './clone.js';
import { inSubmodule } from './submodules.js';

/**
 * Tells which tracked files a command has touched.
 *
 * Git keeps whole seconds, so it would read again every file that it has just checked out. It would also report
 * files that differ from the moment of their checkout, such as one committed with CRLF against its attributes.
 */
export class Watch {
  private inodes?: Set<string>;

  private constructor(
    private readonly clone: Clone,
    private readonly tracked: string[],
    private readonly before: Map<string, string>,
    private readonly started: number,
    private readonly index?: string,
  ) {}

  static async start(clone: Clone): Promise<Watch> {
    const tracked = await listTracked(clone);
    const now = fileSystemNow(clone);
    return new Watch(clone, tracked, await fingerprints(clone, tracked, now), now, indexPrint(clone));
  }

  get isIndexTouched(): boolean {
    return indexPrint(this.clone) !== this.index;
  }

  /** Whether a tracked path was not on disk at the start, as in a sparse checkout. */
  wasAbsent(rawPath: string): boolean {
    return this.before.get(rawPath) === 'absent';
  }

  /** Whether a submodule was at this commit from the start, whatever the index said. */
  wasAt(rawPath: string, commit: string): boolean {
    return this.before.get(rawPath) === commit;
  }

  /** For an untracked file. */
  wasWritten(rawPath: string): boolean {
    return (lstat(this.clone.locate(rawPath))?.ctimeMs ?? 0) >= this.started || this.wasTracked(rawPath);
  }

  /** Whether an untracked file is a tracked one that has moved. Moving its folder changes none of its times. */
  wasTracked(rawPath: string): boolean {
    this.inodes ??= new Set([...this.before.values()].map(inodeIn));
    const stats = lstat(this.clone.locate(rawPath));
    return stats !== undefined && this.inodes.has(inodeIn(printOf(stats)));
  }

  async listTouched(): Promise<string[]> {
    // Lets the caller's other processes start, so that they run beside the scan.
    await setImmediate();
    const tracked = this.isIndexTouched ? await listTracked(this.clone) : this.tracked;
    const after = await fingerprints(this.clone, tracked);
    return tracked.filter((path) => this.before.get(path) !== after.get(path));
  }
}

function listTracked(clone: Clone): Promise<string[]> {
  return clone.git.fields(['ls-files', '-z']);
}

/** Git writes a new file each time. */
function indexPrint({ gitDir }: Clone): string | undefined {
  const stats = lstat(join(gitDir, 'index'));
  return stats && printOf(stats);
}

function printOf({ ino, ctimeMs, mtimeMs, size }: Stats): string {
  // Packed, as spelling the numbers out takes longer than reading them.
  return Buffer.from(Float64Array.of(ino, ctimeMs, mtimeMs, size).buffer).toString('latin1');
}

function inodeIn(print: string): string {
  return print.slice(0, Float64Array.BYTES_PER_ELEMENT);
}

/** A file that changed at `now` has none: on a coarse clock it could change again with no sign. */
async function fingerprints(
  clone: Clone,
  paths: readonly string[],
  now = Infinity,
): Promise<Map<string, string>> {
  const prints = new Map<string, string>();
  // A sparse checkout lacks most folders.
  let folder = { path: '', isThere: true };
  for (const path of paths) {
    const above = path.slice(0, path.lastIndexOf('/') + 1);
    if (above !== folder.path) folder = { path: above, isThere: lstat(clone.locate(above)) !== undefined };
    const stats = folder.isThere ? lstat(clone.locate(path)) : undefined;
    if (!stats) prints.set(path, 'absent');
    else if (stats.isDirectory())
      prints.set(path, (await inSubmodule(clone, path, ['rev-parse', 'HEAD'])) ?? 'folder');
    else if (stats.ctimeMs < now) prints.set(path, printOf(stats));
  }
  return prints;
}

function fileSystemNow({ gitDir }: Clone): number {
  const stamp = join(gitDir, `touchup-stamp-${randomUUID()}`);
  writeFileSync(stamp, '');
  const { ctimeMs } = lstatSync(stamp);
  rmSync(stamp);
  return ctimeMs;
}
