import { adoptedBranchOf } from '../../core/adoption.js';
import { Conflict, Halt } from '../../core/failure.js';
import type { Target } from '../../core/target.js';
import { roundTrailer } from '../../core/trailers.js';
import { applyEntries, modes, noObject } from '../../git/changes.js';
import { connect } from '../../git/history.js';
import { conflictNames, mergeCommits } from '../../git/merge.js';
import { readCommit } from '../../git/objects.js';
import type { Notes } from '../../github/notes.js';
import type { Base } from '../../steps/base.js';
import { trailersFor, type Wording } from '../messages.js';
import { type Line, type Scribe, writeCommits } from '../patch.js';
import { type Notary, sealed } from '../verified-commits.js';

/** The commit that brings a second adoption onto the first one's branch, which keeps all that it has. */
export async function addTo(
  adopter: Scribe & Notary & Wording & { notes: Notes; target: Target; base: Base },
  branchTip: string,
  line: Line,
): Promise<string> {
  const { store, notes, target, base, options } = adopter;
  const branch = adoptedBranchOf(target.number);
  // A run that was killed after its push has left no comment.
  const { head: earlier = target.head, pushed } = (await notes.find('adoption'))?.marker ?? {};
  await store.fetchCommits([branchTip, earlier]);
  const reaches = async (tip: string, commit: string): Promise<boolean> =>
    (await connect(store, commit, tip)).includes(commit);
  const refuse = (why: string): Halt =>
    new Halt(
      'skipped',
      'not-adoptable',
      `${why} To start anew, close its pull request and delete ${branch}.`,
    );
  if (!(await reaches(branchTip, earlier)))
    throw refuse(`${branch} exists, and is not built on what was adopted.`);
  if (!(await reaches(target.head, earlier)))
    throw refuse('The author has rewritten commits that were adopted.');
  if (await reaches(line.tip, branchTip)) return line.tip;

  const merged = await mergeCommits(store, branchTip, line.tip, await base.tip());
  if (!merged.isClean && (branchTip !== pushed || merged.hasFolderConflict))
    throw new Conflict(`The new commits conflict with what ${branch} has.`, conflictNames(merged.conflicts));
  // Only our earlier fix stands against the author's new work, and the new fix takes its place.
  const theirs = merged.conflicts.map((one) => one.theirs ?? { ...one, mode: modes.absent, id: noObject });
  const tree = await applyEntries(store.git, merged.tree, theirs);
  const hasNoNewMerge = line.commits.every((commit) => !commit.merged);
  if (
    tree === (await readCommit(store.git, branchTip)).tree &&
    hasNoNewMerge &&
    (await reaches(branchTip, target.head))
  )
    return branchTip;

  const message = `Merge the new commits of #${target.number}\n\n${trailersFor(options, `${roundTrailer}: 0`).join('\n')}\n`;
  const commit = { tree, message, author: options.author, merged: line.tip };
  return (await sealed(adopter, await writeCommits(adopter, branchTip, [commit]))).tip;
}
