/** Where a fix comes from. Only the same source replaces or retires its offer. */
export interface Source {
  /** The steps that were asked for, whether or not they changed anything. */
  readonly steps: readonly string[];
  /** Where those are in no config, a digest that tells this script, workflow step or person from any other. */
  readonly id?: string;
}

/** What stands in place of steps for a person's own commits. No step can have that name. */
export const byHand = '.by-hand';
