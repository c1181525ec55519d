import { posix } from 'node:path';
import type { Config } from '../../config/schema.js';
import { quoted, splitList, suggest } from '../../core/text.js';
import { isCommand } from '../../steps/step.js';
import { findRequirement } from '../init/ecosystems/python.js';
import { findFixers } from '../init/fixers.js';
import { home, setupActionFolder } from '../init/texts.js';
import { at, itemsOf, type Project, textOf, textsIn } from '../project.js';
import { callsTouchup, inputOf, runsTouchup, usedBy, type Workflow, type WorkflowJob } from '../workflows.js';
import { broken, type Finding, fine, unknown, warning } from './finding.js';

// What the files on disk show.

export interface Caller {
  workflow: Workflow;
  job: WorkflowJob;
}

/** A step that runs the action itself. */
interface Direct extends Caller {
  step: unknown;
}

const needed = { contents: 'write', 'pull-requests': 'write', issues: 'write', actions: 'read' };

export function callersIn(workflows: readonly Workflow[]): Caller[] {
  return workflows.flatMap((workflow) =>
    workflow.jobs.filter(callsTouchup).map((job) => ({ workflow, job })),
  );
}

export function directIn(workflows: readonly Workflow[]): Direct[] {
  return workflows.flatMap((workflow) =>
    workflow.jobs.flatMap((job) => job.steps.filter(runsTouchup).map((step) => ({ workflow, job, step }))),
  );
}

export function checkWiring(project: Project, workflows: readonly Workflow[], config?: Config): Finding[] {
  const [callers, direct] = [callersIn(workflows), directIn(workflows)];
  const unreadable = workflows
    .filter(({ data }) => data === undefined)
    .map(({ path }) =>
      (/touchup/i.test(project.text(path)) ? broken : unknown)(
        'workflows',
        `${path} is not valid YAML.`,
        'Mend it: GitHub will not run it either.',
      ),
    );
  if (callers.length + direct.length === 0)
    return [...unreadable, broken('caller', 'No workflow here uses Touchup.', '"touchup init" writes one.')];
  const unnamed = workflows
    .filter(({ path }) => project.text(path).includes(`uses: ${home}`))
    .map(({ path }) => path);
  return [
    ...unreadable,
    ...unnamed.map((path) =>
      warning(
        'address',
        `${path} still says "${home}".`,
        'Replace OWNER with the account that you take Touchup from.',
      ),
    ),
    ...callers.flatMap((caller) => [
      checkPermissions(caller),
      ...checkAwaited(caller, workflows),
      ...checkSetupAction(project, caller, config),
    ]),
    ...direct.flatMap((one) => checkHandOver(one, workflows)),
    ...(config
      ? [
          ...checkSteps(config, callers, direct),
          ...checkLabels(config, callers, workflows),
          ...checkPins(project, config),
        ]
      : []),
  ];
}

function lacking({ workflow, job }: Caller, wanted: Record<string, string>): string[] {
  const granted = at(job.data, 'permissions') ?? at(workflow.data, 'permissions');
  const levelOf = (scope: string): unknown =>
    typeof granted === 'string' ? granted.replace(/-all$/, '') : at(granted, scope);
  return Object.entries(wanted)
    .filter(([scope, level]) => levelOf(scope) !== 'write' && levelOf(scope) !== level)
    .map(([scope, level]) => `${scope}: ${level}`);
}

function checkPermissions(caller: Caller): Finding {
  const { workflow, job } = caller;
  const missing = lacking(caller, needed);
  if (missing.length === 0)
    return fine('permissions', `${workflow.path} grants the permissions that Touchup needs.`);
  const all = Object.entries(needed).map(([scope, level]) => `${scope}: ${level}`);
  return broken(
    'permissions',
    `The job ${quoted(job.id)} in ${workflow.path} does not grant ${missing.join(', ')}. GitHub then starts none of its runs.`,
    `Give that job "permissions: { ${all.join(', ')} }".`,
  );
}

function awaitedBy({ data }: Workflow): string[] {
  return itemsOf(at(data, 'on', 'workflow_run', 'workflows')).map(String);
}

/** By GitHub's syntax for filters. */
function fitsPattern(pattern: string, name: string): boolean {
  const source = pattern.replace(/\\(.)|\*+|[.^$(){}|\\]/g, (whole, escaped?: string) =>
    whole.startsWith('*') ? '.*' : (escaped ?? whole).replace(/\W/, '\\$&'),
  );
  try {
    return new RegExp(`^${source}$`, 'i').test(name);
  } catch {
    return pattern === name;
  }
}

