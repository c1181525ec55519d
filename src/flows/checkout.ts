import { Failure, outcomeOf } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { pauseAfter, tries } from '../core/retry.js';
import { short } from '../core/text.js';
import { readCommit } from '../git/objects.js';
import { Clone } from '../git/work-tree/clone.js';
import { getPull, type Pull } from '../github/pulls.js';
import type { Context } from '../job.js';
import { fetchHead, fetchPullRef } from '../steps/checkout.js';
import { branchTip, findSubject, headMoved, type Subject, withStore } from './admit.js';
import { noteForkCode, refuseUnsafeCheckout } from './boundary.js';

/** Leaves `path` at the pull request's head, or at GitHub's merge of it, detached. */
export async function checkout(context: Context): Promise<Outcome> {
  const subject = await findSubject(context);
  if ('result' in subject) return subject;
  return { pullNumber: subject.number, ...(await checkOut(context, subject).catch(outcomeOf)) };
}

async function checkOut(context: Context, { number, expectedSha }: Subject): Promise<Outcome> {
  const { client, options, transport } = context;
  const pull = await getPull(client, number);
  refuseUnsafeCheckout(context, pull);
  if (expectedSha && !pull.head.sha.startsWith(expectedSha)) {
    const tip = await withStore(context, (store) => branchTip({ store, transport }, pull));
    if (!tip?.startsWith(expectedSha)) return headMoved(expectedSha, pull.head.sha);
    pull.head.sha = tip;
  }

  const clone = await Clone.open(options.path, transport, client.repo, options);
  if (options.ref === 'head') await fetchHead(clone, pull, context.log);
  const commit = options.ref === 'merge' ? await fetchMerge(context, clone, pull) : pull.head.sha;
  noteForkCode(context, pull);
  await clone.checkout(commit, { force: false });
  return {
    result: 'checked-out',
    reason: 'checked-out',
    headSha: pull.head.sha,
    detail: `${clone.dir} is at ${short(commit)}.`,
  };
}

/** GitHub makes that commit a moment after each push, and not at all on a conflict. */
export async function fetchMerge(
  { transport }: Context,
  clone: Clone,
  { number, head }: Pull,
): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    const sha = await fetchPullRef(clone, number, 'merge');
    if (sha && (await readCommit(clone.git, sha)).parents[1] === head.sha) return sha;
    if (attempt === tries) {
      throw new Failure(
        'no-merge-ref',
        `refs/pull/${number}/merge ${sha ? `is not a merge of ${short(head.sha)}` : 'does not exist'}.`,
      );
    }
    await pauseAfter(attempt, transport);
  }
}
