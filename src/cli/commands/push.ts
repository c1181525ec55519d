import { Failure } from '../../core/failure.js';
import type { Reason } from '../../core/reasons.js';
import { plural, short } from '../../core/text.js';
import { whyLeftAlone, whyOffLimits } from '../../delivery/target.js';
import type { Refusal } from '../../git/push.js';
import { getPull, isFromFork } from '../../github/pulls.js';
import { land } from '../clone/land.js';
import { makeOffer, retireOwnOffer } from '../clone/offer.js';
import { branchOf, overviewOf } from '../clone/overview.js';
import { describeMove, readStanding, type Standing } from '../clone/standing.js';
import { recordStart } from '../clone/state.js';
import { requireToken } from '../context.js';
import { explainToPerson } from '../remedies.js';
import { exit, type ExitStatus, Stop, WrongUsage } from '../stop.js';
import { canAsk, confirm, say, tell } from '../terminal.js';

interface Flags {
  yes?: boolean;
  offer?: boolean;
  allowMerge?: boolean;
  verify: boolean;
}

const syncFirst = 'Run "touchup sync" to carry your commits onto its head, then push again.';
/** An offer would meet the same refusal, publish what must not be, or get round the person's own hook. */
const notToOffer: Reason[] = [
  'bad-token',
  'secret-detected',
  'branch-deleted',
  'private-email',
  'file-too-large',
  'lfs-object-missing',
  'push-refused',
];

export async function push(flags: Flags): Promise<ExitStatus> {
  const standing = await readStanding();
  const { tree, context, pull, start, head, commits } = standing;
  refuseLeftAlone(standing);
  if (commits.length === 0) {
    await tree.refuseEdits('Only commits are pushed. Run "git commit" first.');
    say(`Nothing to push: you have no commits that #${pull.number} lacks.`);
    return exit.done;
  }
  if (standing.move !== 'none')
    throw new Stop(`${await describeMove(standing)} Nothing was pushed.`, syncFirst);
  const merge = commits.find(({ parents }) => parents.length > 1);
  if (merge && !flags.allowMerge) {
    throw new Stop(
      `${short(merge.sha)} is a merge, which would bring other commits into the author's branch.`,
      'If you mean to, pass --allow-merge.',
    );
  }

  process.stdout.write(`${await overviewOf(standing)}\n`);
  const edits = await tree.countEdits();
  if (edits > 0)
    context.log.warn(`Your uncommitted changes in ${plural(edits, 'file')} are not part of this.`);
  const obstacle = await whyOffLimits(context.client, pull);
  if (obstacle) return fallBack(standing, { reason: obstacle, words: '' }, flags);

  const what = `${plural(commits.length, 'commit')} to ${branchOf(pull)}`;
  if (!flags.yes && !canAsk())
    throw new WrongUsage(`There is no terminal to ask on before pushing ${what}.`, 'Pass --yes.');
  if (!flags.yes && !(await confirm(`Push ${what}?`))) {
    tell('Nothing was pushed.');
    return exit.notDone;
  }
  // The question may have waited long, and GitHub lets a push to a closed pull request's own branch through.
  if (!flags.yes) refuseLeftAlone({ pull: await getPull(context.client, pull.number) });
  const refusal = await land(standing, flags);
  if (refusal) return fallBack(standing, await trueCause(standing, refusal), flags);
  recordStart(tree.gitDir, { ...start, commit: head });
  await retireOwnOffer(standing);
  say(`Pushed ${what}.`, 'green');
  say(pull.url);
  return exit.done;
}

/** Labels keep the automatic runs away, not a person. */
function refuseLeftAlone({ pull }: Pick<Standing, 'pull'>): void {
  const reason = whyLeftAlone(pull, [])?.reason;
  if (!reason) return;
  const { cause, remedy } = explainToPerson(reason);
  throw new Stop(`Cannot push to #${pull.number}. ${cause}`, remedy);
}

/** A denied push may be the first sign that the author has acted. */
async function trueCause({ context, pull: { number } }: Standing, refusal: Refusal): Promise<Refusal> {
  if (refusal.reason === 'outage') throw new Failure('outage', refusal.words);
  if (refusal.reason === 'branch-moved')
    throw new Stop(`#${number} has just moved. Nothing was pushed.`, syncFirst);
  if (refusal.reason !== 'edits-denied' && refusal.reason !== 'no-access') return refusal;
  const pull = await getPull(context.client, number);
  refuseLeftAlone({ pull });
  return isFromFork(pull) && !pull.maintainerCanModify ? { ...refusal, reason: 'edits-disabled' } : refusal;
}

async function fallBack(standing: Standing, { reason, words }: Refusal, flags: Flags): Promise<ExitStatus> {
  const { context, pull } = standing;
  const { cause, remedy } = explainToPerson(reason);
  const why = [`Cannot push to ${branchOf(pull)}. ${cause}`, words].filter(Boolean).join('\n');
  // Only the server's own refusal shows that no hook of the person's stopped it.
  if (notToOffer.includes(reason) && !(reason === 'push-refused' && words.includes('[remote rejected]')))
    throw new Stop(why, remedy);
  const mayAsk = !flags.yes && canAsk();
  if (!flags.offer && !mayAsk)
    throw new Stop(
      why,
      `${remedy ? `${remedy} ` : ''}To offer your commits in a comment instead, pass --offer.`,
    );

  context.log.warn([why, remedy].filter(Boolean).join('\n'));
  if (!flags.offer && !(await confirm(`Offer your commits in a comment on #${pull.number} instead?`))) {
    tell('Nothing was pushed or offered.');
    return exit.notDone;
  }
  requireToken(context, 'to comment');
  const outcome = await makeOffer(standing, { result: 'blocked', reason, detail: words || undefined });
  if (outcome.result !== 'offered') {
    const refused = explainToPerson(outcome.reason === reason ? 'api-forbidden' : outcome.reason);
    throw new Stop(`The offer could not be made either. ${refused.cause}`, refused.remedy);
  }
  say(
    `Offered ${plural(standing.commits.length, 'commit')} in a comment, which tells the author how to take the fix.`,
    'green',
  );
  say(pull.url);
  return exit.done;
}
