import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import path from 'node:path';
import { createGzip } from 'node:zlib';
import { scenario } from '../support/index.js';

const config = { steps: [{ name: 'note', write: { path: 'news.md', content: 'news\n' } }] };
const servers = [];

afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

async function listen(server) {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** Puts TLS and gzip before the stand-in, as github.com has them. `redirect` may send a request elsewhere. */
async function overHttps({ github, job: newJob }, redirect = () => undefined) {
  const job = newJob();
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => path.join(job.root, name));
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=stand-in -addext subjectAltName=DNS:localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });

  const front = https.createServer(
    { key: fs.readFileSync(key), cert: fs.readFileSync(cert) },
    (incoming, outgoing) => {
      const { url, method, headers } = incoming;
      const location = redirect(url);
      if (location) return outgoing.writeHead(301, { location }).end();
      const forwarded = http.request(github.url + url, { method, headers, agent: false }, (answer) => {
        if (!url.startsWith('/repos/') || headers['accept-encoding'] !== 'gzip')
          return answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
        const zipped = { 'content-type': answer.headers['content-type'], 'content-encoding': 'gzip' };
        answer.pipe(createGzip()).pipe(outgoing.writeHead(answer.statusCode, zipped));
      });
      incoming.pipe(forwarded);
    },
  );
  const port = await listen(front);
  const url = `https://localhost:${port}`;
  Object.assign(job.env, { GITHUB_SERVER_URL: url, GITHUB_API_URL: url });
  const gitUsesCaFile = {
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'http.schannelUseSSLCAInfo',
    GIT_CONFIG_VALUE_0: 'true',
  };
  return { job, port, env: { NODE_EXTRA_CA_CERTS: cert, GIT_SSL_CAINFO: cert, ...gitUsesCaFile } };
}

test('over HTTPS, compressed answers and a redirect on the same server are followed', async () => {
  const world = await scenario({ config });
  const { job, env } = await overHttps(world, (url) => url.endsWith('/pulls/1') && `${url}?moved`);

  const { outputs } = await world.run({ steps: 'all' }, { job, env });

  expect(outputs.result).toBe('pushed');
  expect(world.github.requestsTo('pulls.get').map((request) => request.path)).toEqual([
    '/repos/acme/widgets/pulls/1?moved',
  ]);
});

test('the token does not follow a redirect to another server', async () => {
  const world = await scenario({ config });
  const { job, env } = await overHttps(world, (url) => world.github.url + url);

  const { outputs, log } = await world.run({ steps: 'all' }, { job, env });

  expect(outputs.result).toBe('failed');
  expect(log).toContain(`redirects to ${world.github.url}`);
  expect(world.github.requests).toEqual([]);
});

test('a certificate that is not trusted stops the run before the token is sent', async () => {
  const world = await scenario({ config });
  const { job } = await overHttps(world);

  const { outputs, log } = await world.run({ steps: 'all' }, { job });

  expect(outputs.result).toBe('failed');
  expect(log).toMatch(/self.signed certificate/);
  expect(world.github.requests).toEqual([]);
});

test('git and the API both tunnel through https_proxy', async () => {
  const world = await scenario({ config });
  const { job, env, port } = await overHttps(world);
  const clients = new Set();
  const proxy = http.createServer().on('connect', ({ headers }, socket) => {
    clients.add(headers['user-agent']?.startsWith('git/') ? 'git' : 'api');
    const tunnel = net.connect(port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    for (const [from, to] of [
      [socket, tunnel],
      [tunnel, socket],
    ])
      from.on('error', () => to.destroy()).pipe(to);
  });

  const { outputs } = await world.run(
    { steps: 'all' },
    { job, env: { ...env, https_proxy: `http://127.0.0.1:${await listen(proxy)}` } },
  );

  expect(outputs.result).toBe('pushed');
  expect([...clients].sort()).toEqual(['api', 'git']);
});
