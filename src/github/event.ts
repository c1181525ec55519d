import { type Account, accountOf } from './pulls.js';

/** What started the workflow, as far as Touchup cares. */
export interface Trigger {
  name: string;
  /** The pull request that the event is about, and its head if the event tells. */
  pull?: { number: number; sha?: string };
  comment?: { id: number; body: string; author: Account; isNew: boolean; createdAt: number };
  /** The label whose adding is the event. */
  label?: { name: string; actor: Account };
  /** The run that a `workflow_run` event follows. */
  run?: { event: string; headRepo?: string; branch: string; sha: string; actor?: Account; createdAt: number };
}

type User = { login: string; type?: string } | null;

interface Payload {
  action?: string;
  pull_request?: { number: number; head?: { sha: string } };
  label?: { name: string };
  sender?: User;
  issue?: { number: number; pull_request?: unknown };
  comment?: { id: number; body: string | null; user: User; created_at?: string };
  workflow_run?: {
    event: string;
    head_repository: { full_name: string } | null;
    head_branch: string | null;
    head_sha: string;
    actor?: User;
    created_at?: string;
  };
}

export function readTrigger(name: string, payload: unknown): Trigger {
  const { action, pull_request: pull, issue, comment, label, sender, workflow_run: run } = payload as Payload;
  const trigger: Trigger = { name };
  if (pull) trigger.pull = { number: pull.number, sha: pull.head?.sha };
  else if (issue?.pull_request) trigger.pull = { number: issue.number };
  if (name === 'issue_comment' && comment) {
    trigger.comment = {
      id: comment.id,
      body: comment.body ?? '',
      author: accountOf(comment.user),
      isNew: action === 'created',
      createdAt: Date.parse(comment.created_at ?? ''),
    };
  }
  if (pull && label && action === 'labeled') trigger.label = { name: label.name, actor: accountOf(sender) };
  if (run)
    trigger.run = {
      event: run.event,
      headRepo: run.head_repository?.full_name,
      branch: run.head_branch ?? '',
      sha: run.head_sha,
      actor: run.actor ? accountOf(run.actor) : undefined,
      createdAt: Date.parse(run.created_at ?? ''),
    };
  return trigger;
}
