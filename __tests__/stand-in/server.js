import http from 'node:http';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { apiError, text } from './answers.js';
import { routeGit } from './git-transport.js';
import { answerGraphql } from './graphql.js';
import { faultAnswer } from './interceptors.js';
import { routeLfs } from './lfs.js';
import { routeRest } from './rest.js';

// A route is `{ names, respond }`, or `{ answer }` for one that no hook or fault should see.

export function createServer(github) {
  const counted = new WeakMap();
  const server = http.createServer({ noDelay: true, requestTimeout: 0 }, (incoming, outgoing) => {
    const { socket, method, headers } = incoming;
    const url = new URL(incoming.url, github.url);
    const request = {
      method,
      url,
      path: url.pathname + url.search,
      headers,
      clientPort: socket.remotePort,
      kind: 'other',
      names: [],
      bytes: 0,
    };
    github.requests.push(request);

    outgoing.on('close', () => {
      const total = socket.bytesRead + socket.bytesWritten;
      request.bytes = total - (counted.get(socket) ?? 0);
      counted.set(socket, total);
    });
    serve(github, request, incoming, outgoing).catch((error) => {
      // A client that goes away is no fault of the stand-in's or the test's.
      if (!socket.destroyed) github.problems.push(`${method} ${request.path}: ${error.stack}`);
      socket.destroy();
    });
  });
  // Node's five seconds would now and then close a connection just as a client uses it again.
  server.keepAliveTimeout = 600_000;
  return server;
}

async function serve(github, request, incoming, outgoing) {
  if (github.latency) await sleep(github.latency);
  const route = await findRoute(github, request, incoming);
  if (route.answer) return send(request, route.answer, outgoing);
  request.names = [...route.names, request.kind];

  await runHooks(github, 'before', request);
  const [fault] = github.interceptors.take('fault', request);
  request.fault = fault?.action;
  if (request.fault === 'hang') return undefined;
  if (request.fault === 'drop') return cutOff(request, incoming.socket);
  if (fault && !['lose-answer', 'resend'].includes(request.fault)) {
    return send(request, faultAnswer(fault, request, github.rateLimits), outgoing);
  }

  const answer = await route.respond();
  request.status = answer.status;
  await runHooks(github, 'after', request);
  if (!fault) return send(request, answer, outgoing);
  if (answer.body[Symbol.asyncIterator]) await buffer(answer.body);
  return cutOff(request, incoming.socket);
}

function cutOff(request, socket) {
  // Git's HTTP library silently sends a request again if not one byte came back.
  const mustNotResend = request.kind === 'git' && request.fault !== 'resend';
  const start = mustNotResend ? 'HTTP/1.1 200 OK\r\nContent-Length: 1000\r\n\r\n' : '';
  socket.write(start, () => socket.destroy());
}

async function runHooks(github, phase, request) {
  for (const { action } of github.interceptors.take(phase, request)) {
    try {
      await action(request);
    } catch (error) {
      github.problems.push(`A hook ${phase} ${request.method} ${request.path} threw: ${error.stack}`);
    }
  }
}

async function findRoute(github, request, incoming) {
  if (incoming.headersDistinct.authorization?.length > 1) {
    return { answer: text(400, 'Duplicate header: "Authorization"') };
  }
  request.token = github.accounts.authenticate(request.headers.authorization);
  request.login = request.token?.user.login;
  return (
    (await routeApi(github, request, incoming)) ??
    (await routeLfs(github, request, incoming)) ??
    (await routeGit(github, request, incoming)) ?? { answer: text(404, 'Not Found') }
  );
}

async function routeApi(github, request, incoming) {
  const location = github.url + request.url.pathname;
  const path = location.startsWith(`${github.apiUrl}/`) ? location.slice(github.apiUrl.length) : '';
  const isGraphql = location === github.graphqlUrl;
  if (!isGraphql && !/^\/(repos|users?|rate_limit)(\/|$)/.test(path)) return undefined;

  const kind = (request.kind = isGraphql ? 'graphql' : 'rest');
  const bytes = await buffer(incoming);
  try {
    request.body = bytes.length ? JSON.parse(bytes) : {};
  } catch {
    return { answer: apiError(400, 'Problems parsing JSON') };
  }
  const route = isGraphql
    ? { names: [], respond: () => answerGraphql(github, request) }
    : routeRest(github, request, path);

  const { rateLimits } = github;
  return {
    names: [...route.names, 'api'],
    async respond() {
      if (request.token === undefined) return apiError(401, 'Bad credentials');
      if (!rateLimits.spend(kind)) return rateLimits.exceeded(kind);
      const answer = await route.respond();
      return { ...answer, headers: { ...rateLimits.headers(kind), ...answer.headers } };
    },
  };
}

async function send(request, { status, headers, body }, outgoing) {
  request.status = status;
  if (!body[Symbol.asyncIterator]) {
    outgoing.writeHead(status, { ...headers, 'content-length': Buffer.byteLength(body) }).end(body);
    return;
  }
  await pipeline(Readable.from(body), outgoing.writeHead(status, headers));
}
