import { orWarn } from '../core/log.js';
import { formatMarked, type Marker } from '../core/markers.js';
import { newTipOf, type Outcome, type Result } from '../core/outcome.js';
import { Notes } from '../github/notes.js';
import { react, type Reaction } from '../github/pulls.js';
import { replyComment } from '../report/comments.js';
import { startsWithCommand } from './comment-command.js';
import type { Context } from './context.js';

const reactions: Partial<Record<Result, Reaction>> = { pushed: 'rocket', unchanged: '+1', offered: '+1' };

/** Tells whoever asked, by a comment or a label, how it went. Under any other event it does nothing. */
export async function answer(context: Context, outcome: Outcome): Promise<Outcome> {
  const head = (outcome.result === 'pushed' && outcome.replayedOn?.head) || outcome.pull?.head;
  const reaction = outcome.reason === 'problems-remain' ? undefined : reactions[outcome.result];
  await reply(context, {
    text: replyComment(outcome, context.workflow?.runUrl),
    reaction: reaction ?? 'confused',
    facts: { head, pushed: newTipOf(outcome) },
  });
  return outcome;
}

export async function reply(
  { client, log, options, trigger }: Context,
  { text, reaction, facts }: { text: string; reaction: Reaction; facts?: Pick<Marker, 'head' | 'pushed'> },
): Promise<void> {
  const comment =
    trigger.comment && startsWithCommand(trigger.comment.body, options.prefix) ? trigger.comment : undefined;
  const number = comment
    ? trigger.pull?.number
    : options.requestedBy && (options.pulls[0] ?? trigger.pull?.number);
  if (!number || options.dryRun) return;
  const marker = { kind: 'reply', to: comment && String(comment.id), ...facts } as const;
  const notes = new Notes(client, { number, commentCount: 1 });
  await orWarn(log, 'reply to the request', () => notes.add(formatMarked({ marker, text })));
  if (comment) await orWarn(log, 'react to the command', () => react(client, comment.id, reaction));
}
