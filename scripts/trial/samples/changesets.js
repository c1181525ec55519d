import { json, manifest, untidyScripts } from './node-project.js';

const changeset = (text) => `---\n"widgets": minor\n---\n\n${text}\n`;

const project = untidyScripts({
  'package.json': manifest('widgets', ['@changesets/cli']),
  '.changeset/config.json': json({ baseBranch: 'main' }),
  '.changeset/old.md': changeset('Add size'),
});

const common = {
  name: 'changesets',
  recipe: 'A changeset',
  ...project,
  // The head's version of this file then differs from the base's, and must not pass for its own changeset.
  theirs: { ...project.theirs, '.changeset/old.md': changeset('Add length') },
};

export const changesets = [
  {
    ...common,
    case: 'no fragment',
    changes: ['.changeset/pr-1.md'],
    holds: { '.changeset/pr-1.md': '---\n"widgets": patch\n---\n\nCount "empty" lists\n' },
  },
  {
    ...common,
    case: 'has a fragment',
    ours: { ...project.ours, '.changeset/count.md': changeset('Add count') },
    changes: [],
    holds: {},
  },
];
