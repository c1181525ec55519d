import type { Step } from '../../steps/step.js';
import type { Project } from './project.js';

/** A step as it is written, without its defaults. */
export type WrittenStep = Partial<Omit<Step, 'write' | 'merge'>> & {
  write?: { path: string; content: string };
  merge?: true;
};

export interface Findings {
  /** As people call them. */
  tools: string[];
  setup?: string;
  steps: WrittenStep[];
}

interface Found {
  tool: string;
  step: WrittenStep;
}

interface Manifest {
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
  prettier: unknown;
}

/** By lock file. The last needs none. */
const packageManagers = [
  { lock: /^pnpm-lock\.yaml$/, setup: 'npx --yes pnpm install --frozen-lockfile', exec: 'npx' },
  {
    lock: /^\.yarnrc\.yml$/,
    setup: 'npx --yes corepack yarn install --immutable',
    exec: 'npx --yes corepack yarn',
  },
  { lock: /^yarn\.lock$/, setup: 'npx --yes yarn install --frozen-lockfile', exec: 'npx' },
  { lock: /^bun\.lockb?$/, setup: 'npx --yes bun install --frozen-lockfile', exec: 'npx' },
  { lock: /^(package-lock|npm-shrinkwrap)\.json$/, setup: 'npm ci', exec: 'npx' },
  { lock: /^package\.json$/, setup: 'npm install --no-package-lock', exec: 'npx' },
];

/** The fixers that a project uses, as steps: linters first, so that a formatter has the last word. */
export function findTools(project: Project): Findings {
  const hooks = project.text('.pre-commit-config.yaml');
  const isHook = ({ step }: Found): boolean => new RegExp(`id: *['"]?${step.name}\\b`).test(hooks);
  const { setup, found: forNode } = nodeTools(project);
  const own = [...forNode, ...pythonTools(project), ...compiledTools(project)].filter((one) => !isHook(one));
  const found = [...own, ...(hooks ? [preCommit] : []), ...changelog(project)];
  // A local hook may call a tool of the project's own.
  const needsSetup = ({ step }: Found): boolean =>
    forNode.some((one) => one.step === step) || step === preCommit.step;
  const hasSetup = setup !== undefined && found.some(needsSetup);
  return {
    tools: found.map(({ tool }) => tool),
    setup: hasSetup ? setup : undefined,
    steps: found.map((one) =>
      hasSetup && one.step.run && !needsSetup(one) ? { ...one.step, setup: false } : one.step,
    ),
  };
}

function fixer(tool: string, name: string, files: string, run: string, more?: WrittenStep): Found {
  return { tool, step: { name, files: [files], run, 'commit-message': `Format with ${tool}`, ...more } };
}

const preCommit = fixer('pre-commit', 'pre-commit', '**', 'pipx run pre-commit run --files "$@"', {
  'commit-message': 'Apply the pre-commit hooks',
  'success-codes': [0, 1],
});

function nodeTools(project: Project): { setup?: string; found: Found[] } {
  const manifest = project.parsed<Manifest>('package.json', JSON.parse);
  const packages = { ...manifest.dependencies, ...manifest.devDependencies };
  const manager = packageManagers.find(({ lock }) => project.has(lock));
  const start = (tool: string): string => `${tool in packages ? manager?.exec : 'npx --yes'} ${tool}`;
  const found: Found[] = [];
  if ('eslint' in packages || project.has(/^(\.eslintrc|eslint\.config\.)/)) {
    found.push(
      fixer('ESLint', 'eslint', '**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}', `${start('eslint')} --fix "$@"`, {
        'commit-message': "Apply ESLint's fixes",
        'success-codes': [0, 1],
      }),
    );
  }
  if ('prettier' in packages || manifest.prettier || project.has(/^(\.prettierrc|prettier\.config\.)/))
    found.push(fixer('Prettier', 'prettier', '**', `${start('prettier')} --write --ignore-unknown "$@"`));
  return { setup: found.length > 0 ? manager?.setup : undefined, found };
}

function pythonTools(project: Project): Found[] {
  const settings = project.text('pyproject.toml');
  const requirements = project.names().filter((name) => /^requirements.*\.txt$/.test(name));
  const listed = requirements.map((name) => project.text(name)).join('\n');
  const uses = (tool: string): boolean =>
    new RegExp(`^\\[tool\\.${tool}[.\\]]|["']${tool}[ "'<>=~[]`, 'm').test(
      settings.replace(/^profile *=.*/gm, ''),
    ) || new RegExp(`^${tool}([ <>=~[]|\\r?$)`, 'm').test(listed);
  const files = '**/*.{py,pyi}';
  const found: Found[] = [];
  if (uses('ruff') || project.has(/^\.?ruff\.toml$/)) {
    const check = 'pipx run ruff check --fix --exit-zero --force-exclude "$@"';
    const run = uses('black') ? check : `${check}\npipx run ruff format --force-exclude "$@"\n`;
    found.push(fixer('Ruff', 'ruff', files, run, { 'commit-message': "Apply Ruff's fixes" }));
  }
  if (uses('black')) found.push(fixer('Black', 'black', files, 'pipx run black "$@"'));
  return found;
}

function compiledTools(project: Project): Found[] {
  return [
    ...(project.has(/^go\.(mod|work)$/) ? [fixer('gofmt', 'gofmt', '**/*.go', 'gofmt -w "$@"')] : []),
    ...(project.has(/^Cargo\.toml$/) ? [fixer('cargo fmt', 'cargo-fmt', '**/*.rs', 'cargo fmt --all')] : []),
  ];
}

function changelog(project: Project): Found[] {
  const folder = [
    'changelogs/fragments',
    'changelog.d',
    'newsfragments',
    'changes',
    'news',
    '.changeset',
  ].find(
    // These two names also have other uses.
    (path) => project.hasFolder(path) && (!['changes', 'news'].includes(path) || usesTowncrier(project)),
  );
  if (!folder) return [];
  const extension = project.names(folder).some((name) => name.endsWith('.rst')) ? 'rst' : 'md';
  const forms: Record<string, [name: string, content: string]> = {
    'changelogs/fragments': ['{{ number }}-{{ slug }}.yml', 'minor_changes:\n  - {{ title | json }}\n'],
    '.changeset': ['{{ number }}-{{ slug }}.md', '---\n---\n\n{{ title }}\n'],
  };
  const [name, content] = forms[folder] ?? [`{{ number }}.misc.${extension}`, '{{ title }}\n'];
  const step = {
    name: 'changelog',
    'unless-changed': [`${folder}/**`],
    write: { path: `${folder}/${name}`, content },
    'commit-message': 'Add a changelog fragment',
  };
  return [{ tool: `changelog fragments in ${folder}`, step }];
}

function usesTowncrier(project: Project): boolean {
  return project.has(/^towncrier\.toml$/) || project.text('pyproject.toml').includes('[tool.towncrier');
}
