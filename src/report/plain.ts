import type { FileStat, LeftOut, Outcome, Result } from '../core/outcome.js';
import { oneLine, plural, short } from '../core/text.js';

// The parts of a report that read the same in a log, on a terminal and in a fenced block.

const mostListed = 100;

export function headline({ result, pullNumber, preview, matrix, rows }: Outcome): string {
  const pull = pullNumber ? `#${pullNumber}` : 'the pull request';
  const commits = preview ? plural(preview.commits.length, 'commit') : 'the commits';
  const headlines: Record<Result, string> = {
    pushed: `Pushed ${commits} to ${pull}`,
    unchanged: `Nothing to change in ${pull}`,
    previewed: `Would add ${commits} to ${pull}`,
    prepared: `Prepared ${commits} for ${pull}`,
    offered: `Offered a fix for ${pull}`,
    blocked: `Could not deliver a fix to ${pull}`,
    superseded: `The branch of ${pull} has moved`,
    conflict: `A conflict stops ${pull}`,
    skipped: pullNumber ? `Skipped ${pull}` : 'Nothing to do',
    'checked-out': `Checked out ${pull}`,
    planned: matrix?.length
      ? `Planned work on ${plural(matrix.length, 'pull request')}`
      : 'Planned the sweep',
    swept: `Swept ${plural(rows?.length ?? 0, 'pull request')}`,
    failed: pullNumber ? `Failed on ${pull}` : 'Failed',
  };
  return headlines[result];
}

/** Newest first, as `git log --graph` draws it. */
export function commitGraph({ preview, headSha = '', replayedOn }: Outcome): string {
  const rows = (preview?.commits ?? []).map(({ sha, subject, merged }, index) => {
    const row = `* ${short(replayedOn?.commits[index] ?? sha)} ${oneLine(subject).slice(0, 120)}`;
    return merged ? `${row}\n|\\\n| * ${short(merged)} (the base)` : row;
  });
  const added = replayedOn ? [`* ${short(replayedOn.head)} (added by the author meanwhile)`] : [];
  return [...rows.reverse(), ...added, `* ${short(headSha)} (the head that was patched)`].join('\n');
}

export function diffstat(stats: readonly FileStat[], changedCount = stats.length): string {
  const rows = stats.map(
    ({ path, added, removed }) =>
      `${(added === null ? 'binary' : `+${added} -${removed}`).padEnd(11)} ${oneLine(path)}`,
  );
  return [...rows.slice(0, mostListed), `${plural(changedCount, 'file')} changed`].join('\n');
}

export function pathList(paths: readonly string[]): string {
  const more = paths.length > mostListed ? [`… and ${paths.length - mostListed} more`] : [];
  return [...paths.slice(0, mostListed).map(oneLine), ...more].join('\n');
}

const whyLeftOut: Record<LeftOut['cause'], string> = {
  protected: 'Left out by `protected-paths`',
  lfs: 'Left out, as Touchup uploads no Git LFS objects',
  'base-only':
    "Left out, as the edits rest on changes that only the base has. Merge the base, or check out the pull request's head",
};

export function leftOutGroups(leftOut: readonly LeftOut[] = []): { title: string; list: string }[] {
  return Object.entries(whyLeftOut).flatMap(([cause, title]) => {
    const paths = leftOut.filter((item) => item.cause === cause).map(({ path }) => path);
    return paths.length > 0 ? [{ title, list: pathList(paths) }] : [];
  });
}
