import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expectEnd, FIX, patching } from '../action/patching.js';
import { cloned, withFix } from '../cli/maintainer.js';
import { cloneOf, OWN_BRANCH } from './paths.js';

const [major, minor] = execFileSync('git', ['version'], { encoding: 'utf8' }).match(/\d+/g).map(Number);
const withConfigHooks = major > 2 || minor >= 54 ? describe : describe.skip;

const EVENTS = ['pre-push', 'post-checkout', 'post-index-change', 'reference-transaction', 'pre-commit'];
const globalConfig = (job) => path.join(job.home, '.gitconfig');
const cloneConfig = (job) => path.join(job.workspace, '.git', 'config');
const forGit = (file) => file.replaceAll(path.sep, '/');

/** Adds a hook for each event to a config file. Gives the function that lists the events whose hook has run. */
function addHooks(job, file, events = EVENTS) {
  const folder = fs.mkdtempSync(path.join(job.root, 'hooks-'));
  const hook = (event) =>
    `[hook "spy.${event}"]\nevent = ${event}\ncommand = "touch '${forGit(folder)}/${event}'; :"\n`;
  fs.appendFileSync(file, events.map(hook).join(''));
  return () => fs.readdirSync(folder);
}

withConfigHooks("hooks from git's config do not run", () => {
  test.each([
    ['a global one, in an empty folder', globalConfig, ({ job }) => job(), FIX],
    ["a clone's own, around a command", cloneConfig, (world) => cloneOf(world), FIX],
    [
      "a clone's own, when its edits are the fix",
      cloneConfig,
      (world) => cloneOf(world, '--branch', 'topic'),
      '',
    ],
  ])('in the action: %s', async (_, configOf, makeJob, run) => {
    const world = await patching({ pull: OWN_BRANCH });
    const job = await makeJob(world);
    if (!run) job.write({ 'a.txt': 'fixed\n' });
    const ran = addHooks(job, configOf(job));

    expectEnd(await world.run({ run }, { job }), 'pushed');
    expect(ran()).toEqual([]);
  });

  test("under the CLI's run", async () => {
    const { me } = await cloned({ pull: OWN_BRANCH });
    const ran = addHooks(me, globalConfig(me));

    await me.succeed('run', '1', '--run', FIX);
    expect(ran()).toEqual([]);
  });

  test('under push --no-verify, though they do under a plain push', async () => {
    const { me } = await withFix();
    const ran = addHooks(me, cloneConfig(me), ['pre-push']);

    await me.succeed('push', '--yes', '--no-verify');
    expect(ran()).toEqual([]);

    await me.commit({ 'more.txt': 'more\n' });
    await me.succeed('push', '--yes');
    expect(ran()).toEqual(['pre-push']);
  });
});

// Git LFS creates the hooks folder, and on Windows that path lies in the work tree. Git's trace shows it everywhere.
test('hooks are not turned off by the path /dev/null, and no such folder is left', async () => {
  const { fix, job: newJob } = await patching();
  const job = newJob();
  const trace = path.join(job.root, 'trace');
  const env = { GIT_TRACE2: forGit(trace), GIT_TRACE2_CONFIG_PARAMS: 'core.hookspath' };

  expectEnd(await fix({}, { job, env }), 'pushed');
  const settings = new Set(fs.readFileSync(trace, 'utf8').match(/core\.hookspath=\S*/gi));
  expect(settings.size).toBeGreaterThan(0);
  expect([...settings].filter((setting) => setting.includes('dev/null'))).toEqual([]);
  expect(fs.existsSync(path.join(job.workspace, 'dev'))).toBe(false);
});
