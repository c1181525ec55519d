import { posix } from 'node:path';
import { at, entriesOf, itemsOf, type Project, textOf, textsIn } from '../../project.js';
import { readWorkflows, usedBy } from '../../workflows.js';
import { type Call, type Origin, Trail } from './follow.js';
import { makefileName, targetsIn } from './make.js';
import { isOwn, scriptsOf } from './packages.js';
import { asShell, enter, unknown, type Variables } from './shell.js';

export const preCommitConfig = '.pre-commit-config.yaml';

/** The names of the scripts that tidy or check the project's own files. */
const tidies =
  /^((test|check|ci|run|py|js|go)[:_-]?)?(lint|(re|auto)?format|fmt|fix|check|style|tidy|prett|eslint|biome|ox|dprint|ruff|black|isort|rubocop|shfmt|clang|pre-commit)|^test$/;

/** Every program that the project's CI, its hooks and its own scripts start. An action is one too. */
export function findCalls(project: Project): Call[] {
  return [inActions, inOtherCi, inHooks, inStagedTables, inPreCommit, inScripts, inPythonTasks].flatMap(
    (read) => read(project),
  );
}

function variablesIn(...maps: unknown[]): Variables {
  return new Map(maps.flatMap(entriesOf).map(([name, value]) => [name, textOf(value) ?? '']));
}

function inActions(project: Project): Call[] {
  const gates = ['pull_request', 'pull_request_target', 'push', 'merge_group', 'workflow_call'];
  const withLocalActions = (step: unknown): unknown[] => {
    const file =
      /^[.$]\//.test(usedBy(step)) && project.find(enter('.', usedBy(step).slice(2)), /^action\.ya?ml$/);
    return file ? itemsOf(project.data(file, 'runs', 'steps')) : [step];
  };
  return readWorkflows(project)
    .filter(({ events }) => events.some((event) => gates.includes(event)))
    .flatMap(({ path, data: workflow, jobs }) =>
      jobs.flatMap(({ data: job, steps: written }) => {
        const steps = written.flatMap(withLocalActions);
        const inputsOf = (step: unknown): Variables =>
          variablesIn({ '@': textOf(at(step, 'uses'))?.split('@')[1] }, at(step, 'env'), at(step, 'with'));
        const actions = new Map(
          steps.filter(usedBy).map((step) => [usedBy(step).toLowerCase(), inputsOf(step)]),
        );
        return steps.flatMap((step) => {
          const mayFail = [job, step].some((one) => at(one, 'continue-on-error') === true);
          const origin: Origin = { rank: mayFail ? 'script' : 'ci', source: path, actions };
          if (usedBy(step))
            return {
              ...origin,
              program: usedBy(step).toLowerCase(),
              inputs: inputsOf(step),
              args: [],
              dir: '.',
              place: path,
            };
          const defaults = [job, workflow].map((one) => at(one, 'defaults', 'run'));
          const written = [step, ...defaults]
            .map((one) => textOf(at(one, 'working-directory')))
            .find(Boolean);
          const folder = written?.replace(/\$\{\{ *github\.workspace *\}\}/, '.');
          const variables = variablesIn(...[workflow, job, step].map((one) => at(one, 'env')));
          const dir = folder?.includes('${{') ? unknown : enter('.', folder);
          return new Trail(project, origin).script(textOf(at(step, 'run')) ?? '', dir, path, variables).calls;
        });
      }),
    );
}

function inOtherCi(project: Project): Call[] {
  const scriptsIn = (value: unknown): string[] =>
    entriesOf(value).flatMap(([key, inner]) =>
      /^(run|command|script|bash)$/.test(key) ? textsIn(inner) : scriptsIn(inner),
    );
  return project
    .matching(/^(\.circleci\/config|\.gitlab-ci|\.travis|\.?azure-pipelines)\.ya?ml$/)
    .flatMap((source) => callsIn(project, { rank: 'ci', source }, scriptsIn(project.data(source))));
}

function inHooks(project: Project): Call[] {
  const hook = (source: string, scripts: string[]): Call[] =>
    callsIn(project, { rank: 'hook', source }, scripts);
  const lefthook = (source: string): string[] =>
    ['commands', 'jobs']
      .flatMap((key) => entriesOf(project.data(source, 'pre-commit', key)))
      .flatMap(([, job]) => {
        const files = asShell(
          textsIn(at(job, 'glob')).map((glob) => (glob.includes('/') ? glob : `**/${glob}`)),
        );
        const entering = textsIn(at(job, 'root'))
          .map((root) => `cd ${asShell([root])}; `)
          .join('');
        return textsIn(at(job, 'run')).map((run) => entering + run.replace(/\{\w*files\}/, () => files));
      });
  const inManifest = ['simple-git-hooks', 'gitHooks', 'husky'].flatMap((key) =>
    textsIn(project.data('package.json', key)),
  );
  return [
    ...project
      .matching(/^\.(husky|githooks)\/pre-(commit|push)$/)
      .flatMap((file) => hook(file, [project.text(file)])),
    ...project.matching(/^\.?lefthook\.ya?ml$/).flatMap((file) => hook(file, lefthook(file))),
    ...hook('package.json', inManifest),
  ];
}

