import { GitHub } from '@actions/github/lib/utils';
import { Failure, messageOf } from '../core/failure.js';
import type { Log } from '../core/log.js';
import { type Patience, retrying, tries } from '../core/retry.js';
import { createFetch } from './http.js';
import { RateLimits } from './rate-limits.js';

export interface ClientOptions extends Patience {
  apiUrl: string;
  /** `owner/name` */
  repo: string;
  token?: string;
  secrets: readonly string[];
  log: Log;
}

export type Rest = InstanceType<typeof GitHub>['rest'];
export interface RepoParams {
  owner: string;
  repo: string;
}
type Call<T> = (rest: Rest, repo: RepoParams) => Promise<{ data: T }>;

class ApiError extends Failure {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(status === 401 ? 'bad-token' : status === 403 ? 'api-forbidden' : 'api-error', message);
  }
}

/** What Octokit's errors hold, for REST and for GraphQL. */
interface OctokitError {
  status?: number;
  request?: { method?: string; url?: string };
  response?: { headers?: Record<string, string> };
  headers?: Record<string, string>;
  errors?: { type?: string; path?: (string | number)[] }[];
  data?: unknown;
}

const pageSize = 100;
const silent = (): void => undefined;

/** GitHub's API for one repository. Every failure leaves here as a `Failure` with its cause. */
export class Client {
  readonly repo: string;
  readonly limits: RateLimits;
  private readonly octokit: InstanceType<typeof GitHub>;
  private readonly params: RepoParams;

  constructor(readonly options: ClientOptions) {
    const [owner = '', repo = ''] = options.repo.split('/');
    this.repo = options.repo;
    this.params = { owner, repo };
    this.limits = new RateLimits(options.log);
    this.octokit = new GitHub({
      baseUrl: options.apiUrl,
      auth: options.token || undefined,
      userAgent: 'touchup',
      request: { fetch: createFetch(options.apiUrl, options, options.secrets) },
      log: { debug: silent, info: silent, warn: silent, error: silent },
    });
    this.octokit.hook.after('request', ({ headers }) => this.limits.note(headers));
  }

  read<T>(call: Call<T>): Promise<T> {
    return retrying(this.options, () => this.send(call));
  }

  /** Gives nothing where GitHub answers with one of these statuses. */
  async find<T>(call: Call<T>, absent = [404]): Promise<T | undefined> {
    return this.read(call).catch((error: unknown) => {
      if (error instanceof ApiError && absent.includes(error.status)) return undefined;
      throw error;
    });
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
    return retrying(this.options, () => this.writeOnce(call));
  }

  async writeOnce<T>(call: Call<T>): Promise<T> {
    await this.limits.beforeWrite();
    return this.send(call);
  }

  query<T>(query: string, variables: Record<string, unknown> = {}): Promise<T> {
    return this.read(async () => ({
      data: await this.octokit.graphql<T>(query, variables).catch(withoutHiddenForks<T>),
    }));
  }

  queryRepo<T>(query: string, variables: Record<string, unknown>): Promise<T> {
    return this.query(query, { owner: this.params.owner, name: this.params.repo, ...variables });
  }

  private async send<T>(call: Call<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return (await call(this.octokit.rest, this.params)).data;
      } catch (thrown) {
        const error = thrown as OctokitError;
        if (!error.request) throw thrown;
        const headers = error.response?.headers ?? error.headers ?? {};
        if (!isRateLimit(error, headers)) throw describe(error);
        if (attempt === tries) throw this.limits.exhausted(thrown, headers);
        await this.limits.waitOut(thrown, headers);
      }
    }
  }
}

/** An organisation can hide its fork from a token. That is an error for one field, and the rest of the answer holds. */
function withoutHiddenForks<T>(thrown: unknown): T {
  const { errors, data } = thrown as OctokitError;
  if (!data || !errors?.every(({ type, path }) => type === 'FORBIDDEN' && path?.includes('headRepository')))
    throw thrown;
  return data as T;
}

function isRateLimit(error: OctokitError, headers: Record<string, string>): boolean {
  if (error.errors) return error.errors.some(({ type }) => type?.startsWith('RATE_LIMIT'));
  return (
    error.status === 429 ||
    (error.status === 403 && ('retry-after' in headers || /rate limit/i.test(messageOf(error))))
  );
}

const graphqlStatuses: Record<string, number> = { FORBIDDEN: 403, NOT_FOUND: 404, SERVICE_UNAVAILABLE: 503 };

function describe(error: OctokitError): Failure {
  const { method = 'POST', url = 'graphql' } = error.request ?? {};
  // A proxy's error page can be long.
  const message = `${method} ${url}: ${messageOf(error).slice(0, 500)}`;
  const timedOut = /something went wrong while executing|resource limits for this query/i.test(message);
  const status = error.status ?? (timedOut ? 502 : (graphqlStatuses[error.errors?.[0]?.type ?? ''] ?? 422));
  return status >= 500 ? new Failure('outage', message) : new ApiError(status, message);
}
