import { posix } from 'node:path';
import { at, type Project, textOf } from '../project.js';
import { areRivals, asHook, doubtOf } from './doubts.js';
import { pipSetup } from './ecosystems/python.js';
import { asShell, unknown } from './evidence/shell.js';
import { findCalls, preCommitConfig, preCommitHooks } from './evidence/sources.js';
import type { Fixing, Proposal, Use, WrittenStep } from './tool.js';
import { tools } from './tools.js';
import { strengthOf, usesOf } from './uses.js';

/** The project's fixers as steps, and what those need. */
export interface Fixers {
  proposals: Proposal[];
  setup?: string;
  /** For a composite action that installs the toolchains. */
  actionSteps: object[];
  /** Programs that must be on the PATH. */
  needs: string[];
}

export function findFixers(project: Project): Fixers {
  const calls = findCalls(project);
  const [inHooks, direct] = [true, undefined].map((isHook) => {
    const some = calls.filter(({ isPreCommitHook }) => isPreCommitHook === isHook);
    return tools
      .flatMap((tool) => usesOf(tool, project, some))
      .filter(({ call }) => call || !isHook)
      .map(fixingOf);
  }) as [Fixing[], Fixing[]];
  const hookIds = preCommitHooks(project).map((hook) => textOf(at(hook, 'id')) ?? '');
  const preCommit = direct.find(({ tool }) => tool.role === 'hooks');
  const isHook = ({ tool }: Pick<Use, 'tool'>): boolean =>
    inHooks.some((one) => one.tool === tool) || hookIds.some((id) => tool.hooks?.includes(id));
  // Where CI runs a tool itself and not the hooks, its version is the one that counts.
  const outranksHook = (use: Use): boolean => use.rank === 'ci' && preCommit?.rank !== 'ci';
  const isCovered = (use: Use): boolean =>
    direct.some(
      (other) =>
        other.dir === use.dir &&
        other.tool.covers?.includes(use.tool.name) &&
        strengthOf(other) >= strengthOf(use),
    );
  const isIdleTwin = ({ rank, tool }: Use): boolean =>
    rank === 'listed' &&
    direct.some(
      (other) =>
        other.tool !== tool &&
        other.tool.program === tool.program &&
        (other.rank !== 'listed' || other.tool.role === 'formatter'),
    );
  const fixings = direct.filter(
    (use) => !isCovered(use) && !isIdleTwin(use) && (!isHook(use) || outranksHook(use)),
  );
  const hooked = tools.filter((tool) => isHook({ tool })).map((tool) => asHook(tool, project));
  const skipped = hooked
    .filter((hook) =>
      fixings.some((one) => outranksHook(one) && (one.tool === hook.tool || areRivals(hook, one))),
    )
    .flatMap(({ tool }) => hookIds.filter((id) => tool.hooks?.includes(id)));
  const doubts = new Map(fixings.map((one) => [one, doubtOf(one, [...fixings, ...hooked])]));
  if (preCommit && skipped.length > 0 && !project.data(preCommitConfig, 'ci'))
    doubts.set(
      preCommit,
      'CI runs some of its tools by itself and never the hooks, so those may be out of date',
    );
  const sure = fixings.filter((one) => !doubts.get(one));
  // A local hook starts the project's own copy of its tool.
  const supplied = [...sure, ...(preCommit && sure.includes(preCommit) ? inHooks : [])];
  const setupOf = (one: Fixing): string | undefined => {
    const isShared = (other: Fixing): boolean =>
      (one === preCommit && inHooks.includes(other)) ||
      (supplied.includes(one) && typeof one.setup === 'object' && typeof other.setup === 'object');
    return scriptOf([one, ...supplied.filter(isShared)]);
  };
  const scripts = sure.flatMap((one) => setupOf(one) ?? []);
  const [setup] = scripts.toSorted(
    (a, b) => scripts.filter((one) => one === b).length - scripts.filter((one) => one === a).length,
  );

  const taken = new Set<string>();
  const proposals = fixings.map((one) => {
    const step = stepOf(one, freshName(one, taken), ownSetup(one.dir, setupOf(one), setup));
    if (one === preCommit && skipped.length > 0) step.env = { SKIP: [...new Set(skipped)].join() };
    return { step, evidence: evidenceOf(one), doubt: doubts.get(one) };
  });
  const actionSteps = new Map(
    supplied
      .flatMap((one) => one.actionSteps)
      .toReversed()
      .map((step) => [textOf(at(step, 'uses') ?? at(step, 'run')), step]),
  );
  return {
    proposals,
    setup,
    actionSteps: [...actionSteps.values()].reverse(),
    needs: [...new Set(supplied.flatMap(({ needs }) => needs))],
  };
}

