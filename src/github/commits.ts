import type { Identity } from '../core/identity.js';
import { type Entry, modes } from '../git/changes.js';
import type { Client } from './client.js';

export interface MadeCommit {
  sha: string;
  author: Identity;
  /** GitHub's word for why it is not verified. */
  fault?: string;
}

/** GitHub signs it only if the request names no author and no committer. */
export async function createCommit(
  client: Client,
  fields: { message: string; tree: string; parents: string[] },
): Promise<MadeCommit> {
  const { sha, author, verification } = await client.write((rest, repo) =>
    rest.git.createCommit({ ...repo, ...fields }),
  );
  return {
    sha,
    author: { name: author.name, email: author.email },
    fault: verification.verified ? undefined : verification.reason || 'unsigned',
  };
}

/** A larger request can run out of time. */
const entriesPerRequest = 100;

/** The tree `from` with these entries, whose blobs the server must have. */
export async function createTree(client: Client, from: string, entries: readonly Entry[]): Promise<string> {
  // Deletions first, as a file may take the place of a folder.
  const groups = [true, false].map((isGone) =>
    entries.filter(({ mode }) => (mode === modes.absent) === isGone),
  );
  let sha = from;
  for (const group of groups) {
    for (let start = 0; start < group.length; start += entriesPerRequest) {
      const tree = group.slice(start, start + entriesPerRequest).map(({ path, mode, id }) => ({
        path,
        mode: (mode === modes.absent ? modes.file : mode) as '100644',
        type: mode === modes.gitlink ? ('commit' as const) : ('blob' as const),
        sha: mode === modes.absent ? null : id,
      }));
      const fields = { base_tree: sha, tree };
      ({ sha } = await client.write((rest, repo) => rest.git.createTree({ ...repo, ...fields })));
    }
  }
  return sha;
}
