import { json, manifest, untidyScripts } from './node-project.js';

export const biome = {
  name: 'biome',
  case: '--changed',
  recipe: 'Biome',
  ...untidyScripts({
    'package.json': manifest('widgets', ['@biomejs/biome']),
    'biome.json': json({ vcs: { enabled: true, clientKind: 'git', defaultBranch: 'main' } }),
  }),
};
