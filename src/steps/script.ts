import { existsSync, realpathSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { Failure, messageOf } from '../core/failure.js';
import type { Log } from '../core/log.js';
import type { Problem } from '../core/outcome.js';
import { endOfOutput, Tail } from '../core/output.js';
import { isSafePath } from '../core/paths.js';
import { quoted } from '../core/text.js';
import { shellFor } from '../fields/shell.js';
import { withSettings } from '../git/git.js';
import type { Clone } from '../git/work-tree/clone.js';
import { withScratch } from '../system/cleanup.js';
import type { Env } from '../system/environment.js';
import { lstat } from '../system/files.js';
import { runProcess } from '../system/process.js';
import { isWindows } from '../system/windows.js';
import type { Exports } from './exports.js';

/** Where scripts run. */
export interface Terminal {
  /** The machine's, with the config's `env`. */
  env: Env;
  exports: Exports;
  /** What no comment may show. A command can add to it. */
  secrets: string[];
  log: Log;
  tempDir: string;
}

export interface Script {
  name: string;
  text: string;
  shell?: string;
  cwd: string;
  /** Over all others. */
  env: Env;
  /** The script runs once for each batch of them. */
  files?: readonly string[];
  successCodes?: readonly number[];
  timeoutMinutes: number;
}

/** `npx` hands all its arguments on as one, which Linux holds to 128 KiB, and `cmd.exe` to 8 KiB. */
const batchBytes = isWindows ? 6000 : 64 * 1024;

/**
 * Runs a maintainer's script in the clone. Nothing from the pull request becomes part of its text. Gives how it
 * ended, if that was with an allowed status other than 0.
 */
export function runScript(terminal: Terminal, clone: Clone, script: Script): Promise<Problem | undefined> {
  const { exports, log, tempDir } = terminal;
  const { name, cwd, timeoutMinutes, successCodes = [0] } = script;
  return withScratch(tempDir, async (dir) => {
    const shell = shellFor(script.shell);
    const file = join(dir, `script${shell.extension}`);
    writeFileSync(file, script.text);
    const [program = '', ...words] = shell.words.map((word) => word.replaceAll('{0}', () => file));
    const path = await locate(program, clone);
    const env = { ...exports.applyTo(terminal.env, script.env), ...exports.open(dir), PWD: cwd };
    const deadline = Date.now() + timeoutMinutes * 60_000;

    let problem: Problem | undefined;
    await log.relay(`Run ${name}`, async (write) => {
      for (const batch of inBatches(script.files)) {
        const tail = new Tail(terminal.secrets);
        const { status, stoppedBy } = await runProcess(path, [...words, ...batch], {
          cwd,
          env: withSettings(env, clone.settings),
          ownGroup: true,
          timeoutMs: Math.max(deadline - Date.now(), 1),
          onOutput(chunk) {
            write(chunk);
            tail.add(chunk);
          },
        }).catch((error: unknown) => {
          throw new Failure(
            'step-failed',
            `${name}: could not start ${program}: ${whyNoStart(messageOf(error), env)}`,
          );
        });
        const output = tail.end(env);
        if (stoppedBy)
          throw new Failure('step-timeout', `${name} was stopped after ${timeoutMinutes} minutes.`, output);
        if (status === null) throw new Failure('step-failed', `${name} was ended by a signal.`, output);
        if (status === 0) continue;
        if (!successCodes.includes(status))
          throw new Failure('step-failed', `${name} exited with status ${status}.`, output);
        problem = { step: name, status, output: endOfOutput(`${problem?.output ?? ''}\n${output}`) };
      }
    });
    exports.collect(dir, name);
    return problem;
  });
}

function whyNoStart(message: string, env: Env): string {
  const [largest] = Object.entries(env).sort(([, a = ''], [, b = '']) => b.length - a.length)[0] ?? [];
  if (message.includes('E2BIG'))
    return `its variables are too large, ${largest} above all. Put that value in a file.`;
  return message.includes('ENOENT') && env.PATH?.includes('$')
    ? 'it is not on the PATH. "env" expands no variable, so add a folder with: echo DIR >> "$GITHUB_PATH"'
    : message;
}

/** The pull request decides what is at that path, and a link could lead out of the clone. */
export function workingDirectory({ dir }: Clone, name: string, folder = ''): string {
  const place = existsSync(join(dir, folder)) ? realpathSync.native(join(dir, folder)) : undefined;
  const inside = place && relative(dir, place).replaceAll(sep, '/');
  if (place && lstat(place)?.isDirectory() && (inside === '' || isSafePath(inside ?? ''))) return place;
  throw new Failure(
    'step-failed',
    `${name}: its working-directory ${quoted(folder)} is not a folder of this pull request. If the base has added it since, merge the base first.`,
  );
}

/** On Windows the `bash` on the PATH may be WSL's, or none. Git brings its own. */
async function locate(program: string, clone: Clone): Promise<string> {
  if (!isWindows || !['bash', 'sh'].includes(program)) return program;
  const bundled = join(await clone.git.text(['--exec-path']), '..', '..', '..', 'bin', `${program}.exe`);
  return existsSync(bundled) ? bundled : program;
}

function inBatches(files: readonly string[] = []): string[][] {
  const batches: string[][] = [[]];
  let size = 0;
  for (const file of files) {
    // To many tools these would be an option, a file of options, a negation or a setting.
    const argument = /^[-+@!]|^\w+=/.test(file) ? `./${file}` : file;
    const length = Buffer.byteLength(argument) + 3;
    if (size > 0 && size + length > batchBytes) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1)?.push(argument);
    size += length;
  }
  return batches;
}
