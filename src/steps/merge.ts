import type { Step } from '../config/schema.js';
import { Conflict } from '../core/failure.js';
import { matchGlobs } from '../core/globs.js';
import { plural } from '../core/text.js';
import { applyEntries, type Entry, listTree, modes, noObject } from '../git/changes.js';
import { type ConflictedPath, conflictNames, mergeCommits } from '../git/merge.js';
import { writeDraftCommit } from '../git/objects.js';
import type { Job } from '../job.js';
import { baseTip, mergeBase } from './base.js';
import { type Draft, tipOf } from './draft.js';

export async function mergeStep(job: Job, draft: Draft, step: Step): Promise<void> {
  const [tip, base] = [tipOf(draft), await baseTip(job)];
  if ((await mergeBase(job, tip, base)) === base) return;
  const tree = await mergeTree(job, step, tip, base);
  const commit = await writeDraftCommit(job.store.git, tree, [tip, base]);
  draft.commits.push({ step: step.name, kind: 'merge', commit, source: base });
}

/** The tree of `base` merged into `head`, under the step's `resolve` rules. Their history must be connected. */
export async function mergeTree(job: Job, step: Step, head: string, base: string): Promise<string> {
  const merged = await mergeCommits(job.store, head, base, base);
  if (merged.isClean) return merged.tree;

  const rules = Object.entries(step.merge?.resolve ?? {}).map(([glob, side]) => ({
    fits: matchGlobs([glob]),
    side,
  }));
  const sideFor = ({ path }: ConflictedPath): 'base' | 'head' | undefined =>
    rules.find(({ fits }) => fits(path))?.side;
  // A path that neither side has is one that git made up, for a file in a folder's way or in a renamed folder.
  const trees = merged.conflicts.some(sideFor)
    ? await Promise.all([head, base].map((sha) => listTree(job.store.git, sha)))
    : [];
  const known = new Set(trees.flat().map(({ rawPath }) => rawPath));
  const unresolved = merged.conflicts.filter(
    (conflict) => !sideFor(conflict) || !known.has(conflict.rawPath),
  );
  if (unresolved.length > 0 || merged.hasFolderConflict || merged.conflicts.length === 0) {
    const paths = conflictNames(unresolved);
    const where = paths.length > 0 ? `in ${plural(paths.length, 'file')}` : 'over a folder that was renamed';
    throw new Conflict(`${step.name}: merging ${job.pull.base.ref} conflicts ${where}.`, paths);
  }

  const [inHead, inBase] = trees.map((entries) => new Map(entries.map((entry) => [entry.rawPath, entry])));
  const resolved = merged.conflicts.map((conflict): Entry => {
    const { path, rawPath, ours, theirs } = conflict;
    // A side's own file comes first: after two renames the stages hold merged text, with markers.
    const taken =
      sideFor(conflict) === 'head' ? (inHead?.get(rawPath) ?? ours) : (inBase?.get(rawPath) ?? theirs);
    return taken ?? { path, rawPath, mode: modes.absent, id: noObject };
  });
  return applyEntries(job.store.git, merged.tree, resolved);
}
