import { hasOurTrailer } from '../core/trailers.js';
import { type Change, diffTrees } from '../git/changes.js';
import { boundedDiff, parseHunks, patchesByFile } from '../git/diff.js';
import type { Commit } from '../git/objects.js';
import type { Store } from '../git/store.js';
import { provenance } from '../steps/kinds/pick.js';
import type { Line } from './patch.js';
import { stretchesOfEdits } from './preview.js';

/** The earlier commit of ours that somebody took back, and that the line would make again in some file. */
export async function findReverted(
  store: Store,
  history: () => AsyncIterable<Commit>,
  line: Line,
): Promise<string | undefined> {
  for (const [from, to] of stretchesOfEdits(line)) {
    const edits = new Map((await diffTrees(store.git, from, to)).map((change) => [change.path, change]));
    const later: Commit[] = [];
    for await (const commit of history()) {
      const [parent, merged] = commit.parents;
      if (!parent || merged || !hasOurTrailer(commit.message)) {
        later.push(commit);
        continue;
      }
      await store.fetchCommits([parent]);
      const earlier = (await diffTrees(store.git, parent, commit.sha)).filter(({ path }) => edits.has(path));
      const undone = await takenBack(store, commit, earlier, later);
      if (undone.some(({ path, id, mode }) => edits.get(path)?.id === id && edits.get(path)?.mode === mode))
        return commit.sha;
      if (undone.length > 0) {
        const [then, now] = [
          await linesByFile(store, parent, commit.sha),
          await linesByFile(store, from, to),
        ];
        if (undone.some(({ path }) => then.get(path)?.some((text) => now.get(path)?.includes(text))))
          return commit.sha;
      }
      // For each file only our latest word counts: somebody may have asked for the fix again.
      for (const { path } of earlier) edits.delete(path);
      if (edits.size === 0) break;
    }
  }
  return undefined;
}

/** Those of our commit's changes that a later commit has undone, by `git revert` or by hand. */
async function takenBack(
  store: Store,
  ours: Commit,
  changes: Change[],
  later: readonly Commit[],
): Promise<Change[]> {
  if (changes.length === 0 || later.some(({ message }) => message.includes(provenance('revert', ours.sha))))
    return changes;
  const undone = new Set<Change>();
  for (const { sha } of later) {
    const differing = new Set(
      (await diffTrees(store.git, ours.parents[0] ?? '', sha)).map(({ path }) => path),
    );
    for (const change of changes) if (!differing.has(change.path)) undone.add(change);
  }
  return [...undone];
}

/** What tells a fix from another once the file around it has changed: the lines that it adds, or else removes. */
async function linesByFile(store: Store, from: string, to: string): Promise<Map<string, string[]>> {
  const { stats, patch } = await boundedDiff(store, from, to, {
    files: 300,
    bytes: 1024 * 1024,
    flags: ['--unified=0'],
  });
  const telling = (text: string): string[] =>
    parseHunks(text).flatMap(({ lines, newCount }) =>
      lines.filter((one) => one.startsWith(newCount > 0 ? '+' : '-')),
    );
  return new Map([...patchesByFile(stats, patch.toString())].map(([path, text]) => [path, telling(text)]));
}
