import { memoizeFor } from '../core/async.js';
import type { Outcome } from '../core/outcome.js';
import type { Reason } from '../core/reasons.js';
import { quoted, sameName } from '../core/text.js';
import type { Client } from '../github/client.js';
import { type Account, findLabel, isFromFork, type Pull } from '../github/pulls.js';
import { hasRole, isProtected, upstreamsOf } from '../github/repository.js';
import type { Job } from '../job.js';

/** Why the pull request is to be left alone altogether, if it is. */
export function whyLeftAlone(pull: Pull, excludedLabels: readonly string[]): Outcome | undefined {
  const label = findLabel(pull, excludedLabels);
  if (!pull.isOpen) return { result: 'skipped', reason: 'closed' };
  if (label)
    return { result: 'skipped', reason: 'excluded-label', detail: `It has the label ${quoted(label)}.` };
  return pull.head.repo ? undefined : { result: 'skipped', reason: 'fork-deleted' };
}

/** Why its branch is never pushed to, whoever asks, if that is so. */
export async function whyOffLimits(client: Client, pull: Pull): Promise<Reason | undefined> {
  const { head, base } = pull;
  if (!isFromFork(pull)) {
    if (head.ref === base.defaultBranch) return 'default-branch';
    return (await isProtected(client, head.ref)) ? 'protected-branch' : undefined;
  }
  const upstreams = base.repoIsFork ? await memoizeFor(client, 'upstreams', () => upstreamsOf(client)) : [];
  if (head.repoIsFork === false || upstreams.some((upstream) => sameName(upstream, head.repo ?? '')))
    return 'foreign-head';
  // Before the flag, which can read `true` here and still mean nothing.
  if (head.ownerIsOrganization) return 'organization-fork';
  return pull.maintainerCanModify ? undefined : 'edits-disabled';
}

/** Why this job may not push, if it may not. */
export async function whyNoPush(job: Job): Promise<Reason | undefined> {
  const reason = await whyOffLimits(job.client, job.pull);
  if (reason || isFromFork(job.pull)) return reason;
  return (await isVouchedFor(job)) ? undefined : 'untrusted-author';
}

/** Anyone can open a pull request between two of the repository's branches, and anyone can comment on it. */
async function isVouchedFor({ client, pull, trigger, cause }: Job): Promise<boolean> {
  const canWrite = ({ login }: Account): Promise<boolean> =>
    memoizeFor(client, `writer ${login}`, () => hasRole(client, login, 'write'));
  if (cause === 'request' && (!trigger.comment || (await canWrite(trigger.comment.author)))) return true;
  return pull.author.isBot || canWrite(pull.author);
}
