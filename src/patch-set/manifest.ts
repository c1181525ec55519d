import * as z from 'zod/mini';
import { Failure, messageOf } from '../core/failure.js';
import { limits } from '../core/limits.js';
import { leftOutCauses } from '../core/outcome.js';
import { quoted } from '../core/text.js';
import { commitKinds } from '../steps/draft.js';
import { stepName } from '../steps/step.js';

/** A stored format. A change that an earlier reader would misread needs a new number, and this one must stay readable. */
export const formatVersion = 1;
export const mostNamedPaths = 500;
export const mostTextLength = 4096;

const sha = z.string().check(z.regex(/^[0-9a-f]{40}$/));
const step = z.string().check(z.regex(stepName));
const text = z.string().check(z.maxLength(mostTextLength));

const manifestSchema = z.object({
  version: z.literal(formatVersion),
  repository: text,
  'pull-request': z.int(),
  head: sha,
  // A patch set of release 1.0.0 has none of these four.
  'head-repository': z.optional(text),
  branch: z.optional(text),
  base: z.optional(text),
  'source-id': z.optional(z.string().check(z.regex(/^[0-9a-f]{1,64}$/))),
  /** Which job of a step's matrix made it, from 1. */
  job: z.optional(z.int().check(z.gte(1), z.lte(limits.matrixJobs))),
  steps: z.array(step).check(z.maxLength(limits.commits)),
  commits: z.array(z.object({ step, kind: z.enum(commitKinds), commit: sha, source: z.optional(sha) })),
  'left-out': z
    .array(z.object({ path: text, cause: z.enum(leftOutCauses) }))
    .check(z.maxLength(mostNamedPaths)),
  problems: z.optional(
    z.array(z.object({ step, status: z.int(), output: text })).check(z.maxLength(limits.problems)),
  ),
  /** Why the steps did not get to their end, so that the publisher can say so. */
  stopped: z.optional(
    z.object({
      reason: text,
      detail: z.optional(text),
      output: z.optional(text),
      conflicts: z.optional(z.array(text).check(z.maxLength(mostNamedPaths))),
    }),
  ),
});

export type Manifest = z.infer<typeof manifestSchema>;

export function refused(message: string): Failure {
  return new Failure('bad-patch-set', message);
}

export function parseManifest(json: string): Manifest {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw refused(`Its manifest is cut off, or is not JSON: ${messageOf(error)}`);
  }
  const { version, commits } = (value ?? {}) as { version?: unknown; commits?: unknown };
  if (version !== formatVersion) {
    const named =
      typeof version === 'number' || typeof version === 'string' ? quoted(String(version)) : 'missing';
    throw refused(
      `Its format version is ${named}, and this release of Touchup reads version ${formatVersion}.`,
    );
  }
  if (Array.isArray(commits) && commits.length > limits.commits) {
    throw new Failure(
      'limit-exceeded',
      `The patch set has ${commits.length} commits, and the limit is ${limits.commits}.`,
    );
  }
  const parsed = manifestSchema.safeParse(value);
  if (!parsed.success)
    throw refused(`Its manifest has no valid "${parsed.error.issues[0]?.path.join('.')}".`);
  return parsed.data;
}