function checkAwaited({ workflow }: Caller, workflows: readonly Workflow[]): Finding[] {
  const others = workflows.filter((one) => one !== workflow);
  return awaitedBy(workflow).map((pattern) => {
    const awaited = others.filter(({ name }) => fitsPattern(pattern, name));
    const waits = `${workflow.path} waits for the workflow ${quoted(pattern)}`;
    if (awaited.length === 0) {
      const hint = suggest(
        pattern,
        others.map(({ name }) => name),
      );
      return broken(
        'workflow-run',
        `${waits}, and none has that name.`,
        `Under "workflow_run", name the workflow that prepares the fix, or delete that trigger. ${hint}`.trim(),
      );
    }
    const onPulls = awaited.filter(({ events }) => events.includes('pull_request'));
    if (onPulls.length === 0)
      return broken('workflow-run', `${waits}, which does not run on pull_request.`, 'Add that event to it.');
    if (onPulls.every(({ data }) => itemsOf(at(data, 'on', 'pull_request', 'types')).join() === 'labeled'))
      return fine('workflow-run', `${waits}, which a label wakes.`);
    if (directIn(onPulls).length > 0) return fine('workflow-run', `${waits}, which runs Touchup.`);
    return onPulls.some(({ jobs }) => jobs.some(({ data }) => usedBy(data)))
      ? unknown('workflow-run', `${waits}. Cannot see whether a workflow that it calls runs Touchup.`)
      : warning(
          'workflow-run',
          `${waits}, which has no Touchup step. No push is fixed unless someone asks.`,
          'Add the job from the recipe "Fix every push, from a fork too".',
        );
  });
}

/** A fork's fix leaves CI as an artifact, which a caller must wait for. */
function checkHandOver({ workflow, job, step }: Direct, workflows: readonly Workflow[]): Finding[] {
  const mode = inputOf(step, 'mode') ?? 'run';
  if (!workflow.events.includes('pull_request') || !['run', 'prepare'].includes(mode)) return [];
  const awaits = (one: Workflow): boolean =>
    awaitedBy(one).some((pattern) => fitsPattern(pattern, workflow.name));
  const isAwaited = callersIn(workflows).some((caller) => awaits(caller.workflow));
  const hasOwnPublisher = directIn(workflows).some(
    (one) => inputOf(one.step, 'mode') === 'publish' && (one.workflow === workflow || awaits(one.workflow)),
  );
  const place = `The job ${quoted(job.id)} in ${workflow.path}`;
  const folder = inputOf(step, 'patch-set');
  const upload = job.steps
    .slice(job.steps.indexOf(step))
    .filter((one) => usedBy(one) === 'actions/upload-artifact')
    .find((one) =>
      [`steps.${textOf(at(step, 'id'))}.outputs.patch-set`, folder].some(
        (text) => text && inputOf(one, 'path')?.includes(text),
      ),
    );

  if (!upload && mode === 'run' && !isAwaited) {
    const missing =
      (at(job.data, 'permissions') ?? at(workflow.data, 'permissions'))
        ? lacking({ workflow, job }, { contents: 'write' })
        : [];
    return missing.length > 0 && inputOf(step, 'token') === undefined
      ? [
          broken(
            'permissions',
            `${place} does not grant contents: write, so it cannot push.`,
            'Grant it, or hand the fix on as in the recipe "Fix every push, from a fork too".',
          ),
        ]
      : [
          warning(
            'upload',
            `${place} pushes to your own branches only. A fork's fix is just shown.`,
            'See the recipe "Fix every push, from a fork too".',
          ),
        ];
  }
  if (!upload) {
    const remedy =
      'Give the Touchup step "id: touchup", and add an actions/upload-artifact step after it, with "name: touchup" and "path: ${{ steps.touchup.outputs.patch-set }}".';
    return [broken('upload', `${place} prepares a fix, and does not upload it.`, remedy)];
  }
  if (hasOwnPublisher) return [];
  const name = inputOf(upload, 'name') ?? 'artifact';
  if (!/^touchup(-patch-.*)?$/.test(name))
    return [
      broken(
        'upload',
        `${place} uploads the fix as ${quoted(name)}, which the caller does not look for.`,
        'Name the artifact "touchup".',
      ),
    ];
  return isAwaited
    ? [fine('upload', `${place} uploads its fix.`)]
    : [
        broken(
          'upload',
          `${place} uploads a fix, and no workflow waits for it.`,
          `In the caller file, name ${quoted(workflow.name)} under "on: workflow_run: workflows".`,
        ),
      ];
}

