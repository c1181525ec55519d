import { matchGlobs, type PathMatcher } from '../core/globs.js';
import { overlapWith } from '../core/paths.js';
import type { Change, Entry } from '../git/changes.js';
import { splitMoves } from '../git/moves.js';
import type { Store } from '../git/store.js';

/** The paths that each of the `add-paths` lists lets through. */
export function allowedPaths(...lists: (readonly string[] | undefined)[]): PathMatcher {
  const matchers = lists.flatMap((globs) => (globs?.length ? [matchGlobs(globs)] : []));
  return (path) => matchers.every((matches) => matches(path));
}

/** Also drops what cannot go without the dropped ones: a file in the place of their folder would delete them. */
export function keepOnly<T extends Entry>(entries: readonly T[], isKept: (entry: T) => boolean): T[] {
  const isDropped = overlapWith(entries.filter((entry) => !isKept(entry)).map(({ rawPath }) => rawPath));
  return entries.filter(({ rawPath }) => !isDropped(rawPath));
}

export function without(changes: readonly Change[], others: readonly Change[]): Change[] {
  const excluded = new Set(others);
  return changes.filter((change) => !excluded.has(change));
}

/** Of the `changes` to `from`, just those that are `wanted`, unless that would split a move. */
export async function keepMovesWhole(
  store: Store,
  from: string,
  changes: readonly Change[],
  wanted: Change[],
  droppedEarlier: readonly Change[] = [],
): Promise<{ kept: Change[]; held: Change[] }> {
  if (wanted.length === changes.length && droppedEarlier.length === 0) return { kept: wanted, held: [] };
  const halves = await splitMoves(store, from, wanted, without(changes, wanted), droppedEarlier);
  const kept = keepOnly(wanted, (change) => !halves.has(change));
  return { kept, held: [...new Set([...without(wanted, kept), ...halves])] };
}
