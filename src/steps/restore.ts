import type { Step } from '../config/schema.js';
import { matchGlobs } from '../core/globs.js';
import type { Job } from '../job.js';
import { baseTip, mergeBase } from './base.js';
import { addChanges, changesTo, type Draft, keepOnly, tipOf } from './draft.js';

export async function restoreStep(job: Job, draft: Draft, step: Step, globs: string[]): Promise<void> {
  const start = await mergeBase(job, tipOf(draft), await baseTip(job));
  const matches = matchGlobs(globs);
  await addChanges(
    job,
    draft,
    step,
    keepOnly(await changesTo(job, draft, start), ({ path }) => matches(path)),
  );
}
