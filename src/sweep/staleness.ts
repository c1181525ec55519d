import type { Config } from '../config/schema.js';
import { getListedPull } from '../github/open-pulls.js';
import { addLabel, closePull, findLabel, removeLabel } from '../github/pulls.js';
import type { Context } from '../job.js';
import { reminderComment } from '../report/comments.js';
import { day } from './activity.js';
import { assess, type Candidate } from './select.js';

// The stale label, its one reminder, and closing.

export function isDueToClose(
  { sweep }: Config,
  { isStale, isLeftAlone, activity: { reminder } }: Candidate,
): boolean {
  const days = sweep['days-before-close'];
  return (
    isStale &&
    !isLeftAlone &&
    days !== null &&
    reminder !== undefined &&
    Date.now() - reminder.at >= days * day
  );
}

/** The listing may be many minutes old, so it looks once more. Says whether it closed. */
export async function closeIfStillDue(
  context: Context,
  config: Config,
  { pull }: Candidate,
): Promise<boolean> {
  if (context.options.dryRun) return true;
  const now = await assess(context, config, await getListedPull(context.client, pull.number));
  if (!isDueToClose(config, now)) return false;
  await closePull(context.client, pull.number);
  return true;
}

type Chore = 'remind' | 'add the stale label' | 'remove the stale label';

/** The reminder comes first: a run that is killed between the two leaves only the label to add. */
export function staleChores({ sweep }: Config, { pull, activity, isStale }: Candidate): Chore[] {
  if (!sweep['stale-label']) return [];
  const hasLabel = findLabel(pull, [sweep['stale-label']]) !== undefined;
  if (!isStale)
    return hasLabel && activity.lastAct >= activity.labeledStale ? ['remove the stale label'] : [];
  return [
    ...(activity.reminder ? [] : ['remind' as const]),
    ...(hasLabel ? [] : ['add the stale label' as const]),
  ];
}

/** `head` is the branch's commit after this sweep. */
export async function doChore(
  { client, options }: Context,
  { sweep }: Config,
  candidate: Candidate,
  chore: Chore,
  head: string,
): Promise<void> {
  const { pull, notes, idleDays } = candidate;
  const label = findLabel(pull, [sweep['stale-label']]) ?? sweep['stale-label'];
  if (options.dryRun || !label) return;
  if (chore === 'remind')
    await notes.add({ kind: 'reminder', head }, reminderComment(idleDays, sweep['days-before-close']));
  else if (chore === 'add the stale label') await addLabel(client, pull.number, label);
  else await removeLabel(client, pull.number, label);
}
