const STATUSES = { A: 'added', D: 'removed', M: 'modified', R: 'renamed', T: 'changed' };
const LARGEST_PATCH = 1_000_000;

/** The files that `head` changes since its merge base with `base`, as the "Files changed" tab has them. */
export function changedFiles(store, base, head) {
  const diff = (...options) =>
    store.ask('diff', '--raw', '-z', '--no-abbrev', ...options, `${base}...${head}`);
  // A mirror may lack large blobs; the names are known all the same.
  const output = (diff('--patch', '--find-renames') ?? diff('--no-renames') ?? '').toString();

  const fields = output.split('\0');
  const entries = [];
  let next = 0;
  while (fields[next]?.startsWith(':')) {
    const [, , before, after, [letter]] = fields[next++].split(' ');
    const previous = letter === 'R' ? fields[next++] : undefined;
    entries.push({ letter, previous, filename: fields[next++], sha: letter === 'D' ? before : after });
  }

  const sections = `\n${fields.slice(next + 1).join('\0')}`.replace(/\n$/, '').split('\ndiff --git ');
  let section = 1;
  return entries.map(({ letter, ...entry }) => {
    // Git prints a change of type as a deletion and an addition.
    if (letter === 'T') section++;
    const text = sections[section++] ?? '';
    const patch = text.includes('\n@@ ') ? text.slice(text.indexOf('\n@@ ') + 1) : '';
    return {
      ...entry,
      status: STATUSES[letter],
      additions: patch.split('\n+').length - 1,
      deletions: patch.split('\n-').length - 1,
      patch: patch && patch.length <= LARGEST_PATCH ? patch : undefined,
    };
  });
}

/** Whether the lines `first` to `last` of one side of a file lie inside a single hunk of its patch. */
export function isInOneHunk(patch, side, first, last) {
  const headers = (patch ?? '').matchAll(/(?:^|\n)@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/g);
  return [...headers].some((header) => {
    const [start, count = 1] = side === 'LEFT' ? header.slice(1, 3) : header.slice(3, 5);
    return first >= Number(start) && last < Number(start) + Number(count);
  });
}