function inStagedTables(project: Project): Call[] {
  const files = project.matching(/(^|\/)(package\.json|\.lintstagedrc(\.(json|ya?ml))?)$/).filter(isOwn);
  return files.flatMap((source) => {
    const data = project.data(source);
    const table = source.endsWith('package.json')
      ? (at(data, 'lint-staged') ?? at(data, 'nano-staged'))
      : data;
    return new Trail(project, { rank: 'hook', source }).staged(table, posix.dirname(source), source).calls;
  });
}

/** The hooks that a commit runs. */
export function preCommitHooks(project: Project): unknown[] {
  const isManual = (hook: unknown): boolean =>
    at(hook, 'stages') !== undefined &&
    !textsIn(at(hook, 'stages')).some((stage) => /^(pre-)?commit$/.test(stage));
  return itemsOf(project.data(preCommitConfig, 'repos'))
    .flatMap((repo) => itemsOf(at(repo, 'hooks')))
    .filter((hook) => !isManual(hook));
}

function inPreCommit(project: Project): Call[] {
  const hooks = preCommitHooks(project);
  if (hooks.length === 0) return [];
  const origin: Origin = { rank: 'hook', source: preCommitConfig };
  const local = hooks.filter((hook) =>
    /^(system|script|unsupported)/.test(textOf(at(hook, 'language')) ?? ''),
  );
  const entries = local.flatMap((hook) => textsIn(at(hook, 'entry')));
  return [
    ...callsIn(project, origin, ['pre-commit run']),
    ...callsIn(project, { ...origin, isPreCommitHook: true }, entries),
  ];
}

function inScripts(project: Project): Call[] {
  const from = (source: string, runner: string, names: Iterable<string>): Call[] => {
    const scripts = [...names]
      .filter((name) => tidies.test(name))
      .map((name) => `${runner} ${asShell([name])}`);
    return callsIn(project, { rank: 'script', source }, scripts, posix.dirname(source));
  };
  const makefile = project.find('.', makefileName);
  const files = project.matching(/^((scripts?|tools|bin|hack|dev|ci)\/)?[^/]+$/);
  return [
    ...project
      .matching(/(^|\/)package\.json$/)
      .filter(isOwn)
      .flatMap((source) => from(source, 'npm run', scriptsOf(project, posix.dirname(source)).keys())),
    ...(makefile ? from(makefile, 'make', targetsIn(project, makefile).keys()) : []),
    ...files
      .filter((path) => tidies.test(posix.basename(path)))
      .flatMap((source) => callsIn(project, { rank: 'script', source }, [asShell([`./${source}`])])),
  ];
}

/** Of tox, nox, Hatch, PDM and Poe. */
function inPythonTasks(project: Project): Call[] {
  const tool = (...keys: string[]): unknown => project.data('pyproject.toml', 'tool', ...keys);
  const tasks = [
    tool('pdm', 'scripts'),
    tool('poe', 'tasks'),
    ...entriesOf(tool('hatch', 'envs')).map(([, env]) => at(env, 'scripts')),
  ];
  const tox = [...project.text('tox.ini').matchAll(/^commands *=(.*(?:\n[ \t].*)*)/gm)].map(
    ([, lines = '']) => lines,
  );
  const nox = [...project.text('noxfile.py').matchAll(/session\.run\(([^()]*)\)/g)].map(([, args = '']) =>
    asShell([...args.matchAll(/(?<![=\w])["']([^"']+)["']/g)].map(([, word = '']) => word)),
  );
  return Object.entries({ 'pyproject.toml': textsIn(tasks), 'tox.ini': tox, 'noxfile.py': nox }).flatMap(
    ([source, scripts]) => {
      const plain = scripts.map((script) =>
        script.replace(/\{(?:pos)?args(?::([^}]*))?\}|\{toxinidir\}\/?/g, '$1'),
      );
      return callsIn(project, { rank: 'script', source }, plain);
    },
  );
}

function callsIn(project: Project, origin: Origin, scripts: readonly string[], dir = '.'): Call[] {
  const trail = new Trail(project, origin);
  for (const script of scripts) trail.script(script, dir);
  return trail.calls;
}
