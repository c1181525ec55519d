import type { Reason } from './reasons.js';

export const resultMeanings = {
  pushed: 'The branch has the commits.',
  unchanged: 'The steps changed nothing.',
  previewed: 'A dry run found changes.',
  prepared: 'The patch set waits for `publish`.',
  offered: 'The fix could not be pushed, and is offered instead.',
  blocked: 'The fix was neither pushed nor offered. The job summary shows it.',
  superseded: 'The author moved the branch, and their state stands.',
  conflict: 'A step met a conflict, and the files are named.',
  skipped: 'There was nothing to do, or it was not allowed.',
  'checked-out': '`mode: checkout` finished.',
  planned: '`mode: plan` finished, with work to do.',
  swept: '`mode: sweep` finished. `report` has the result for each pull request.',
  failed: 'Bad input, a failed step, a refused patch set, or an outage.',
};

export type Result = keyof typeof resultMeanings;

export const results = Object.keys(resultMeanings) as Result[];

export const leftOutCauses = ['protected', 'lfs', 'base-only'] as const;

/** A change that a step made and the commits do not hold. */
export interface LeftOut {
  path: string;
  cause: (typeof leftOutCauses)[number];
}

export interface FileStat {
  path: string;
  /** Both are null for a binary file. */
  added: number | null;
  removed: number | null;
}

/** What a person is shown of the commits. */
export interface Preview {
  commits: { sha: string; subject: string; merged?: string }[];
  /** Of the steps' own edits: what a merge brings in from the base is not shown. */
  stats: FileStat[];
  diff: string;
  isCut: boolean;
}

export interface MatrixEntry {
  'pull-request': number;
  sha: string;
  steps: string;
}

/** How the reusable workflow should carry a plan out. */
export type Route = 'one-job' | 'two-jobs' | 'publish' | 'sweep';

/** What became of one of several pull requests. */
export interface Row {
  number: number;
  idleDays?: number;
  result: Result;
  reason: Reason;
  detail?: string;
  /** Labels, reminders and the like, in our own words. */
  actions: string[];
}

export interface Outcome {
  result: Result;
  reason: Reason;
  /** Plain text that may quote anyone: names, git's words, an error message. */
  detail?: string;
  /** The end of a failed command's output. */
  output?: string;
  pullNumber?: number;
  headSha?: string;
  commitSha?: string;
  /** After a replay: the author's new head, and the commits of `preview` as they are on it. */
  replayedOn?: { head: string; commits: string[] };
  changedFiles?: string[];
  conflicts?: string[];
  leftOut?: LeftOut[];
  preview?: Preview;
  /** The shell line that takes an offered fix. */
  takeLine?: string;
  patchSet?: string;
  matrix?: MatrixEntry[];
  route?: Route;
  rows?: Row[];
}
