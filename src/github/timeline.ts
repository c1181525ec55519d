import type { Identity } from '../core/identity.js';
import { type Note, toNote } from './notes.js';
import { type Account, ghost } from './pulls.js';

/** Something that happened on a pull request. `at` is in milliseconds. */
export type TimelineItem = { at: number } & (
  | { type: 'commit'; sha: string; message: string; author: Identity; committer: Identity }
  | { type: 'comment'; actor: Account; note?: Note }
  | { type: 'review'; actor: Account; opening: string }
  | { type: 'labeled' | 'unlabeled'; actor: Account; label: string }
  | { type: 'reopened' | 'force-pushed' | 'event'; actor: Account }
);

export interface Timeline {
  /** Oldest first. */
  readonly items: readonly TimelineItem[];
  /** Where to go on from, if there are earlier items. */
  readonly earlier?: string;
}

const plainEvents = [
  'HeadRefForcePushedEvent',
  'ReopenedEvent',
  'ReadyForReviewEvent',
  'ConvertToDraftEvent',
  'RenamedTitleEvent',
  'AssignedEvent',
  'ReviewRequestedEvent',
  'BaseRefChangedEvent',
];
const namedEvents: Record<string, 'reopened' | 'force-pushed'> = {
  ReopenedEvent: 'reopened',
  HeadRefForcePushedEvent: 'force-pushed',
};
const itemTypes = [
  'IssueComment',
  'PullRequestReview',
  'PullRequestCommit',
  'LabeledEvent',
  'UnlabeledEvent',
  ...plainEvents,
]
  .map((name) => name.replace(/\B[A-Z]/g, '_$&').toUpperCase())
  .join(', ');
export const commitFields = 'oid message committedDate author { name email } committer { name email }';
const acted = 'createdAt actor { __typename login }';

/** Needs the variable `$before`. */
export const timelineField = `
  timelineItems(last: 50, before: $before, itemTypes: [${itemTypes}]) {
    pageInfo { hasPreviousPage startCursor }
    nodes {
      __typename
      ... on IssueComment { createdAt fullDatabaseId body author { __typename login } }
      ... on PullRequestReview { createdAt submittedAt body author { __typename login } }
      ... on PullRequestCommit { commit { ${commitFields} } }
      ... on LabeledEvent { ${acted} label { name } }
      ... on UnlabeledEvent { ${acted} label { name } }
      ${plainEvents.map((name) => `... on ${name} { ${acted} }`).join('\n')}
    }
  }`;

export type ActorNode = { __typename: string; login: string } | null;
type IdentityNode = { name: string | null; email: string | null } | null;

interface ItemNode {
  __typename: string;
  createdAt?: string;
  submittedAt?: string | null;
  fullDatabaseId?: string;
  body?: string;
  author?: ActorNode;
  actor?: ActorNode;
  label?: { name: string };
  commit?: CommitNode;
}

export interface CommitNode {
  oid: string;
  message: string;
  committedDate: string;
  author: IdentityNode;
  committer: IdentityNode;
}

export interface TimelineNode {
  pageInfo: { hasPreviousPage: boolean; startCursor: string | null };
  nodes: (ItemNode | null)[] | null;
}

/** GraphQL leaves out the `[bot]` that REST and `viewer` have. */
export function actorOf(node: ActorNode | undefined): Account {
  if (!node) return ghost;
  const isBot = node.__typename === 'Bot';
  return { login: isBot ? `${node.login.replace(/\[bot\]$/, '')}[bot]` : node.login, isBot };
}

export function toTimeline({ pageInfo, nodes }: TimelineNode): Timeline {
  return {
    items: (nodes ?? []).flatMap((node) => (node ? [toItem(node)] : [])),
    earlier: (pageInfo.hasPreviousPage && pageInfo.startCursor) || undefined,
  };
}

export function toCommitItem({
  oid: sha,
  message,
  committedDate,
  author,
  committer,
}: CommitNode): TimelineItem {
  const identity = (who: IdentityNode): Identity => ({ name: who?.name ?? '', email: who?.email ?? '' });
  const at = Date.parse(committedDate);
  return { type: 'commit', at, sha, message, author: identity(author), committer: identity(committer) };
}

function toItem({ __typename: type, commit, label, body, ...node }: ItemNode): TimelineItem {
  if (commit) return toCommitItem(commit);
  const at = Date.parse(node.submittedAt ?? node.createdAt ?? '');
  const actor = actorOf(node.author ?? node.actor);
  if (label) return { type: type === 'LabeledEvent' ? 'labeled' : 'unlabeled', at, actor, label: label.name };
  if (body === undefined) return { type: namedEvents[type] ?? 'event', at, actor };
  if (type === 'PullRequestReview') return { type: 'review', at, actor, opening: body.slice(0, 200) };
  return { type: 'comment', at, actor, note: toNote(Number(node.fullDatabaseId), actor, body) };
}
