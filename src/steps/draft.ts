import type { Step } from '../config/schema.js';
import { slugOf, type TemplateValues } from '../config/template.js';
import { matchGlobs, type PathMatcher } from '../core/globs.js';
import type { LeftOut } from '../core/outcome.js';
import { overlapWith } from '../core/paths.js';
import { applyEntries, type Change, diffTrees, type Entry } from '../git/changes.js';
import { writeDraftCommit } from '../git/objects.js';
import type { Job } from '../job.js';

export const draftKinds = ['edit', 'merge', 'cherry-pick', 'revert'] as const;

/** The names of the two steps that are in no config. */
export const unconfigured = { run: 'run', workspace: 'workspace' };

/** Only its tree and what is noted here count. The commit that is delivered is written anew. */
export interface DraftCommit {
  step: string;
  kind: (typeof draftKinds)[number];
  commit: string;
  /** The commit of the base repository that was merged, picked or reverted. */
  source?: string;
  /** A command's own message for its commit. It does not travel in a patch set. */
  message?: string;
}

/** What the steps made of a pull request's head, before any of it is checked. */
export interface Draft {
  head: string;
  /** The steps that were asked for, whether or not they changed anything. */
  steps: string[];
  commits: DraftCommit[];
  leftOut: LeftOut[];
}

export function newDraft(job: Job, steps: string[]): Draft {
  return { head: job.pull.head.sha, steps, commits: [], leftOut: [] };
}

export function tipOf(draft: Draft): string {
  return draft.commits.at(-1)?.commit ?? draft.head;
}

/** The paths that `add-paths` lets through: the input's, the config's and the step's. */
export function allowedPaths({ options, config }: Job, step?: Step): PathMatcher {
  const matchers = [options.addPaths, config['add-paths'], step?.['add-paths'] ?? []]
    .filter((globs) => globs.length > 0)
    .map((globs) => matchGlobs(globs));
  return (path) => matchers.every((matches) => matches(path));
}

/** Also drops what cannot go without the dropped ones: a file in the place of their folder would delete them. */
export function keepOnly<T extends Entry>(entries: readonly T[], isKept: (entry: T) => boolean): T[] {
  const isDropped = overlapWith(entries.filter((entry) => !isKept(entry)).map(({ rawPath }) => rawPath));
  return entries.filter(({ rawPath }) => !isDropped(rawPath));
}

export interface Origin extends Partial<Pick<DraftCommit, 'kind' | 'source' | 'message'>> {
  /** The tip's tree with all of the changes, if the caller has it. */
  tree?: string;
}

/** Adds a commit with those of the changes that the step may make, if there are any. */
export async function addChanges(
  job: Job,
  draft: Draft,
  step: Step,
  changes: readonly Entry[],
  { tree: whole, ...origin }: Origin = {},
): Promise<void> {
  const isAllowed = allowedPaths(job, step);
  const kept = keepOnly(changes, ({ path }) => isAllowed(path));
  if (kept.length < changes.length)
    job.log.info(
      `${step.name}: add-paths passes over ${changes.length - kept.length} of ${changes.length} changes.`,
    );
  if (kept.length === 0) return;
  const tree =
    (kept.length === changes.length && whole) || (await applyEntries(job.store.git, tipOf(draft), kept));
  const commit = await writeDraftCommit(job.store.git, tree, [tipOf(draft)]);
  draft.commits.push({ step: step.name, kind: 'edit', commit, ...origin });
}

export function changesTo(job: Job, draft: Draft, tree: string): Promise<Change[]> {
  return diffTrees(job.store.git, tipOf(draft), tree);
}

export function templateValues({ pull }: Job, step: string): TemplateValues {
  const { number, title, author, url, base } = pull;
  return {
    number: String(number),
    title,
    slug: slugOf(title),
    author: author.login,
    url,
    base: base.ref,
    step,
  };
}
