/** Where a fix comes from. Only the same source replaces or retires its offer. */
export interface Source {
  /** The steps that were asked for, whether or not they changed anything. */
  readonly steps: readonly string[];
  /** A digest of what else tells it from any other: the script, the workflow's step, the person, `add-paths`. */
  readonly id?: string;
}

/** What stands in place of steps for a person's own commits. No step can have that name. */
export const byHand = '.by-hand';
