import { messageOf } from './failure.js';

/** Messages are plain text and may quote anyone. Each implementation keeps them inert where it writes. */
export interface Log {
  info(message: string): void;
  warn(message: string): void;
  /** Runs a command's work under a title, and hands it a sink for the command's raw output. */
  relay<T>(title: string, work: (write: (chunk: Buffer) => void) => Promise<T>): Promise<T>;
}

/** For follow-up work whose failure must not change what is reported about the branch. */
export async function orWarn(log: Log, what: string, work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    log.warn(`Could not ${what}: ${messageOf(error)}`);
  }
}
