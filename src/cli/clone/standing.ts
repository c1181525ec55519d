import type { Target } from '../../core/target.js';
import { short } from '../../core/text.js';
import { readHead } from '../../delivery/recheck.js';
import { lookupsIn } from '../../flows/job.js';
import { withStore } from '../../flows/subject.js';
import type { Git } from '../../git/git.js';
import { type Commit, hasCommit, isAncestor, readCommits } from '../../git/objects.js';
import type { Store } from '../../git/store.js';
import type { Clone } from '../../git/work-tree/clone.js';
import { fetchHead } from '../../git/work-tree/pull-refs.js';
import { getPull, type Pull, targetOf } from '../../github/pulls.js';
import { Base } from '../../steps/base.js';
import { type CliContext, createContext } from '../context.js';
import { numberOf, parsePullName } from '../pull-names.js';
import { Stop } from '../stop.js';
import { findFooting, type Footing } from './footing.js';
import { ownershipIn } from './ownership.js';
import { advance, type Checkout, headsOf, readCheckouts } from './state.js';
import { wayBack } from './way-back.js';
import { findCheckout } from './which-pull.js';
import { OwnWorkTree } from './work-tree.js';

/** Where the pull request is, seen from the commit that the person's own start on. */
export type Move = 'none' | 'added' | 'rewound' | 'rewritten' | 'on-merge' | 'foreign' | 'retargeted';

/** How the work tree stands to its pull request right now. */
export interface Standing extends Footing {
  tree: OwnWorkTree;
  context: CliContext;
  store: Store;
  pull: Pull;
  /** Its `head` is where the branch really is. */
  target: Target;
  checkout: Checkout;
  start: string;
  head: string;
  /** The person's own, oldest first, without what a merge brought in. */
  commits: Commit[];
  move: Move;
}

const mostOwnCommits = 1000;

/** Finds the pull request that the work is for, or the one that is `named`, and fetches it again. */
export async function withStanding<T>(
  named: string | undefined,
  work: (standing: Standing) => Promise<T>,
): Promise<T> {
  const name = named === undefined ? undefined : parsePullName(named);
  const tree = await OwnWorkTree.here();
  tree.refuseUnfinished();
  const head = await tree.head();
  const line = head
    ? await tree.git.lines(['rev-list', '--first-parent', `--max-count=${mostOwnCommits}`, head, '--'])
    : [];
  const checkouts = readCheckouts(tree.gitDir);
  const number =
    name &&
    ('number' in name
      ? name.number
      : await numberOf((await createContext(tree.git, { repo: checkouts[0]?.pull?.repo })).client, name));
  const checkout = await findCheckout(tree.git, checkouts, line, number);
  const { pull: recorded } = checkout;
  if (!recorded) {
    throw new Stop(
      `What was checked out at ${short(checkout.commit)} is a ref, not a pull request.`,
      'Start with "touchup checkout PR", and bring your commits over with "git cherry-pick".',
    );
  }
  const context = await createContext(tree.git, { repo: recorded.repo });
  const formerHeads = checkouts
    .filter(({ pull }) => pull?.number === recorded.number && pull.repo === recorded.repo)
    .flatMap((one) => (one.isMerge ? one.laterHeads : headsOf(one)));
  return withStore(context, async (store) => {
    const place = { tree, context, store, ...(await readPull(context, store, recorded.number)) };
    return work({ ...place, ...(await compare(place, checkout, line, formerHeads)) });
  });
}

type Place = Pick<Standing, 'tree' | 'context' | 'store' | 'pull' | 'target'>;

async function compare(
  place: Place,
  found: Checkout,
  line: readonly string[],
  formerHeads: readonly string[],
): Promise<Omit<Standing, keyof Place>> {
  const { tree, context, store, pull, target } = place;
  const { git } = tree;
  const [head = '', tip] = [line[0], target.head];
  const nearest = line.find((sha) => headsOf(found).includes(sha));
  let [checkout, start] = [found, nearest ?? found.laterHeads[0] ?? found.commit];
  if (tip !== start) await fetchHead(await cloneFor(tree, context, pull), target, context.log);

  let move = checkout.isMerge && start === checkout.commit ? 'on-merge' : await findMove(git, start, tip);
  // They have caught up by other means, such as `git pull`. A rewound head is under HEAD without that. A merge of
  // the new head into the old one will do only if the author took nothing back.
  const hasTip = line.includes(tip) || (move === 'added' && (await isAncestor(git, tip, head)));
  if (hasTip && move !== 'none' && (move !== 'rewound' || !nearest)) {
    [checkout, start, move] = [advance(tree.gitDir, checkout, tip), tip, 'none'];
  } else if (!nearest) {
    throw new Stop(
      `HEAD does not build on #${pull.number}, which was checked out at ${short(start)}. Touchup only adds commits.`,
      await wayBack(git, checkout, line),
    );
  }

  const isOwn = await ownershipIn(git, context.client, { target, formerHeads, start });
  const commits = await readCommits(
    git,
    await git.lines(['rev-list', '--first-parent', '--reverse', `${start}..${head}`, '--']),
  );
  // What a `git pull` brought is the author's, whether or not they still want it.
  const areOwn = [];
  for (const commit of commits)
    areOwn.push(!(await isAncestor(git, commit.sha, tip)) && (await isOwn(commit)));
  const brought = commits.splice(0, areOwn.includes(true) ? areOwn.indexOf(true) : commits.length).at(-1);
  if (brought) {
    start = brought.sha;
    move = await findMove(git, start, tip);
    if (move === 'rewound') move = 'foreign';
  }
  const { base = target.base, branch = target.branch } = checkout.pull ?? {};
  if (move === 'none' && (base !== target.base || branch !== target.branch)) move = 'retargeted';
  const footing = await findFooting(git, store, new Base(store, target, lookupsIn(context.client)), isOwn, {
    head,
    start,
    tip,
  });
  if (move === 'none' && footing.strays.length > 0) move = 'foreign';
  return { checkout, start, head, commits, move, ...footing };
}

async function findMove(git: Git, start: string, tip: string): Promise<Move> {
  if (start === tip) return 'none';
  if (!(await hasCommit(git, start))) return 'rewritten';
  if (await isAncestor(git, start, tip)) return 'added';
  return (await isAncestor(git, tip, start)) ? 'rewound' : 'rewritten';
}

export async function readPull(
  { client, log }: CliContext,
  store: Store,
  number: number,
): Promise<{ pull: Pull; target: Target }> {
  log.info(`Fetching #${number} of ${client.repo}…`);
  const pull = await getPull(client, number);
  const { sha } = pull.head;
  return { pull, target: targetOf(pull, pull.isOpen ? await readHead(store, targetOf(pull), sha) : sha) };
}

/** What the state keeps of a pull request. */
export function recordOf(
  { repository }: CliContext,
  { number, headRepo, branch, base }: Target,
): Checkout['pull'] {
  return { repo: repository.spec, number, headRepo, branch, base };
}

/** A shallow clone gets the whole pull request, so that its old and new heads can be compared. */
export function cloneFor(tree: OwnWorkTree, { transport, client }: CliContext, pull: Pull): Promise<Clone> {
  return tree.asClone(transport, transport.urlOf(client.repo), pull.commitCount + 1);
}
