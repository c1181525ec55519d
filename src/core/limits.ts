const MiB = 1024 * 1024;

export const limits = {
  configBytes: MiB,
  patchFileBytes: 10 * MiB,
  patchSetBytes: 200 * MiB,
  /** Of one run's new content. The rest of a patch set is for its bundle. */
  lfsBytes: 180 * MiB,
  fileBytes: 100 * MiB,
  changedFiles: 100_000,
  commits: 250,
  /** Commands of one run whose output is shown. */
  problems: 5,
  matrixPulls: 256,
  /** Of a step's matrix. The reusable workflow has an output for each. */
  matrixJobs: 8,
  /** In one push. */
  patchSets: 32,
} as const;

export function inMiB(bytes: number): string {
  return `${Math.ceil((bytes / MiB) * 10) / 10} MiB`;
}
