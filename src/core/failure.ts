import type { Stopped } from './outcome.js';
import type { Reason } from './reasons.js';

/** Something that Touchup foresees and can explain. Any other error is a fault of its own. */
export class Failure extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
    private readonly output?: string,
  ) {
    super(message);
  }

  get outcome(): Stopped {
    return { result: 'failed', reason: this.reason, detail: this.message, output: this.output };
  }
}

export class Conflict extends Failure {
  constructor(
    message: string,
    readonly paths: string[],
  ) {
    super('conflict', message);
  }

  override get outcome(): Stopped {
    return { result: 'conflict', reason: 'conflict', detail: this.message, conflicts: this.paths };
  }
}

/** Ends the work on a pull request although nothing is wrong: it is closed, say, or its author was quicker. */
export class Halt extends Failure {
  constructor(
    private readonly result: 'skipped' | 'superseded',
    reason: Reason,
    detail = '',
  ) {
    super(reason, detail);
  }

  override get outcome(): Stopped {
    return { result: this.result, reason: this.reason, detail: this.message || undefined };
  }
}

export function messageOf(error: unknown): string {
  // Not `instanceof`: errors from another realm are errors too.
  return typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
}

export function outcomeOf(error: unknown): Stopped {
  if (error instanceof Failure) return error.outcome;
  const output = error instanceof Error ? error.stack : undefined;
  return { result: 'failed', reason: 'internal-error', detail: messageOf(error), output };
}
