import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, messageOf } from '../core/failure.js';
import type { Log } from '../core/log.js';
import { shellFor } from '../fields/shell.js';
import { withSettings } from '../git/git.js';
import type { Clone } from '../git/work-tree/clone.js';
import { withScratch } from '../system/cleanup.js';
import type { Env } from '../system/environment.js';
import { runProcess } from '../system/process.js';
import { isWindows } from '../system/windows.js';

/** Where scripts run. */
export interface Terminal {
  env: Env;
  log: Log;
  tempDir: string;
}

export interface Script {
  name: string;
  text: string;
  shell?: string;
  /** The script runs once for each batch of them. */
  files?: readonly string[];
  successCodes?: readonly number[];
  timeoutMinutes: number;
}

/** `npx` hands all its arguments on as one, which Linux holds to 128 KiB, and `cmd.exe` to 8 KiB. */
const batchBytes = isWindows ? 6000 : 64 * 1024;
const outputKept = 8 * 1024;

/** Runs a maintainer's script in the clone. Nothing from the pull request becomes part of its text. */
export function runScript({ env, log, tempDir }: Terminal, clone: Clone, script: Script): Promise<void> {
  const { name, timeoutMinutes, successCodes = [0] } = script;
  return withScratch(tempDir, async (dir) => {
    const shell = shellFor(script.shell);
    const file = join(dir, `script${shell.extension}`);
    writeFileSync(file, script.text);
    const [program = '', ...words] = shell.words.map((word) => word.replaceAll('{0}', () => file));
    const path = await locate(program, clone);
    const deadline = Date.now() + timeoutMinutes * 60_000;

    await log.relay(`Run ${name}`, async (write) => {
      for (const batch of inBatches(script.files)) {
        let output = Buffer.alloc(0);
        const { status, stoppedBy } = await runProcess(path, [...words, ...batch], {
          cwd: clone.dir,
          env: withSettings(env, clone.settings),
          ownGroup: true,
          timeoutMs: Math.max(deadline - Date.now(), 1),
          onOutput(chunk) {
            write(chunk);
            output = Buffer.concat([output, chunk]).subarray(-outputKept);
          },
        }).catch((error: unknown) => {
          throw new Failure('step-failed', `${name}: could not start ${program}: ${messageOf(error)}`);
        });
        if (stoppedBy)
          throw new Failure(
            'step-timeout',
            `${name} was stopped after ${timeoutMinutes} minutes.`,
            output.toString(),
          );
        if (status === null || (status !== 0 && !successCodes.includes(status))) {
          const end = status === null ? 'was ended by a signal' : `exited with status ${status}`;
          throw new Failure('step-failed', `${name} ${end}.`, output.toString());
        }
      }
    });
  });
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
