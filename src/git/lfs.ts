export const lfsPointer = { leastBytes: 120, mostBytes: 200 };

export function isLfsPointer(content: Buffer): boolean {
  return content.indexOf('version https://git-lfs.github.com/spec/') === 0;
}
