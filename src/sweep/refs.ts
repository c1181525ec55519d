import { Failure } from '../core/failure.js';
import { emptyTree, writeDraftCommit } from '../git/objects.js';
import { setOwnRefs } from '../git/push.js';
import type { Store } from '../git/store.js';

// Under refs/touchup/ are the offers, named for their pull request, and at most one bookmark, `next/N`: the pull
// request that the next sweep starts from. Without it, the same few would use up every run's limit.

const bookmark = /^next\/(\d+)$/;
const mostPerPush = 200;

export function bookmarkIn(ownRefs: readonly string[]): number {
  return Number(ownRefs.flatMap((name) => bookmark.exec(name)?.[1] ?? [])[0] ?? 0);
}

/** `ownRefs` must have been listed before `open`, so that a pull request opened meanwhile is not taken for closed. */
export function refsOfClosedPulls(ownRefs: readonly string[], open: readonly number[]): string[] {
  const isOpen = new Set(open.map(String));
  return ownRefs.filter((name) => /^\d+$/.test(name) && !isOpen.has(name));
}

export async function deleteOwnRefs(store: Store, names: readonly string[]): Promise<void> {
  for (let start = 0; start < names.length; start += mostPerPush) {
    await update(
      store,
      Object.fromEntries(names.slice(start, start + mostPerPush).map((name) => [name, ''])),
    );
  }
}

/** Without `next`, the sweep got through and needs none. */
export async function moveBookmark(store: Store, ownRefs: readonly string[], next?: number): Promise<void> {
  const wanted = next === undefined ? undefined : `next/${next}`;
  const commits = Object.fromEntries(
    ownRefs.filter((name) => bookmark.test(name) && name !== wanted).map((name) => [name, '']),
  );
  if (wanted && !ownRefs.includes(wanted))
    commits[wanted] = await writeDraftCommit(store.git, emptyTree, [], 'Where the next sweep starts');
  if (Object.keys(commits).length > 0) await update(store, commits);
}

async function update(store: Store, commits: Record<string, string>): Promise<void> {
  const refusal = await setOwnRefs(store.online, store.transport, store.url, commits);
  if (refusal) throw new Failure(refusal.reason, refusal.words);
}
