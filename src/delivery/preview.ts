import type { Preview } from '../core/outcome.js';
import { boundedDiff, type Diff, type DiffBounds } from '../git/diff.js';
import { subjectOf } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { Patch } from './patch.js';

const bounds: DiffBounds = { files: 300, bytes: 400 * 1024 };

export type Commits = Pick<Patch, 'head' | 'commits'>;

export async function previewOf(store: Store, patch: Commits): Promise<Preview> {
  const diffs: Diff[] = [];
  for (const [from, to] of stretchesBetweenMerges(patch))
    diffs.push(await boundedDiff(store, from, to, bounds));
  return {
    commits: patch.commits.map(({ sha, message, merged }) => ({ sha, subject: subjectOf(message), merged })),
    stats: diffs.flatMap(({ stats }) => stats),
    diff: diffs.map(({ patch }) => patch.toString()).join(''),
    isCut: diffs.some(({ isCut }) => isCut),
  };
}

function stretchesBetweenMerges({ head, commits }: Commits): [from: string, to: string][] {
  const stretches: [string, string][] = [[head, head]];
  for (const { sha, merged } of commits) {
    if (merged) stretches.push([sha, sha]);
    else stretches.at(-1)?.splice(1, 1, sha);
  }
  return stretches.filter(([from, to]) => from !== to);
}
