import type { Setting } from './git.js';

/** Git LFS notes its version in the config of each repository that it runs in. */
export const withoutLfs: Setting[] = [
  ['filter.lfs.process', ''],
  ['filter.lfs.clean', ''],
  ['filter.lfs.required', 'false'],
];

export const lfsPointer = { leastBytes: 120, mostBytes: 200 };

export interface LfsObject {
  oid: string;
  size: number;
}

/** Only in the form that Git LFS writes without extensions. */
export function parseLfsPointer(content: Buffer): LfsObject | undefined {
  const [, oid, size] =
    /^version https:\/\/git-lfs\.github\.com\/spec\/v1\noid sha256:([0-9a-f]{64})\nsize (\d+)\n$/.exec(
      content.toString('latin1'),
    ) ?? [];
  return oid ? { oid, size: Number(size) } : undefined;
}

export function isLfsPointer(content: Buffer): boolean {
  return content.indexOf('version https://git-lfs.github.com/spec/') === 0;
}
