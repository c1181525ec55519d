import type { Config } from '../config/schema.js';
import { readHead } from '../delivery/recheck.js';
import type { Store } from '../git/store.js';
import type { Client } from '../github/client.js';
import { getListedPull } from '../github/open-pulls.js';
import { addLabel, closePull, findLabel, removeLabel, targetOf } from '../github/pulls.js';
import { day, type Reader } from './activity.js';
import { remind } from './reminder.js';
import { assess, type Candidate } from './select.js';

// The stale label, its one reminder, and closing.

/** Never sooner than the reminder said, nor than the config says now. */
export function isDueToClose(
  { sweep }: Config,
  { isStale, isLeftAlone, activity: { reminder } }: Candidate,
): boolean {
  const days = sweep['days-before-close'];
  if (!isStale || isLeftAlone || days === null || !reminder?.days) return false;
  return Date.now() - reminder.at >= Math.max(days, reminder.days) * day;
}

/** The listing may be many minutes old and the API can trail the branch, so it looks at both. Says whether it closed. */
export async function closeIfStillDue(
  reader: Reader,
  store: Store,
  config: Config,
  number: number,
): Promise<boolean> {
  const pull = await getListedPull(reader.client, number);
  if (!isDueToClose(config, await assess(reader, config, pull))) return false;
  if ((await readHead(store, targetOf(pull), pull.head.sha)) !== pull.head.sha) return false;
  await closePull(reader.client, number);
  return true;
}

type Chore = 'remind' | 'add the stale label' | 'remove the stale label';

/** The reminder comes first: a run that is killed between the two leaves only the label to add. */
export function staleChores({ sweep }: Config, { pull, activity, isStale }: Candidate): Chore[] {
  if (!sweep['stale-label']) return [];
  const hasLabel = findLabel(pull, [sweep['stale-label']]) !== undefined;
  if (!isStale)
    return hasLabel && activity.lastAct >= activity.labeledStale ? ['remove the stale label'] : [];
  const { reminder } = activity;
  const isReminded = reminder && (reminder.days !== undefined || sweep['days-before-close'] === null);
  return [...(isReminded ? [] : ['remind' as const]), ...(hasLabel ? [] : ['add the stale label' as const])];
}

/** `head` is the branch's commit after this sweep. */
export async function doChore(
  client: Client,
  { sweep }: Config,
  { pull, notes, idleDays }: Candidate,
  chore: Chore,
  head: string,
): Promise<void> {
  const label = findLabel(pull, [sweep['stale-label']]) ?? sweep['stale-label'];
  if (!label) return;
  if (chore === 'remind') await remind(notes, head, idleDays, sweep['days-before-close']);
  else if (chore === 'add the stale label') await addLabel(client, pull.number, label);
  else await removeLabel(client, pull.number, label);
}
