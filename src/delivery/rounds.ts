import type { Identity } from '../core/identity.js';
import { originOf } from '../core/trailers.js';
import type { Commit } from '../git/objects.js';
import { keepNumber, readNumber } from '../git/own-refs.js';
import type { Store } from '../git/store.js';
import type { Client } from '../github/client.js';
import type { Pull } from '../github/pulls.js';
import { listOwnRefs } from '../github/repository.js';

// A round is an automatic push. Our commits carry the count. A bot that makes its branch anew drops them, so where
// that can happen a ref carries it too.

export interface Rounds {
  /** Since a person last committed. */
  count: number;
  needsRef: boolean;
}

export interface Counting {
  client: Client;
  pull: Pick<Pull, 'number' | 'author'>;
  history: () => AsyncIterable<Commit>;
  options: { committer: Identity };
}

const folderOf = (number: number): string => `rounds/${number}/`;

/** Other bots' commits and sweeps leave the count as it is. */
export async function countRounds({ client, pull, history, options }: Counting): Promise<Rounds> {
  for await (const commit of history()) {
    const origin = originOf(commit, options.committer);
    if (origin.by === 'touchup') return { count: origin.round, needsRef: pull.author.isBot };
    if (origin.by === 'person') return { count: 0, needsRef: pull.author.isBot };
  }
  const folder = folderOf(pull.number);
  return { count: readNumber([...(await listOwnRefs(client, folder)).keys()], folder), needsRef: true };
}

export async function recordRound(
  client: Client,
  store: Store,
  number: number,
  round: number,
): Promise<void> {
  const folder = folderOf(number);
  await keepNumber(store, [...(await listOwnRefs(client, folder)).keys()], folder, round);
}
