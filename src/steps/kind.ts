import type { Log } from '../core/log.js';
import type { Field } from '../fields/fields.js';
import type { TemplateValues } from '../fields/template.js';
import type { Change } from '../git/changes.js';
import type { Commit } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { Base } from './base.js';
import type { CommitKind, Drafter } from './draft.js';

/** What a built-in step reads from. */
export interface Sources {
  /** The step's, for messages. */
  name: string;
  store: Store;
  base: Base;
}

export interface StepWork extends Sources {
  draft: Drafter;
  log: Log;
  values: TemplateValues;
  /** The commits that Touchup has added to the pull request before, newest first. */
  earlierFixes: () => AsyncIterable<Commit>;
  runCommand: (script: string) => Promise<void>;
}

/** A commit of a patch set, which says that this step made it from `source`. */
export interface Claim {
  commit: Commit;
  source: string;
  /** What would be committed of these changes to the commit's parent. */
  committed: (changes: Change[]) => Promise<Change[]>;
}

/** One kind of step: its key in the config, and what it does. `Spec` is what stands under that key. */
export interface StepKind<Spec> {
  description: string;
  field: Field<Spec>;
  run(spec: Spec, work: StepWork): Promise<void>;
  /**
   * For a kind whose commits are more than edits. A merge passes `protected-paths` whole, and a cherry-pick carries
   * somebody's name, so the publisher must arrive at the same commit from the base repository.
   */
  makes?: {
    commits: Exclude<CommitKind, 'edit'>;
    /** What is wrong with the claim, if anything. */
    findFault(spec: Spec, claim: Claim, sources: Sources): Promise<string | undefined>;
  };
}
