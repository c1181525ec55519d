import { GitHub } from '@actions/github/lib/utils';
import { retry } from '@octokit/plugin-retry';
import { throttling } from '@octokit/plugin-throttling';
import Bottleneck from 'bottleneck/light.js';
import { fetch, ProxyAgent, type RequestInit, Response } from 'undici';
import type { Log } from '../core/log.js';
import { type Patience, tries } from '../core/retry.js';
import { redact } from '../core/text.js';
import { proxyFor } from '../system/proxy.js';
import type { OctokitError } from './errors.js';

export interface Connection extends Patience {
  apiUrl: string;
  token?: string;
  secrets: readonly string[];
  log: Log;
}

export type Octokit = InstanceType<typeof GitHub>;

const longestWaitSeconds = 60;
const mostRedirects = 3;
const Plugged = GitHub.plugin(heedRetryAfter, retry, throttling);
const silent = (): void => undefined;

/** `spacingMs` lies between two writes. The plug-in would count every GraphQL query as one. */
export function createOctokit(connection: Connection, spacingMs = 0): Octokit {
  const { apiUrl, token, retryDelayMs, log } = connection;
  // A limit that ends within a minute is sat out. Any other ends the work.
  const onLimit = (seconds: number, _request: unknown, _octokit: unknown, retries: number): boolean => {
    const waits = seconds <= longestWaitSeconds && retries < tries - 1;
    if (waits) log.info(`GitHub asks for a pause of ${seconds} s.`);
    return waits;
  };
  return new Plugged({
    baseUrl: apiUrl,
    auth: token || undefined,
    userAgent: 'touchup',
    request: { fetch: guardedFetch(connection) },
    log: { debug: silent, info: silent, warn: silent, error: silent },
    retry: {
      retries: tries - 1,
      retryAfterBaseValue: retryDelayMs,
      doNotRetry: [400, 401, 403, 404, 410, 422, 429, 451],
    },
    throttle: {
      onRateLimit: onLimit,
      onSecondaryRateLimit: onLimit,
      retryAfterBaseValue: 2 * retryDelayMs,
      write: new Bottleneck.Group({ minTime: spacingMs }),
      notifications: new Bottleneck.Group({}),
    },
  });
}

/** The throttling plug-in knows a limit by its words. Any other that names a pause goes to the retry plug-in. */
function heedRetryAfter({ hook }: Pick<Octokit, 'hook'>): void {
  hook.error('request', (thrown) => {
    const error = thrown as OctokitError;
    const seconds = Number(error.response?.headers?.['retry-after'] ?? Infinity);
    // It counts in first pauses, which are half a second.
    const isLimit = error.status === 403 || error.status === 429;
    if (error.request && isLimit && seconds <= longestWaitSeconds && !/secondary rate/i.test(thrown.message))
      error.request.request = { retries: tries - 1, retryAfter: 2 * seconds };
    throw thrown;
  });
}

/** The toolkit's `fetch`, through the proxy that git uses, and with a limit on the time for the whole answer. */
function guardedFetch({ apiUrl, timeoutSeconds, secrets }: Connection): typeof fetch {
  const proxy = proxyFor(apiUrl, process.env);
  const dispatcher = proxy ? new ProxyAgent(proxy) : undefined;

  const send = async (url: URL, request: RequestInit, redirects: number): Promise<Response> => {
    const answer = await fetch(url, request);
    // Octokit would take a body that breaks off for an empty one.
    const body = await answer.arrayBuffer();
    const location = answer.status >= 300 && answer.status < 400 && answer.headers.get('location');
    if (!location) return new Response(body.byteLength > 0 ? body : null, answer);
    // A repository that was renamed. Without the token, another host's answer would mislead.
    const next = new URL(location, url);
    if (next.origin !== url.origin || redirects === mostRedirects)
      throw new Error(`The server redirects to ${next.origin}${next.pathname}.`);
    return send(next, request, redirects + 1);
  };

  return (url, request) => {
    const signal = AbortSignal.timeout(timeoutSeconds * 1000);
    // A comment quotes diffs and messages, and those could quote a credential.
    const body = typeof request?.body === 'string' ? redact(request.body, secrets) : undefined;
    return send(new URL(url), { ...request, body, dispatcher, signal, redirect: 'manual' }, 0).catch(
      (error: unknown) => {
        throw signal.aborted ? new Error(`No answer came before the timeout of ${timeoutSeconds} s.`) : error;
      },
    );
  };
}
