import type { FileStat } from '../core/outcome.js';
import { applyEntries, blobsOf, type Change, diffTrees, isBlob } from './changes.js';
import { fromRawPath, GitError } from './git.js';
import { describeObjects } from './objects.js';
import type { Store } from './store.js';

export interface Diff {
  stats: FileStat[];
  patch: Buffer;
  /** Files were passed over, or the patch stops early. */
  isCut: boolean;
}

export interface DiffBounds {
  files: number;
  bytes: number;
  flags?: string[];
  /** Just these. */
  paths?: ReadonlySet<string>;
}

/** Larger files are passed over, so that their old versions need not be fetched. */
const mostFileBytes = 1024 * 1024;

/** As much of the difference between two commits as fits the bounds, with its blobs fetched in one request. */
export async function boundedDiff(store: Store, from: string, to: string, bounds: DiffBounds): Promise<Diff> {
  const changes = await diffTrees(store.git, from, to);
  const wanted = changes.filter(({ path }) => bounds.paths?.has(path) ?? true);
  const shown = await smallOnes(store, wanted.slice(0, bounds.files));
  await store.fetchBlobs(blobsOf(shown, 'both'));
  const end = shown.length === changes.length ? to : await applyEntries(store.git, from, shown);

  const args = [
    'diff-tree',
    '-r',
    '-z',
    '--numstat',
    '-p',
    '--no-renames',
    '--no-ext-diff',
    '--no-textconv',
    '--no-color',
  ];
  const { status, stdout, stderr, stoppedBy } = await store.git.attempt(
    [...args, ...(bounds.flags ?? []), from, end],
    {
      maxBytes: bounds.bytes,
    },
  );
  if (status !== 0 && !stoppedBy) throw new GitError(args, stderr);
  return { ...parseStatAndPatch(stdout), isCut: Boolean(stoppedBy) || shown.length < wanted.length };
}

async function smallOnes(store: Store, changes: Change[]): Promise<Change[]> {
  const objects = await describeObjects(store.git, blobsOf(changes, 'both'));
  const isLarge = (mode: string, id: string): boolean =>
    isBlob(mode) && (objects.get(id)?.size ?? 0) > mostFileBytes;
  return changes.filter(({ mode, id, oldMode, oldId }) => !isLarge(mode, id) && !isLarge(oldMode, oldId));
}

/** The output of `-z --numstat -p`: one field for each file, an empty field, then the patch. */
export function parseStatAndPatch(output: Buffer): Omit<Diff, 'isCut'> {
  const stats: FileStat[] = [];
  let at = 0;
  for (let end; (end = output.indexOf(0, at)) > at; at = end + 1) {
    const [, added, removed, rawPath] =
      /^(\d+|-)\t(\d+|-)\t(.*)$/s.exec(output.toString('latin1', at, end)) ?? [];
    if (rawPath === undefined) break;
    const count = (text?: string): number | null => (text === '-' ? null : Number(text));
    stats.push({ path: fromRawPath(rawPath), added: count(added), removed: count(removed) });
  }
  return { stats, patch: output[at] === 0 ? output.subarray(at + 1) : Buffer.alloc(0) };
}

export interface Hunk {
  /** The first line that it replaces. With `oldCount` 0, the line that it comes after. */
  oldStart: number;
  oldCount: number;
  newStart: number;
  newCount: number;
  /** Each with its leading space, `+`, `-` or `\`. */
  lines: string[];
}

/** The hunks of one file's patch. */
export function parseHunks(patch: string): Hunk[] {
  const hunks: Hunk[] = [];
  for (const line of patch.split('\n')) {
    const header = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/.exec(line);
    if (header) {
      const number = (group: number): number => Number(header[group] ?? 1);
      hunks.push({
        oldStart: number(1),
        oldCount: number(2),
        newStart: number(3),
        newCount: number(4),
        lines: [],
      });
    } else if (/^[ +\\-]/.test(line)) {
      hunks.at(-1)?.lines.push(line);
    }
  }
  return hunks;
}

/** Pairs each file with its part of the patch. No line of a file's content can start as a header does. */
export function patchesByFile(stats: readonly FileStat[], patch: string): Map<string, string> {
  const parts: string[] = [];
  let lastHeader;
  for (const part of patch.split(/(?<=^|\n)(?=diff --git )/)) {
    const header = part.split('\n', 1)[0];
    // A file that changes its type has two parts under one header.
    if (header !== lastHeader) parts.push(part);
    lastHeader = header;
  }
  return new Map(stats.map(({ path }, index) => [path, parts[index] ?? '']));
}
