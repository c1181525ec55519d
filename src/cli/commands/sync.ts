import { overlapWith } from '../../core/paths.js';
import { plural, quoted, short } from '../../core/text.js';
import { diffTrees, modes } from '../../git/changes.js';
import { locateIn } from '../../git/work-tree/clone.js';
import { lstat } from '../../system/files.js';
import { describeMove, readStanding, type Standing } from '../clone/standing.js';
import { recordStart } from '../clone/state.js';
import { exit, type ExitStatus, Stop } from '../stop.js';
import { say } from '../terminal.js';

export async function sync(): Promise<ExitStatus> {
  const standing = await readStanding();
  const { tree, pull, start, head, commits, move } = standing;
  const tip = pull.head.sha;
  if (move === 'none') {
    say(`#${pull.number} has not moved, so there is nothing to do.`);
    return exit.done;
  }
  await tree.refuseEdits('Commit or stash them, then run "touchup sync" again.');
  await refuseOverwrite(standing);
  say(await describeMove(standing));

  // First, so that it holds when the person finishes the rebase by hand. After an abort the older start is nearer.
  recordStart(tree.gitDir, { repo: start.repo, pull: start.pull, commit: tip });
  // Where the author only added commits, some may be the person's own, which git then passes over.
  const upstream = move === 'added' ? tip : start.commit;
  const merges = commits.some(({ parents }) => parents.length > 1) ? ['--rebase-merges'] : [];
  if (!(await tree.runOpenly(['rebase', '--quiet', '--empty=drop', ...merges, '--onto', tip, upstream]))) {
    if (!tree.unfinishedCommand())
      throw new Stop(
        'Git did not start the rebase.',
        'Mend what it names above, then run "touchup sync" again.',
      );
    throw new Stop(
      `Your commits do not fit the new head of #${pull.number} as they are.`,
      'Resolve the conflict, "git add" the files, "git rebase --continue", then "touchup push". To go back: "git rebase --abort".',
    );
  }

  const carried = Number(
    await tree.git.text(['rev-list', '--count', '--first-parent', `${tip}..HEAD`, '--']),
  );
  const dropped = commits.length - carried;
  say(
    carried > 0
      ? `Carried ${plural(carried, 'commit')} of yours onto it. Next: "touchup push".`
      : 'You are now at its head.',
    'green',
  );
  if (dropped > 0) say(`Left out ${plural(dropped, 'commit')} whose changes it has already.`);
  standing.context.log.info(`Before, you were at ${short(head)}.`);
  return exit.done;
}

/** A rebase overwrites an ignored file, such as `.env`, without a word. */
async function refuseOverwrite({ tree: { git }, head, pull }: Standing): Promise<void> {
  const ignored = await git.fields([
    'ls-files',
    '-z',
    '--others',
    '--ignored',
    '--exclude-standard',
    '--directory',
  ]);
  const isIgnored = overlapWith(ignored.map((path) => path.replace(/\/$/, '')));
  const inTheWay = (await diffTrees(git, head, pull.head.sha)).find(
    ({ rawPath, oldMode }) =>
      oldMode === modes.absent && isIgnored(rawPath) && lstat(locateIn(git.dir, rawPath)),
  );
  if (inTheWay) {
    throw new Stop(
      `The new head of #${pull.number} would overwrite your ignored file ${quoted(inTheWay.path)}.`,
      'Move it away, then run "touchup sync" again.',
    );
  }
}
