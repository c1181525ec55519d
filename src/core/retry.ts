import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from './failure.js';

export interface Patience {
  /** How long a server may stay silent. */
  timeoutSeconds: number;
  /** The first pause before a retry. Every other pause is a multiple of it. */
  retryDelayMs: number;
  /** Until this time, a refusal may only mean that not all of GitHub's servers know the token yet. */
  tokenIsNewUntil?: number;
}

export const tries = 3;

/** 3, 10 and 30 seconds. */
const newTokenPauses = [6, 20, 60];

/** `mintedToken` is one that may have been made a moment ago: any but the job's own. */
export function patienceFrom(env: NodeJS.ProcessEnv, mintedToken?: string): Patience {
  const given = env.TOUCHUP_NETWORK_TIMEOUT;
  if (given && !/^[1-9]\d{0,4}$/.test(given)) {
    throw new Failure('bad-input', 'TOUCHUP_NETWORK_TIMEOUT must be a whole number of seconds, such as 60.');
  }
  return {
    timeoutSeconds: given ? Number(given) : 60,
    retryDelayMs: 500,
    tokenIsNewUntil: mintedToken?.startsWith('ghs_') ? Date.now() + 40_000 : undefined,
  };
}

export function pauseAfter(attempt: number, { retryDelayMs }: Patience): Promise<void> {
  return sleep(retryDelayMs * 2 ** (attempt - 1));
}

/** After the `refusals`th refusal of an App's new token: waits, and says whether to ask again. */
export async function waitForToken(refusals: number, patience: Patience): Promise<boolean> {
  const pause = newTokenPauses[refusals - 1];
  if (pause === undefined || Date.now() >= (patience.tokenIsNewUntil ?? 0)) return false;
  await sleep(pause * patience.retryDelayMs);
  return true;
}

/** Repeats work that is refused, for as long as the token may be too new. */
export async function whileTokenIsNew<T>(
  patience: Patience,
  isRefusal: (error: unknown) => boolean,
  work: () => Promise<T>,
): Promise<T> {
  for (let refusals = 1; ; refusals++) {
    try {
      return await work();
    } catch (error) {
      if (!isRefusal(error) || !(await waitForToken(refusals, patience))) throw error;
    }
  }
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
