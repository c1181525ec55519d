import { Failure } from '../core/failure.js';
import { type Patience, retrying } from '../core/retry.js';
import type { Env } from '../system/environment.js';
import { type Git, GitError, type GitOptions, type Setting } from './git.js';
import { classifyRefusal } from './refusals.js';

/** How git reaches the server. */
export interface Transport extends Patience {
  /** The clean environment that every child starts from. */
  env: Env;
  urlOf(repo: string): string;
  /** Given only to commands that use the network. */
  credentials: readonly Setting[];
  /** A person's own settings, which Touchup's scratch repositories follow. */
  settings?: readonly Setting[];
}

export function basicCredential(token: string): string {
  return Buffer.from(`x-access-token:${token}`).toString('base64');
}

export function tokenCredentials(serverUrl: string, token: string): Setting[] {
  const header = `http.${new URL(serverUrl).origin}/.extraheader`;
  return [
    // The empty value drops the header that actions/checkout left. GitHub refuses a request with two.
    [header, ''],
    [header, `AUTHORIZATION: basic ${basicCredential(token)}`],
    ['credential.helper', ''],
  ];
}

/** For repositories that Touchup drives by itself: nothing of a hook's or a daemon's runs there. */
export const unattended: Setting[] = [
  ['core.hooksPath', '/dev/null'],
  ['core.fsmonitor', 'false'],
  ['gc.auto', '0'],
  ['maintenance.auto', 'false'],
  ['fetch.writeCommitGraph', 'false'],
  ['submodule.recurse', 'false'],
];

export function online(git: Git, transport: Transport): Git {
  return git.with({
    settings: [
      ['protocol.version', '2'],
      ['http.lowSpeedLimit', '1'],
      ['http.lowSpeedTime', String(transport.timeoutSeconds)],
      ...transport.credentials,
    ],
  });
}

/** The name of a remote that exists only in the environment of the commands that use it. */
export const bloblessRemote = 'touchup';

/** Lets git fetch without blobs, and get them when it needs them, with nothing written to the config. */
export function blobless(git: Git, url: string): Git {
  return git.with({
    settings: [
      [`remote.${bloblessRemote}.url`, url],
      [`remote.${bloblessRemote}.promisor`, 'true'],
      [`remote.${bloblessRemote}.partialclonefilter`, 'blob:none'],
    ],
  });
}

/** Runs a command that reads from the server, again after an outage, and names the cause of a refusal. */
export function readRemote(
  git: Git,
  patience: Patience,
  args: string[],
  options?: GitOptions,
): Promise<Buffer> {
  return retrying(patience, () =>
    git.bytes(args, options).catch((error: unknown) => {
      throw error instanceof GitError ? withNetworkCause(error) : error;
    }),
  );
}

export function withNetworkCause(error: GitError): Failure {
  const reason = classifyRefusal(error.stderr);
  if (reason === 'outage' || reason === 'bad-token') return new Failure(reason, error.message);
  return error;
}

export const quietFetch = [
  'fetch',
  '--quiet',
  '--no-tags',
  '--no-recurse-submodules',
  '--no-auto-gc',
  '--no-prune',
];

/** The commits of the refs that are, or lie under, the patterns. Git also matches a pattern against a ref's tail. */
export async function listRemoteRefs(
  git: Git,
  patience: Patience,
  url: string,
  patterns: string[],
): Promise<Map<string, string>> {
  // Only this flag spares the server from listing every `refs/pull/*` too.
  const scope = patterns.every((pattern) => pattern.startsWith('refs/heads/')) ? ['--heads'] : [];
  const listing = await readRemote(git, patience, ['ls-remote', ...scope, '--', url, ...patterns]);
  const rows = listing.toString().matchAll(/^(\w+)\t(.+)$/gm);
  return new Map([...rows].map(([, sha = '', ref = '']) => [ref, sha]));
}
