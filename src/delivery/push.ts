import { Failure, messageOf } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { overlapWith } from '../core/paths.js';
import { isOutage, pauseAfter, tries } from '../core/retry.js';
import { quoted, short } from '../core/text.js';
import { applyEntries, diffTrees } from '../git/changes.js';
import { type Git, GitError, splitFields } from '../git/git.js';
import { descendsFrom } from '../git/history.js';
import { isAncestor } from '../git/objects.js';
import { fastForward, type Refusal } from '../git/push.js';
import { listRemoteRefs } from '../git/transport.js';
import { getPull, isFromFork } from '../github/pulls.js';
import type { Job } from '../job.js';
import { type Patch, type PlannedCommit, writeCommits } from './patch.js';
import { whyLeftAlone } from './target.js';

export type PushResult = { landed: Patch } | { stopped: Outcome } | { refused: Refusal };

const mostReplays = 3;
/** A branch that is rewritten during the push no longer reaches our shallow boundary, which the server checks first. */
const signsOfAMove: Refusal['reason'][] = ['branch-moved', 'too-shallow'];
const listingBounds = { maxBytes: 16 * 1024 * 1024, timeoutMs: 60_000 };

/** Pushes under a lease, again after an outage, and on top of the author's commits if they only added unrelated ones. */
export async function pushPatch(job: Job, original: Patch): Promise<PushResult> {
  const { store, pull, transport, log } = job;
  const url = transport.urlOf(pull.head.repo ?? '');
  const negotiate = original.commits.some(({ merged }) => merged);
  /** The pushes that may have landed although no answer said so. */
  const unanswered: Patch[] = [];
  let patch = original;

  for (let failures = 0, replays = 0; ;) {
    const closed = await whyClosed(job);
    if (closed) return { stopped: closed };
    const refusal = await fastForward(store.online, {
      url,
      branch: pull.head.ref,
      from: patch.head,
      to: patch.tip,
      negotiate,
    });
    if (!refusal) return { landed: patch };
    const isPassing = refusal.reason === 'outage' || refusal.reason === 'workflow-check-timeout';
    // Words that we do not know may be those of a broken connection.
    if (isPassing || refusal.reason === 'push-refused') unanswered.push(patch);
    else if (!signsOfAMove.includes(refusal.reason) && unanswered.length === 0) return { refused: refusal };

    const { tip, landed } = await lookAtBranch(job, url, unanswered, refusal);
    if (landed) return { landed };
    if (!tip) return { stopped: { result: 'superseded', reason: 'branch-deleted' } };
    if (tip === patch.head) {
      // With the branch where it was, "moved" was another push that held its lock, or one that was taken back.
      if (!isPassing && refusal.reason !== 'branch-moved') return { refused: refusal };
      if (++failures === tries)
        return {
          refused: refusal.reason === 'branch-moved' ? { ...refusal, reason: 'push-refused' } : refusal,
        };
      log.info('The push did not get through. Trying again.');
      await pauseAfter(failures, transport);
    } else {
      const replayed = replays++ < mostReplays ? await replay(job, patch, tip) : 'It keeps moving.';
      if (typeof replayed === 'string') {
        return {
          stopped: {
            result: 'superseded',
            reason: 'branch-moved',
            detail: `The branch is now at ${short(tip)}. ${replayed}`,
          },
        };
      }
      log.info(`The author added commits. Replaying ours on ${short(tip)}.`);
      patch = replayed;
    }
  }
}

/** GitHub itself refuses a fork once its pull request is closed. A branch of our own it would let through. */
async function whyClosed({ client, config, pull }: Job): Promise<Outcome | undefined> {
  if (isFromFork(pull)) return undefined;
  return whyLeftAlone(await getPull(client, pull.number), config['exclude-labels']);
}

async function lookAtBranch(
  job: Job,
  url: string,
  unanswered: readonly Patch[],
  refusal: Refusal,
): Promise<{ tip?: string; landed?: Patch }> {
  const { store, pull } = job;
  const ref = `refs/heads/${pull.head.ref}`;
  try {
    const tip = (await listRemoteRefs(store.online, job.transport, url, [ref])).get(ref);
    if (!tip) return {};
    for (const patch of unanswered) {
      if (tip === patch.head) continue;
      if (
        tip === patch.tip ||
        ((await descendsFrom(store, tip, patch.head)) && (await isAncestor(store.git, patch.tip, tip)))
      )
        return { tip, landed: patch };
    }
    return { tip };
  } catch (error) {
    // A fork that is gone has no branch.
    if (!isOutage(error) && /repository (\S+ )?not found/i.test(messageOf(error))) return {};
    if (unanswered.length === 0) throw error;
    throw new Failure('push-unconfirmed', `${refusal.words}\n${messageOf(error)}`);
  }
}

/** The same changes on top of `tip`, or why that would not be safe. */
async function replay(job: Job, patch: Patch, tip: string): Promise<Patch | string> {
  const { store } = job;
  if (!(await descendsFrom(store, tip, patch.head))) return 'It was rewritten or rewound.';
  const touched = await pathsTouched(store.git, patch.head, tip);
  if (!touched) return 'Its new commits change too much to compare.';
  const touchedByAuthor = overlapWith(touched);

  const planned: PlannedCommit[] = [];
  let [before, tree] = [patch.head, tip];
  for (const commit of patch.commits) {
    if (commit.merged && (await isAncestor(store.git, commit.merged, tip)))
      return 'It has the base merged in already.';
    const changes = await diffTrees(store.git, before, commit.sha);
    const shared = changes.find(({ rawPath }) => touchedByAuthor(rawPath));
    if (shared) return `Its new commits also change ${quoted(shared.path)}.`;
    tree = await applyEntries(store.git, tree, changes);
    planned.push({ ...commit, tree });
    before = commit.sha;
  }
  return { ...patch, head: tip, ...(await writeCommits(job, tip, planned)) };
}

/** Also those that a later commit put back: an author who has reverted another run's fix does not want it again. */
async function pathsTouched(git: Git, head: string, tip: string): Promise<string[] | undefined> {
  const commits = await git.lines(['rev-list', '--ancestry-path', `${head}..${tip}`]);
  const args = [
    'diff-tree',
    '--stdin',
    '-r',
    '-z',
    '--name-only',
    '--no-commit-id',
    '--no-renames',
    '--ignore-submodules=none',
  ];
  const input = commits.map((sha) => `${sha} ${head}\n`).join('');
  const { status, stdout, stderr, stoppedBy } = await git.attempt(args, { ...listingBounds, input });
  if (stoppedBy) return undefined;
  if (status !== 0) throw new GitError(args, stderr);
  return splitFields(stdout);
}
