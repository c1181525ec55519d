import { Failure } from '../../core/failure.js';
import type { Log } from '../../core/log.js';
import { type Patience, pauseAfter, tries } from '../../core/retry.js';
import type { Target } from '../../core/target.js';
import { short } from '../../core/text.js';
import { readCommit } from '../objects.js';
import { ifNoSuchRef } from '../transport.js';
import type { Clone } from './clone.js';

type Head = Pick<Target, 'number' | 'head'>;

/** Leaves the pull request's head in `FETCH_HEAD`. */
export async function fetchHead(clone: Clone, { number, head }: Head, log: Log): Promise<void> {
  if ((await clone.fetch(`refs/pull/${number}/head`).catch(ifNoSuchRef)) === head) return;
  log.info(`refs/pull/${number}/head is not at ${short(head)}, so that commit is fetched by its name.`);
  await clone.fetch(head);
}

/** GitHub makes that commit a moment after each push, and not at all on a conflict. */
export async function fetchMerge(clone: Clone, { number, head }: Head, patience: Patience): Promise<string> {
  const ref = `refs/pull/${number}/merge`;
  for (let attempt = 1; ; attempt++) {
    const sha = await clone.fetch(ref).catch(ifNoSuchRef);
    if (sha && (await readCommit(clone.git, sha)).parents[1] === head) return sha;
    if (attempt === tries)
      throw new Failure(
        'no-merge-ref',
        `${ref} ${sha ? `is not a merge of ${short(head)}` : 'does not exist'}.`,
      );
    await pauseAfter(attempt, patience);
  }
}
