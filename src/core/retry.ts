import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from './failure.js';

export interface Patience {
  /** How long a server may stay silent. */
  timeoutSeconds: number;
  /** The first pause before a retry. It doubles each time. */
  retryDelayMs: number;
}

export const tries = 3;

export function patienceFrom(env: NodeJS.ProcessEnv): Patience {
  const given = env.TOUCHUP_NETWORK_TIMEOUT;
  if (given && !/^[1-9]\d{0,4}$/.test(given)) {
    throw new Failure('bad-input', 'TOUCHUP_NETWORK_TIMEOUT must be a whole number of seconds, such as 60.');
  }
  return { timeoutSeconds: given ? Number(given) : 60, retryDelayMs: 500 };
}

export function pauseAfter(attempt: number, { retryDelayMs }: Patience): Promise<void> {
  return sleep(retryDelayMs * 2 ** (attempt - 1));
}

export function isOutage(error: unknown): boolean {
  return error instanceof Failure && error.reason === 'outage';
}

/** Repeats work that is safe to repeat, for as long as it fails with an outage. */
export async function retrying<T>(patience: Patience, work: (attempt: number) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work(attempt);
    } catch (error) {
      if (attempt === tries || !isOutage(error)) throw error;
      await pauseAfter(attempt, patience);
    }
  }
}
