import { Failure, messageOf } from '../../core/failure.js';
import { pauseAfter, tries } from '../../core/retry.js';
import { isAncestor } from '../../git/objects.js';
import { fastForward, type Refusal } from '../../git/push.js';
import { cloneFor, onlineGit, readBranch, type Standing } from './standing.js';

/** Pushes the person's commits under a lease, and gives why they are not on the branch if they are not. */
export async function land(
  standing: Standing,
  { verify }: { verify: boolean },
): Promise<Refusal | undefined> {
  const { tree, context, pull, start, head, commits } = standing;
  const { transport, log } = context;
  const git = onlineGit(tree, context).with({ settings: verify ? [] : [['core.hooksPath', '/dev/null']] });
  const url = transport.urlOf(pull.head.repo ?? '');
  const negotiate = commits.some(({ parents }) => parents.length > 1);
  const update = { url, branch: pull.head.ref, from: start.commit, to: head, negotiate };

  for (let attempt = 1; ; attempt++) {
    const refusal = await fastForward(git, update);
    if (!refusal) return undefined;
    const isPassing = refusal.reason === 'outage' || refusal.reason === 'workflow-check-timeout';
    // Words that we do not know may be those of a broken connection.
    const mayHaveLanded = attempt > 1 || isPassing || refusal.reason === 'push-refused';
    if (!mayHaveLanded && refusal.reason !== 'branch-moved') return refusal;

    const found = await lookAtBranch(standing).catch((error: unknown) => {
      throw mayHaveLanded ? new Failure('push-unconfirmed', `${refusal.words}\n${messageOf(error)}`) : error;
    });
    if (found === 'landed') return undefined;
    if (found !== 'unmoved') return { reason: found, words: '' };
    if (!isPassing && refusal.reason !== 'branch-moved') return refusal;
    if (attempt === tries) return isPassing ? refusal : { ...refusal, reason: 'push-refused' };
    log.info('The push did not get through. Trying again.');
    await pauseAfter(attempt, transport);
  }
}

async function lookAtBranch({
  tree,
  context,
  pull,
  start,
  head,
}: Standing): Promise<'landed' | 'unmoved' | 'branch-moved' | 'branch-deleted'> {
  const tip = await readBranch(tree, context, pull);
  if (!tip) return 'branch-deleted';
  if (tip === start.commit) return 'unmoved';
  if (tip !== head) await (await cloneFor(tree, context, pull)).fetch(tip);
  return (await isAncestor(tree.git, head, tip)) ? 'landed' : 'branch-moved';
}
