import { parseRange, type Revision } from '../config/range.js';
import type { Step } from '../config/schema.js';
import { memoizeFor } from '../core/async.js';
import { Conflict, Failure } from '../core/failure.js';
import { limits } from '../core/limits.js';
import { plural, quoted, short } from '../core/text.js';
import { GitError } from '../git/git.js';
import { connect } from '../git/history.js';
import { carryOver, conflictNames, type Merged } from '../git/merge.js';
import { type Commit, emptyTree, readCommit, readCommits } from '../git/objects.js';
import { resolveCommit } from '../github/repository.js';
import type { Job } from '../job.js';
import { baseTip } from './base.js';
import { addChanges, changesTo, type Draft, tipOf } from './draft.js';

export type PickKind = 'cherry-pick' | 'revert';

/** The line that git itself writes. It also tells a later run that the commit is done. */
export function provenance(kind: PickKind, sha: string): string {
  return kind === 'revert' ? `This reverts commit ${sha}.` : `(cherry picked from commit ${sha})`;
}

export async function pickStep(job: Job, draft: Draft, step: Step, kind: PickKind): Promise<void> {
  const commits = await commitsToPick(job, step, kind);
  const [first, last] = [commits[0], commits.at(-1)];
  if (!first || !last) return;
  const [tip, base] = [tipOf(draft), await baseTip(job)];

  // Taken one by one, an early commit would conflict with a later one that is already there.
  if (commits.length > 1) {
    const whole = await carryOver(
      job.store,
      { from: endsOf(first, kind).from, to: endsOf(last, kind).to, onto: tip },
      base,
    );
    if (whole.isClean && (await changesTo(job, draft, whole.tree)).length === 0) return;
  }
  await connect(job.store, tip, base);
  const messages = await job.store.git.text(['rev-list', '--format=%B', `${base}..${tip}`]);

  for (const commit of commits.filter(({ sha }) => !messages.includes(provenance(kind, sha)))) {
    const picked = await pickOnto(job, commit, kind, tipOf(draft));
    if (!picked.isClean) {
      if (kind === 'cherry-pick' && (await connect(job.store, tip, commit.sha)).includes(commit.sha)) {
        job.log.info(`${step.name}: the branch has ${short(commit.sha)} already, and has built on it.`);
        continue;
      }
      const paths = conflictNames(picked.conflicts);
      throw new Conflict(
        `${step.name}: the ${kind} of ${short(commit.sha)} conflicts in ${plural(paths.length, 'file')}.`,
        paths,
      );
    }
    await addChanges(job, draft, step, await changesTo(job, draft, picked.tree), {
      kind,
      source: commit.sha,
    });
  }
}

export async function pickOnto(job: Job, commit: Commit, kind: PickKind, onto: string): Promise<Merged> {
  return carryOver(job.store, { ...endsOf(commit, kind), onto }, await baseTip(job));
}

function endsOf(
  { sha, parents: [parent = emptyTree] }: Commit,
  kind: PickKind,
): { from: string; to: string } {
  return kind === 'revert' ? { from: sha, to: parent } : { from: parent, to: sha };
}

/** The commits of the base repository that the step names, in the order that it takes them. A sweep looks them up once. */
export async function commitsToPick(job: Job, step: Step, kind: PickKind): Promise<Commit[]> {
  const spec = step[kind];
  if (spec === undefined) return [];
  const commits = await memoizeFor(job.store, `range ${spec}`, () => fetchRange(job, step, spec));
  return kind === 'revert' ? commits.toReversed() : commits;
}

async function fetchRange(job: Job, step: Step, spec: string): Promise<Commit[]> {
  const { store } = job;
  const range = parseRange(spec);
  if (!range) throw new Failure('bad-config', `${step.name}: ${quoted(spec)} is not a commit or a range.`);
  const to = await fetchRevision(job, step, range.to);
  let commits = [await readCommit(store.git, to)];
  if (range.from) {
    const from = await fetchRevision(job, step, range.from);
    await connect(store, to, from);
    const shas = await store.git.lines([
      'rev-list',
      '--reverse',
      '--topo-order',
      '--no-merges',
      `${from}..${to}`,
    ]);
    if (shas.length > limits.commits) {
      throw new Failure(
        'limit-exceeded',
        `${step.name}: ${spec} holds ${shas.length} commits, and the limit is ${limits.commits}.`,
      );
    }
    commits = await readCommits(store.git, shas);
  } else if (commits.some(({ parents }) => parents.length > 1)) {
    throw new Failure(
      'bad-config',
      `${step.name}: ${spec} is a merge. Name the range of its commits, such as ${spec}^1..${spec}^2.`,
    );
  }
  await store.fetchCommits(commits.flatMap(({ parents }) => parents));
  return commits;
}

async function fetchRevision(
  { client, store }: Job,
  step: Step,
  { name, suffix }: Revision,
): Promise<string> {
  const missing = new Failure(
    'bad-config',
    `${step.name}: ${client.repo} has no branch, tag or commit ${quoted(name + suffix)}.`,
  );
  // Only the API can lengthen a short SHA.
  const sha = name.startsWith('refs/')
    ? await store.fetchRef(name).catch(ifNoSuchRef)
    : await resolveCommit(client, name);
  if (!sha) throw missing;
  await store.fetchCommits([sha]);
  if (suffix === '') return sha;
  const generations = [...suffix.matchAll(/~(\d*)|\^/g)].reduce(
    (sum, [, count]) => sum + Number(count || 1),
    0,
  );
  await store.deepen([sha], generations);
  const { status, stdout } = await store.git.attempt(['rev-parse', '--quiet', '--verify', `${sha}${suffix}`]);
  if (status !== 0) throw missing;
  return stdout.toString().trim();
}

function ifNoSuchRef(error: unknown): undefined {
  if (error instanceof GitError && error.stderr.includes("couldn't find remote ref")) return undefined;
  throw error;
}
