import { Memo, once } from '../../core/async.js';
import type { Target } from '../../core/target.js';
import { short } from '../../core/text.js';
import type { Git } from '../../git/git.js';
import { type Commit, readCommits, subjectOf } from '../../git/objects.js';
import type { Client } from '../../github/client.js';
import { getListedPull } from '../../github/open-pulls.js';
import { resolveCommit } from '../../github/repository.js';
import { readIdentity } from '../git-settings.js';
import { Stop } from '../stop.js';
import { making, readReflog, type ReflogEntry } from './reflog.js';
import { splitAmend } from './way-back.js';

export type OwnershipTest = (commit: Commit) => Promise<boolean>;

const picking = /^(cherry-pick|commit \(cherry-pick\)|am): /;

/** A rebase keeps this, and the subject. */
const authorshipOf = ({ author }: Commit): string => `${author.email} ${author.date}`;

export interface Past {
  /** Its `head` is where the branch is. */
  target: Target;
  /** Where the branch is known to have been. */
  formerHeads: readonly string[];
  /** The last of those under the work. */
  start: string;
}

/**
 * Tells the person's own commits from any other. Lying above the pull request's head shows nothing: a `git pull` may
 * have brought a commit that the author has dropped since, and a rebase may have copied it.
 */
export async function ownershipIn(
  git: Git,
  client: Client,
  { target, formerHeads, start }: Past,
): Promise<OwnershipTest> {
  const reflog = await readReflog(git, 'HEAD', '--branches');
  const made = new Set(reflog.filter(({ action }) => making.test(action)).map(({ sha }) => sha));
  const authorsOf = (kind: RegExp): Set<string> =>
    new Set(reflog.filter(({ action }) => kind.test(action)).map(({ author }) => author));
  const [picked, amended] = [authorsOf(picking), authorsOf(/^commit \(amend\): /)];
  const redone = commitsInRebases(await readReflog(git, 'HEAD'));
  const me = await readIdentity(git, 'COMMITTER');

  const commitsAbove = async (floor: string, tips: readonly string[]): Promise<Commit[]> => {
    const input = [...tips, `^${floor}`, ''].join('\n');
    return readCommits(
      git,
      await git.lines(['rev-list', '--ignore-missing', '--first-parent', '--stdin'], { input }),
    );
  };
  const dropped = await commitsAbove(target.head, formerHeads);
  const seen = once(() => commitsAbove(start, [...new Set(reflog.map(({ sha }) => sha))]));

  const answers = new Memo();
  const unpublished = new Set<string>();
  const isOnGitHub = ({ sha, parents }: Commit): Promise<boolean> =>
    answers.get(sha, async () => {
      const isThere =
        !parents.some((one) => unpublished.has(one)) && (await resolveCommit(client, sha)) !== undefined;
      if (!isThere) unpublished.add(sha);
      return isThere;
    });

  const lastForcePush = once(async () => {
    if (!client.options.token) return 0;
    const { items } = (await getListedPull(client, target.number)).timeline;
    return items.findLast(({ type }) => type === 'force-pushed')?.at ?? 0;
  });
  /** The branch was forced to the very commit that this work starts on, so it has been somewhere above. */
  const wasTakenBack = async ({ sha, committer }: Commit): Promise<boolean> => {
    const line = await commitsAbove(target.head, [sha]);
    if (line.at(-1)?.parents[0] !== target.head || !line.every((one) => made.has(one.sha))) return false;
    return (await lastForcePush()) >= parseInt(committer.date ?? '0') * 1000;
  };
  /** Of the person's commits GitHub has those that they offered, or tried to push, or pushed somewhere. */
  const isPublishedAndWanted = async (commit: Commit): Promise<boolean> =>
    made.has(commit.sha) && !(await wasTakenBack(commit));

  const originalOf = async (copy: Commit): Promise<Commit | undefined> => {
    const isAlike = (other: Commit): boolean =>
      other.sha !== copy.sha &&
      subjectOf(other.message) === subjectOf(copy.message) &&
      (authorshipOf(other) === authorshipOf(copy) || redone.has(authorshipOf(copy)));
    const known = dropped.find(isAlike);
    if (known || picked.has(authorshipOf(copy))) return known;
    for (const other of (await seen()).filter(isAlike))
      if ((await isOnGitHub(other)) && !(await isPublishedAndWanted(other))) return other;
    return undefined;
  };

  return async (commit) => {
    if (dropped.some(({ sha }) => sha === commit.sha)) return false;
    if (await isOnGitHub(commit)) return isPublishedAndWanted(commit);
    const original = await originalOf(commit);
    if (original && amended.has(authorshipOf(commit))) throw await amendedStop(git, commit, original);
    return !original && (made.has(commit.sha) || commit.committer.email === me?.email);
  };
}

/** Settling a rebase's conflict with `git commit` makes the person the author of the copy. Gives their authorships. */
function commitsInRebases(reflog: readonly ReflogEntry[]): Set<string> {
  const authors = new Set<string>();
  let isRebasing = false;
  for (const { action, author } of reflog.toReversed()) {
    const stage = /^[^:]*\((start|finish|abort)\): /.exec(action)?.[1];
    if (stage) isRebasing = stage === 'start';
    else if (isRebasing && action.startsWith('commit: ')) authors.add(author);
  }
  return authors;
}

/** It holds work that is nowhere else, so it may be neither pushed nor left behind. */
async function amendedStop(git: Git, commit: Commit, original: Commit): Promise<Stop> {
  // After a rebase or a later commit, a reset would take more than the amend with it.
  const isJustAmended =
    (await git.text(['rev-parse', 'HEAD'])) === commit.sha &&
    commit.parents.join() === original.parents.join();
  return new Stop(
    `${short(commit.sha)} is an amended copy of ${short(original.sha)}, which the pull request has or had. Touchup only adds commits.`,
    isJustAmended
      ? splitAmend(original.sha)
      : 'Check the pull request out again, and make your change a commit of its own.',
  );
}
