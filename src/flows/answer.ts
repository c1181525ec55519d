import { orWarn } from '../core/log.js';
import { formatMarked, type Marker } from '../core/markers.js';
import { newTipOf, type Outcome, type Result } from '../core/outcome.js';
import { isWriter } from '../delivery/obstacles.js';
import { Notes } from '../github/notes.js';
import { react, type Reaction } from '../github/pulls.js';
import { replyComment } from '../report/comments.js';
import { startsWithCommand } from './comment-command.js';
import type { Context } from './context.js';
import { askerOf, policyOf } from './job.js';

const reactions: Partial<Record<Result, Reaction>> = {
  pushed: 'rocket',
  adopted: 'rocket',
  unchanged: '+1',
  offered: '+1',
};

/** Tells whoever asked, by a comment or a label, how it went. Under any other event it does nothing. */
export async function answer(context: Context, outcome: Outcome): Promise<Outcome> {
  const head = (outcome.result === 'pushed' && outcome.replayedOn?.head) || outcome.pull?.head;
  const reaction = outcome.reason === 'problems-remain' ? undefined : reactions[outcome.result];
  await reply(context, {
    text: async () =>
      replyComment(outcome, context.workflow?.runUrl, { isForMaintainer: await isMaintainers(context) }),
    reaction: reaction ?? 'confused',
    facts: { head, pushed: newTipOf(outcome) },
  });
  return outcome;
}

function isMaintainers(context: Context): Promise<boolean> {
  return isWriter(context.client, askerOf(context, policyOf(context))).catch(() => false);
}

export async function reply(
  { client, log, options, trigger }: Context,
  {
    text,
    reaction,
    facts,
  }: { text: () => string | Promise<string>; reaction: Reaction; facts?: Pick<Marker, 'head' | 'pushed'> },
): Promise<void> {
  const comment =
    trigger.comment && startsWithCommand(trigger.comment.body, options.prefix) ? trigger.comment : undefined;
  const number = comment
    ? trigger.pull?.number
    : options.requestedBy && (options.pulls[0] ?? trigger.pull?.number);
  if (!number || options.dryRun) return;
  const marker = { kind: 'reply', to: comment && String(comment.id), ...facts } as const;
  const notes = new Notes(client, { number, commentCount: 1 });
  await orWarn(log, 'reply to the request', async () =>
    notes.add(formatMarked({ marker, text: await text() })),
  );
  if (comment) await orWarn(log, 'react to the command', () => react(client, comment.id, reaction));
}