function fixingOf(use: Use): Fixing {
  return { ...use, ...use.tool.ecosystem.supply(use), flags: asShell(use.kept) };
}

function evidenceOf({ tool, dir, rank, source, call, version, pinnedIn }: Fixing): string {
  const through = call && call.place !== source ? `, through ${call.place}` : '';
  const it =
    call && tool.stricter?.includes(call.program)
      ? `${call.program}, which may want more than it fixes`
      : 'it';
  const seen = {
    ci: `CI runs ${it} (${source}${through})`,
    hook: `a git hook runs ${it} (${source}${through})`,
    script: `a script runs ${it} (${call?.place})`,
    settings: `it is set up in ${source}`,
    listed: `${source} suggests it`,
  }[rank];
  const pin = pinnedIn && pinnedIn !== source ? ` Its version comes from ${pinnedIn}.` : '';
  return `${tool.title}${version ? ` ${version}` : ''}${dir === '.' ? '' : ` in ${dir}`}: ${seen}.${pin}`;
}

function scriptOf(fixings: readonly Fixing[]): string | undefined {
  const setups = fixings.map(({ setup }) => setup);
  const packages = [
    ...new Set(setups.flatMap((setup) => (typeof setup === 'object' ? setup.pip : []))),
  ].sort();
  const scripts = [
    ...(packages.length > 0 ? [pipSetup(packages)] : []),
    ...new Set(setups.filter((setup) => typeof setup === 'string')),
  ];
  return scripts.length > 1 ? scripts.map((script) => `${script.trimEnd()}\n`).join('') : scripts[0];
}

/** A step's own `setup` starts in its folder. */
function ownSetup(dir: string, script?: string, shared?: string): string | false | undefined {
  if (script === shared) return undefined;
  if (script === undefined || dir === '.') return script ?? false;
  const entering = `cd ${asShell([dir])} && `;
  return script.startsWith(entering)
    ? script.slice(entering.length)
    : `cd ${posix.relative(dir, '.')}\n${script.trimEnd()}\n`;
}

function freshName({ tool, dir }: Use, taken: Set<string>): string {
  const plain = `${tool.name}${dir === '.' ? '' : `-${posix.basename(dir).replace(/[^\w.-]+/g, '-')}`}`.slice(
    0,
    60,
  );
  let name = plain;
  for (let count = 2; taken.has(name); count++) name = `${plain}-${count}`;
  taken.add(name);
  return name;
}

function stepOf(fixing: Fixing, name: string, setup?: string | false): WrittenStep {
  const { tool, dir, files } = fixing;
  const messages = {
    formatter: `Format with ${tool.title.replace(/'s formatter$/, '')}`,
    linter: `Apply the fixes of ${tool.title}`,
    hooks: `Apply the ${tool.title} hooks`,
  };
  return {
    name,
    'working-directory': dir === '.' ? undefined : dir,
    files,
    setup,
    run: tool
      .fix(fixing)
      .replace(/ +(?=(?:[^']*'[^']*')*[^']*$)/g, ' ')
      .replaceAll(unknown, '…')
      .trim(),
    'success-codes': tool.exitsWithOne ? [0, 1] : undefined,
    'commit-message': messages[tool.role],
  };
}
