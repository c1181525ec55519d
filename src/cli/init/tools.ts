import { posix } from 'node:path';
import { textOf } from '../project.js';
import { cargo, go, ruby, shfmt } from './ecosystems/others.js';
import { node } from './ecosystems/node.js';
import { python } from './ecosystems/python.js';
import type { Call } from './evidence/follow.js';
import { asShell } from './evidence/shell.js';
import type { Fixing, Tool, Use } from './tool.js';

// Every fixer that `init` knows. One tool is one entry.

type Settings = NonNullable<Tool['settings']>;

const named =
  (name: RegExp): Settings =>
  (project, dir) =>
    project.find(dir, name);

const under =
  (file: string, ...keys: string[]): Settings =>
  (project, dir) =>
    project.data(posix.join(dir, file), ...keys) === undefined ? undefined : posix.join(dir, file);

const saying =
  (name: RegExp, text: RegExp): Settings =>
  (project, dir) =>
    project.filesIn(dir).find((path) => name.test(posix.basename(path)) && text.test(project.text(path)));

const anyOf =
  (...places: Settings[]): Settings =>
  (project, dir) =>
    places.map((place) => place(project, dir)).find(Boolean);

const subcommand =
  (...names: string[]) =>
  ({ args }: Call): string[] | undefined => {
    const at = args.findIndex((arg) => names.includes(arg));
    return at < 0 ? undefined : args.toSpliced(at, 1);
  };

const scripts = ['js', 'jsx', 'cjs', 'mjs', 'ts', 'tsx', 'cts', 'mts'];
const components = ['vue', 'svelte', 'astro'];
const pythonFiles = ['py', 'pyi'];
/** A formatter that knows many languages gets them all only where the project gives it them all. */
const anyIfCalled = ({ call }: Pick<Use, 'call'>): string[] => (call ? [] : scripts);

const eslintrc = /^\.eslintrc(\.|$)/;

