import type { Identity } from '../core/identity.js';
import { limits } from '../core/limits.js';
import { originOf, roundTrailer, sweepTrailer } from '../core/trailers.js';
import { firstParents } from '../git/history.js';
import { writeCommit } from '../git/objects.js';
import { withSigner } from '../git/signing.js';
import type { Job } from '../job.js';
import type { Verified } from '../patch-set/verify.js';
import { describeCommit } from './messages.js';

export interface PlannedCommit {
  tree: string;
  message: string;
  author: Identity;
  /** The second parent. */
  merged?: string;
}

export interface PatchCommit extends PlannedCommit {
  sha: string;
}

/** The very commits that are pushed or offered. */
export interface Patch extends Omit<Verified, 'commits'> {
  commits: PatchCommit[];
  tip: string;
  round: number;
}

export async function writePatch(job: Job, verified: Verified): Promise<Patch> {
  const round = job.cause === 'sweep' ? 0 : (await lastRound(job)) + 1;
  const trailer = job.cause === 'sweep' ? `${sweepTrailer}: true` : `${roundTrailer}: ${round}`;
  const planned: PlannedCommit[] = [];
  for (const commit of verified.commits) {
    const merged = commit.kind === 'merge' ? commit.source : undefined;
    planned.push({ tree: commit.tree, merged, ...(await describeCommit(job, commit, trailer)) });
  }
  return { ...verified, round, ...(await writeCommits(job, verified.head, planned)) };
}

export function writeCommits(
  job: Job,
  onto: string,
  planned: readonly PlannedCommit[],
): Promise<Pick<Patch, 'commits' | 'tip'>> {
  const { signing, committer } = job.options;
  return withSigner(job.store.git, signing, { env: job.transport.env, tempDir: job.tempDir }, async (git) => {
    const commits: PatchCommit[] = [];
    let tip = onto;
    for (const commit of planned) {
      const parents = commit.merged ? [tip, commit.merged] : [tip];
      tip = await writeCommit(git, { ...commit, parents, committer, sign: signing !== undefined });
      commits.push({ ...commit, sha: tip });
    }
    return { commits, tip };
  });
}

/** The round of our latest push, or 0 if a person has committed since. Other bots and sweeps leave it as it is. */
async function lastRound({ store, pull, options }: Job): Promise<number> {
  for await (const commit of firstParents(store, pull.head.sha, Math.min(pull.commitCount, limits.commits))) {
    const origin = originOf(commit, options.committer);
    if (origin.by === 'touchup') return origin.round;
    if (origin.by === 'person') break;
  }
  return 0;
}
