import { closeSync, createReadStream, openSync, readSync, writeSync } from 'node:fs';
import { Failure } from '../core/failure.js';
import { limits } from '../core/limits.js';
import type { Store } from './store.js';
import { sortObjects } from './transfer.js';

const signature = '# v2 git bundle\n';
const mostHeaderBytes = 64 * 1024;
/** Room for each changed file with its folders, several times over. */
const mostObjects = limits.changedFiles * 10;

export interface BundleContent {
  tip: string;
  prerequisites: readonly string[];
  /** Blobs to send along, although the prerequisites reach them. */
  extras: readonly string[];
}

/** Not `git bundle create`: its packs are thin, and a blobless reader lacks what they are built against. */
export async function writeBundle(
  store: Store,
  file: string,
  { tip, prerequisites, extras }: BundleContent,
): Promise<void> {
  const { present, missing } = await sortObjects(store.git, [tip], prerequisites);
  const input = [...present, ...missing, ...extras, ''].join('\n');
  const outputFd = openSync(file, 'wx');
  try {
    writeSync(
      outputFd,
      `${signature}${prerequisites.map((sha) => `-${sha}\n`).join('')}${tip} refs/heads/touchup\n\n`,
    );
    await store.online.bytes(['pack-objects', '--quiet', '--stdout', '--delta-base-offset'], {
      input,
      outputFd,
    });
  } finally {
    closeSync(outputFd);
  }
}

/**
 * Takes a stranger's bundle into the store, checking each object. Git 2.39 checks none when it fetches from one.
 * `--fsck-objects` is `--strict` without its demand that every linked object be here, which no blobless store
 * meets. The caller checks the links that it follows.
 */
export async function readBundle(store: Store, file: string): Promise<void> {
  const start = findPack(file);
  const input = createReadStream(file, { start });
  // Git checks each tree's `.gitattributes`, and excuses a missing one only if it knows of a remote that has it.
  const { status, stderr, stoppedBy } = await store.online
    .with({ settings: [['core.bigFileThreshold', '16m']] })
    .attempt(['index-pack', '--stdin', '--fsck-objects'], { input, timeoutMs: 300_000 })
    .finally(() => input.destroy());
  if (status !== 0) {
    throw refused(
      stoppedBy ? 'takes too long to unpack.' : `is cut off or holds a broken object: ${stderr.trim()}`,
    );
  }
}

function findPack(file: string): number {
  const head = Buffer.alloc(mostHeaderBytes);
  const fd = openSync(file, 'r');
  const length = readSync(fd, head, 0, head.length, 0);
  closeSync(fd);
  const start = head.indexOf('\n\nPACK') + 2;
  if (head.toString('latin1', 0, signature.length) !== signature || start < 2 || start + 12 > length) {
    throw refused('is cut off, or is not a git bundle.');
  }
  if (head.readUInt32BE(start + 8) > mostObjects) throw refused(`holds more than ${mostObjects} objects.`);
  return start;
}

function refused(fault: string): Failure {
  return new Failure('bad-patch-set', `Its bundle ${fault}`);
}
