import { scenario } from './scenario.js';

/** Twenty numbered lines, enough for git to follow a rename, with `edits` in place of some. */
export function lines(name, edits = {}) {
  return Array.from({ length: 20 }, (_, index) => `${edits[index + 1] ?? `${name} ${index + 1}`}\n`).join('');
}

/** A scenario whose pull request made `head` while the base went on to `base`. */
export async function diverged({
  steps = [{ name: 'update', merge: true }],
  config,
  files,
  head,
  base,
  ...rest
}) {
  const world = await scenario({ config: { steps, ...config }, files, pull: { files: head }, ...rest });
  if (base) world.repo.commit('main', base);
  return world;
}

/** Checks that a run of these steps finds nothing to do, and writes nothing. */
export async function expectNoChange({ run, github }, inputs = { steps: 'all' }, options) {
  const before = github.refs();
  const { outputs, log } = await run(inputs, options);
  expect(outputs.result === 'unchanged' ? 'unchanged' : log).toBe('unchanged');
  expect(github.refs()).toEqual(before);
}

/** Checks that a run stops at a conflict in just these files, and moves no ref. */
export async function expectConflict({ run, github }, files, inputs = { steps: 'all' }) {
  const before = github.refs();
  const { outputs, summary, exitCode, log } = await run(inputs);
  expect(outputs.result === 'conflict' ? 'conflict' : log).toBe('conflict');
  expect(exitCode).toBe(0);
  const [, listed = ''] = /^(?:`{3,})\w*\n[^]*?\n\n([^]*?)\n`{3,}$/m.exec(summary) ?? [];
  expect(
    listed
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean)
      .sort(),
  ).toEqual(files.toSorted());
  expect(github.refs()).toEqual(before);
  return summary;
}

/** Runs the steps and checks that they are pushed. A failure shows the log. */
export async function expectPush({ run }, inputs = { steps: 'all' }, options) {
  const finished = await run(inputs, options);
  expect(finished.outputs.result === 'pushed' ? 'pushed' : finished.log).toBe('pushed');
  return finished;
}
