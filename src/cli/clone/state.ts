import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { Stop } from '../stop.js';

// A stored format, one file for each work tree. Release 1.0.0 wrote only `starts`, and reads only those.
const fileName = 'touchup.json';
const version = 1;
const most = { checkouts: 200, heads: 50 };

const sha = z.string().check(z.regex(/^[0-9a-f]{40}$/));

const checkoutSchema = z.object({
  /** Unset after `checkout URL REF`. `repo` is as `--repo` takes it. */
  pull: z.optional(
    z.object({
      repo: z.string(),
      number: z.int(),
      headRepo: z.optional(z.string()),
      branch: z.optional(z.string()),
      base: z.optional(z.string()),
    }),
  ),
  /** What was checked out. */
  commit: sha,
  /** That is GitHub's merge of the pull request, and not its head. */
  isMerge: z.optional(z.boolean()),
  /** Where its branch has been seen since, newest first. */
  laterHeads: z.array(sha),
  /** The local branches that had the commit already, and so are not work on this checkout. */
  olderBranches: z.array(z.string()),
});

/** What one `touchup checkout` recorded. */
export type Checkout = z.infer<typeof checkoutSchema>;

const stateSchema = z.object({
  version: z.literal(version),
  starts: z.array(
    z.object({ repo: z.string(), pull: z.int(), commit: sha, isMerge: z.optional(z.boolean()) }),
  ),
  checkouts: z.optional(z.array(checkoutSchema)),
});

/** Newest first. */
export function readCheckouts(gitDir: string): Checkout[] {
  const file = join(gitDir, fileName);
  if (!existsSync(file)) return [];
  const json = parseJson(readFileSync(file, 'utf8')) as { version?: unknown } | undefined;
  const { data: state } = stateSchema.safeParse(json);
  if (state?.checkouts) return state.checkouts;
  if (state) {
    return state.starts.map(({ repo, pull: number, ...start }) => ({
      pull: { repo, number },
      ...start,
      laterHeads: [],
      olderBranches: [],
    }));
  }
  const isNewer = typeof json?.version === 'number' && json.version > version;
  throw new Stop(
    `${file} is ${isNewer ? 'from a newer Touchup' : 'damaged'}.`,
    `${isNewer ? 'Upgrade, or delete' : 'Delete'} it and check the pull request out again.`,
  );
}

export function headsOf({ commit, laterHeads }: Checkout): string[] {
  return [...laterHeads, commit];
}

export function addCheckout(gitDir: string, checkout: Checkout): void {
  write(gitDir, [checkout, ...readCheckouts(gitDir)]);
}

/** Notes that the work now builds on `head`, and gives the record as it then is. */
export function advance(gitDir: string, checkout: Checkout, head: string, pull = checkout.pull): Checkout {
  const laterHeads = [...new Set([head, ...checkout.laterHeads])].slice(0, most.heads);
  const advanced = checkoutSchema.parse({ ...checkout, pull, laterHeads });
  const key = (one: Checkout): string => JSON.stringify(checkoutSchema.parse(one));
  write(
    gitDir,
    readCheckouts(gitDir).map((one) => (key(one) === key(checkout) ? advanced : one)),
  );
  return advanced;
}

function write(gitDir: string, checkouts: readonly Checkout[]): void {
  const file = join(gitDir, fileName);
  const kept = checkouts.slice(0, most.checkouts);
  const starts = kept.flatMap(({ pull, commit, isMerge, laterHeads }) =>
    pull
      ? [...laterHeads.map((head) => ({ commit: head })), { commit, isMerge }].map((start) => ({
          repo: pull.repo,
          pull: pull.number,
          ...start,
        }))
      : [],
  );
  const state = { version, starts, checkouts: kept };
  writeFileSync(`${file}.new`, `${JSON.stringify(state, null, 2)}\n`);
  renameSync(`${file}.new`, file);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
