import { posix } from 'node:path';
import type { Log } from '../core/log.js';
import { quoted } from '../core/text.js';
import { type Change, modes } from '../git/changes.js';
import { fromRawPath } from '../git/git.js';
import type { Foreign } from '../git/work-tree/foreign.js';
import { movesSubmodule } from '../git/work-tree/submodules.js';
import type { Watch } from '../git/work-tree/watch.js';
import type { Drafter } from './draft.js';

/** Tells what one command did from what was there before it, which `git add --all` takes in too. */
export class Strays {
  private readonly omitted = new Set<string>();
  /** Foreign files that the command wrote. Whether that was its work or a tool's cache, nothing shows. */
  private readonly written = new Set<string>();
  /** Submodules that only seem to have moved. */
  private readonly idle = new Set<string>();

  constructor(
    private readonly foreign: Foreign,
    private readonly draft: Drafter,
  ) {}

  /** Whether an untracked file is part of what the command did. One that is then held back can still be the end of a move. */
  takes(rawPath: string, watch: Watch): boolean {
    const { foreign } = this;
    if (!foreign.rootOf(rawPath)) return !foreign.wasIgnored(rawPath) || watch.wasWritten(rawPath);
    if (this.mayCommit(rawPath, watch)) return true;
    return watch.wasTracked(rawPath) || (watch.wasWritten(rawPath) && !foreign.isInstalled(rawPath));
  }

  /** Is to be asked about a command's changes in their order. */
  omits(change: Change, watch: Watch): boolean {
    const { path, rawPath, oldMode, id } = change;
    if (oldMode === modes.absent && !this.mayCommit(rawPath, watch)) this.omitted.add(rawPath);
    const isIdle = movesSubmodule(change) && watch.wasAt(rawPath, id);
    if (isIdle) this.idle.add(path);
    return isIdle || this.omitted.has(rawPath);
  }

  /** For a file that the head lacks. */
  private mayCommit(rawPath: string, watch: Watch): boolean {
    const root = this.foreign.rootOf(rawPath);
    if (!root) return true;
    if (!watch.wasWritten(rawPath) || !this.draft.isAllowed(fromRawPath(rawPath))) return false;
    const places = root === rawPath ? [root, posix.dirname(root)] : [root];
    if (places.some((place) => this.draft.names(fromRawPath(place)))) return true;
    this.written.add(rawPath);
    return false;
  }

  /** Names what was held back. A tool's cache alone is no fix that went undelivered. */
  name(log: Log, { hasCommits }: { hasCommits: boolean }): void {
    for (const path of this.idle)
      log.info(`The submodule ${quoted(path)} is where it was before the step. That is not committed.`);
    const written = [...this.written];
    const [first] = written;
    if (first && !hasCommits && written.every((path) => this.foreign.isInstalled(path)))
      return log.info(
        `Not committed: what it wrote among installed files, such as ${quoted(fromRawPath(first))}.`,
      );
    this.draft.leaveOut(
      written.map((rawPath) => ({ path: fromRawPath(rawPath) })),
      'setup',
    );
  }
}
