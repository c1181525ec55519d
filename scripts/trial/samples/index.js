/**
 * Each sample is a small project with one pull request.
 *
 *   name, case     what `--only` and the table call it
 *   recipe, swap   the heading in docs/recipes.md that has its config, and `[words, others]` to replace there
 *   installer      `npm`, `pnpm`, or `pipx` with the `wheels` to download
 *   files          the project, with an untidy file that is not the pull request's
 *   ours, theirs   what the pull request changes, and what the base changes afterwards
 *   args           the files that a maintainer would name as "$@"
 *   changes        the files that the fix must change, in git's order, and no others
 *   holds, shows   text that files must hold afterwards, and text that the job summary must show
 *   ending         unless it is `pushed`, or `unchanged (no-changes)` with no `changes`
 */
import { biome } from './biome.js';
import { changesets } from './changesets.js';
import { clangFormat } from './clang-format.js';
import { lintStaged } from './lint-staged.js';
import { pnpmWorkspace } from './pnpm-workspace.js';
import { preCommit } from './pre-commit.js';
import { setuptoolsScm } from './setuptools-scm.js';
import { towncrier } from './towncrier.js';

export const samples = [
  preCommit,
  clangFormat,
  biome,
  lintStaged,
  changesets,
  towncrier,
  setuptoolsScm,
  pnpmWorkspace,
].flat();
