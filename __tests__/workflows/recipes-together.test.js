import { parse, stringify } from 'yaml';
import { parseConfig } from '../../src/config/parse.js';
import { expectEnd, pushedFiles } from '../action/patching.js';
import { prepared } from '../promises/paths.js';
import { configRecipes, docExamples } from '../support/doc-examples.js';
import { scenario } from '../support/index.js';

const readme = parse(docExamples().find(({ page, kind }) => page === 'README.md' && kind === 'config').text);
const parts = [{ setup: readme.setup }, ...configRecipes().map(({ text }) => parse(text))];
const together = { ...Object.assign({}, ...parts), steps: parts.flatMap(({ steps = [] }) => steps) };

test("the recipes and the README's setup make one valid config", () => {
  expect(() => parseConfig('touchup.yml', Buffer.from(stringify(together)))).not.toThrow();
});

test("no recipe overrides another's top-level key, or the README's setup", () => {
  const settings = parts.flatMap((part) => Object.entries(part).filter(([key]) => key !== 'steps'));
  expect(settings).toEqual(settings.map(([key]) => [key, together[key]]));
});

test('no command of a recipe rests on a top-level setup', () => {
  expect(together.steps.filter(({ run, setup }) => run && setup === undefined)).toEqual([]);
});

describe("with the README's npm ci, the steps update and lock", () => {
  const OFFLINE = {
    npm_config_offline: 'true',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
  };
  const LIBRARIES = ['first', 'ours', 'theirs'];
  const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
  const local = (names) => Object.fromEntries(names.map((name) => [name, `file:libs/${name}`]));
  const libraries = Object.fromEntries(
    LIBRARIES.map((name) => [`libs/${name}/package.json`, json({ name, version: '1.0.0' })]),
  );
  const manifest = (dependencies, devDependencies) => ({
    'package.json': json({
      name: 'widgets',
      dependencies: local(dependencies),
      version: '1.0.0',
      devDependencies: local(devDependencies),
    }),
  });

  /** The manifest, with the lock file that npm makes for it. */
  async function locked({ job: newJob }, files) {
    const job = newJob();
    job.write({ ...libraries, ...files });
    const made = await job.exec('npm', ['install', '--package-lock-only'], { env: OFFLINE });
    expect(made).toMatchObject({ exitCode: 0 });
    return { ...files, 'package-lock.json': job.read('package-lock.json') };
  }

  /** The pull request and the base each add a dependency. */
  async function updateAndLock(config, { isLockChanged = false } = {}) {
    const world = await scenario({ config, files: libraries, pull: null });
    world.repo.commit('main', await locked(world, manifest(['first'], [])));
    const ours = manifest(['first', 'ours'], []);
    const pull = world.repo.openPull({ files: isLockChanged ? await locked(world, ours) : ours });
    world.repo.commit('main', await locked(world, manifest(['first'], ['theirs'])));

    const named = { 'pull-request': pull.number };
    const publish = await prepared(world, { ...named, steps: 'update, lock' }, { env: OFFLINE });
    return { world, pull, done: await publish(named) };
  }

  test.each([
    ['package.json alone', false],
    ['the lock file too, which conflicts', true],
  ])('lock both sides when the pull request changes %s', async (_, isLockChanged) => {
    const { world, pull, done } = await updateAndLock(together, { isLockChanged });

    expectEnd(done, 'pushed');
    expect(pushedFiles(pull)).toEqual([['package-lock.json', 'package.json'], ['package-lock.json']]);
    const expected = await locked(world, manifest(['first', 'ours'], ['theirs']));
    for (const [name, text] of Object.entries(expected)) expect(pull.read(name)).toBe(text);
  });

  test('fail without setup: false, as npm ci refuses the lock file', async () => {
    const steps = together.steps.map((step) => ({ ...step, setup: step.setup || undefined }));
    const { pull, done } = await updateAndLock({ ...together, steps });

    expectEnd(done, 'failed', 'step-failed');
    expect(done.summary).toContain('setup exited with status 1');
    expect(pull.newCommits()).toEqual([]);
  });
});
