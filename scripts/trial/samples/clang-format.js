const untidy = (name) => `int  ${name}( int n ){return n+1;}\n`;

const common = {
  name: 'clang-format',
  recipe: 'clang-format',
  installer: 'pipx',
  wheels: ['clang-format'],
  files: { '.clang-format': 'BasedOnStyle: LLVM\n', 'old.c': untidy('size'), 'count.c': untidy('first') },
  ours: { 'count.c': `${untidy('first')}\n// Counts.\n\n${untidy('count')}` },
  changes: ['count.c'],
  holds: { 'count.c': `${untidy('first')}\n// Counts.\n\nint count(int n) { return n + 1; }\n` },
};

export const clangFormat = [
  { ...common, case: 'the merge base', theirs: { 'old.c': untidy('length'), 'theirs.c': untidy('theirs') } },
  {
    ...common,
    case: 'origin/main',
    swap: ['"$TOUCHUP_MERGE_BASE"', 'origin/main'],
    // The base only adds a file. Had it changed old.c, this command would format that too, in any clone.
    theirs: { 'theirs.c': untidy('theirs') },
  },
];
