import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Failure } from '../core/failure.js';
import { inMiB } from '../core/limits.js';
import { splitLines } from '../core/text.js';
import type { Env } from '../system/environment.js';
import { lstat } from '../system/files.js';
import { isWindows } from '../system/windows.js';

export const fileCommands = ['GITHUB_ENV', 'GITHUB_PATH', 'GITHUB_OUTPUT', 'GITHUB_STEP_SUMMARY'];

const mostBytes = 1024 * 1024;

/** What commands hand on to later ones through `GITHUB_ENV` and `GITHUB_PATH`. None of it reaches the runner, or Touchup's git. */
export class Exports {
  private readonly variables = new Map<string, string>();
  private folders: string[] = [];

  /** As in a workflow: exported variables go over the `general` ones and under a step's `own`. */
  applyTo(general: Env, own: Env): Env {
    const env = { ...general, ...Object.fromEntries(this.variables), ...own };
    if (this.folders.length === 0) return env;
    const name = Object.keys(env).find((key) => isWindows && key.toUpperCase() === 'PATH') ?? 'PATH';
    return { ...env, [name]: [...this.folders, env[name]].filter(Boolean).join(delimiter) };
  }

  /** Makes the files for one script, and gives the variables that name them. */
  open(dir: string): Env {
    for (const name of fileCommands) writeFileSync(join(dir, name), '');
    return Object.fromEntries(fileCommands.map((name) => [name, join(dir, name)]));
  }

  /** Takes what the script has written to them. */
  collect(dir: string, script: string): void {
    const read = (name: string): string => {
      const stats = lstat(join(dir, name));
      if (!stats?.isFile()) return '';
      const text = stats.size > mostBytes ? undefined : readFileSync(join(dir, name), 'utf8');
      if (text !== undefined && !text.includes('\0')) return text.replace(/^\ufeff/, '');
      throw new Failure('step-failed', `${script}: ${name} must be text of at most ${inMiB(mostBytes)}.`);
    };
    this.folders = [...new Set([...splitLines(read('GITHUB_PATH')).reverse(), ...this.folders])];
    for (const [name, value] of parseVariables(read('GITHUB_ENV'), script)) this.variables.set(name, value);
  }
}

/** A line is not quoted in an error, as it may hold a secret. */
function* parseVariables(text: string, script: string): Generator<[string, string]> {
  const lines = text.split(/\r?\n/);
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? '';
    if (line === '') continue;
    const [, name, sign, rest = ''] = /^([^=]+?)(=|<<)(.*)$/s.exec(line) ?? [];
    const end = sign === '<<' ? lines.indexOf(rest, at + 1) : at;
    if (!name || end < 0 || (sign === '<<' && rest === '')) {
      throw new Failure(
        'step-failed',
        `${script}: line ${at + 1} of GITHUB_ENV is neither NAME=value, nor NAME<<END with a later line END.`,
      );
    }
    yield [name, sign === '=' ? rest : lines.slice(at + 1, end).join('\n')];
    at = end;
  }
}
