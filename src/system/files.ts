import { lstatSync, type Stats } from 'node:fs';

/** Gives nothing where there is no such file. */
export function lstat(path: Buffer | string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    // A file stands where the path needs a folder.
    return undefined;
  }
}