function eslintExtensions({ project, dir, call }: Omit<Use, 'files'>): string[] {
  const given = [...(call?.args.join(' ') ?? '').matchAll(/--ext[ =]([\w.,]+)/g)].flatMap(
    ([, list = '']) => list.match(/\w+/g) ?? [],
  );
  if (project.findAbove(dir, /^eslint\.config\./)) return [...new Set([...scripts, ...components, ...given])];
  if (given.length > 0) return given;
  // With the older kind of config it checks whatever it is handed.
  return /\*\.\{?[\w,]*ts/.test(project.text(project.findAbove(dir, eslintrc) ?? '')) ? scripts : ['js'];
}

const biome = {
  ecosystem: node,
  program: 'biome',
  package: '@biomejs/biome',
  title: 'Biome',
  extensions: [...scripts, ...components, 'json', 'jsonc', 'css', 'graphql'],
  keeps: [
    '--config-path=',
    '--formatter-enabled=',
    '--linter-enabled=',
    '--assist-enabled=',
    '--organize-imports-enabled=',
  ],
  exitsWithOne: true,
};

const biomeFix =
  (command: string): Tool['fix'] =>
  ({ start, flags, version = '' }) => {
    const write = command !== 'format' && /^\D*1\.[0-7]\./.test(version) ? '--apply' : '--write';
    return `${start} ${command} ${write} --no-errors-on-unmatched ${flags} "$@"`;
  };

const ruffAction: NonNullable<Tool['actions']>[string] = (inputs) => ({
  args: `${inputs.get('args') ?? 'check'} ${inputs.get('src') ?? ''}`,
  version: inputs.get('version'),
});

const ruff = {
  ecosystem: python,
  program: 'ruff',
  extensions: pythonFiles,
  actions: { 'astral-sh/ruff-action': ruffAction, 'chartboost/ruff-action': ruffAction },
  keeps: ['--config=', '--exclude=', '--extend-exclude=', '--line-length=', '--target-version=', '--preview'],
};

/** Black passes over a file that it is handed only if `--force-exclude` matches. */
function blackFix({ start, project, dir, kept: flags }: Fixing): string {
  const isExclusion = (flag: string): boolean => /^--(extend-|force-)?exclude=/.test(flag);
  const settings = project.findAbove(dir, /^pyproject\.toml$/) ?? '';
  const patterns = [
    ...flags.filter(isExclusion).map((flag) => flag.replace(/^.*?=/, '')),
    ...['exclude', 'extend-exclude', 'force-exclude'].flatMap(
      (key) => textOf(project.data(settings, 'tool', 'black', key)) ?? [],
    ),
  ];
  // One of several lines is in the verbose syntax, with comments.
  const compact = patterns
    .map((text) => (text.includes('\n') ? text.replace(/(\\.|\[[^\]]*\])|#.*|\s/g, '$1') : text))
    .filter(Boolean);
  const exclusion = compact.length > 0 ? ['--force-exclude', compact.join('|')] : [];
  return `${start} ${asShell([...flags.filter((flag) => !isExclusion(flag)), ...exclusion])} "$@"`;
}

export const tools: Tool[] = [
  {
    name: 'eslint',
    title: 'ESLint',
    ecosystem: node,
    program: 'eslint',
    role: 'linter',
    hooks: ['eslint'],
    settings: anyOf(named(/^eslint\.config\./), named(eslintrc), under('package.json', 'eslintConfig')),
    extensions: eslintExtensions,
    keeps: [
      '-c=',
      '--config=',
      '--ignore-path=',
      '--ignore-pattern=',
      '--rulesdir=',
      '--flag=',
      '--no-eslintrc',
    ],
    drops: ['--cache-location', '-o', '--output-file', '-f', '--format', '--ext'],
    // A warning that the project lets pass is not ours to fix.
    fix: ({ start, flags, call }) =>
      `${start} --fix ${/--max-warnings[ =]0|--fix/.test(call?.args.join(' ') ?? '') ? '' : '--quiet'} ${flags} "$@"`,
    exitsWithOne: true,
  },
  {
    name: 'oxlint',
    title: 'oxlint',
    ecosystem: node,
    program: 'oxlint',
    role: 'linter',
    hooks: ['oxlint'],
    settings: named(/^(\.oxlintrc\.|oxlint\.config\.)/),
    extensions: [...scripts, ...components],
    keeps: ['-c=', '--config=', '--ignore-path=', '--ignore-pattern=', '--tsconfig=', '-D=', '-A=', '-W='],
    fix: ({ start, flags }) => `${start} --fix ${flags} "$@"`,
    exitsWithOne: true,
  },
  {
    ...biome,
    name: 'biome-lint',
    role: 'linter',
    claims: subcommand('lint'),
    hooks: ['biome-lint'],
    fix: biomeFix('lint'),
  },
  {
    ...biome,
    name: 'biome',
    role: 'formatter',
    claims: subcommand('check', 'ci'),
    hooks: ['biome-check', 'biome-ci'],
    covers: ['biome-lint', 'biome-format'],
    fix: biomeFix('check'),
  },
  {
    ...biome,
    name: 'biome-format',
    role: 'formatter',
    claims: subcommand('format'),
    hooks: ['biome-format', 'biome-check', 'biome-ci'],
    settings: saying(/^\.?biome\.jsonc?$/, /^(?![^]*\n( {2}|\t)"formatter":\s*\{\s*"enabled":\s*false)/),
    fix: biomeFix('format'),
  },
  {
    name: 'prettier',
    title: 'Prettier',
    ecosystem: node,
    program: 'prettier',
    role: 'formatter',
    claims: ({ args }) => (args.some((arg) => arg.startsWith('--stdin')) ? undefined : args),
    actions: {
      'creyd/prettier_action': (inputs) => ({
        args: inputs.get('prettier_options') ?? '**/*.js',
        version: inputs.get('prettier_version'),
      }),
    },
    hooks: ['prettier'],
    settings: anyOf(named(/^(\.prettierrc|prettier\.config\.)/), under('package.json', 'prettier')),
    extensions: anyIfCalled,
    keeps: [
      ...['--config=', '--ignore-path=', '--plugin=', '--print-width=', '--tab-width=', '--trailing-comma='],
      ...[
        '--arrow-parens=',
        '--prose-wrap=',
        '--end-of-line=',
        '--quote-props=',
        '--single-quote',
        '--no-semi',
      ],
      ...['--use-tabs', '--no-bracket-spacing', '--jsx-single-quote', '--no-config', '--no-editorconfig'],
    ],
    drops: ['--cache-location'],
    fix: ({ start, flags, version = '' }) =>
      `${start} --write ${/^\D*(1\.|2\.0\.)/.test(version) ? '' : '--ignore-unknown'} ${flags} "$@"`,
  },
  {
    name: 'oxfmt',
    title: 'oxfmt',
    ecosystem: node,
    program: 'oxfmt',
    role: 'formatter',
    hooks: ['oxfmt'],
    settings: named(/^(\.oxfmtrc\.|oxfmt\.config\.)/),
    extensions: anyIfCalled,
    keeps: ['-c=', '--config=', '--ignore-path='],
    fix: ({ start, flags }) => `${start} --no-error-on-unmatched-pattern ${flags} "$@"`,
  },
  {
    name: 'dprint',
    title: 'dprint',
    ecosystem: node,
    program: 'dprint',
    role: 'formatter',
    claims: subcommand('check', 'fmt'),
    actions: { 'dprint/check': (inputs) => ({ args: 'check', version: inputs.get('dprint-version') }) },
    hooks: ['dprint'],
    settings: named(/^\.?dprint\.jsonc?$/),
    // Its own settings say which files it takes.
    extensions: [],
    keeps: ['-c=', '--config='],
    fix: ({ start, flags }) => `${start} fmt --allow-no-files ${flags} "$@"`,
  },
  {
    ...ruff,
    name: 'ruff-check',
    title: "Ruff's linter",
    role: 'linter',
    claims: (call) =>
      subcommand('check')(call) ??
      (/^(format|rule|config|clean|version)$/.test(call.args[0] ?? 'version') ? undefined : call.args),
    hooks: ['ruff', 'ruff-check'],
    settings: anyOf(named(/^\.?ruff\.toml$/), under('pyproject.toml', 'tool', 'ruff')),
    keeps: [...ruff.keeps, '--select=', '--extend-select=', '--ignore='],
    fix: ({ start, flags }) => `${start} check --fix --force-exclude ${flags} "$@"`,
    exitsWithOne: true,
  },
  {
    name: 'isort',
    title: 'isort',
    ecosystem: python,
    program: 'isort',
    role: 'linter',
    actions: {
      'isort/isort-action': (inputs) => ({
        args: `${inputs.get('configuration') ?? ''} ${inputs.get('sort-paths') ?? ''}`,
        version: inputs.get('isort-version'),
      }),
    },
    hooks: ['isort'],
    settings: anyOf(
      named(/^\.isort\.cfg$/),
      under('pyproject.toml', 'tool', 'isort'),
      saying(/^(setup\.cfg|tox\.ini)$/, /^\[(tool:)?isort\]/m),
    ),
    extensions: pythonFiles,
    keeps: [
      '--profile=',
      '--settings-path=',
      '--settings-file=',
      '--sp=',
      '-l=',
      '-w=',
      '-s=',
      '--skip=',
      '--skip-glob=',
      '-p=',
      '--project=',
      '-m=',
    ],
    fix: ({ start, flags }) => `${start} --filter-files ${flags} "$@"`,
  },
  {
    ...ruff,
    name: 'ruff-format',
    title: "Ruff's formatter",
    role: 'formatter',
    claims: subcommand('format'),
    hooks: ['ruff-format'],
    settings: anyOf(
      under('pyproject.toml', 'tool', 'ruff', 'format'),
      under('ruff.toml', 'format'),
      under('.ruff.toml', 'format'),
    ),
    fix: ({ start, flags }) => `${start} format --force-exclude ${flags} "$@"`,
  },
  {
    name: 'black',
    title: 'Black',
    ecosystem: python,
    program: 'black',
    role: 'formatter',
    actions: {
      'psf/black': (inputs) => ({
        args: `${inputs.get('options') ?? ''} ${inputs.get('src') ?? ''}`,
        version: inputs.get('version') ?? inputs.get('@'),
      }),
    },
    hooks: ['black', 'black-jupyter'],
    settings: under('pyproject.toml', 'tool', 'black'),
    extensions: pythonFiles,
    keeps: [
      ...[
        '-l=',
        '--line-length=',
        '-t=',
        '--target-version=',
        '--config=',
        '--exclude=',
        '--extend-exclude=',
      ],
      ...[
        '--force-exclude=',
        '-S',
        '--skip-string-normalization',
        '-C',
        '--skip-magic-trailing-comma',
        '--preview',
      ],
    ],
    fix: blackFix,
  },
  {
    name: 'gofmt',
    title: 'gofmt',
    ecosystem: go,
    program: 'gofmt',
    role: 'formatter',
    aliases: ['gofumpt', 'goimports', 'go fmt'],
    stricter: ['gofumpt', 'goimports'],
    hooks: ['gofmt', 'go-fmt', 'gofumpt', 'go-fumpt', 'golangci-lint-fmt'],
    // Go has the one style.
    settings: named(/^go\.(mod|work)$/),
    extensions: ['go'],
    spares: ['**/testdata/**', '**/vendor/**'],
    keeps: ['-s'],
    fix: ({ start, flags }) => `${start} -w ${flags} "$@"`,
  },
  {
    name: 'cargo-fmt',
    title: 'cargo fmt',
    ecosystem: cargo,
    program: 'cargo',
    role: 'formatter',
    claims: (call) =>
      subcommand('fmt')(call)?.filter((arg) =>
        /^--(all|manifest-path|config)(=|$)|^[^-].*(\.toml$|=)/.test(arg),
      ),
    actions: {
      'actions-rust-lang/rustfmt': () => ({ args: 'fmt --all' }),
      'actions-rs/cargo': (inputs) => ({ args: `${inputs.get('command')} ${inputs.get('args') ?? ''}` }),
    },
    hooks: ['fmt', 'cargo-fmt', 'rustfmt'],
    settings: named(/^\.?rustfmt\.toml$/),
    extensions: ['rs'],
    keeps: ['--all', '--manifest-path=', '--config='],
    // It cannot take single files.
    fix({ start, kept: flags, call }) {
      const forRustfmt = flags.filter((flag) => flag.startsWith('--config'));
      const own = call ? flags.filter((flag) => !forRustfmt.includes(flag)) : ['--all'];
      return `${start} fmt ${asShell([...own, ...(forRustfmt.length > 0 ? ['--', ...forRustfmt] : [])])}`;
    },
  },
  {
    name: 'clang-format',
    title: 'clang-format',
    ecosystem: python,
    program: 'clang-format',
    role: 'formatter',
    aliases: ['git-clang-format', 'git clang-format'],
    actions: {
      'jidicula/clang-format-action': (inputs) => ({
        args: inputs.get('check-path') ?? '.',
        version: inputs.get('clang-format-version'),
      }),
      'doozyx/clang-format-lint-action': (inputs) => ({
        args: inputs.get('source') ?? '.',
        version: inputs.get('clangFormatVersion'),
      }),
    },
    hooks: ['clang-format'],
    settings: named(/^[._]clang-format$/),
    extensions: ['c', 'cc', 'cpp', 'cxx', 'h', 'hh', 'hpp', 'hxx', 'cu', 'm', 'mm'],
    spares: ['**/{third_party,third-party,thirdparty,3rdparty,vendor,external}/**'],
    keeps: ['--style=', '-style='],
    // Without the project's version and files, it takes only the lines that the pull request changed.
    fix: ({ start, flags, call, version }) =>
      call?.program === 'clang-format' && version
        ? `${start} -i ${flags} "$@"`
        : `${start.replace(/clang-format$/, 'git clang-format')} "$TOUCHUP_MERGE_BASE" -- "$@"`,
    exitsWithOne: true,
  },
  {
    name: 'rubocop',
    title: 'RuboCop',
    ecosystem: ruby,
    program: 'rubocop',
    role: 'linter',
    hooks: ['rubocop'],
    settings: named(/^\.rubocop\.ya?ml$/),
    extensions: ['rb', 'rake', 'gemspec', 'ru'],
    keeps: [
      '-c=',
      '--config=',
      '-r=',
      '--require=',
      '--plugin=',
      '--only=',
      '--except=',
      '--disable-pending-cops',
    ],
    fix: ({ start, flags }) => `${start} -a --force-exclusion ${flags} "$@"`,
    exitsWithOne: true,
    doubt: ({ pinnedIn }) => (pinnedIn ? undefined : 'no Gemfile has it'),
  },
  {
    name: 'shfmt',
    title: 'shfmt',
    ecosystem: shfmt,
    program: 'shfmt',
    role: 'formatter',
    claims: ({ args }) => (args.includes('-f') || args.includes('--find') ? undefined : args),
    actions: {
      'luizm/action-sh-checker': (inputs) => ({
        args: inputs.has('sh_checker_shfmt_disable') ? '--version' : `${inputs.get('SHFMT_OPTS') ?? ''} .`,
      }),
    },
    hooks: ['shfmt'],
    settings: saying(
      /^\.editorconfig$/,
      /^(shell_variant|switch_case_indent|binary_next_line|space_redirects)\b/m,
    ),
    extensions: ['sh', 'bash', 'bats'],
    keeps: [
      ...[
        '-i=',
        '--indent=',
        '-ln=',
        '--language-dialect=',
        '-p',
        '--posix',
        '-s',
        '--simplify',
        '-bn',
        '--binary-next-line',
      ],
      ...[
        '-ci',
        '--case-indent',
        '-sr',
        '--space-redirects',
        '-kp',
        '--keep-padding',
        '-fn',
        '--func-next-line',
      ],
    ],
    fix: ({ start, flags, project }) =>
      `${start} -w ${/^ignore *= *true/m.test(project.text('.editorconfig')) ? '--apply-ignore' : ''} ${flags} "$@"`,
  },
  {
    name: 'pre-commit',
    title: 'pre-commit',
    ecosystem: python,
    program: 'pre-commit',
    role: 'hooks',
    aliases: ['prek', 'pre_commit'],
    claims: (call) => subcommand('run')(call) && [],
    actions: { 'pre-commit/action': () => ({ args: 'run' }), 'j178/prek-action': () => ({ args: 'run' }) },
    extensions: [],
    fix: ({ start }) => `${start} run --files "$@"`,
    exitsWithOne: true,
  },
];
