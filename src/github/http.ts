import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { gunzipSync } from 'node:zlib';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import type { Patience } from '../core/retry.js';
import { redact } from '../core/text.js';
import { proxyFor } from '../system/proxy.js';

interface Request {
  method: string;
  headers: Record<string, string>;
  body?: string;
}

/** As much of a `Response` as Octokit reads. */
interface Answer {
  url: string;
  status: number;
  statusText: string;
  headers: Map<string, string>;
  text(): Promise<string>;
  arrayBuffer(): Promise<ArrayBuffer>;
}

const mostRedirects = 3;

/**
 * A fetch for Octokit that obeys the proxy variables as git does, and fails unless the whole answer arrives in
 * time. It is built on `node:http`, as loading a real `fetch` takes longer than all of a run's requests.
 */
export function createFetch(
  apiUrl: string,
  { timeoutSeconds }: Patience,
  secrets: readonly string[],
): (url: string, request: Request) => Promise<Answer> {
  const { protocol, origin } = new URL(apiUrl);
  const proxy = proxyFor(apiUrl, process.env);
  const [transport, ProxyAgent] = protocol === 'https:' ? [https, HttpsProxyAgent] : [http, HttpProxyAgent];
  const agent = proxy
    ? new ProxyAgent(proxy, { keepAlive: true })
    : new transport.Agent({ keepAlive: true, timeout: 5000 });

  return async (url, { method, headers, body }) => {
    const signal = AbortSignal.timeout(timeoutSeconds * 1000);
    const options = { method, agent, signal, headers: { ...headers, 'accept-encoding': 'gzip' } };
    for (let redirects = 0; ; redirects++) {
      // A comment quotes diffs and messages, and those could quote a credential.
      const { response, bytes } = await exchange(
        transport.request(url, options),
        body && redact(body, secrets),
      ).catch((error: unknown) => {
        throw signal.aborted ? new Error(`No answer came before the timeout of ${timeoutSeconds} s.`) : error;
      });
      // A repository that was renamed. The token follows to no other host.
      const next = [301, 302, 307, 308].includes(response.statusCode ?? 0)
        ? new URL(response.headers.location ?? '', url)
        : undefined;
      if (!next) return toAnswer(url, response, bytes);
      if (next.origin !== origin || redirects === mostRedirects)
        throw new Error(`The server redirects to ${next.origin}${next.pathname}.`);
      url = next.href;
    }
  };
}

function exchange(
  request: http.ClientRequest,
  body?: string,
): Promise<{ response: IncomingMessage; bytes: Buffer }> {
  return new Promise((resolve, reject) => {
    request.on('error', reject).on('response', (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk));
      response.on('error', reject).on('end', () => resolve({ response, bytes: Buffer.concat(chunks) }));
    });
    request.end(body);
  });
}

function toAnswer(url: string, response: IncomingMessage, bytes: Buffer): Answer {
  const content =
    response.headers['content-encoding'] === 'gzip' && bytes.length > 0 ? gunzipSync(bytes) : bytes;
  return {
    url,
    status: response.statusCode ?? 0,
    statusText: response.statusMessage ?? '',
    headers: new Map(Object.entries(response.headers).map(([name, value]) => [name, String(value)])),
    text: () => Promise.resolve(content.toString()),
    arrayBuffer: () => Promise.resolve(new Uint8Array(content).buffer),
  };
}
