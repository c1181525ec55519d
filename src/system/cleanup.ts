import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';

const pending = new Set<() => void>();
const restores = { owed: 0, running: 0 };
/** Set once a signal has come. */
let exitStatus: number | undefined;

/** Registers what must be undone if the process is interrupted. Returns the function that withdraws it. */
export function onInterrupt(undo: () => void): () => void {
  pending.add(undo);
  return () => pending.delete(undo);
}

/** For entries: on Ctrl-C or a cancelled job, undoes the newest first, so children die before their folders go. */
export function exitCleanlyOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      exitStatus ??= 128 + constants.signals[signal];
      windDown();
    });
  }
}

function windDown(): void {
  if (exitStatus === undefined || restores.running > 0) return;
  for (const undo of [...pending].reverse()) {
    try {
      undo();
    } catch {
      // One folder that will not go must not keep the others.
    }
  }
  pending.clear();
  if (restores.owed === 0) process.exit(exitStatus);
}

/** Like `finally`, also for an interrupt: that makes the work fail, and the exit waits until all is restored. */
export async function thenRestore<T>(work: () => Promise<T>, restore: () => Promise<void>): Promise<T> {
  restores.owed++;
  try {
    return await work();
  } finally {
    restores.running++;
    await restore().finally(() => {
      restores.running--;
      restores.owed--;
      windDown();
    });
  }
}

export function removeAll(path: string | Buffer): void {
  // Node 24 can stop without a word when a file vanishes under it, as the sockets of a dying gpg-agent do.
  for (let attempt = 0; attempt === 0 || (attempt < 10 && existsSync(path)); attempt++) {
    // Windows holds a file for a moment after the process that had it open has ended.
    rmSync(path, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Lends the work a private folder, which is gone afterwards whatever happens. */
export async function withScratch<T>(parent: string, work: (dir: string) => Promise<T>): Promise<T> {
  if (exitStatus !== undefined) throw new Error('Interrupted.');
  mkdirSync(parent, { recursive: true });
  const dir = mkdtempSync(join(parent, 'touchup-'));
  const withdraw = onInterrupt(() => removeAll(dir));
  try {
    return await work(dir);
  } finally {
    withdraw();
    removeAll(dir);
  }
}
