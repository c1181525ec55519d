import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Git } from './git.js';
import { presentCommits, readCommits } from './objects.js';

/**
 * A repository's shallow boundary. Nothing else reads or writes it, and it keeps one rule: history that was
 * there before a commit arrived is still there afterwards.
 */
export class Boundary {
  private readonly file: string;

  /** `keepsMarks` is for somebody's own clone, whose history must not grow by chance either. */
  constructor(
    private readonly git: Git,
    commonDir: string,
    private readonly keepsMarks = false,
  ) {
    this.file = join(commonDir, 'shallow');
  }

  get commits(): Set<string> {
    return new Set(
      existsSync(this.file) ? readFileSync(this.file, 'latin1').split('\n').filter(Boolean) : [],
    );
  }

  /** For a fetch into a repository that has history. `--depth` also cuts through what is already there. */
  async during(fetch: () => Promise<unknown>): Promise<void> {
    const before = this.commits;
    await fetch();
    await this.settle([...this.commits], this.keepsMarks ? before : new Set());
  }

  /** For a commit that has arrived without its history. */
  add(sha: string): Promise<void> {
    return this.settle([...this.commits.add(sha)], new Set());
  }

  /** A commit is on the boundary only while a parent is missing. */
  private async settle(marks: string[], kept: ReadonlySet<string>): Promise<void> {
    const open = await readCommits(
      this.git,
      marks.filter((sha) => !kept.has(sha)),
    );
    const present = await presentCommits(
      this.git,
      open.flatMap(({ parents }) => parents),
    );
    const cut = open.filter(({ parents }) => parents.some((sha) => !present.has(sha))).map(({ sha }) => sha);
    const boundary = marks.filter((sha) => kept.has(sha) || cut.includes(sha));
    if (boundary.length === 0) rmSync(this.file, { force: true });
    else writeFileSync(this.file, `${boundary.join('\n')}\n`);
  }
}
