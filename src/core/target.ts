/**
 * What a piece of work is built on. It is read once and never changes. The patch set, the offer and the CLI's
 * state store it, and a push goes ahead only while it is still true.
 */
export interface Target {
  /** `owner/name` of the repository that the pull request is in. */
  readonly repo: string;
  readonly number: number;
  /** Where its branch is. */
  readonly headRepo: string;
  readonly branch: string;
  readonly head: string;
  /** The name of the branch that it is to be merged into. */
  readonly base: string;
}
