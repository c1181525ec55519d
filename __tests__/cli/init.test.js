import { parse } from 'yaml';
import { ciJob } from '../../src/cli/init/files.js';
import { scenario } from '../support/index.js';
import { checkWorkflow } from '../support/workflow-checks.js';
import { cloned, createMaintainer } from './maintainer.js';

const manifest = JSON.stringify({ devDependencies: { prettier: '3', eslint: '10' } });

test('init writes files that pass our own checks, says what CI needs, and overwrites nothing', async () => {
  const ci = "name: 'Lint: all'\non: [push, pull_request]\npermissions: {}\njobs:\n";
  const files = {
    'package.json': manifest,
    'package-lock.json': '{}',
    '.github/workflows/lint.yml': ci,
    'src/a.js': '',
  };
  const { me } = await cloned({ files, pull: null });
  const { stdout } = await me.succeed(['init'], { cwd: 'src' });
  expect(stdout).toContain('Found ESLint, Prettier.');
  expect(stdout).toContain(`.github/workflows/lint.yml:\n\n${ciJob}`);

  const caller = me.read('.github/workflows/touchup.yml');
  expect(parse(caller).on.workflow_run.workflows).toEqual(['Lint: all']);
  expect(await checkWorkflow(caller)).toEqual([]);
  expect(await checkWorkflow(`${ci}${ciJob}\n`)).toEqual([]);
  const checked = await me.succeed(['check', '--json'], { cwd: 'src' });
  expect(JSON.parse(checked.stdout)).toMatchObject({
    setup: 'npm ci',
    'max-rounds': 3,
    sweep: { steps: ['update'] },
  });

  me.write({
    '.github/touchup.yml': null,
    '.github/touchup.yaml': '# mine\n',
    '.github/workflows/touchup.yml': '# mine too\n',
  });
  expect((await me.succeed('init')).stdout).toMatch(/^Kept .*touchup\.yaml.*\nKept /);
  expect([me.read('.github/touchup.yml'), me.read('.github/workflows/touchup.yml')]).toEqual([
    null,
    '# mine too\n',
  ]);
});

test('check reports every mistake with its line', async () => {
  const me = createMaintainer((await scenario({ pull: null })).github);
  expect(await me.touchup('check')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('touchup init'),
  });
  me.write({ 'draft.yml': 'steps:\n  - name: a\n    run: b\n    fils: c\nmax-rounds: many\n' });

  const { exitCode, stdout, stderr } = await me.touchup('check', 'draft.yml', '--json');
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(
    /^draft\.yml:4:5: .*Did you mean "files"\?\ndraft\.yml:5:1: max-rounds: .*\n2 mistakes/,
  );
  expect(JSON.parse(stdout).problems).toMatchObject([{ line: 4 }, { line: 5 }]);
});
