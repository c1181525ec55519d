import { isOutage } from '../../core/retry.js';
import { plural, short } from '../../core/text.js';
import type { Git } from '../../git/git.js';
import { type Commit, hasObject, isAncestor, readCommits } from '../../git/objects.js';
import { listRemoteRefs, online } from '../../git/transport.js';
import type { Clone } from '../../git/work-tree/clone.js';
import { getPull, type Pull } from '../../github/pulls.js';
import { fetchHead } from '../../steps/checkout.js';
import { type CliContext, createContext } from '../context.js';
import { Stop } from '../stop.js';
import { readStarts, recordStart, type Start } from './state.js';
import { OwnWorkTree } from './work-tree.js';

/** Where the pull request's head is, seen from the commit that the person started on. */
export type Move = 'none' | 'added' | 'rewound' | 'rewritten' | 'on-merge';

/** How the work tree stands to its pull request right now. */
export interface Standing {
  tree: OwnWorkTree;
  context: CliContext;
  /** `head.sha` is where the branch really is, which the API can trail. */
  pull: Pull;
  start: Start;
  head: string;
  /** The person's own, oldest first, without what a merge brought in. */
  commits: Commit[];
  move: Move;
}

const mostOwnCommits = 1000;

/** Finds the pull request that `HEAD` builds on, and fetches it again. */
export async function readStanding(): Promise<Standing> {
  const tree = await OwnWorkTree.here();
  tree.refuseUnfinished();
  const starts = readStarts(tree.gitDir);
  const head = await tree.head();
  if (!starts[0] || !head)
    throw new Stop('No pull request is checked out in this work tree.', 'Start with "touchup checkout PR".');

  const line = await tree.git.lines([
    'rev-list',
    '--first-parent',
    `--max-count=${mostOwnCommits}`,
    head,
    '--',
  ]);
  const [nearest] = line.flatMap((sha) => starts.filter(({ commit }) => commit === sha));
  let start = nearest ?? starts[0];
  const context = await createContext(tree.git, { repo: start.repo });
  const pull = await readPull(tree, context, start.pull);
  const tip = pull.head.sha;
  if (tip !== start.commit) await fetchHead(await cloneFor(tree, context, pull), pull, context.log);

  let move = await findMove(tree.git, start, tip);
  // They have caught up by other means, such as `git pull`. A rewound head is under HEAD without that.
  if (move !== 'none' && move !== 'rewound' && (await isUnderHead(tree.git, line, tip, move))) {
    recordStart(tree.gitDir, (start = { repo: start.repo, pull: start.pull, commit: tip }));
    move = 'none';
  } else if (!nearest) {
    throw new Stop(
      `HEAD does not build on #${start.pull}, which was checked out at ${short(start.commit)}. Touchup only adds commits.`,
      `Switch back to your work on it. If you amended the author's commit, "git reset --soft ${short(start.commit)}" and "git commit" make your change a commit of its own.`,
    );
  }
  const own = await tree.git.lines([
    'rev-list',
    '--first-parent',
    '--reverse',
    `${start.commit}..${head}`,
    '--',
  ]);
  return { tree, context, pull, start, head, commits: await readCommits(tree.git, own), move };
}

/** A merge of the new head into the old one will do only if the author took nothing back. */
async function isUnderHead(git: Git, line: string[], tip: string, move: Move): Promise<boolean> {
  return line.includes(tip) || (move === 'added' && isAncestor(git, tip, line[0] ?? ''));
}

async function findMove(git: Git, { commit, isMerge }: Start, tip: string): Promise<Move> {
  if (isMerge) return 'on-merge';
  if (commit === tip) return 'none';
  if (!(await hasObject(git, commit))) return 'rewritten';
  if (await isAncestor(git, commit, tip)) return 'added';
  return (await isAncestor(git, tip, commit)) ? 'rewound' : 'rewritten';
}

/** The pull request, at the commit that its branch is really at. */
export async function readPull(tree: OwnWorkTree, context: CliContext, number: number): Promise<Pull> {
  context.log.info(`Fetching #${number} of ${context.client.repo}…`);
  const pull = await getPull(context.client, number);
  if (!pull.isOpen) return pull;
  // A fork that cannot be read still has its head in the base repository.
  const tip = await readBranch(tree, context, pull).catch((error: unknown) => {
    if (isOutage(error)) throw error;
  });
  return { ...pull, head: { ...pull.head, sha: tip ?? pull.head.sha } };
}

/** Gives nothing if the branch is gone. */
export async function readBranch(
  tree: OwnWorkTree,
  context: CliContext,
  { head }: Pull,
): Promise<string | undefined> {
  if (!head.repo) return undefined;
  const { transport } = context;
  const ref = `refs/heads/${head.ref}`;
  return (await listRemoteRefs(onlineGit(tree, context), transport, transport.urlOf(head.repo), [ref])).get(
    ref,
  );
}

export function onlineGit(tree: OwnWorkTree, { transport }: CliContext): Git {
  return online(tree.git.with({ settings: transport.settings }), transport);
}

/** A shallow clone gets the whole pull request, so that its old and new heads can be compared. */
export function cloneFor(tree: OwnWorkTree, { transport, client }: CliContext, pull: Pull): Promise<Clone> {
  return tree.asClone(transport, client.repo, pull.commitCount + 1);
}

/** One sentence on what the author has done. */
export async function describeMove({ tree, pull, start, move }: Standing): Promise<string> {
  const tip = pull.head.sha;
  const between = async (from: string, to: string): Promise<string> =>
    plural(
      Number(await tree.git.text(['rev-list', '--count', '--first-parent', `${from}..${to}`, '--'])),
      'commit',
    );
  switch (move) {
    case 'none':
      return `#${pull.number} has not moved.`;
    case 'added':
      return `#${pull.number} has gained ${await between(start.commit, tip)}, and is now at ${short(tip)}.`;
    case 'rewound':
      return `#${pull.number} has dropped ${await between(tip, start.commit)}, and is now at ${short(tip)}.`;
    case 'rewritten':
      return `#${pull.number} was rebased or amended, and is now at ${short(tip)}.`;
    case 'on-merge':
      return `You are on GitHub's merge of #${pull.number}, and not on its head.`;
  }
}
