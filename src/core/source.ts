import { digest } from './text.js';

/** Where a fix comes from. Only the same source replaces or retires its offer. */
export interface Source {
  /** The steps that were asked for, whether or not they changed anything. */
  readonly steps: readonly string[];
  /** A digest of what else tells it from any other: the script, the workflow's step, the person, `add-paths`. */
  readonly id?: string;
}

/** What stands in place of steps for a person's own commits. No step can have that name. */
export const byHand = '.by-hand';

/** With more, the name of an offer's ref would be too long. */
const mostJoined = 6;

/** The id of a fix that several sources made together. */
export function joinIds(ids: readonly (string | undefined)[]): string | undefined {
  const all = [...new Set(ids)].sort();
  if (all.length === 1) return all[0];
  const joined = all.map((id = 'none') => id).join('_');
  return all.length > mostJoined ? digest(joined) : joined;
}

/** Whether every source behind the one id is also behind the other. */
export function isAmong(id = 'none', others = 'none'): boolean {
  return id.split('_').every((one) => others.split('_').includes(one));
}
