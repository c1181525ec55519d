export const HEAD = '0123456789abcdef0123456789abcdef01234567';

/** A fix of one commit to one file, as a report is given it. */
export const fixWith = (diff, { path = 'a.txt', subject = 'Touch up: format' } = {}) => ({
  changedFiles: [path],
  leftOut: [],
  preview: {
    commits: [{ sha: 'c'.repeat(40), subject }],
    stats: [{ path, added: 1, removed: 1 }],
    diff,
    isCut: false,
  },
});
