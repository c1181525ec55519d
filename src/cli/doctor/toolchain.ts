import { posix } from 'node:path';
import type { Config } from '../../config/schema.js';
import { quoted } from '../../core/text.js';
import { isCommand } from '../../steps/step.js';
import { findRequirement } from '../init/ecosystems/python.js';
import { findFixers } from '../init/fixers.js';
import { setupActionFolder } from '../init/texts.js';
import { at, type Project, textsIn } from '../project.js';
import { inputOf, usedBy } from '../workflows.js';
import { broken, type Finding, fine, unknown, warning } from './finding.js';
import { type Caller, type Direct, lacking } from './users.js';

// Whether the commands will find their tools.

/** Programs that GitHub's Ubuntu runners do not have. */
const notOnRunners = /(?:^|[\s;&|(])(pnpm|bunx?|uvx?|poetry|deno|shfmt|bundle) /m;

export function checkSetupAction(project: Project, { workflow, job }: Caller, config?: Config): Finding[] {
  const folder = inputOf(job.data, 'setup-action');
  if (folder?.includes('${{'))
    return [
      unknown(
        'setup-action',
        `Cannot see which setup-action ${workflow.path} names, as it is an expression.`,
      ),
    ];
  if (folder) {
    return hasAction(project, folder)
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
  const remedy = hasAction(project, setupActionFolder)
    ? `Add "setup-action: ${setupActionFolder}" under "with:" in ${workflow.path}.`
    : 'Add a composite action that installs it, and name its folder as "setup-action" in the caller file.';
  const program = missingProgram(config);
  if (program) {
    const isStock = inputOf(job.data, 'runs-on')?.startsWith('ubuntu-') ?? true;
    return [
      (isStock ? broken : warning)(
        'setup-action',
        `The steps need "${program}", which GitHub's runners lack, and ${workflow.path} names no setup-action.`,
        remedy,
      ),
    ];
  }
  return hasAction(project, setupActionFolder) || findFixers(project).actionSteps.length > 0
    ? [
        warning(
          'setup-action',
          `The project pins a toolchain, and ${workflow.path} names no setup-action. The steps get the runner's own version.`,
          remedy,
        ),
      ]
    : [];
}

function missingProgram(config: Config): string | undefined {
  const scripts = scriptsOf(config).join('\n');
  const isInstalled =
    /corepack|\binstall\b.*\b(pnpm|bun|uv|poetry|deno|shfmt|bundler)\b|npx .*\b(pnpm|bun)\b|pipx run/.test(
      scripts,
    );
  return isInstalled ? undefined : notOnRunners.exec(scripts)?.[1];
}

/** A job of the project's own gets no `setup-action`, and no permissions but its own. */
export function checkOwnJob(project: Project, { workflow, job, step }: Direct, config?: Config): Finding[] {
  const place = `The job ${quoted(job.id)} in ${workflow.path}`;
  const earlier = job.steps
    .slice(0, job.steps.indexOf(step))
    .filter((one) => usedBy(one) !== 'actions/checkout');
  const absent = earlier.map(usedBy).filter((uses) => uses.startsWith('./') && !hasAction(project, uses));
  const runsSteps =
    config && inputOf(step, 'steps') && /^(run|prepare)$/.test(inputOf(step, 'mode') ?? 'run');
  const program =
    runsSteps && earlier.length === 0 && !at(job.data, 'container') ? missingProgram(config) : undefined;
  const isLimited = (at(job.data, 'permissions') ?? at(workflow.data, 'permissions')) !== undefined;
  const missing = isLimited ? lacking({ workflow, job }, { contents: 'read', 'pull-requests': 'read' }) : [];
  return [
    ...absent.map((uses) =>
      broken(
        'setup-action',
        `${place} uses ${quoted(uses)}, and that folder has no action.yml.`,
        'Add it, or correct the path.',
      ),
    ),
    ...(program
      ? [
          broken(
            'setup-action',
            `${place} installs no "${program}", which the steps need.`,
            'Add a step that installs it, before Touchup.',
          ),
        ]
      : []),
    ...(missing.length > 0
      ? [
          warning(
            'permissions',
            `${place} does not grant ${missing.join(', ')}.`,
            'Grant that. A private repository cannot be read without it.',
          ),
        ]
      : []),
  ];
}

function hasAction(project: Project, folder: string): boolean {
  return project.find(posix.join(folder, '.').replace(/\/$/, ''), /^action\.ya?ml$/) !== undefined;
}

function scriptsOf({ setup, steps }: Config): string[] {
  return textsIn([setup, steps.map((step) => [step.setup, step.run])]);
}

/** A version that is written into the config stays behind when the project moves on. */
export function checkPins(project: Project, config: Config): Finding[] {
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
