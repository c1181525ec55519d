import { NPM } from '../versions.js';

export const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

export function manifest(name, tools, more) {
  const devDependencies = Object.fromEntries(tools.map((tool) => [tool, NPM[tool]]));
  return json({ name, version: '1.4.0', type: 'module', devDependencies, ...more });
}

const untidy = (name) => `export const ${name}=( list )=>list.length\n`;

/** A project whose every script is badly formatted. Only one of them is the pull request's. */
export const untidyScripts = (files) => ({
  installer: 'npm',
  files: { '.gitignore': 'node_modules\n', 'src/old.js': untidy('size'), ...files },
  ours: { 'src/count.js': untidy('count') },
  theirs: { 'src/old.js': untidy('length'), 'src/theirs.js': untidy('theirs') },
  changes: ['src/count.js'],
  holds: { 'src/count.js': 'count = (list) => list.length;' },
});
