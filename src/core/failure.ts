import type { Outcome } from './outcome.js';
import type { Reason } from './reasons.js';

/** Something that Touchup foresees and can explain. Any other error is a fault of its own. */
export class Failure extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
    readonly output?: string,
  ) {
    super(message);
  }
}

export class Conflict extends Failure {
  constructor(
    message: string,
    readonly paths: string[],
  ) {
    super('conflict', message);
  }
}

export function messageOf(error: unknown): string {
  // Not `instanceof`: errors from another realm are errors too.
  return typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
}

export function outcomeOf(error: unknown): Outcome {
  if (error instanceof Conflict) {
    return { result: 'conflict', reason: 'conflict', detail: error.message, conflicts: error.paths };
  }
  if (error instanceof Failure) {
    return { result: 'failed', reason: error.reason, detail: error.message, output: error.output };
  }
  const output = error instanceof Error ? error.stack : undefined;
  return { result: 'failed', reason: 'internal-error', detail: messageOf(error), output };
}
