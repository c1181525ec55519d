import { posix } from 'node:path';
import { at, entriesOf, itemsOf, type Project, textOf, textsIn } from '../../project.js';
import { asShell } from '../evidence/shell.js';
import type { Ecosystem, Supply, Use } from '../tool.js';
import { pinnedToolchain, toolVersion } from './versions.js';

export interface Requirement {
  /** Such as `==1.2.3` or `>=1,<2`. Empty if any version will do. */
  specifier: string;
  file: string;
}

const lists =
  /(^|\/)([^/]*(requirements|constraints)[^/]*(\/[^/]+)?\.(txt|in)|pyproject\.toml|setup\.(cfg|py)|tox\.ini)$/;

export const python: Ecosystem = { supply, listing: (project, name) => findRequirement(project, name)?.file };

/** Under `.git` no fixer finds the environment, and it goes with the clone. */
export function pipSetup(packages: readonly string[]): string {
  return `python3 -m venv .git/venv
.git/venv/bin/pip install --quiet ${asShell(packages)}
echo "$PWD/.git/venv/bin" >> "$GITHUB_PATH"
`;
}

function supply(use: Use): Supply {
  const { project, dir, tool, call } = use;
  const name = tool.program;
  const lock = project.findAbove(dir, /^uv\.lock$/);
  const locked = lock && !call?.version ? lockedVersion(project, lock, name) : undefined;
  const setupUv = lock ? [{ uses: 'astral-sh/setup-uv', with: { 'enable-cache': true } }] : [];
  if (lock && locked) {
    const start = `uv run --frozen ${asShell([...selecting(project, lock, name), name])}`;
    return { start, version: locked, pinnedIn: lock, needs: ['uv'], actionSteps: setupUv };
  }

  const given = call?.version && { specifier: exactly(call.version), file: call.versionFrom ?? call.place };
  const { specifier = '', file } = given || (findRequirement(project, name, dir) ?? {});
  const place = {
    action: 'actions/setup-python',
    input: 'python-version',
    file: /^\.python-version$/,
    names: ['python'],
  };
  const version = pinnedToolchain(use, place);
  const listed = project.files.find((path) => lists.test(path) && !path.includes('/'));
  const cache = listed && { cache: 'pip', 'cache-dependency-path': file && lists.test(file) ? file : listed };
  return {
    start: name,
    version: specifier.replace(/^==/, '') || undefined,
    pinnedIn: specifier ? file : undefined,
    setup: { pip: name + specifier },
    needs: ['python3'],
    // A hook of the project's may start uv.
    actionSteps: [
      ...(version ? [{ uses: 'actions/setup-python', with: { ...version, ...cache } }] : []),
      ...(tool.role === 'hooks' ? setupUv : []),
    ],
  };
}

/** A lock file first, then an exact pin, then a range. */
export function findRequirement(project: Project, name: string, dir = '.'): Requirement | undefined {
  const locks = [project.findAbove(dir, /^(uv|poetry|pdm)\.lock$/) ?? ''].flatMap((file) => {
    const version = lockedVersion(project, file, name);
    return version ? { specifier: `==${version}`, file } : [];
  });
  const managed = toolVersion({ project }, name);
  const required = textOf(project.data('pyproject.toml', 'tool', name, 'required-version'));
  const range = String.raw`[=~<>!]=?\s*\d[\w.*]*`;
  const entry = new RegExp(
    String.raw`(?:^[ \t]*|["']|install .*?)${name}(?:\[[\w,]*\])?\s*?((?:${range})(?:\s*,\s*${range})*|(?=["']\s*[,\]]|\s*$))`,
    'gim',
  );
  // The docs may have a copy of their own, for their examples.
  const distanceOf = (path: string): number =>
    posix.dirname(path) === dir ? 0 : /^docs?\//.test(path) ? 9 : path.split('/').length;
  const found = [
    ...locks,
    ...inPoetryTables(project, name, dir),
    ...(managed ? [{ specifier: exactly(managed.version), file: managed.file }] : []),
    ...(required && /^[\w.*=~<>,]+$/.test(required)
      ? [{ specifier: /^\d/.test(required) ? exactly(required) : required, file: 'pyproject.toml' }]
      : []),
    ...[
      ...project.matching(lists).filter((path) => path.split('/').length <= 3),
      ...project.matching(/^\.github\/workflows\//),
    ]
      .sort((a, b) => distanceOf(a) - distanceOf(b))
      .flatMap((file) =>
        [
          ...project
            .text(file)
            .replace(/^\s*profile\s*=.*/gm, '')
            .matchAll(entry),
        ].map(([, specifier = '']) => ({
          specifier: specifier.replace(/\s/g, ''),
          file,
        })),
      ),
  ];
  return (
    found.find(({ specifier }) => specifier.startsWith('==')) ??
    found.find(({ specifier }) => specifier) ??
    found[0]
  );
}

function inPoetryTables(project: Project, name: string, dir: string): Requirement[] {
  const file = project.findAbove(dir, /^pyproject\.toml$/) ?? '';
  const [, caret, version] =
    new RegExp(`^${name} *= *(?:\\{.*version *= *)?"(\\^)?=*(\\d[\\w.]*)"`, 'm').exec(project.text(file)) ??
    [];
  if (!version) return [];
  const series = version
    .split('.')
    .slice(0, version.startsWith('0.') ? 2 : 1)
    .join('.');
  return [{ specifier: caret ? `>=${version},==${series}.*` : `==${version}`, file }];
}

/** `18` is any 18. */
function exactly(version: string): string {
  return version.startsWith('~=') ? version : `==${version}${version.split('.').length < 3 ? '.*' : ''}`;
}

function lockedVersion(project: Project, lock: string, name: string): string | undefined {
  const found = itemsOf(project.data(lock, 'package')).findLast((one) => at(one, 'name') === name);
  return /^[\w.]+$/.exec(textOf(at(found, 'version')) ?? '')?.[0];
}

/** The flags with which uv installs the tool, and as little else as it can. */
function selecting(project: Project, lock: string, name: string): string[] {
  const settings = project.data(posix.join(posix.dirname(lock), 'pyproject.toml'));
  const holder = (...keys: string[]): string | undefined =>
    entriesOf(at(settings, ...keys))
      .map(([group, list]) => ({
        group,
        list: textsIn(itemsOf(list).filter((item) => typeof item === 'string')),
      }))
      .sort((a, b) => a.list.length - b.list.length)
      .find(({ list }) => list.some((item) => /^[\w-]+/.exec(item)?.[0] === name))?.group;
  const [group, extra] = [holder('dependency-groups'), holder('project', 'optional-dependencies')];
  return group ? ['--only-group', group] : extra ? ['--extra', extra] : [];
}
