import { manifest, untidyScripts } from './node-project.js';

export const lintStaged = {
  name: 'lint-staged',
  case: '--diff',
  recipe: 'lint-staged',
  ...untidyScripts({
    'package.json': manifest('widgets', ['lint-staged', 'prettier'], {
      'lint-staged': { '*.js': 'prettier --write' },
    }),
  }),
};
