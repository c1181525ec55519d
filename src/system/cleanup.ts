import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';

const pending = new Set<() => void>();

/** Registers what must be undone if the process is interrupted. Returns the function that withdraws it. */
export function onInterrupt(undo: () => void): () => void {
  pending.add(undo);
  return () => pending.delete(undo);
}

/** For entries: on Ctrl-C or a cancelled job, undoes the newest first, so children die before their folders go. */
export function exitCleanlyOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      for (const undo of [...pending].reverse()) {
        try {
          undo();
        } catch {
          // One folder that will not go must not keep the others.
        }
      }
      process.exit(128 + constants.signals[signal]);
    });
  }
}

export function removeAll(path: string | Buffer): void {
  // Windows holds a file for a moment after the process that had it open has ended.
  rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}

/** Lends the work a private folder, which is gone afterwards whatever happens. */
export async function withScratch<T>(parent: string, work: (dir: string) => Promise<T>): Promise<T> {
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
