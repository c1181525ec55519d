import { Memo } from '../core/async.js';
import { Failure } from '../core/failure.js';
import { whileTokenIsNew } from '../core/retry.js';
import { hasStatus, partialData, toFailure } from './errors.js';
import { type Connection, createOctokit, type Octokit } from './octokit.js';

export interface ClientOptions extends Connection {
  /** `owner/name` */
  repo: string;
}

export type Rest = Octokit['rest'];
export interface RepoParams {
  owner: string;
  repo: string;
  request?: { retries: number };
}
type Call<T> = (rest: Rest, repo: RepoParams) => Promise<{ data: T }>;

const pageSize = 100;
/** GitHub allows 80 writes a minute and 500 an hour. Other workflows may need a few. */
const writes = { atOnce: 40, spacingMs: 1500, most: 450 };
/** Enough requests to finish with the pull requests that are in hand. */
const reserve = 25;

/** GitHub's API for one repository. Every failure leaves here as a `Failure` with its cause. */
export class Client {
  readonly repo: string;
  /** The answers that hold for a whole run. */
  readonly memo = new Memo();
  private readonly params: RepoParams;
  private readonly prompt: Octokit;
  private readonly paced: Octokit;
  private written = 0;
  /** An Enterprise Server may have no limit, and then says nothing. */
  private remaining = Infinity;

  constructor(readonly options: ClientOptions) {
    const [owner = '', repo = ''] = options.repo.split('/');
    this.repo = options.repo;
    this.params = { owner, repo };
    this.prompt = createOctokit(options);
    this.paced = createOctokit(options, writes.spacingMs);
    for (const { hook } of [this.prompt, this.paced]) {
      hook.after('request', ({ headers }) => {
        this.remaining = Math.min(this.remaining, Number(headers['x-ratelimit-remaining'] ?? Infinity));
      });
    }
  }

  /** Whether the rate limits leave too little to start on another pull request. */
  get isNearlySpent(): boolean {
    return this.remaining < reserve || this.written >= writes.most;
  }

  read<T>(call: Call<T>): Promise<T> {
    return this.send(() => call(this.prompt.rest, this.params));
  }

  /** Gives nothing where GitHub answers with one of these statuses. */
  find<T>(call: Call<T>, absent = [404]): Promise<T | undefined> {
    return this.read(call).catch(nothingOn(absent));
  }

  /** The same, with no wait for a new token. So the caller must not believe the 404 by itself. */
  peek<T>(call: Call<T>): Promise<T | undefined> {
    return this.send(
      () => call(this.prompt.rest, this.params),
      (error) => hasStatus(error, 401, 403),
    ).catch(nothingOn([404]));
  }

  async readAll<T>(
    call: (
      rest: Rest,
      params: RepoParams & { page: number; per_page: number },
    ) => Promise<{ data: T[]; headers: { link?: string } }>,
  ): Promise<T[]> {
    const items: T[] = [];
    for (let page = 1; ; page++) {
      const { data, headers } = await this.read(async (rest, repo) => ({
        data: await call(rest, { ...repo, page, per_page: pageSize }),
      }));
      items.push(...data);
      if (!headers.link?.includes('rel="next"')) return items;
    }
  }

  /** For a write that does no harm when it happens twice. */
  write<T>(call: Call<T>): Promise<T> {
    const { rest } = ++this.written > writes.atOnce ? this.paced : this.prompt;
    // Reads have come first, so the token is no longer quite new, and most refusals are for good.
    let chances = 1;
    return this.send(
      () => call(rest, this.params),
      (error) => isRefusal(error) && chances-- > 0,
    );
  }

  writeOnce<T>(call: Call<T>): Promise<T> {
    return this.write((rest, repo) => call(rest, { ...repo, request: { retries: 0 } }));
  }

  /** A field that GitHub could not answer is null, whatever the schema says. */
  query<T>(query: string, variables: Record<string, unknown> = {}): Promise<T> {
    return this.send(async () => ({
      data: (await this.prompt.graphql(query, variables).catch(partialData)) as T,
    }));
  }

  queryRepo<T>(query: string, variables: Record<string, unknown>): Promise<T> {
    return this.query(query, { owner: this.params.owner, name: this.params.repo, ...variables });
  }

  private send<T>(request: () => Promise<{ data: T }>, mayPass = isRefusal): Promise<T> {
    const attempt = async (): Promise<T> => {
      try {
        return (await request()).data;
      } catch (thrown) {
        const error = toFailure(thrown);
        if (error instanceof Failure && error.reason === 'rate-limited') this.remaining = 0;
        throw error;
      }
    };
    return whileTokenIsNew(this.options, mayPass, attempt);
  }
}

function isRefusal(error: unknown): boolean {
  return hasStatus(error, 401, 403, 404);
}

export function nothingOn(statuses: readonly number[]): (error: unknown) => undefined {
  return (error) => {
    if (!hasStatus(error, ...statuses)) throw error;
    return undefined;
  };
}
