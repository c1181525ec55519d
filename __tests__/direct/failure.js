import { outcomeOf } from '../../src/core/failure.js';

/** How a run would end for what `work` throws: `{ result, reason, detail }`. */
export function failureOf(work) {
  try {
    work();
  } catch (error) {
    return outcomeOf(error);
  }
  throw new Error('Nothing was thrown.');
}
