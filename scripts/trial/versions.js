/** The tools that the trial installs. All run on Node 20. What they depend on is not pinned. */
export const PYPI = {
  'clang-format': '23.1.5',
  pipx: '1.21.8',
  'pre-commit': '4.7.0',
  setuptools: '84.2.1',
  'setuptools-scm': '10.3.4',
  towncrier: '26.9.0',
};

export const NPM = {
  '@biomejs/biome': '2.6.11',
  '@changesets/cli': '2.31.1',
  eslint: '10.17.0',
  'lint-staged': '16.4.0',
  pnpm: '10.34.10',
  prettier: '3.10.3',
};
