import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { parse as parseYaml } from 'yaml';
import { matchGlobs } from '../core/globs.js';
import { foldersAbove } from '../core/paths.js';
import { fromRawPath, type Git } from '../git/git.js';

/** A lock file can be this large. */
const mostBytes = 32 * 1024 * 1024;

/** A work tree's files, for guessing from. What cannot be read or parsed counts as absent. */
export class Project {
  private readonly known: ReadonlySet<string>;
  /** The files right in each folder. */
  private readonly folders = new Map<string, string[]>();
  private readonly parsed = new Map<string, unknown>();

  /** `files` are paths from the root. */
  constructor(
    readonly root: string,
    readonly files: readonly string[],
  ) {
    this.known = new Set(files);
    for (const path of files) {
      for (const folder of ['.', ...foldersAbove(path)])
        if (!this.folders.has(folder)) this.folders.set(folder, []);
      this.folders.get(posix.dirname(path))?.push(path);
    }
  }

  /** Without its ignored files. */
  static async of(git: Git): Promise<Project> {
    const list = (...flags: string[]): Promise<string[]> => git.fields(['ls-files', '-z', ...flags]);
    const deleted = new Set(await list('--deleted'));
    const files = new Set(await list('--cached', '--others', '--exclude-standard'));
    return new Project(
      git.dir,
      [...files]
        .filter((path) => !deleted.has(path))
        .map(fromRawPath)
        .sort(),
    );
  }

  has(path: string): boolean {
    return this.known.has(path);
  }

  hasFolder(path: string): boolean {
    return this.folders.has(path);
  }

  filesIn(folder: string): readonly string[] {
    return this.folders.get(folder) ?? [];
  }

  /** The files that the globs take. All of those must lie under `folder`. */
  taken(globs: readonly string[], folder = '.'): string[] {
    const under = folder === '.' ? this.files : this.files.filter((path) => path.startsWith(folder));
    return under.filter(matchGlobs(globs));
  }

  matching(pattern: RegExp): string[] {
    return this.files.filter((path) => pattern.test(path));
  }

  /** The first file right in the folder that has such a name. */
  find(folder: string, name: RegExp): string | undefined {
    return this.filesIn(folder).find((path) => name.test(posix.basename(path)));
  }

  /** The same, in the folder or else in the nearest one above it. */
  findAbove(folder: string, name: RegExp): string | undefined {
    return (
      this.find(folder, name) ?? (folder === '.' ? undefined : this.findAbove(posix.dirname(folder), name))
    );
  }

  text(path: string): string {
    try {
      const file = join(this.root, path);
      const stats = statSync(file);
      if (!stats.isFile() || stats.size > mostBytes) return '';
      return readFileSync(file, 'utf8')
        .replace(/^\ufeff/, '')
        .replaceAll('\r\n', '\n');
    } catch {
      return '';
    }
  }

  /** What stands under these keys in a TOML, JSON or YAML file. */
  data(path: string, ...keys: string[]): unknown {
    if (!this.parsed.has(path)) this.parsed.set(path, parse(path, this.text(path)));
    return at(this.parsed.get(path), ...keys);
  }
}

function parse(path: string, text: string): unknown {
  try {
    if (/\.toml$|(^|\/)(uv|poetry|pdm)\.lock$/.test(path)) return parseToml(text);
    // Through JSON, which refuses a YAML alias that holds itself.
    return JSON.parse(
      path.endsWith('.json') ? text : JSON.stringify(parseYaml(text, { logLevel: 'error', merge: true })),
    );
  } catch {
    return undefined;
  }
}

// A stranger's file may have any shape.

export function at(value: unknown, ...keys: string[]): unknown {
  const inside = (outer: unknown, key: string): unknown =>
    typeof outer === 'object' && outer !== null && Object.hasOwn(outer, key)
      ? (outer as Record<string, unknown>)[key]
      : undefined;
  return keys.reduce(inside, value);
}

export function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}

export function itemsOf(value: unknown): unknown[] {
  return value === undefined || value === null ? [] : [value].flat();
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** Every text in it, however deep. */
export function textsIn(value: unknown): string[] {
  return typeof value === 'string' ? [value] : entriesOf(value).flatMap(([, inner]) => textsIn(inner));
}
