const common = {
  name: 'towncrier',
  recipe: 'A towncrier fragment',
  installer: 'pipx',
  wheels: ['towncrier'],
  files: {
    'towncrier.toml': '[tool.towncrier]\nname = "widgets"\ndirectory = "news"\nfilename = "NEWS.md"\n',
    'news/7.feature.md': 'Add size\n',
    'old.py': 'size=len\n',
  },
  // The head's fragment then differs from the base's, and must not pass for the pull request's own.
  theirs: { 'news/7.feature.md': 'Add length\n', 'old.py': 'length=len\n' },
};
const ours = { 'count.py': 'count = len\n' };

export const towncrier = [
  {
    ...common,
    case: 'no fragment',
    ours,
    changes: ['news/1.bugfix.md'],
    holds: { 'news/1.bugfix.md': 'Count "empty" lists' },
  },
  { ...common, case: 'has a fragment', ours: { ...ours, 'news/1.feature.md': 'Add count\n' }, changes: [] },
];
