const MiB = 1024 * 1024;

export const limits = {
  configBytes: MiB,
  patchFileBytes: 10 * MiB,
  patchSetBytes: 200 * MiB,
  fileBytes: 100 * MiB,
  changedFiles: 100_000,
  commits: 250,
  /** Commands of one run whose output is shown. */
  problems: 5,
  matrixPulls: 256,
} as const;

export function inMiB(bytes: number): string {
  return `${Math.ceil((bytes / MiB) * 10) / 10} MiB`;
}
