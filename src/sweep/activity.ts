import type { SweepConfig } from '../config/schema.js';
import { sameName } from '../core/text.js';
import { originOf } from '../core/trailers.js';
import { isOurs } from '../github/notes.js';
import { getListedPull, type ListedPull } from '../github/open-pulls.js';
import type { TimelineItem } from '../github/timeline.js';
import type { Context } from '../job.js';
import { reviewBody } from '../report/comments.js';

export const day = 24 * 60 * 60 * 1000;

/** Times are in milliseconds. */
export interface Activity {
  /** When a person last did anything. */
  lastAct: number;
  lastSweepPush: number;
  /** When the stale label was last put on. */
  labeledStale: number;
  /** Our reminder, if no person has acted since. */
  reminder?: { at: number; head?: string };
}

type Reader = Pick<Context, 'client'> & { options: Pick<Context['options'], 'committer'> };

/** Reads further back only while bots fill all that was read and the answer could still change. */
export async function readActivity(reader: Reader, config: SweepConfig, pull: ListedPull): Promise<Activity> {
  const staleSince = Date.now() - config['days-before-stale'] * day;
  for (;;) {
    const activity = await foldTimeline(reader, config, pull);
    const { items, earlier } = pull.timeline;
    const oldest = items.find(({ type }) => type !== 'commit')?.at ?? Infinity;
    if (!earlier || activity.lastAct >= Math.min(oldest, Date.now()) || activity.lastAct > staleSince)
      return activity;
    // Whatever lies further back, it is stale. Only a reminder there would still matter.
    if (oldest <= staleSince && (activity.reminder || !config['stale-label']))
      return { ...activity, lastAct: Math.max(activity.lastAct, oldest) };
    const { timeline } = await getListedPull(reader.client, pull.number, earlier);
    pull.timeline = { items: [...timeline.items, ...items], earlier: timeline.earlier };
  }
}

async function foldTimeline(reader: Reader, config: SweepConfig, pull: ListedPull): Promise<Activity> {
  const activity: Activity = { lastAct: pull.createdAt, lastSweepPush: 0, labeledStale: 0 };
  const act = (at: number): void => {
    activity.lastAct = Math.max(activity.lastAct, at);
    if (at >= (activity.reminder?.at ?? 0)) activity.reminder = undefined;
  };

  let isHeadAutomatic = false;
  for (const item of pull.timeline.items) {
    if (item.type === 'commit') {
      const { by } = originOf(item, reader.options.committer);
      if (item.sha === pull.head.sha) isHeadAutomatic = by !== 'person';
      // A date is the author's to set, and one in the future would keep the pull request fresh for ever.
      if (item.at > Date.now() + day) continue;
      if (by === 'person') act(item.at);
      if (by === 'sweep') activity.lastSweepPush = Math.max(activity.lastSweepPush, item.at);
    } else if (
      item.type === 'comment' &&
      item.note?.marker.kind === 'reminder' &&
      (await isOurs(reader.client, item.actor))
    ) {
      if (item.at >= activity.lastAct) activity.reminder = { at: item.at, head: item.note.marker.head };
    } else if (item.type === 'labeled' && isLabel(item, config['stale-label'])) {
      activity.labeledStale = item.at;
    } else if (
      !item.actor.isBot &&
      !(looksLikeOurs(item, config, activity) && (await isOurs(reader.client, item.actor)))
    ) {
      act(item.at);
    }
  }
  if (pull.lastEdit && !pull.lastEdit.actor.isBot) act(pull.lastEdit.at);
  // A commit that was made before the reminder and pushed after it is an act too, though its date does not say so.
  if (activity.reminder && activity.reminder.head !== pull.head.sha && !isHeadAutomatic)
    act(Math.max(pull.updatedAt, activity.reminder.at));
  return activity;
}

/** With a personal token, Touchup acts under a person's name. */
function looksLikeOurs(item: TimelineItem, config: SweepConfig, { reminder }: Activity): boolean {
  if (item.type === 'comment') return item.note !== undefined;
  if (item.type === 'review') return item.opening === reviewBody;
  // Touchup never takes the stale label off while its reminder stands.
  return isLabel(item, config['conflict-label']) || (isLabel(item, config['stale-label']) && !reminder);
}

function isLabel(item: TimelineItem, name: string | null): boolean {
  return 'label' in item && name !== null && sameName(item.label, name);
}
