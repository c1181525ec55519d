import { orWarn } from '../../core/log.js';
import type { Unpushed } from '../../core/outcome.js';
import { byHand, type Source } from '../../core/source.js';
import { digest } from '../../core/text.js';
import { type Desk, offer, retireOffers } from '../../delivery/offers/offer.js';
import type { Line } from '../../delivery/patch.js';
import { previewOf } from '../../delivery/preview.js';
import { connect } from '../../git/history.js';
import type { Refusal } from '../../git/push.js';
import { listObjects } from '../../git/transfer.js';
import type { Client } from '../../github/client.js';
import { Notes, viewerOf } from '../../github/notes.js';
import type { Standing } from './standing.js';

/** Labels keep the steps away, not a person with their own commits. */
export function deskOf({ context: { client, log, options }, store, pull, target }: Standing): Desk {
  return {
    client,
    log,
    options,
    store,
    pull,
    target,
    excludedLabels: [],
    isVouched: true,
    notes: new Notes(client, pull),
  };
}

export function lineOf({ start, head, commits }: Standing): Line {
  return {
    head: start,
    tip: head,
    commits: commits.map((commit) => ({ ...commit, merged: commit.parents[1] })),
  };
}

/** Offers the person's commits as the action offers its own. `refusal` says why they are not pushed. */
export async function makeOffer(standing: Standing, refusal: Refusal): Promise<Unpushed> {
  const { tree, context, store, start, head, builtOn } = standing;
  await store.fetchCommits([start, ...builtOn]);
  for (const sha of builtOn) await connect(store, start, sha);
  await store.take(tree.git, await listObjects(tree.git, [head], builtOn));
  const patch = { ...lineOf(standing), source: await personAt(context.client), madeBy: [byHand] };
  const preview = await previewOf(store, patch);
  return offer(deskOf(standing), patch, refusal, {
    changedFiles: preview.stats.map(({ path }) => path),
    leftOut: [],
    preview,
  });
}

/** After a push, the person's earlier offer is no longer needed. */
export async function retireOwnOffer(standing: Standing): Promise<void> {
  const { client, log } = standing.context;
  if (!client.options.token || standing.pull.commentCount === 0) return;
  await orWarn(log, 'retire the earlier offer', async () =>
    retireOffers(deskOf(standing), await personAt(client), lineOf(standing)),
  );
}

async function personAt(client: Client): Promise<Source> {
  return { steps: [byHand], id: digest((await viewerOf(client)).toLowerCase()) };
}
