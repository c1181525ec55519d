import type { Git } from '../../git/git.js';
import { Stop } from '../stop.js';
import { readReflog } from './reflog.js';
import { type Checkout, headsOf } from './state.js';

const checkOutFirst = 'Start with "touchup checkout PR".';

/**
 * The checkout that the work at `HEAD` belongs to. Two pull requests can share a commit, so where the records leave
 * any doubt it stops, and the person names one. `line` is `HEAD` and its first parents.
 */
export async function findCheckout(
  git: Git,
  checkouts: readonly Checkout[],
  line: readonly string[],
  named?: number,
): Promise<Checkout> {
  const [latest] = checkouts;
  if (!latest || line.length === 0)
    throw new Stop('No pull request is checked out in this work tree.', checkOutFirst);
  const distance = (checkout: Checkout): number => line.findIndex((sha) => headsOf(checkout).includes(sha));
  const under = checkouts.filter((one) => distance(one) >= 0).sort((a, b) => distance(a) - distance(b));
  const branch = await git.text(['branch', '--show-current']);

  const number = named ?? (branch ? await trackedPull(git, branch) : undefined);
  if (number !== undefined) {
    const found = [...under, ...checkouts].find(({ pull }) => pull?.number === number);
    if (!found) throw new Stop(`#${number} was never checked out in this work tree.`, checkOutFirst);
    return found;
  }
  if (!latest.olderBranches.includes(branch) && (await hasStayedWith(git, latest)))
    return under.find((one) => isSame(one, latest)) ?? latest;

  const younger = under.filter(({ olderBranches }) => !olderBranches.includes(branch));
  const candidates = younger.length > 0 ? younger : under;
  const [nearest] = candidates;
  if (!nearest) return latest;
  const rivals = candidates.filter((one) => !isSame(one, nearest));
  // Of two that are stacked, the upper one is meant if it came later, or if work on this line went to it.
  const hasGoneOn = line[distance(nearest)] !== nearest.commit;
  const isBeaten = (rival: Checkout): boolean =>
    distance(rival) > distance(nearest) &&
    (hasGoneOn || checkouts.indexOf(rival) > checkouts.indexOf(nearest));
  if (rivals.every(isBeaten)) return nearest;

  const numbers = [...new Set(candidates.flatMap(({ pull }) => pull?.number ?? []))];
  throw new Stop(
    `HEAD builds on more than one checkout, and Touchup cannot tell if it is for #${numbers.join(' or #')}.`,
    `Name the pull request, as in "touchup diff ${numbers[0]}" and "touchup push ${numbers[0]}".`,
  );
}

function isSame({ pull: one }: Checkout, { pull: other }: Checkout): boolean {
  return one?.number === other?.number && one?.repo === other?.repo;
}

/** What `checkout --branch` has written, which also holds through a rename. */
async function trackedPull(git: Git, branch: string): Promise<number | undefined> {
  const ref = await git.text(['config', '--default=', '--get', `branch.${branch}.merge`]);
  return Number(/^refs\/pull\/(\d+)\/head$/.exec(ref)?.[1]) || undefined;
}

/** Whether the person has switched to nothing since that checkout, but for new branches made on the spot. */
async function hasStayedWith(git: Git, { commit, olderBranches }: Checkout): Promise<boolean> {
  const entries = await readReflog(git, 'HEAD');
  for (const [index, { action, sha }] of entries.entries()) {
    const to = /^checkout: moving from \S+ to (.*)$/.exec(action)?.[1];
    if (to === undefined) continue;
    if (to === commit) return true;
    if (sha !== entries[index + 1]?.sha || olderBranches.includes(to)) return false;
    const made = (await readReflog(git, `refs/heads/${to}`)).at(-1);
    if (made?.action !== 'branch: Created from HEAD') return false;
  }
  return false;
}