/** Programs that GitHub's Ubuntu runners do not have. */
const notOnRunners = /(?:^|[\s;&|(])(pnpm|bunx?|uvx?|poetry|deno|shfmt|bundle) /m;

function checkSetupAction(project: Project, { workflow, job }: Caller, config?: Config): Finding[] {
  const folder = inputOf(job.data, 'setup-action');
  const hasAction = (path: string): boolean =>
    project.find(posix.join(path, '.').replace(/\/$/, ''), /^action\.ya?ml$/) !== undefined;
  if (folder?.includes('${{'))
    return [
      unknown(
        'setup-action',
        `Cannot see which setup-action ${workflow.path} names, as it is an expression.`,
      ),
    ];
  if (folder) {
    return hasAction(folder)
      ? [fine('setup-action', `The setup-action ${quoted(folder)} is there.`)]
      : [
          broken(
            'setup-action',
            `${workflow.path} names the setup-action ${quoted(folder)}, and that folder has no action.yml.`,
            'Add the composite action there, or correct the path.',
          ),
        ];
  }
  if (!config?.steps.some(isCommand)) return [];
  const remedy = hasAction(setupActionFolder)
    ? `Add "setup-action: ${setupActionFolder}" under "with:" in ${workflow.path}.`
    : 'Add a composite action that installs it, and name its folder as "setup-action" in the caller file.';
  const scripts = scriptsOf(config).join('\n');
  const program = notOnRunners.exec(scripts)?.[1];
  const isInstalled =
    /corepack|\binstall\b.*\b(pnpm|bun|uv|poetry|deno|shfmt|bundler)\b|npx .*\b(pnpm|bun)\b|pipx run/.test(
      scripts,
    );
  if (program && !isInstalled) {
    const isStock = inputOf(job.data, 'runs-on')?.startsWith('ubuntu-') ?? true;
    return [
      (isStock ? broken : warning)(
        'setup-action',
        `The steps need "${program}", which GitHub's runners lack, and ${workflow.path} names no setup-action.`,
        remedy,
      ),
    ];
  }
  return hasAction(setupActionFolder) || findFixers(project).actionSteps.length > 0
    ? [
        warning(
          'setup-action',
          `The project pins a toolchain, and ${workflow.path} names no setup-action. The steps get the runner's own version.`,
          remedy,
        ),
      ]
    : [];
}

function scriptsOf({ setup, steps }: Config): string[] {
  return textsIn([setup, steps.map((step) => [step.setup, step.run])]);
}

function checkSteps(config: Config, callers: readonly Caller[], direct: readonly Direct[]): Finding[] {
  const known = ['all', ...config.steps.map(({ name }) => name)];
  const users = [...callers.map(({ workflow, job }) => ({ workflow, step: job.data })), ...direct];
  const missing = users.flatMap(({ workflow, step }) => {
    const given = inputOf(step, 'steps') ?? '';
    const names = given.includes('${{') || inputOf(step, 'config') ? [] : splitList(given);
    return names
      .filter((name) => !known.includes(name))
      .map((name) =>
        broken(
          'steps',
          `${workflow.path} asks for the step ${quoted(name)}, which the config lacks.`,
          suggest(name, known),
        ),
      );
  });
  const idle = callers
    .filter(
      ({ workflow, job }) =>
        workflow.events.includes('schedule') &&
        !config.sweep.steps &&
        !config.sweep['stale-label'] &&
        (inputOf(job.data, 'steps') ?? '${{').includes('${{'),
    )
    .map(({ workflow }) =>
      broken(
        'sweep',
        `${workflow.path} has a schedule, and the config gives the sweep nothing to do.`,
        'Set sweep.steps, or delete the schedule.',
      ),
    );
  return [...missing, ...idle];
}

function checkLabels(
  { steps }: Config,
  callers: readonly Caller[],
  workflows: readonly Workflow[],
): Finding[] {
  const label = steps.find((step) => step.label)?.label;
  const hears = ({ data }: Workflow, event: string): boolean =>
    itemsOf(at(data, 'on', event, 'types')).includes('labeled');
  const isHeard = callers.some(
    ({ workflow }) =>
      hears(workflow, 'pull_request_target') ||
      workflows.some(
        (one) =>
          hears(one, 'pull_request') && awaitedBy(workflow).some((pattern) => fitsPattern(pattern, one.name)),
      ),
  );
  return label && callers.length > 0 && !isHeard
    ? [
        broken(
          'label',
          `No workflow wakes Touchup when the label ${quoted(label)} is added.`,
          'See the recipe "Fix on a label".',
        ),
      ]
    : [];
}

/** A version that is written into the config stays behind when the project moves on. */
function checkPins(project: Project, config: Config): Finding[] {
  const written = new Set(
    scriptsOf(config).flatMap((script) => script.match(/\b[a-z][\w-]*==\d[\w.]*(?![\w.*])/g) ?? []),
  );
  return [...written].flatMap((pin) => {
    const [name = ''] = pin.split('==');
    const { specifier = '', file } = findRequirement(project, name) ?? {};
    return /^==[\w.]+$/.test(specifier) && name + specifier !== pin
      ? warning(
          'versions',
          `The config installs ${pin}, and ${file} pins ${name}${specifier}.`,
          'Use the same version in both, or they may undo each other.',
        )
      : [];
  });
}
