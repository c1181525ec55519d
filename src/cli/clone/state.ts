import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Stop } from '../stop.js';

/** A commit that is known to be a pull request's. Whatever lies on top of it is the person's own. */
export interface Start {
  /** As `--repo` takes it. */
  repo: string;
  pull: number;
  commit: string;
  /** It is GitHub's merge of the pull request, and not its head. */
  isMerge?: boolean;
}

// A stored format, one file for each work tree. It names commits and no branch, so it holds through
// `git switch`, and through a rebase whether that is finished or aborted.
const fileName = 'touchup.json';
const version = 1;
const mostKept = 200;

/** Newest first. */
export function readStarts(gitDir: string): Start[] {
  const file = join(gitDir, fileName);
  if (!existsSync(file)) return [];
  const state = parseJson(readFileSync(file, 'utf8')) as { version?: unknown; starts?: unknown } | undefined;
  if (state?.version === version && Array.isArray(state.starts) && state.starts.every(isStart))
    return state.starts;
  const isNewer = typeof state?.version === 'number' && state.version > version;
  throw new Stop(
    `${file} is ${isNewer ? 'from a newer Touchup' : 'damaged'}.`,
    `${isNewer ? 'Upgrade, or delete' : 'Delete'} it and check the pull request out again.`,
  );
}

export function recordStart(gitDir: string, start: Start): void {
  const others = readStarts(gitDir).filter(({ commit }) => commit !== start.commit);
  const file = join(gitDir, fileName);
  const state = { version, starts: [start, ...others].slice(0, mostKept) };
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

function isStart(value: unknown): value is Start {
  const { repo, pull, commit } = (value ?? {}) as Partial<Start>;
  return typeof repo === 'string' && Number.isInteger(pull) && /^[0-9a-f]{40}$/.test(String(commit));
}
