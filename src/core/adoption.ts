/** A branch of the repository's own under this name holds a stranger's code. A stored format. */
const folder = 'touchup-adopted/';

export function adoptedBranchOf(number: number): string {
  return `${folder}${number}`;
}

export function isAdoptedBranch(branch: string): boolean {
  return branch.startsWith(folder);
}
