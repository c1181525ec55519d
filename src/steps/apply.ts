import type { Step } from '../config/schema.js';
import { memoizeFor } from '../core/async.js';
import { Conflict, Failure } from '../core/failure.js';
import { limits } from '../core/limits.js';
import { originOf } from '../core/trailers.js';
import { editTree, isBlob, listTree } from '../git/changes.js';
import { fromRawPath, splitFields } from '../git/git.js';
import { firstParents } from '../git/history.js';
import type { Store } from '../git/store.js';
import { findTrustedFile } from '../github/files.js';
import type { Job } from '../job.js';
import { addChanges, changesTo, type Draft, tipOf } from './draft.js';

interface PatchFile {
  input: Buffer;
  /** The raw paths that it names. */
  paths: Set<string>;
}

const apply = ['apply', '--cached', '--whitespace=nowarn'];

export async function applyStep(job: Job, draft: Draft, step: Step, file: string): Promise<void> {
  const { client, store } = job;
  const input = await memoizeFor(client, `file ${file}`, () =>
    findTrustedFile(client, [file.replace(/^\.\//, '')], limits.patchFileBytes).then((found) => found?.bytes),
  );
  if (!input) throw new Failure('bad-config', `${step.name}: there is no ${file} on the default branch.`);

  // Read backwards, the patch names the other side of each rename.
  const listings = await Promise.all(
    [[], ['--reverse']].map((flags) => store.git.attempt(['apply', '--numstat', '-z', ...flags], { input })),
  );
  const broken = listings.find(({ status }) => status !== 0);
  if (broken)
    throw new Failure(
      'bad-config',
      `${step.name}: ${file} is not a patch that git can read: ${broken.stderr.trim()}`,
    );
  const paths = new Set(
    listings.flatMap(({ stdout }) => splitFields(stdout).map((row) => row.replace(/^\S+\t\S+\t/, ''))),
  );
  const patch = { input, paths };

  const { tree, refusal } = await applyTo(store, patch, tipOf(draft));
  if (refusal === undefined) return addChanges(job, draft, step, await changesTo(job, draft, tree));
  if (await wasApplied(job, patch)) return;
  const names = [...paths].map(fromRawPath);
  const refused = names.filter((name) => refusal.includes(` ${name}:`));
  throw new Conflict(`${step.name}: ${file} does not apply.`, refused.length > 0 ? refused : names);
}

/** A patch that is already there changes nothing. `refusal` holds git's words if it fits neither way. */
async function applyTo(
  store: Store,
  { input, paths }: PatchFile,
  commit: string,
): Promise<{ tree: string; isApplied: boolean; refusal?: string }> {
  const touched = (await listTree(store.git, commit)).filter(
    ({ rawPath, mode }) => paths.has(rawPath) && isBlob(mode),
  );
  await store.fetchBlobs(touched.map(({ id }) => id));

  let isApplied = false;
  let refusal: string | undefined;
  const tree = await editTree(store.git, commit, async (indexed) => {
    isApplied = (await indexed.attempt([...apply, '--reverse', '--check'], { input })).status === 0;
    // A patch that only changes a mode passes that check both ways.
    if (isApplied && !/^new mode /m.test(input.toString('latin1'))) return;
    const { status, stderr } = await indexed.attempt(apply, { input });
    if (status !== 0 && !isApplied) refusal = stderr;
  });
  return { tree, isApplied, refusal };
}

/** Whether an earlier run applied it, before a later step such as a formatter rewrote its lines. */
async function wasApplied({ store, pull, options }: Job, patch: PatchFile): Promise<boolean> {
  for await (const commit of firstParents(store, pull.head.sha, Math.min(pull.commitCount, limits.commits))) {
    const isOurs = ['touchup', 'sweep'].includes(originOf(commit, options.committer).by);
    if (isOurs && (await applyTo(store, patch, commit.sha)).isApplied) return true;
  }
  return false;
}
