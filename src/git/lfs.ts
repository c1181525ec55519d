import type { Setting } from './git.js';

/** Git LFS notes its version in the config of each repository that it runs in. */
export const withoutLfs: Setting[] = [
  ['filter.lfs.process', ''],
  ['filter.lfs.clean', ''],
  ['filter.lfs.required', 'false'],
];

export const lfsPointer = { leastBytes: 120, mostBytes: 200 };

export function isLfsPointer(content: Buffer): boolean {
  return content.indexOf('version https://git-lfs.github.com/spec/') === 0;
}
