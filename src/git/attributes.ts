import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRegularFile, listTree } from './changes.js';
import { readObjects } from './objects.js';
import type { Store } from './store.js';

const fileName = '.gitattributes';

/** A bare repository reads no `.gitattributes`, so this gathers a commit's into one file and gives its path. */
export function attributesFile(store: Store, commit: string): Promise<string> {
  return store.memo.get(`attributes ${commit}`, () => writeAttributes(store, commit));
}

async function writeAttributes(store: Store, commit: string): Promise<string> {
  const files = (await listTree(store.git, commit))
    .filter(({ rawPath, mode }) => isRegularFile(mode) && `/${rawPath}`.endsWith(`/${fileName}`))
    // Later lines win, and so must deeper files.
    .sort((a, b) => a.rawPath.length - b.rawPath.length);
  const ids = files.map(({ id }) => id);
  await store.fetchBlobs(ids);
  const contents = await readObjects(store.git, ids);
  const lines = files.flatMap(({ rawPath, id }) =>
    rebaseAttributes(rawPath.slice(0, -fileName.length), contents.get(id)?.toString('latin1') ?? ''),
  );
  const path = join(store.dir, `attributes-${commit}`);
  writeFileSync(path, `${lines.join('\n')}\n`, 'latin1');
  return path;
}

/** Rewrites a folder's lines so that they mean the same from the root, with none but git's own drivers. */
function rebaseAttributes(folder: string, content: string): string[] {
  const escapedFolder = folder
    .replace(/[*?[\\]/g, '\\$&')
    .replace(/["\\]/g, '\\$&')
    .replaceAll('\n', '\\n');
  return content
    .replace(/^\xef\xbb\xbf/, '')
    .split(/\r?\n/)
    .flatMap((line) => {
      const [, pattern, rest = ''] = /^[ \t]*("(?:[^"\\]|\\.)*"|[^ \t#][^ \t]*)[ \t](.*)$/.exec(line) ?? [];
      if (!pattern) return [];
      const attributes = rest
        .replace(/(?<!\S)merge=(?!(?:text|binary|union)(?!\S))\S*/g, '!merge')
        .replace(/(?<!\S)filter=\S*/g, '!filter');
      if (folder === '') return [`${pattern} ${attributes}`];
      if (pattern.startsWith('[attr]') || pattern.startsWith('!')) return [];
      const inner = pattern.startsWith('"') ? pattern.slice(1, -1) : pattern.replace(/["\\]/g, '\\$&');
      const anchored = inner.slice(0, -1).includes('/') ? inner.replace(/^\//, '') : `**/${inner}`;
      return [`"/${escapedFolder}${anchored}" ${attributes}`];
    });
}
