import { suggest } from '../core/text.js';

export interface Shell {
  /** The program and its arguments, with `{0}` for the script's file. */
  words: string[];
  extension: string;
}

const known = new Map<string, Shell>([
  ['bash', { words: ['bash', '--noprofile', '--norc', '-e', '-o', 'pipefail', '{0}'], extension: '.sh' }],
  ['sh', { words: ['sh', '-e', '{0}'], extension: '.sh' }],
  ['pwsh', { words: ['pwsh', '-NoProfile', '-NonInteractive', '-File', '{0}'], extension: '.ps1' }],
  ['python', { words: ['python', '{0}'], extension: '.py' }],
  ['node', { words: ['node', '{0}'], extension: '.js' }],
]);

export function checkShell(shell: string): string | undefined {
  if (known.has(shell) || shell.includes('{0}')) return undefined;
  return `is neither a known shell nor a command line with {0} for the script. ${suggest(shell, [...known.keys()])}`;
}

export function shellFor(shell = 'bash'): Shell {
  const words = shell.trim().split(/\s+/);
  return known.get(shell) ?? { words, extension: known.get(words[0] ?? '')?.extension ?? '' };
}
