import { orWarn } from '../core/log.js';
import { formatMarked } from '../core/markers.js';
import { newTipOf, type Outcome, type Result } from '../core/outcome.js';
import { Notes } from '../github/notes.js';
import { react, type Reaction } from '../github/pulls.js';
import { replyComment } from '../report/comments.js';
import { parseCommand } from './comment-command.js';
import type { Context } from './context.js';

const reactions: Partial<Record<Result, Reaction>> = { pushed: 'rocket', unchanged: '+1', offered: '+1' };

/** Tells whoever gave a comment command how it went. Under any other event it does nothing. */
export async function answer(
  { client, log, options, trigger, workflow }: Context,
  outcome: Outcome,
): Promise<Outcome> {
  const { comment, pull } = trigger;
  if (!comment || !pull || options.dryRun || !parseCommand(comment.body, options.prefix)) return outcome;
  const head = (outcome.result === 'pushed' && outcome.replayedOn?.head) || outcome.pull?.head;
  const marker = { kind: 'reply', to: String(comment.id), head, pushed: newTipOf(outcome) } as const;
  const notes = new Notes(client, { number: pull.number, commentCount: 1 });
  await orWarn(log, 'reply to the command', () =>
    notes.add(formatMarked({ marker, text: replyComment(outcome, workflow?.runUrl) })),
  );
  const reaction = outcome.reason === 'problems-remain' ? undefined : reactions[outcome.result];
  await orWarn(log, 'react to the command', () => react(client, comment.id, reaction ?? 'confused'));
  return outcome;
}
