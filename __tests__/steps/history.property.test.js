import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { connect } from '../../src/git/history.js';
import { mergeCommits } from '../../src/git/merge.js';
import { Store } from '../../src/git/store.js';
import { createServerEnvironment, ObjectStore } from '../stand-in/object-store.js';

const numRuns = Number(process.env.TOUCHUP_HISTORIES ?? 8);

/** One of three lines of work grows by a run of commits, or merges another. Runs outlast a fetch's depth. */
const moves = fc.array(
  fc.record({
    line: fc.nat(2),
    merges: fc.option(fc.record({ line: fc.nat(2), back: fc.nat(2) }), { freq: 3 }),
    length: fc.constantFrom(1, 1, 3, 40, 250),
    skew: fc.constantFrom(0, 0, -50_000, 50_000),
    file: fc.nat(11),
  }),
  { minLength: 8, maxLength: 24, size: 'max' },
);

/** Both heads have merged the end of a long base, so most of it need never be fetched. */
const longTrunk = [
  { line: 0, length: 1000, skew: 0, file: 0 },
  { line: 1, merges: { line: 0, back: 0 }, skew: 0 },
  { line: 2, merges: { line: 0, back: 0 }, skew: 0 },
  { line: 0, length: 3, skew: 0, file: 1 },
];

/** The commits, and the index of each line's last. A merge keeps each file's latest write, so few conflict. */
function commitsOf(history) {
  const commits = [];
  const add = (parents, files, skew) => {
    const who = {
      name: 'A',
      email: 'a@example.com',
      time: (1_600_000_000 + commits.length * 60 + skew) * 1000,
    };
    const state = { ...commits[parents[0]]?.state };
    for (const [name, value] of Object.entries(files)) state[name] = Math.max(state[name] ?? 0, value);
    const texts = Object.entries(state).map(([name, value]) => [name, `${value}\n`]);
    return (
      commits.push({
        parents,
        state,
        files: texts,
        message: `${commits.length}`,
        author: who,
        committer: who,
      }) - 1
    );
  };
  const root = add([], { start: 0 }, 0);
  const tips = [[root], [root], [root]];
  for (const { line, merges, length, skew, file } of history) {
    let tip = tips[line].at(-1);
    const other = merges && tips[merges.line].at(-1 - merges.back);
    if (other && other !== tip) tip = add([tip, other], commits[other].state, skew);
    else for (let left = length; left > 0; left--) tip = add([tip], { [`f${file}`]: commits.length }, skew);
    tips[line].push(tip);
  }
  return { commits, tips: tips.map((line) => line.at(-1)) };
}

test(
  'a shallow store finds the merge bases and the tree that git merge does in a full clone',
  async () => {
    const seen = { clean: 0, severalBases: 0, shallow: 0 };
    const check = async (history, root) => {
      const env = createServerEnvironment(root);
      const objects = new ObjectStore(path.join(root, 'objects'), env);
      const server = path.join(root, 'server.git');
      objects.createGitDir(server, 'main');
      const { commits, tips } = commitsOf(history);
      const shas = objects.writeCommits(commits);
      const [base, ...heads] = tips.map((index) => shas[index]);
      for (const [name, sha] of Object.entries({ main: base, one: heads[0], two: heads[1] }))
        objects.git(['update-ref', `refs/heads/${name}`, sha], { gitDir: server });

      const url = pathToFileURL(server).href;
      const clone = path.join(root, 'clone');
      spawnSync('git', ['clone', '--quiet', url, clone], { env });
      const git = (...args) =>
        spawnSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...args], {
          env,
          cwd: clone,
          encoding: 'utf8',
        });
      const words = (...args) =>
        git(...args)
          .stdout.split('\n')
          .filter(Boolean)
          .sort();

      const transport = { env, urlOf: () => url, timeoutSeconds: 60, retryDelayMs: 0 };
      await Store.use(root, transport, 'any', async (store) => {
        // Both at once, as in a sweep, where one pull request's fetch moves the other's boundary.
        const merging = heads.map(async (head) => {
          await store.fetchCommits([head]);
          const bases = await connect(store, head, await store.fetchRef('refs/heads/main'));
          return { head, bases, merged: await mergeCommits(store, head, base, base) };
        });
        for (const { head, bases, merged } of await Promise.all(merging)) {
          expect(bases.toSorted()).toEqual(words('merge-base', '--all', head, base));
          git('checkout', '--quiet', '--force', '--detach', head);
          expect(merged.isClean).toBe(git('merge', '--no-edit', base).status === 0);
          if (merged.isClean) expect([merged.tree]).toEqual(words('rev-parse', 'HEAD^{tree}'));
          else
            expect(merged.conflicts.map((one) => one.path).sort()).toEqual(
              words('diff', '--name-only', '--diff-filter=U'),
            );
          seen.clean += merged.isClean;
          seen.severalBases += bases.length > 1;
        }
        seen.shallow += store.shallowCommits().size > 0;
      });
    };

    await fc.assert(
      fc.asyncProperty(moves, async (history) => {
        const root = fs.mkdtempSync(path.join(os.tmpdir(), 'touchup-history-'));
        await check(history, root).finally(() => fs.rmSync(root, { recursive: true, force: true }));
      }),
      { seed: 4, numRuns: numRuns + 1, examples: [[longTrunk]], endOnFailure: true },
    );
    // Otherwise the histories would prove little.
    expect(Object.keys(seen).filter((kind) => seen[kind] === 0)).toEqual([]);
  },
  60_000 * numRuns,
);
