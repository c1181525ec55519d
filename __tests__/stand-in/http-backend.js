import { spawn } from 'node:child_process';
import { pipeline, Readable } from 'node:stream';

/** Hands a request to `git http-backend`, and returns its answer with the body still streaming. */
export async function runHttpBackend(repo, request, { path, input = [], env }) {
  const { github } = repo;
  const child = spawn('git', ['http-backend'], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: {
      ...github.gitEnvironment,
      ...env,
      GIT_PROJECT_ROOT: repo.gitDir,
      GIT_HTTP_EXPORT_ALL: '1',
      PATH_INFO: path,
      REQUEST_METHOD: request.method,
      QUERY_STRING: request.url.search.slice(1),
      CONTENT_TYPE: request.headers['content-type'],
      GIT_PROTOCOL: request.headers['git-protocol'],
    },
  });
  github.children.add(child);
  child.on('close', () => github.children.delete(child));
  // Git may stop reading early, or the client go away; either shows in the answer.
  pipeline(Readable.from(input), child.stdin, () => {});

  const { head, rest } = await readUntil(child.stdout, (bytes) => bytes.includes('\r\n\r\n'));
  const end = head.indexOf('\r\n\r\n');
  if (end < 0) throw new Error('git http-backend gave no answer');
  const lines = head.subarray(0, end).toString().split('\r\n');
  const { Status = '200', ...headers } = Object.fromEntries(lines.map((line) => line.split(': ')));
  return { status: parseInt(Status), headers, body: prepend(head.subarray(end + 4), rest) };
}

/** Reads a stream until `isEnough` holds for the `head` so far, and leaves the `rest` unread. */
export async function readUntil(stream, isEnough) {
  const rest = stream[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (!isEnough(head)) {
    const { done, value } = await rest.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  return { head, rest };
}

export async function* prepend(head, rest) {
  if (head.length) yield head;
  yield* rest;
}
