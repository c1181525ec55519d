/** Code points that HFS+ ignores, so that a name with them can still be `.git`. */
const ignorable = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;

/** Whether a path stays inside a work tree and out of its `.git`, on any file system. */
export function isSafePath(path: string): boolean {
  // No system checks out a longer one, and globs would take long over it.
  if (path.length > 4096) return false;
  if (path.includes('\0') || path.split('/').some((part) => part === '' || part === '.')) return false;
  return path
    .replace(ignorable, '')
    .split(/[/\\]/)
    .every((part) => part !== '..' && !/^(\.git|git~1)[. ]*(:|$)/i.test(part));
}

/** `a/b/c` gives `a` and `a/b`. */
export function foldersAbove(path: string): string[] {
  const folders = [];
  for (let end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1))
    folders.push(path.slice(0, end));
  return folders;
}

/** Tells whether a path is one of these, lies under one, or would put a file where one needs a folder. */
export function overlapWith(paths: Iterable<string>): (path: string) => boolean {
  const files = new Set(paths);
  if (files.size === 0) return () => false;
  const folders = new Set([...files].flatMap(foldersAbove));
  return (path) =>
    files.has(path) || folders.has(path) || foldersAbove(path).some((folder) => files.has(folder));
}
