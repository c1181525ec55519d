const HOOKS = `repos:
  - repo: local
    hooks:
      - { id: spell, name: spell, language: system, entry: widgets-spell-check, files: '\\.md$' }
      - { id: trim, name: trim, language: system, entry: python3 trim.py, files: '\\.md$' }
`;

const TRIM = `import pathlib, sys

for file in map(pathlib.Path, sys.argv[1:]):
    file.write_text("".join(line.rstrip() + "\\n" for line in file.read_text().splitlines()))
`;

const common = {
  name: 'pre-commit',
  recipe: 'pre-commit',
  installer: 'pipx',
  wheels: ['pre-commit'],
  files: { '.pre-commit-config.yaml': HOOKS, 'trim.py': TRIM, 'old.md': 'Size   \n' },
  theirs: { 'old.md': 'Length   \n', 'theirs.md': 'Theirs   \n' },
};

export const preCommit = [
  {
    ...common,
    case: 'a missing program, and a fix',
    ours: { 'count.md': 'Count   \n' },
    changes: ['count.md'],
    holds: { 'count.md': 'Count\n' },
  },
  {
    ...common,
    case: 'a missing program alone',
    ours: { 'count.md': 'Count\n' },
    changes: [],
    ending: 'unchanged (problems-remain)',
    shows: 'widgets-spell-check',
  },
];
