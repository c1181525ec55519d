const PYPROJECT = `[build-system]
requires = ["setuptools", "setuptools-scm"]
build-backend = "setuptools.build_meta"

[project]
name = "widgets"
dynamic = ["version"]
scripts = { widgets = "widgets:main" }

[tool.setuptools]
py-modules = ["widgets"]

[tool.setuptools_scm]
`;

const program = (option) => `import argparse
from importlib.metadata import version

def main():
    parser = argparse.ArgumentParser(description="widgets " + version("widgets"))
    parser.add_argument("${option}")
    parser.parse_args()
`;

export const setuptoolsScm = {
  name: 'setuptools-scm',
  case: 'history: full',
  recipe: 'A Python project whose version comes from tags',
  installer: 'pipx',
  wheels: ['setuptools', 'setuptools-scm'],
  files: {
    '.gitignore': 'build\n*.egg-info\n__pycache__\n',
    'pyproject.toml': PYPROJECT,
    'widgets.py': program('--size'),
    'docs/usage.txt': 'Outdated\n',
  },
  ours: { 'widgets.py': program('--count') },
  theirs: { 'theirs.py': 'length=len\n' },
  changes: ['docs/usage.txt'],
  // Three commits after v1.4.0.
  holds: { 'docs/usage.txt': 'widgets 1.4.1.dev3+g' },
};
