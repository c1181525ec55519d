import { Failure } from '../core/failure.js';
import type { Identity } from '../core/identity.js';
import type { Git } from './git.js';

export interface ObjectInfo {
  type: string;
  size: number;
}

export interface Commit {
  sha: string;
  tree: string;
  /** As the commit names them, also at a shallow boundary. */
  parents: string[];
  author: Identity;
  committer: Identity;
  message: string;
}

/** Objects that the repository lacks are not in the answer. */
export async function describeObjects(git: Git, ids: Iterable<string>): Promise<Map<string, ObjectInfo>> {
  const found = new Map<string, ObjectInfo>();
  const input = [...new Set(ids)].join('\n');
  if (input === '') return found;
  for (const line of await git.lines(['cat-file', '--batch-check', '--buffer'], { input })) {
    const [id = '', type = '', size] = line.split(' ');
    if (size !== undefined) found.set(id, { type, size: Number(size) });
  }
  return found;
}

/** In a partial clone, most other ways of asking would fetch the commit, with all its history. */
export function presentCommits(git: Git, shas: readonly string[]): Promise<Set<string>> {
  return listPresent(git, shas, []);
}

export function presentBlobs(git: Git, ids: readonly string[]): Promise<Set<string>> {
  return listPresent(git, ids, ['--objects', '--no-object-names']);
}

async function listPresent(git: Git, ids: readonly string[], flags: string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const args = ['rev-list', ...flags, '--no-walk', '--ignore-missing', '--missing=allow-any', '--stdin'];
  return new Set(await git.lines(args, { input: `${ids.join('\n')}\n` }));
}

export async function hasCommit(git: Git, sha: string): Promise<boolean> {
  return (await presentCommits(git, [sha])).has(sha);
}

/** Holds all of them in memory, so it is for small objects. Missing ones are not in the answer. */
export async function readObjects(git: Git, ids: readonly string[]): Promise<Map<string, Buffer>> {
  const objects = new Map<string, Buffer>();
  if (ids.length === 0) return objects;
  const output = await git.bytes(['cat-file', '--batch', '--buffer'], { input: ids.join('\n') });
  for (let at = 0; at < output.length;) {
    const headerEnd = output.indexOf('\n', at);
    const [id = '', , size] = output.toString('latin1', at, headerEnd).split(' ');
    at = headerEnd + 1;
    if (size === undefined) continue;
    objects.set(id, output.subarray(at, at + Number(size)));
    at += Number(size) + 1;
  }
  return objects;
}

export async function readCommits(git: Git, shas: readonly string[]): Promise<Commit[]> {
  return [...(await readObjects(git, shas))].map(([sha, body]) => parseCommit(sha, body.toString()));
}

export async function readCommit(git: Git, name: string): Promise<Commit> {
  const [commit] = await readCommits(git, [name]);
  if (!commit) throw new Failure('git-failed', `The commit ${name} is not in the repository.`);
  return commit;
}

export function parseCommit(sha: string, text: string): Commit {
  const headerEnd = text.includes('\n\n') ? text.indexOf('\n\n') : text.length;
  const headers = text.slice(0, headerEnd).split('\n');
  const values = (name: string): string[] =>
    headers.filter((line) => line.startsWith(`${name} `)).map((line) => line.slice(name.length + 1));
  const identity = (role: string): Identity => {
    const [, name = '', email = '', date] =
      /^([^<]*)<([^>]*)> ?(\d+ [+-]\d{4})?/.exec(values(role)[0] ?? '') ?? [];
    return { name: name.trim(), email, date };
  };
  return {
    sha,
    tree: values('tree')[0] ?? '',
    parents: values('parent'),
    author: identity('author'),
    committer: identity('committer'),
    message: text.slice(headerEnd + 2),
  };
}

export function subjectOf(message: string): string {
  return message.split('\n', 1)[0] ?? '';
}

export interface NewCommit {
  tree: string;
  parents: string[];
  message: string;
  author: Identity;
  committer: Identity;
  sign?: boolean;
}

export function identityEnv(author: Identity, committer: Identity): Record<string, string | undefined> {
  return {
    GIT_AUTHOR_NAME: author.name,
    GIT_AUTHOR_EMAIL: author.email,
    GIT_AUTHOR_DATE: author.date && `@${author.date}`,
    GIT_COMMITTER_NAME: committer.name,
    GIT_COMMITTER_EMAIL: committer.email,
    GIT_COMMITTER_DATE: committer.date && `@${committer.date}`,
  };
}

export function writeCommit(
  git: Git,
  { tree, parents, message, author, committer, sign }: NewCommit,
): Promise<string> {
  const args = [
    'commit-tree',
    sign ? '-S' : '--no-gpg-sign',
    ...parents.flatMap((parent) => ['-p', parent]),
    tree,
  ];
  return git
    .with({ env: identityEnv(author, committer), settings: [['i18n.commitEncoding', 'UTF-8']] })
    .text(args, { input: message });
}

/** A commit that only gives a tree a place in a history. It is never delivered. */
export function writeDraftCommit(
  git: Git,
  tree: string,
  parents: string[],
  message = 'Draft',
): Promise<string> {
  const nobody = { name: 'Touchup', email: 'touchup@invalid' };
  return writeCommit(git, { tree, parents, message: `${message}\n`, author: nobody, committer: nobody });
}

export function isAncestor(git: Git, ancestor: string, descendant: string): Promise<boolean> {
  return git.test(['merge-base', '--is-ancestor', ancestor, descendant]);
}

export const emptyTree = '4b825dc642cb6eb9a060e54bf8d69288fbee4904';
export const emptyBlob = 'e69de29bb2d1d6434b8b29ae775ad8c2e48c5391';
