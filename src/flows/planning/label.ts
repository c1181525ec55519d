import { stepsWithLabels } from '../../config/requests.js';
import type { Config } from '../../config/schema.js';
import { outcomeOf } from '../../core/failure.js';
import type { Outcome } from '../../core/outcome.js';
import { quoted, sameName } from '../../core/text.js';
import type { Client } from '../../github/client.js';
import type { Trigger } from '../../github/event.js';
import { isOurs } from '../../github/notes.js';
import { getListedPull, type ListedPull } from '../../github/open-pulls.js';
import { type Account, claimLabel, findLabel, getPull, type Pull } from '../../github/pulls.js';
import type { TimelineItem } from '../../github/timeline.js';
import { answer } from '../answer.js';
import type { Context } from '../context.js';
import type { Subject } from '../subject.js';
import { matrixOf } from './matrix.js';
import { mayCommand, notPermitted } from './permission.js';

// Adding a step's label asks for that step.

type LabelEvent = Extract<TimelineItem, { label: string }>;

/** How long before a run the label that woke it may have been added. GitHub may also note the label a moment late. */
const wakeMs = { before: 60_000, after: 2000 };
const mostPages = 5;

export function hasLabelledSteps({ steps }: Config): boolean {
  return steps.some(({ label }) => label);
}

/** For an event that names the label, who added it, and the head that they saw. */
export async function planLabel(
  context: Context,
  config: Config,
  subject: Subject,
  { name, actor }: NonNullable<Trigger['label']>,
): Promise<Outcome> {
  const noRequest = (detail: string): Outcome => ({
    result: 'skipped',
    reason: 'not-a-command',
    pull: { number: subject.number },
    detail,
  });
  if (stepsWithLabels(config, [name]).length === 0)
    return noRequest(`No step has the label ${quoted(name)}.`);
  if (await isOwnLabel(context.client, config, name, actor))
    return noRequest('A bot, or Touchup itself, added the label.');
  const pull = await getPull(context.client, subject.number);
  if (!(await mayCommand(context.client, config, pull, actor))) return notPermitted(config, pull, actor);
  const taken =
    findLabel(pull, [name]) &&
    (await take(context, config, pull, { label: name, actor, sha: subject.expectedSha }));
  return taken || noRequest('The label is gone again, or another run has taken it.');
}

/**
 * For a run that a label may have woken. A fork can rewrite that workflow, so the run proves only who caused it, when,
 * and at which commit. The pull request's own timeline must show the rest. Gives nothing if it is no request.
 */
export async function planWaking(
  context: Context,
  config: Config,
  { number, expectedSha }: Subject,
  { actor, createdAt }: NonNullable<Trigger['run']>,
): Promise<Outcome | undefined> {
  const { client } = context;
  if (!actor || actor.isBot) return undefined;
  const pull = await getListedPull(client, number);
  for (const label of pull.labels.filter((one) => stepsWithLabels(config, [one]).length > 0)) {
    const event = await newestEventOf(client, pull, label);
    const isFresh = event && event.at >= createdAt - wakeMs.before && event.at <= createdAt + wakeMs.after;
    if (!isFresh || event.type !== 'labeled' || event.actor.login !== actor.login) continue;
    if ((await isOwnLabel(client, config, label, actor)) || !(await mayCommand(client, config, pull, actor)))
      continue;
    // Each label wakes a run of its own.
    const outcome = await take(context, config, pull, { label, actor, sha: expectedSha });
    if (outcome) return outcome;
  }
  return undefined;
}

async function newestEventOf(
  client: Client,
  first: ListedPull,
  label: string,
): Promise<LabelEvent | undefined> {
  for (let [pull, page] = [first, 1]; !pull.hasGaps; page++) {
    const { items, earlier } = pull.timeline;
    const event = items.findLast(
      (item): item is LabelEvent => 'label' in item && sameName(item.label, label),
    );
    if (event || !earlier || page === mostPages) return event;
    pull = await getListedPull(client, pull.number, earlier);
  }
  return undefined;
}

/** With a person's token, only its name tells a label that the sweep added. */
async function isOwnLabel(client: Client, { sweep }: Config, name: string, actor: Account): Promise<boolean> {
  const isSweeps =
    findLabel({ labels: [name] }, [sweep['conflict-label'], sweep['stale-label']]) !== undefined;
  return actor.isBot || (isSweeps && isOurs(client, actor));
}

/** Whichever run removes a label has the request, so no label is served twice. */
async function take(
  context: Context,
  config: Config,
  pull: Pull,
  { label, actor, sha }: { label: string; actor: Account; sha?: string },
): Promise<Outcome | undefined> {
  const { client, options } = context;
  if (!options.dryRun && !(await claimLabel(client, pull.number, label))) return undefined;
  const asked = { ...context, options: { ...options, pulls: [pull.number], requestedBy: actor.login } };
  const request = { steps: stepsWithLabels(config, [label]), args: {}, expectedSha: sha };
  const outcome = {
    pull: { number: pull.number },
    ...(await matrixOf(asked, config, [pull], request).catch(outcomeOf)),
  };
  return outcome.result === 'planned' ? outcome : answer(asked, outcome);
}
