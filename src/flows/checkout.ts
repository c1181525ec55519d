import { defaultConfig } from '../config/parse.js';
import type { Config } from '../config/schema.js';
import { together } from '../core/async.js';
import { Failure, messageOf, outcomeOf } from '../core/failure.js';
import type { Outcome } from '../core/outcome.js';
import { short } from '../core/text.js';
import { Clone } from '../git/work-tree/clone.js';
import { fetchHead, fetchMerge } from '../git/work-tree/pull-refs.js';
import { getPull, targetOf } from '../github/pulls.js';
import { noteForkCode, refuseUnsafeCheckout } from './boundary.js';
import { checkoutOptions, loadConfig } from './config.js';
import type { Context } from './context.js';
import { expectedHead } from './head.js';
import { findSubject, type Subject, withStore } from './subject.js';

/** Leaves `path` at the pull request's head, or at GitHub's merge of it, detached. */
export async function checkout(context: Context): Promise<Outcome> {
  const subject = await findSubject(context);
  return { pull: { number: subject.number }, ...(await checkOut(context, subject).catch(outcomeOf)) };
}

async function checkOut(context: Context, { number, expectedSha }: Subject): Promise<Outcome> {
  const { client, options, transport, log } = context;
  const [pull, config] = await together([getPull(client, number), configIfAny(context)]);
  refuseUnsafeCheckout(context, pull);
  const target = targetOf(pull, await withStore(context, (store) => expectedHead(store, pull, expectedSha)));

  const clone = await Clone.open(
    options.path,
    transport,
    transport.urlOf(client.repo),
    checkoutOptions(options, config),
  );
  if (options.ref === 'head') await fetchHead(clone, target, log);
  const commit = options.ref === 'merge' ? await fetchMerge(clone, target, transport) : target.head;
  noteForkCode(context, pull);
  await clone.checkout(commit, { force: false });
  const detail = `${clone.dir} is at ${short(commit)}.`;
  return { result: 'checked-out', reason: 'checked-out', detail, pull: { number, head: target.head } };
}

/** A mistake among the steps must not stop the job that tests a pull request. */
function configIfAny({ client, options, log }: Context): Promise<Config> {
  return loadConfig(client, options.configPath, { required: false }).catch((error: unknown) => {
    if (!(error instanceof Failure) || !['bad-config', 'limit-exceeded'].includes(error.reason)) throw error;
    log.warn(`The checkout goes ahead without the config: ${messageOf(error)}`);
    return defaultConfig();
  });
}
