import type { Target } from '../core/target.js';
import { hasOurTrailer } from '../core/trailers.js';
import { diffTrees } from '../git/changes.js';
import { boundedDiff, type Hunk, parseHunks, patchesByFile } from '../git/diff.js';
import type { Commit } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { Client } from '../github/client.js';
import { listPullCommits } from '../github/pulls.js';
import type { Line } from './patch.js';
import { stretchesOfEdits } from './preview.js';

export interface Past {
  client: Client;
  store: Store;
  target: Target;
  history: () => AsyncIterable<Commit>;
}

type PastCommit = Pick<Commit, 'sha' | 'parents' | 'message'>;

/**
 * The earlier commit of ours with an edit that somebody took back, and that the line would make again. It goes by
 * content, which holds through rebases and needs no `git revert`.
 */
export async function findReverted(past: Past, line: Line): Promise<string | undefined> {
  const { store } = past;
  const stretches = stretchesOfEdits(line);
  const commits = stretches.length > 0 ? await plainCommitsOf(past) : [];
  const ours = commits.filter(({ message }) => hasOurTrailer(message));
  if (ours.length === 0) return undefined;
  await store.fetchCommits(commits.flatMap(({ sha, parents }) => [sha, ...parents]));

  const now = new Map<string, string>();
  for (const [from, to] of stretches)
    for (const [edit, path] of await editsOf(store, from, to)) now.set(edit, path);
  const repeated = new Map<string, string>();
  const paths = new Set(now.values());
  for (const { sha, parents } of ours) {
    for (const edit of (await editsOf(store, parents[0] ?? '', sha, paths)).keys())
      if (now.has(edit)) repeated.set(edit, sha);
  }
  for (const commit of repeated.size > 0 ? commits : []) {
    if (ours.includes(commit)) continue;
    // Read backwards, a revert makes the very edit that it took back.
    for (const edit of (await editsOf(store, commit.sha, commit.parents[0] ?? '', paths)).keys())
      if (repeated.has(edit)) return repeated.get(edit);
  }
  return undefined;
}

async function plainCommitsOf({ client, target, history }: Past): Promise<PastCommit[]> {
  const commits = new Map<string, PastCommit>();
  for await (const commit of history()) commits.set(commit.sha, commit);
  // After a `git pull`, ours are on a merge's other side. Only the API tells that side from the base without fetching it.
  if ([...commits.values()].some(({ parents }) => parents.length > 1))
    for (const commit of await listPullCommits(client, target.number)) commits.set(commit.sha, commit);
  return [...commits.values()].filter(({ parents }) => parents.length === 1);
}

/** A key for each file's new content and for each of its hunks, with the file's path. */
async function editsOf(
  store: Store,
  from: string,
  to: string,
  paths?: ReadonlySet<string>,
): Promise<Map<string, string>> {
  const changes = (await diffTrees(store.git, from, to)).filter(({ path }) => paths?.has(path) ?? true);
  const edits = new Map(changes.map(({ path, mode, id }) => [`${path}\0${mode} ${id}`, path]));
  if (changes.length === 0) return edits;
  const bounds = { files: 300, bytes: 1024 * 1024, flags: ['--unified=1'], paths };
  const { stats, patch } = await boundedDiff(store, from, to, bounds);
  for (const [path, text] of patchesByFile(stats, patch.toString()))
    for (const hunk of parseHunks(text).flatMap(runsOf)) edits.set(`${path}\0${hunk}`, path);
  return edits;
}

/** Each run of changed lines. One of blank lines or brackets could be anywhere, so it keeps its neighbours. */
function runsOf({ lines }: Hunk): string[] {
  const text = `${lines.join('\n')}\n`;
  return [...text.matchAll(/(?<=^|\n)( [^\n]*\n)?((?:[-+\\][^\n]*\n)+)(?=( [^\n]*)?)/g)].map(
    ([, before = '', run = '', after = '']) => (/\w/.test(run) ? run : before + run + after),
  );
}
