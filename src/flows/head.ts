import type { Policy } from '../core/policy.js';
import { readHead } from '../delivery/recheck.js';
import type { Store } from '../git/store.js';
import type { Client } from '../github/client.js';
import { isOurs, type Notes } from '../github/notes.js';
import { type Account, type Pull, targetOf } from '../github/pulls.js';
import { HeadMoved } from './subject.js';

/** What is known when the commit to build on is chosen. */
export interface Opening {
  client: Client;
  store: Store;
  pull: Pull;
  notes: Notes;
  policy: Policy;
}

/** Whose replies show that a push was ours. */
type Trust = (author: Account) => Promise<boolean>;

/** The commit to build on. It halts unless that is the one that the run was meant for. */
export async function chooseHead(
  opening: Opening,
  expected: string | undefined,
  trusts?: Trust,
): Promise<string> {
  const { store, pull } = opening;
  const { sha } = pull.head;
  const hasWaited =
    expected && !sha.startsWith(expected) && (await isOurPushesAway(opening, expected, sha, trusts));
  return hasWaited ? sha : expectedHead(store, pull, expected);
}

export async function expectedHead(store: Store, pull: Pull, expected: string | undefined): Promise<string> {
  const { sha } = pull.head;
  if (!expected || sha.startsWith(expected)) return sha;
  // The API can trail the branch, and so the event.
  const tip = await readHead(store, targetOf(pull), sha);
  if (!tip.startsWith(expected)) throw new HeadMoved(expected, sha, pull.number);
  return tip;
}

/**
 * Whether only pushes of ours lead from one commit to the other, as when a request waited behind another. Our
 * replies record each push. The commits cannot show it: an author can copy any name and trailer.
 */
export async function isOurPushesAway(
  { client, notes, policy }: Opening,
  from: string,
  to: string,
  trusts: Trust = (author) => isOurs(client, author),
): Promise<boolean> {
  if (!policy.isAsked) return false;
  let reached = from;
  for (const { marker, author } of await notes.marked()) {
    if (
      marker.kind === 'reply' &&
      marker.pushed &&
      marker.head?.startsWith(reached) &&
      (await trusts(author))
    )
      reached = marker.pushed;
    if (reached === to) return true;
  }
  return false;
}
