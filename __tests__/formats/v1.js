/**
 * The files under v1/ are what release 1.0.0 wrote in the scenario below. Never write them anew, and change nothing
 * here that goes into a commit: the files name these commits by their hashes.
 */
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ACTIONS_BOT, events, scenario } from '../support/index.js';

export const date = new Date('2025-01-01T00:00:00Z');
export const SCRIPT = 'echo scripted > a.txt';

const CONFIG = `steps:
  - { name: update, merge: true }
  - { name: format, run: echo formatted > a.txt }
  - { name: news, write: { path: news.txt, content: "Some news\\n" } }
sweep:
  stale-label: stale
`;

export const pathOf = (name) => fileURLToPath(new URL(`v1/${name}`, import.meta.url));

/** `pull` has more options of `openPull`. */
export async function v1Scenario(pull) {
  const world = await scenario({ config: CONFIG, repo: { date }, pull: { date, author: 'alice', ...pull } });
  const { github, repo } = world;
  const runAllowed = (inputs, how) => world.run({ 'allow-unsafe-pr-checkout': true, ...inputs }, how);

  /** A saved file, with this stand-in's address in place of the one that it was written under. */
  const saved = (name) =>
    fs.readFileSync(pathOf(name), 'utf8').replace(/http:\/\/127\.0\.0\.1:\d+/g, github.url);

  return {
    ...world,
    saved,
    run: runAllowed,
    moveBase: (files = { 'b.txt': 'base\n' }) => repo.commit('main', files, { date }),
    configureSweep: (line) =>
      repo.commit('main', { '.github/touchup.yml': `${CONFIG}  ${line}\n` }, { date }),

    restoreComment: (name, how) =>
      world.pull.comment(saved(`comments/${name}.md`), { actor: ACTIONS_BOT, ...how }),

    /** Brings back the one ref of a bundle, and gives its commit. */
    restoreRef(name, target = repo) {
      const [sha, ref] = repo.git('bundle', 'unbundle', pathOf(`refs/${name}.bundle`)).split(' ');
      target.setRef(ref, sha);
      return sha;
    },

    /** Maps each number to "result reason". */
    async sweep(inputs) {
      const { outputs, log } = await runAllowed(
        { mode: 'sweep', ...inputs },
        { event: events.schedule(repo) },
      );
      if (!outputs.report) throw new Error(log);
      const rows = JSON.parse(outputs.report);
      return Object.fromEntries(rows.map((row) => [row['pull-request'], `${row.result} ${row.reason}`]));
    },
  };
}

/** GitHub's merge of the pull request into a base that has moved, with a fixed date. */
export function fixMergeRef({ repo, pull, moveBase }) {
  const parents = [moveBase(), pull.headSha];
  return repo.commit('refs/pull/1/merge', { 'a.txt': pull.read('a.txt') }, { parents, date });
}
