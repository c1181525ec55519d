import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { allows } from './accounts.js';
import { challenge, text } from './answers.js';
import { prepend, readUntil, runHttpBackend } from './http-backend.js';
import { prepareHook, refuseConnection, refuseRef } from './push-rules.js';
import { REFUSALS, wordRefusal } from './refusals.js';

const GIT_PATH = /^\/([^/]+\/[^/]+?)(?:\.git)?(\/info\/refs|\/git-upload-pack|\/git-receive-pack)$/;

/** Git's smart HTTP protocol. */
export async function routeGit(github, request, incoming) {
  const [, name, path] = GIT_PATH.exec(request.url.pathname) ?? [];
  if (!path) return undefined;
  const { token } = request;
  const service = request.url.searchParams.get('service') ?? path.slice(1);
  const isPush = service === 'git-receive-pack';
  const repo = github.findRepo(name);
  Object.assign(request, { kind: 'git', repo: name });

  // Git's first try is without credentials, and should not use up a test's hook.
  if (token === undefined) return { answer: challenge(REFUSALS.badToken.remote) };
  if (!token && (isPush || !repo || repo.private)) return { answer: challenge('Authentication required.') };

  const guarded = (respond) => async () => {
    if (!repo || repo.deleted || !allows(token, repo, 'contents', 'read')) {
      return text(404, 'Repository not found.');
    }
    const refusal = isPush && refuseConnection(token, repo);
    return refusal ? refuse(repo, request, { refusal }) : respond();
  };

  if (path === '/info/refs') {
    return {
      names: [isPush ? 'advertise-push' : 'advertise-fetch', 'advertise'],
      respond: guarded(() => runHttpBackend(repo, request, { path })),
    };
  }

  const body = request.headers['content-encoding'] === 'gzip' ? incoming.pipe(createGunzip()) : incoming;
  if (!isPush) {
    const wishes = await buffer(body);
    request.body = wishes.toString();
    return {
      names: [request.body.includes('command=ls-refs') ? 'ls-refs' : 'upload-pack'],
      respond: guarded(() => {
        for (const [, number] of request.body.matchAll(/ref-prefix refs\/pull\/(\d+)\/merge/g)) {
          const pull = repo.pulls.get(Number(number));
          if (pull?.state === 'open') pull.updateMergeRef();
        }
        return runHttpBackend(repo, request, { path, input: [wishes] });
      }),
    };
  }

  const { head, rest } = await readUntil(body, readPacketLines);
  request.updates = (readPacketLines(head) ?? []).flatMap((line) => {
    const [, before, after, ref] = /^([0-9a-f]{40}) ([0-9a-f]{40}) ([^\0\n]+)/.exec(line) ?? [];
    return ref ? [{ ref, before: orNull(before), after: orNull(after) }] : [];
  });
  return {
    // Before a large push, git sends an empty one to see whether it is let in.
    names: [request.updates.length ? 'receive-pack' : 'probe'],
    respond: guarded(() => receivePack(repo, request, prepend(head, rest))),
  };
}

async function receivePack(repo, request, input) {
  for (const { ref } of request.updates) {
    const refusal = refuseRef(request.token, repo, ref);
    if (!refusal) continue;
    await buffer(input);
    return refuse(repo, request, { refusal, ref, detail: '.github/workflows/ci.yml' });
  }

  const hook = prepareHook(request.token, repo);
  const answer = await runHttpBackend(repo, request, { path: '/git-receive-pack', input, env: hook.env });
  const body = await buffer(answer.body);
  const verdict = hook.verdict();
  if (verdict) return refuse(repo, request, { ...verdict, ref: request.updates[0].ref });

  for (const update of request.updates) {
    update.landed = body.includes(`ok ${update.ref}\n`);
    // The author may have moved the branch again while git was answering.
    if (update.landed && repo.sha(update.ref) === update.after) {
      repo.refMoved(update.ref, update.before, update.after, { actor: request.login });
    }
  }
  return { ...answer, body };
}

/** Refuses every ref of a push, as a pre-receive hook does. */
function refuse(repo, request, { refusal, ...values }) {
  const { status, reason, remote } = wordRefusal(refusal, {
    ...values,
    repo: repo.fullName,
    login: request.login,
  });
  if (status) return status === 401 ? challenge(remote) : text(status, remote);

  const report = ['unpack ok\n', ...request.updates.map(({ ref }) => `ng ${ref} ${reason}\n`)].map(
    packetLine,
  );
  const bands = [...(remote ? [`\x02${remote}\n`] : []), ...[...report, '0000'].map((line) => `\x01${line}`)];
  return {
    status: 200,
    headers: { 'content-type': 'application/x-git-receive-pack-result' },
    body: `${bands.map(packetLine).join('')}0000`,
  };
}

const orNull = (sha) => (/^0+$/.test(sha) ? null : sha);

const packetLine = (line) => (Buffer.byteLength(line) + 4).toString(16).padStart(4, '0') + line;

/** The lines before the first flush packet, or null if that has not arrived yet. */
function readPacketLines(bytes) {
  const lines = [];
  for (let offset = 0; offset + 4 <= bytes.length;) {
    const length = parseInt(bytes.toString('latin1', offset, offset + 4), 16);
    if (!length) return lines;
    lines.push(bytes.toString('utf8', offset + 4, offset + length));
    offset += length;
  }
  return null;
}
