import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { expectEnd, FIX, patching, posixTest, pushedFiles, stateOf } from './patching.js';

const servers = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections?.()));

async function listen(server) {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** A proxy that forwards to the stand-in and to nothing else. It notes the hosts that it was asked for. */
async function startProxy(github) {
  const { host, hostname, port } = new URL(github.url);
  const proxy = { hosts: new Set(), ports: new Set() };
  const isAllowed = (wanted) => proxy.hosts.add(wanted) && wanted === host;
  const connect = () => net.connect(port, hostname);

  const server = http.createServer((incoming, outgoing) => {
    const url = new URL(incoming.url);
    if (!isAllowed(url.host)) return outgoing.writeHead(403).end();
    const { method } = incoming;
    const headers = { ...incoming.headers, via: 'proxy' };
    const forwarded = http.request(url, { method, headers, createConnection: connect }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    return incoming.pipe(forwarded).on('error', () => outgoing.destroy());
  });
  server.on('connect', ({ url }, socket) => {
    socket.on('error', () => {});
    if (!isAllowed(url)) return socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const upstream = connect().on('error', () => socket.destroy());
    upstream.on('connect', () => proxy.ports.add(upstream.localPort));
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    return socket.pipe(upstream).pipe(socket);
  });
  return {
    url: `http://127.0.0.1:${await listen(server)}`,
    hosts: proxy.hosts,
    carried: ({ headers, clientPort }) => headers.via === 'proxy' || proxy.ports.has(clientPort),
  };
}

describe('behind a proxy', () => {
  test('an Enterprise server is reached through it by git and the API, and no other host is asked for', async () => {
    const { github, pull, fix } = await patching({ github: { enterprise: true } });
    const proxy = await startProxy(github);
    expectEnd(await fix({}, { env: { http_proxy: proxy.url, https_proxy: proxy.url } }), 'pushed');

    expect(pushedFiles(pull)).toEqual([['a.txt']]);
    expect([...proxy.hosts]).toEqual([new URL(github.url).host]);
    expect(github.requests.filter((request) => !proxy.carried(request)).map(({ path }) => path)).toEqual([]);
    expect(github.requestsTo('pulls.get')[0].path).toMatch(/^\/api\/v3\//);
  });

  test('a server in NO_PROXY is reached directly by both', async () => {
    const { github, fix } = await patching();
    const proxy = await startProxy(github);
    const env = { http_proxy: proxy.url, https_proxy: proxy.url, NO_PROXY: 'example.invalid, 127.0.0.1' };
    expectEnd(await fix({}, { env }), 'pushed');
    expect([...proxy.hosts]).toEqual([]);
  });
});

describe('a server that hangs', () => {
  const env = { TOUCHUP_NETWORK_TIMEOUT: '1' };

  test('on every API request ends the run as an outage', async () => {
    const { github, fix } = await patching();
    github.fail('api', 'hang', { times: Infinity });
    expectEnd(await fix({}, { env }), 'failed', 'outage');
  });

  test('once on the fetch and once on the push is asked again', async () => {
    const { github, pull, fix } = await patching();
    const hangs = [github.fail('upload-pack', 'hang'), github.fail('receive-pack', 'hang')];
    expectEnd(await fix({}, { env: { TOUCHUP_NETWORK_TIMEOUT: '3' } }), 'pushed');
    expect(hangs.map(({ hits }) => hits)).toEqual([1, 1]);
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
  });
});

describe("a command's children end with it", () => {
  /** A child that ignores SIGTERM, and holds a connection to the test for as long as it lives. */
  async function watchChild() {
    const server = net.createServer();
    const connected = once(server, 'connection').then(([socket]) => socket.resume().on('error', () => {}));
    const ended = connected.then((socket) => new Promise((resolve) => socket.on('close', resolve)));
    const port = await listen(server);
    const start = `exec 3<>/dev/tcp/127.0.0.1/${port}; (trap '' TERM; sleep 600) &\necho started`;
    return { start, connected, ended };
  }

  posixTest('at its timeout', async () => {
    const child = await watchChild();
    const step = { name: 'slow', run: `${FIX}; ${child.start}; wait`, 'timeout-minutes': 0.03 };
    const { github, fix } = await patching({ config: { steps: [step] } });
    const run = await fix({ steps: 'all' });
    expectEnd(run, 'failed', 'step-timeout');
    expect(run.summary).toContain('started');
    expect(github.writes()).toEqual([]);
    await child.ended;
  });

  posixTest('when it exits and leaves them running', async () => {
    const child = await watchChild();
    const { fix } = await patching();
    expectEnd(await fix({ run: `${FIX}; ${child.start}` }), 'pushed');
    await child.ended;
  });

  posixTest('when the job is cancelled, and the checkout comes back', async () => {
    const child = await watchChild();
    const { github, fix, checkout } = await patching();
    const job = await checkout();
    job.write({ 'a.txt': 'unsaved\n' });
    const before = await stateOf(job);
    const running = fix({ run: `${FIX}; touch junk; ${child.start}; wait` }, { job });
    await child.connected;
    running.kill('SIGINT');
    expect((await running).exitCode).toBe(130);
    await child.ended;
    expect(await stateOf(job)).toEqual(before);
    expect(github.writes()).toEqual([]);
  });
});
