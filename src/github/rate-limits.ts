import { setTimeout as sleep } from 'node:timers/promises';
import { Failure, messageOf } from '../core/failure.js';
import type { Log } from '../core/log.js';

/** GitHub allows 80 writes a minute and 500 an hour. Other workflows may need a few. */
const mostWrites = { perMinute: 70, perRun: 450 };
/** Enough to finish with the pull requests that are in hand. */
const reserve = 25;
const longestWaitSeconds = 60;

type Headers = Record<string, string | number | undefined>;

/** Keeps one process within GitHub's rate limits. An Enterprise Server may have none, and then says nothing. */
export class RateLimits {
  private readonly writeTimes: number[] = [];
  private remaining = Infinity;

  constructor(private readonly log: Log) {}

  /** Whether it is too late to start on another pull request. */
  get isLow(): boolean {
    return this.remaining < reserve || this.writeTimes.length >= mostWrites.perRun;
  }

  note(headers: Headers): void {
    const remaining = headers['x-ratelimit-remaining'];
    if (remaining !== undefined) this.remaining = Math.min(this.remaining, Number(remaining));
  }

  async beforeWrite(): Promise<void> {
    const now = Date.now();
    const turn = Math.max(now, (this.writeTimes.at(-mostWrites.perMinute) ?? 0) + 60_000);
    this.writeTimes.push(turn);
    if (turn - now > 5000)
      this.log.info(`Waiting ${Math.ceil((turn - now) / 1000)} s, to keep within GitHub's limit on writes.`);
    if (turn > now) await sleep(turn - now);
  }

  /** Sits out a limit that ends within a minute. Any other ends the work. */
  async waitOut(error: unknown, headers: Headers): Promise<void> {
    const seconds = Number(headers['retry-after'] ?? Infinity);
    if (!(seconds <= longestWaitSeconds)) throw this.exhausted(error, headers);
    this.log.info(`GitHub asks for a pause of ${seconds} s.`);
    await sleep(seconds * 1000);
  }

  exhausted(error: unknown, headers: Headers): Failure {
    this.remaining = 0;
    const reset =
      String(headers['x-ratelimit-remaining']) === '0' ? Number(headers['x-ratelimit-reset']) : NaN;
    const when = reset ? ` It resets at ${new Date(reset * 1000).toISOString()}.` : '';
    return new Failure('rate-limited', `${messageOf(error)}${when}`);
  }
}
