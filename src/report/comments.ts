import type { Marker } from '../core/markers.js';
import { conflictsOf, excerptsOf, type Fix, fixOf, type Outcome } from '../core/outcome.js';
import { explain, type Reason } from '../core/reasons.js';
import { byHand } from '../core/source.js';
import { plural, short, visible } from '../core/text.js';
import { fenceFor, folded, paragraphs } from './markdown.js';
import { footingOf, headline } from './plain.js';
import {
  commitsSection,
  detailSection,
  diffSection,
  excerptSection,
  leftOutSection,
  takeSection,
} from './sections.js';

/** With a third more for base64 and the other sections, it stays within a comment's 65,536 characters. */
export const mostPatchBytes = 30_000;
const diffCharacters = { least: 1000, most: 40_000 };

export interface ShownOffer {
  marker: Marker;
  /** Why it was not pushed, where that is known. */
  reason?: Reason;
  detail?: string;
  fix: Fix;
  takeLine?: string;
  /** Stands in for `takeLine`, where the commits could not be kept at a ref. */
  patchFile?: Buffer;
}

/** The diff is cut to keep the whole within `room` characters, where that can be done. */
export function offerComment(
  { marker, reason, detail, fix, takeLine, patchFile }: ShownOffer,
  room: number,
): string {
  const { cause, remedy } = reason ? explain(reason) : {};
  const text = paragraphs(
    '### Touchup has a fix for this pull request, and could not push it',
    [sourceOf(marker), cause, remedy].filter(Boolean).join(' '),
    detailSection(detail),
    takeSection(takeLine) ?? (patchFile ? patchSection(marker, patchFile) : withoutLine(fix)),
    commitsSection(fix, marker),
    leftOutSection(fix),
  );
  const most = Math.min(Math.max(room - text.length - 200, diffCharacters.least), diffCharacters.most);
  return paragraphs(text.trimEnd(), !patchFile && diffSection(fix, most));
}

function sourceOf({ steps = '', source }: Marker): string | undefined {
  if (steps === byHand) return 'A maintainer made it by hand.';
  const names = steps.split(',').map((name) => `\`${name}\``);
  // A script and the workspace have no name that a reader would know.
  return source && ['run', 'workspace'].includes(steps)
    ? undefined
    : `It comes from the ${names.length > 1 ? 'steps' : 'step'} ${names.slice(0, 20).join(', ')}.`;
}

function patchSection({ head = '' }: Marker, patch: Buffer): string {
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
    `To take the fix, save the patch as \`fix.patch\`, run \`${command}\` on the branch at \`${short(head)}\`, then commit and push.`,
    folded('The patch', `${fence}${language}\n${body}${fence}`),
  ).trimEnd();
}

function withoutLine({ preview }: Fix): string {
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
    `**${headline({ ...outcome, pull: undefined })}.** ${[cause, next].filter(Boolean).join(' ')}`,
    detailSection(outcome.detail, conflictsOf(outcome)),
    // A stack trace is for the log.
    outcome.reason !== 'internal-error' && excerptSection(excerptsOf(outcome)),
    outcome.result === 'offered' && "Touchup's other comment on this pull request has the fix.",
    outcome.result === 'pushed' && commitsSection(outcome.fix, footingOf(outcome)),
    leftOutSection(fixOf(outcome)),
    runUrl && `[The run](${runUrl})`,
  );
}

export function conflictComment(outcome: Outcome): string {
  return paragraphs(
    'Touchup could not bring this pull request up to date. Resolve the conflict by hand, and push.',
    detailSection(outcome.detail, conflictsOf(outcome)),
  );
}

export const conflictGone = 'The conflict that Touchup reported here is gone.\n';

export function reminderComment(idleDays: number, daysBeforeClose: number | null): string {
  const ending = daysBeforeClose
    ? `It will be closed in ${plural(daysBeforeClose, 'day')}, unless someone comments or pushes.`
    : 'Comment or push to remove the label.';
  return `Nobody has worked on this pull request for ${plural(idleDays, 'day')}, so it is marked as stale. ${ending}\n`;
}

/** The days that a reminder of release 1.0.0 promised, which only its text tells. */
export function daysInReminder(body: string): number | undefined {
  const days = /It will be closed in ([\d,]+) days?,/.exec(body)?.[1];
  return days ? Number(days.replaceAll(',', '')) : undefined;
}
