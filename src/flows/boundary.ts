import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../core/failure.js';
import { holdsForkCode, isFromFork, type Pull } from '../github/pulls.js';
import type { Context } from './context.js';

// A fork's code never shares a job with a token that can write, unless the maintainer says so.

const markName = 'touchup-fork-code';

/** GitHub gives a `pull_request` run of a fork no write token and no secret. That of an adopted branch is the risk that its adopter took. */
function isHarmless({ trigger, options }: Context, number: number): boolean {
  return options.allowUnsafeCheckout || (trigger.name === 'pull_request' && trigger.pull?.number === number);
}

export function refuseUnsafeCheckout(context: Context, pull: Pull): void {
  if (!holdsForkCode(pull) || isHarmless(context, pull.number)) return;
  throw new Failure(
    'unsafe-checkout',
    `#${pull.number} ${isFromFork(pull) ? 'comes' : 'was adopted'} from a fork, and this ${context.trigger.name} job would have its code checked out.`,
  );
}

/** Leaves word for a later `publish` step of the same job. It catches a mistake in a workflow, not an attack. */
export function noteForkCode({ tempDir, workflow }: Context, pull: Pull): void {
  if (!workflow || !holdsForkCode(pull)) return;
  mkdirSync(tempDir, { recursive: true });
  writeFileSync(join(tempDir, markName), workflow.jobId);
}

export function refusePublishAfterForkCode(context: Context, number: number): void {
  const mark = join(context.tempDir, markName);
  if (
    isHarmless(context, number) ||
    !existsSync(mark) ||
    readFileSync(mark, 'utf8') !== context.workflow?.jobId
  )
    return;
  throw new Failure(
    'unsafe-checkout',
    "An earlier step of this job had a fork's code checked out, and publish would follow it with the write token.",
  );
}
