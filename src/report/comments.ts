import type { Outcome } from '../core/outcome.js';
import { explain } from '../core/reasons.js';
import { plural, short, visible } from '../core/text.js';
import { fenceFor, folded, paragraphs } from './markdown.js';
import { headline } from './plain.js';
import { commitsSection, detailSection, diffSection, leftOutSection, takeSection } from './sections.js';

/** With a third more for base64 and the other sections, it stays within a comment's 65,536 characters. */
export const mostPatchBytes = 30_000;
const mostDiffCharacters = 40_000;

/** `patch` stands in for the line that takes the fix, where the commits could not be kept at a ref. */
export function offerComment(outcome: Outcome, patch?: Buffer): string {
  const { cause, remedy } = explain(outcome.reason);
  return paragraphs(
    '### Touchup has a fix for this pull request, and could not push it',
    [cause, remedy].filter(Boolean).join(' '),
    detailSection(outcome),
    takeSection(outcome) ?? (patch ? patchSection(outcome, patch) : byHand(outcome)),
    commitsSection(outcome),
    leftOutSection(outcome),
    !patch && diffSection(outcome, mostDiffCharacters),
  );
}

function patchSection({ headSha = '' }: Outcome, patch: Buffer): string {
  const text = patch.toString();
  // A browser would change what is not plain text.
  const isPlain = visible(text) === text && !text.includes('\ufffd') && fenceFor(text).length < 40;
  const [body, language, command] = isPlain
    ? [text, 'diff', 'git apply --index fix.patch']
    : [
        patch.toString('base64').replace(/.{1,76}/g, '$&\n'),
        'text',
        'base64 -d < fix.patch | git apply --index',
      ];
  const fence = fenceFor(body);
  return paragraphs(
    `To take the fix, save the patch as \`fix.patch\`, run \`${command}\` on the branch at \`${short(headSha)}\`, then commit and push.`,
    folded('The patch', `${fence}${language}\n${body}${fence}`),
  ).trimEnd();
}

function byHand({ preview }: Outcome): string {
  return preview?.commits.some(({ merged }) => merged)
    ? 'To take the fix, merge the base branch into yours, make any changes that are shown below, and push.'
    : 'The whole fix does not fit in a comment. To take it, run the same steps on your branch and push.';
}

export function retiredOffer(how: 'pushed' | 'unchanged'): string {
  return `The fix that Touchup offered here is no longer needed: ${how === 'pushed' ? 'it has been pushed' : 'nothing is left to change'}.\n`;
}

export const reviewBody =
  "These parts of Touchup's fix can be applied from here. Its comment on this pull request has the whole fix.";

export function suggestionComment(lines: readonly string[]): string {
  const text = lines.map((line) => `${line}\n`).join('');
  return `${fenceFor(text)}suggestion\n${text}${fenceFor(text)}`;
}

/** The answer to a comment command. */
export function replyComment(outcome: Outcome, runUrl?: string): string {
  const { cause, remedy } = explain(outcome.reason);
  const next = outcome.result === 'pushed' ? 'Pull before you go on with the branch.' : remedy;
  return paragraphs(
    `**${headline({ ...outcome, pullNumber: undefined })}.** ${[cause, next].filter(Boolean).join(' ')}`,
    detailSection(outcome),
    outcome.result === 'offered' && "Touchup's other comment on this pull request has the fix.",
    outcome.result === 'pushed' && commitsSection(outcome),
    leftOutSection(outcome),
    runUrl && `[The run](${runUrl})`,
  );
}

export function conflictComment(outcome: Outcome): string {
  return paragraphs(
    'Touchup could not bring this pull request up to date. Resolve the conflict by hand, and push.',
    detailSection(outcome),
  );
}

export const conflictGone = 'The conflict that Touchup reported here is gone.\n';

export function reminderComment(idleDays: number, daysBeforeClose: number | null): string {
  const ending = daysBeforeClose
    ? `It will be closed in ${plural(daysBeforeClose, 'day')}, unless someone comments or pushes.`
    : 'A comment or a push takes the mark away.';
  return `Nobody has worked on this pull request for ${plural(idleDays, 'day')}, so it is marked as stale. ${ending}\n`;
}
