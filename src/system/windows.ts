import { join } from 'node:path';
import { which } from '@actions/io';

export const isWindows = process.platform === 'win32';

export interface Invocation {
  file: string;
  args: readonly string[];
  argv0?: string;
  windowsVerbatimArguments?: boolean;
}

/**
 * Windows looks for a program in the child's folder first, and that may be a pull request's checkout. And Git's
 * bash expands the braces and brackets of an argument that is not in quotes, which Node adds only around spaces.
 */
export async function invocationOnWindows(
  program: string,
  args: readonly string[],
  { quoteAll = false },
): Promise<Invocation> {
  const file = /[\\/]/.test(program) ? program : await which(program, true);
  return quoteAll
    ? { file, argv0: quote(file), args: args.map(quote), windowsVerbatimArguments: true }
    : { file, args };
}

function quote(argument: string): string {
  return `"${argument.replace(/(\\*)("|$)/g, (_, slashes: string, end: string) => `${slashes}${slashes}${end && '\\"'}`)}"`;
}

export function taskkill(): string {
  return join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
}

/** The tools that come with Git for Windows read `D:\a` as a relative path, and want `/d/a`. */
export function toMsysPath(path: string): string {
  return path.replaceAll('\\', '/').replace(/^([a-z]):/i, (_, drive: string) => `/${drive.toLowerCase()}`);
}
