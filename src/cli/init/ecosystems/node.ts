import { posix } from 'node:path';
import { at, type Project, textOf } from '../../project.js';
import { asShell } from '../evidence/shell.js';
import type { Ecosystem, Supply, Use } from '../tool.js';
import { pinnedToolchain, toolVersion } from './versions.js';

/** A package manager, at the root of what it installs. */
interface Manager {
  install: string;
  /** Starts a program of the project's. */
  exec: string;
  /** Its name for `setup-node`, where that can restore its cache. */
  cache?: string;
  actionSteps?: object[];
}

interface Home {
  project: Project;
  dir: string;
  lock: string;
  npx: string;
  /** From `packageManager`. */
  version?: string;
}

const lockName = /^(pnpm-lock\.yaml|yarn\.lock|bun\.lockb?|package-lock\.json|npm-shrinkwrap\.json)$/;

// Each is started through npx, so that the pinned version runs wherever Node is. No fixer needs install scripts.
const managers: Record<string, (home: Home) => Manager> = {
  npm: ({ lock, npx, version }) => ({
    install: `${version ? `${npx} --yes npm@${version}` : 'npm'} ${lock ? 'ci' : 'install --no-package-lock'} --ignore-scripts`,
    exec: npx,
    cache: lock && 'npm',
  }),
  pnpm({ project, lock, npx, version: pinned }) {
    const format = parseInt(/^lockfileVersion: '?(\d+)/.exec(project.text(lock))?.[1] ?? '9');
    const version = pinned ?? (format < 6 ? '7' : format < 9 ? '8' : '10');
    return {
      install: `${npx} --yes pnpm@${version} install ${lock ? '--frozen-lockfile' : '--no-lockfile'} --ignore-scripts`,
      exec: npx,
      cache: lock && 'pnpm',
      actionSteps: [
        {
          uses: 'pnpm/action-setup',
          ...(!(pinned && project.data('package.json', 'packageManager')) && { with: { version } }),
        },
      ],
    };
  },
  yarn({ project, dir, lock, npx, version }) {
    const settings = posix.join(dir, '.yarnrc.yml');
    if (
      version
        ? version.startsWith('1.')
        : !project.has(settings) && !project.text(lock).includes('__metadata:')
    )
      return {
        install: `${npx} --yes yarn@${version ?? 1} install --frozen-lockfile --ignore-scripts`,
        exec: npx,
        cache: lock && 'yarn',
      };
    // Yarn 1 hands over to the release that the project keeps.
    const keepsRelease = project.data(settings, 'yarnPath') !== undefined;
    const yarn = keepsRelease
      ? `${npx} --yes yarn@1`
      : `${npx} --yes --package @yarnpkg/cli-dist@${version ?? 4} yarn`;
    return {
      install: `${yarn} install --immutable${version?.startsWith('2.') ? '' : ' --mode=skip-build'}`,
      exec: project.data(settings, 'nodeLinker') === 'node-modules' ? npx : yarn,
      cache: keepsRelease && lock ? 'yarn' : undefined,
    };
  },
  bun: ({ project, npx, version = toolVersion({ project }, 'bun')?.version ?? '1' }) => ({
    install: `${npx} --yes bun@${version} install --frozen-lockfile --ignore-scripts`,
    exec: npx,
  }),
};

export const node: Ecosystem = {
  supply,
  listing: (project, name) => declaring(project, '.', name)?.manifest,
};

function supply(use: Use): Supply {
  const { project, dir, tool, call } = use;
  const name = tool.package ?? tool.program;
  const declared = declaring(project, dir, name);
  const lock = project.findAbove(dir, lockName) ?? '';
  // A shared config may bring it along.
  const isInstalled =
    !call?.version &&
    (declared || project.text(lock).match(new RegExp(`[/"'\\s]${name}(@\\d|@npm:|": \\{)`)));
  if (!isInstalled) {
    const settings = tool.settings?.(project, dir) ?? project.findAbove(dir, /^biome\.jsonc?$/) ?? '';
    const bySchema = new RegExp(`${tool.program}\\S*/schemas/([\\d.]+)/`).exec(project.text(settings))?.[1];
    const [version, pinnedIn] = call?.version
      ? [call.version, call.versionFrom ?? call.place]
      : bySchema
        ? [bySchema, settings]
        : [];
    const start = `npx --yes ${asShell([version ? `${name}@${version}` : name])}`;
    return { start, version, pinnedIn, needs: ['npx'], actionSteps: actionSteps(use) };
  }

  const home = posix.dirname(lock || (declared?.manifest ?? '.'));
  const manifest = project.data(posix.join(home, 'package.json'));
  const engine = at(manifest, 'devEngines', 'packageManager');
  const pin =
    textOf(at(manifest, 'packageManager')) ??
    `${textOf(at(engine, 'name'))}@${textOf(at(engine, 'version'))}`;
  const [, pinned, version] = /^(npm|pnpm|yarn|bun)@(\d[\d.]*(?:-[\w.]+)?)?/.exec(pin) ?? [];
  const kind = pinned ?? /^(pnpm|yarn|bun)/.exec(posix.basename(lock))?.[1] ?? 'npm';
  const ownLock =
    project.find(home, new RegExp(`(?=${lockName.source})^${kind === 'npm' ? '(package|npm)' : kind}`)) ?? '';
  // npx refuses to start where `devEngines` asks for another manager.
  const npx = at(manifest, 'devEngines') ? 'npx --force' : 'npx';
  const manager = managers[kind]?.({ project, dir: home, lock: ownLock, npx, version });
  const cache = manager?.cache && { cache: manager.cache, 'cache-dependency-path': ownLock };
  return {
    start: `${manager?.exec} ${tool.program}`,
    version: declared?.range,
    pinnedIn: ownLock || declared?.manifest,
    setup: `${home === '.' ? '' : `cd ${asShell([home])} && `}${manager?.install}`,
    needs: ['npx'],
    actionSteps: actionSteps(use, {
      isPinned: Boolean(version),
      cache: cache || undefined,
      before: manager?.actionSteps,
    }),
  };
}

function actionSteps(
  use: Use,
  { isPinned, cache, before = [] }: { isPinned?: boolean; cache?: object; before?: object[] } = {},
): object[] {
  const byVolta = use.project.data('package.json', 'volta', 'node')
    ? { 'node-version-file': 'package.json' }
    : undefined;
  const place = {
    action: 'actions/setup-node',
    input: 'node-version',
    file: /^\.(nvmrc|node-version)$/,
    names: ['nodejs', 'node'],
  };
  const version = byVolta ?? pinnedToolchain(use, place);
  return version || (isPinned && cache)
    ? [...before, { uses: 'actions/setup-node', with: { ...version, ...cache } }]
    : [];
}

/** The nearest `package.json` that depends on the package. */
function declaring(
  project: Project,
  dir: string,
  name: string,
): { manifest: string; range?: string } | undefined {
  const manifest = posix.join(dir, 'package.json');
  const range = ['devDependencies', 'dependencies']
    .map((key) => textOf(project.data(manifest, key, name)))
    .find((one) => one !== undefined);
  if (range !== undefined) return { manifest, range: /^[\^~]?\d[\w.-]*$/.test(range) ? range : undefined };
  return dir === '.' ? undefined : declaring(project, posix.dirname(dir), name);
}
