import type { Outcome } from '../core/outcome.js';
import { block, folded } from './markdown.js';
import { commitGraph, diffstat, leftOutGroups, pathList } from './plain.js';

// What a summary and a comment both show. Each part is bounded, so that their sum fits a comment.

export function detailSection({ detail, conflicts }: Outcome): string | undefined {
  const text = [detail, conflicts && pathList(conflicts)].filter(Boolean).join('\n\n');
  return text ? block(text, { most: 6000 }) : undefined;
}

export function commitsSection(outcome: Outcome): string | undefined {
  const { preview, changedFiles } = outcome;
  return (
    preview &&
    `${block(commitGraph(outcome), { most: 3000 })}\n\n${block(diffstat(preview.stats, changedFiles?.length), { most: 5000 })}`
  );
}

export function diffSection({ preview }: Outcome, most: number): string | undefined {
  if (!preview?.diff && !preview?.isCut) return undefined;
  const title = preview.isCut ? 'The diff, cut to size' : 'The diff';
  return folded(
    title,
    block(preview.diff || 'The changed files are too large to show.', { language: 'diff', most }),
  );
}

export function leftOutSection({ leftOut }: Outcome): string {
  return leftOutGroups(leftOut)
    .map(({ title, list }) => `${title}:\n\n${block(list, { most: 2000 })}`)
    .join('\n\n');
}

export function takeSection({ takeLine }: Outcome): string | undefined {
  return (
    takeLine &&
    `To take the fix, run this on the branch, then push:\n\n${block(takeLine, { language: 'sh' })}`
  );
}
