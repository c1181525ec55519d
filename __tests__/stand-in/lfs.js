import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { allows } from './accounts.js';
import { json } from './answers.js';
import { mayUploadObjects } from './push-rules.js';

const LFS_PATH = /^\/([^/]+\/[^/]+?)(?:\.git)?\/info\/lfs\/(.+)$/;
// GitHub keeps the objects on another host, behind signed URLs; here the path stands for the signature.
const STORAGE_PATH = /^\/_lfs-storage\/([^/]+\/[^/]+)\/([0-9a-f]{64})$/;

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const answer = (status, value, headers) =>
  json(status, value, { 'content-type': 'application/vnd.git-lfs+json', ...headers });

/** Stores content in the repository's LFS, and returns the pointer to commit in its place. */
export function lfsPointer(repo, content) {
  const bytes = Buffer.from(content);
  repo.store.lfsObjects.set(sha256(bytes), bytes);
  return `version https://git-lfs.github.com/spec/v1\noid sha256:${sha256(bytes)}\nsize ${bytes.length}\n`;
}

/** The LFS batch API, lock verification and object transfer. */
export async function routeLfs(github, request, incoming) {
  const stored = STORAGE_PATH.exec(request.url.pathname);
  const [, name, endpoint] = stored ?? LFS_PATH.exec(request.url.pathname) ?? [];
  const repo = name && github.findRepo(name);
  if (!repo) return undefined;
  Object.assign(request, { kind: 'lfs', repo: name });
  const bytes = await buffer(incoming);
  if (stored)
    return { names: ['lfs-transfer'], respond: () => transfer(repo, request.method, endpoint, bytes) };

  const { token } = request;
  request.body = bytes.length ? JSON.parse(bytes) : {};
  const isRead = request.body.operation === 'download';
  if (token === undefined || (!token && (repo.private || !isRead))) {
    return { answer: answer(401, { message: 'Requires authentication' }, { 'lfs-authenticate': 'Basic' }) };
  }
  if (endpoint === 'objects/batch')
    return { names: ['lfs-batch'], respond: () => batch(repo, token, request.body) };
  return {
    names: ['lfs-locks'],
    respond: () =>
      allows(token, repo, 'contents', 'write')
        ? answer(200, { ours: [], theirs: [], locks: [] })
        : answer(403, { message: 'You must have push access to verify locks' }),
  };
}

function batch(repo, token, { operation, objects }) {
  const isUpload = operation === 'upload';
  if (!(isUpload ? mayUploadObjects(token, repo) : allows(token, repo, 'contents', 'read'))) {
    return answer(403, { message: 'Resource not accessible by integration' });
  }
  const describe = ({ oid, size }) => {
    const exists = repo.store.lfsObjects.has(oid);
    if (isUpload && exists) return { oid, size };
    if (!isUpload && !exists) {
      return { oid, size, error: { code: 404, message: 'Object does not exist on the server' } };
    }
    const href = `${repo.github.url}/_lfs-storage/${repo.fullName}/${oid}`;
    return { oid, size, authenticated: true, actions: { [operation]: { href } } };
  };
  return answer(200, { transfer: 'basic', objects: objects.map(describe) });
}

function transfer(repo, method, oid, bytes) {
  const objects = repo.store.lfsObjects;
  if (method === 'PUT') {
    if (sha256(bytes) !== oid) return answer(422, { message: 'The content does not match its id' });
    objects.set(oid, bytes);
    return answer(200, {});
  }
  if (!objects.has(oid)) return answer(404, { message: 'Not Found' });
  return { status: 200, headers: { 'content-type': 'application/octet-stream' }, body: objects.get(oid) };
}
