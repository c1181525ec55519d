import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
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

  /** For a fetch that is to stop at just these commits, which no depth can say. A server stops at a client's boundary. */
  async downTo(edge: readonly string[], fetch: () => Promise<unknown>): Promise<void> {
    this.cutAt(edge);
    await fetch().finally(async () =>
      this.settle([...(await presentCommits(this.git, [...this.commits]))], new Set()),
    );
  }

  /** Hides the history behind these commits. */
  cutAt(shas: readonly string[]): void {
    this.write([...new Set([...this.commits, ...shas])]);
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
    this.write(marks.filter((sha) => kept.has(sha) || cut.includes(sha)));
  }

  /** In one move, as a checkout may be reading it. */
  private write(boundary: readonly string[]): void {
    if (boundary.length === 0) return rmSync(this.file, { force: true });
    writeFileSync(`${this.file}.new`, `${boundary.join('\n')}\n`);
    renameSync(`${this.file}.new`, this.file);
  }
}
