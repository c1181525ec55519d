import * as z from 'zod/mini';
import { Conflict } from '../../core/failure.js';
import { matchGlobs } from '../../core/globs.js';
import { plural, short } from '../../core/text.js';
import { mapping, oneOf, orTrue, text, withDefault } from '../../fields/fields.js';
import { applyEntries, type Entry, listTree, modes, noObject } from '../../git/changes.js';
import { connect } from '../../git/history.js';
import { type ConflictedPath, conflictNames, mergeCommits } from '../../git/merge.js';
import type { Claim, Sources, StepKind } from '../kind.js';

const options = mapping(
  {
    resolve: withDefault(
      "Globs, each with `base` or `head`: a conflict in such a file takes that side's whole file. The first that fits decides.",
      z.record(text(), oneOf(['base', 'head']), {
        error: 'must map globs to "base" or "head".',
      }),
      {},
    ),
  },
  'true or a mapping',
);

type Spec = z.infer<typeof options>;

export const merge: StepKind<Spec> = {
  description: 'Built-in: merges the base branch in. Plain `true` will do.',
  field: orTrue(options),
  makes: { commits: 'merge', findFault },

  async run(spec, work) {
    const { base, draft } = work;
    const tip = await base.tip();
    if ((await base.mergeBase(draft.tip)) === tip) return;
    await draft.addMerge(await mergeTree(spec, work, draft.tip, tip), tip, base.name);
  },
};

async function findFault(
  spec: Spec,
  { commit, source }: Claim,
  sources: Sources,
): Promise<string | undefined> {
  const { store, base } = sources;
  if (!(await base.has(source))) return `It merges ${short(source)}, which is not a commit of ${base.name}.`;
  const [parent = ''] = commit.parents;
  if ((await connect(store, parent, source)).includes(source))
    return `It merges ${short(source)}, which the branch already has.`;
  const tree = await mergeTree(spec, sources, parent, source).catch((error: unknown) => {
    if (!(error instanceof Conflict)) throw error;
  });
  return tree === commit.tree ? undefined : `Its merge of ${base.name} is not what merging gives.`;
}

/** The tree of `theirs` merged into `head`, under the `resolve` rules. Their history must be connected. */
export async function mergeTree(
  { resolve }: Spec,
  { name, store, base }: Sources,
  head: string,
  theirs: string,
): Promise<string> {
  const merged = await mergeCommits(store, head, theirs, theirs);
  if (merged.isClean) return merged.tree;

  const rules = Object.entries(resolve).map(([glob, side]) => ({
    fits: matchGlobs([glob]),
    side,
  }));
  const sideFor = ({ path }: ConflictedPath): 'base' | 'head' | undefined =>
    rules.find(({ fits }) => fits(path))?.side;
  // A path that neither side has is one that git made up, for a file in a folder's way or in a renamed folder.
  const trees = merged.conflicts.some(sideFor)
    ? await Promise.all([head, theirs].map((sha) => listTree(store.git, sha)))
    : [];
  const known = new Set(trees.flat().map(({ rawPath }) => rawPath));
  const unresolved = merged.conflicts.filter(
    (conflict) => !sideFor(conflict) || !known.has(conflict.rawPath),
  );
  if (unresolved.length > 0 || merged.hasFolderConflict || merged.conflicts.length === 0) {
    const paths = conflictNames(unresolved);
    const where = paths.length > 0 ? `in ${plural(paths.length, 'file')}` : 'over a folder that was renamed';
    throw new Conflict(`${name}: merging ${base.name} conflicts ${where}.`, paths);
  }

  const [inHead, inBase] = trees.map((entries) => new Map(entries.map((entry) => [entry.rawPath, entry])));
  const resolved = merged.conflicts.map((conflict): Entry => {
    const { path, rawPath } = conflict;
    // A side's own file comes first: after two renames the stages hold merged text, with markers.
    const taken =
      sideFor(conflict) === 'head'
        ? (inHead?.get(rawPath) ?? conflict.ours)
        : (inBase?.get(rawPath) ?? conflict.theirs);
    return taken ?? { path, rawPath, mode: modes.absent, id: noObject };
  });
  return applyEntries(store.git, merged.tree, resolved);
}
