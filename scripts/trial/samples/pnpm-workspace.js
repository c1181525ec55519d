import { manifest } from './node-project.js';

const untidy = (name) => `let ${name} = 1;\nexport { ${name} };\n`;

export const pnpmWorkspace = {
  name: 'pnpm-workspace',
  case: 'ESLint in one package',
  recipe: 'ESLint in one package of a pnpm workspace',
  installer: 'pnpm',
  files: {
    '.gitignore': 'node_modules\n',
    'package.json': manifest('widgets', [], { private: true }),
    'pnpm-workspace.yaml': 'packages: [packages/*]\n',
    // The rules come through a link that only pnpm makes.
    'packages/rules/package.json': manifest('widgets-rules', [], { exports: './index.js' }),
    'packages/rules/index.js': "export default [{ rules: { 'prefer-const': 'error' } }];\n",
    'packages/web/package.json': manifest('web', ['eslint'], {
      dependencies: { 'widgets-rules': 'workspace:*' },
    }),
    'packages/web/eslint.config.js': "export { default } from 'widgets-rules';\n",
    'packages/web/src/old.js': untidy('size'),
  },
  ours: { 'packages/web/src/app.js': untidy('count'), 'packages/rules/count.js': untidy('count') },
  theirs: { 'packages/web/src/old.js': untidy('length'), 'packages/web/src/theirs.js': untidy('theirs') },
  args: ['src/app.js'],
  changes: ['packages/web/src/app.js'],
  holds: { 'packages/web/src/app.js': 'const count' },
};
