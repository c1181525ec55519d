import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import type { Readable } from 'node:stream';
import { onInterrupt } from './cleanup.js';
import type { Env } from './environment.js';
import { type Invocation, invocationOnWindows, isWindows, taskkill } from './windows.js';

export interface ProcessOptions {
  cwd: string;
  env: Env;
  input?: string | Buffer | Readable;
  /** A file descriptor that takes stdout, for output too large to hold. */
  outputFd?: number;
  /** Takes stdout and stderr as they come, instead of their being collected. */
  onOutput?: (chunk: Buffer) => void;
  /** Hands the process our own stdin, stdout and stderr. */
  interactive?: boolean;
  /** Ends the process once stdout is longer. */
  maxBytes?: number;
  timeoutMs?: number;
  /** Gives the process a group of its own, which ends with it. It then has no terminal to prompt on. */
  ownGroup?: boolean;
}

export interface ProcessResult {
  /** Null when a signal ended it. */
  status: number | null;
  stdout: Buffer;
  stderr: string;
  stoppedBy?: 'timeout' | 'size';
}

const stderrKept = 64 * 1024;
/** How long a daemon that outlived the process may hold its pipes open. */
const pipeGraceMs = 2000;

/** Starts a program with no shell between. `@actions/exec` cannot end what it starts, which the limits here need. */
export async function runProcess(
  file: string,
  args: readonly string[],
  options: ProcessOptions,
): Promise<ProcessResult> {
  return start(
    isWindows ? await invocationOnWindows(file, args, { quoteAll: options.ownGroup }) : { file, args },
    options,
  );
}

function start({ file, args, ...spelling }: Invocation, options: ProcessOptions): Promise<ProcessResult> {
  const { cwd, env, input, onOutput, maxBytes = Infinity, ownGroup = false } = options;
  const child = spawn(file, args, {
    ...spelling,
    cwd,
    env,
    detached: ownGroup && !isWindows,
    stdio: options.interactive
      ? 'inherit'
      : [input === undefined ? 'ignore' : 'pipe', options.outputFd ?? 'pipe', 'pipe'],
    windowsHide: !options.interactive,
  });
  const withdraw = onInterrupt(() => kill(child, ownGroup));

  let stoppedBy: ProcessResult['stoppedBy'];
  const stop = (cause: 'timeout' | 'size'): void => {
    stoppedBy ??= cause;
    kill(child, ownGroup);
  };
  let timer = options.timeoutMs ? setTimeout(stop, options.timeoutMs, 'timeout') : undefined;

  const chunks: Buffer[] = [];
  let size = 0;
  let stderr = '';
  if (onOutput) {
    child.stdout?.on('data', onOutput);
    child.stderr?.on('data', onOutput);
  } else {
    child.stdout?.on('data', (chunk: Buffer) => {
      if (size <= maxBytes) chunks.push(chunk);
      size += chunk.length;
      if (size > maxBytes) stop('size');
    });
    child.stderr
      ?.setEncoding('utf8')
      .on('data', (text: string) => (stderr = (stderr + text).slice(-stderrKept)));
  }

  if (child.stdin && input !== undefined) {
    // A program may stop reading early. Its exit status tells whether that was a failure.
    child.stdin.on('error', () => undefined);
    if (typeof input === 'string' || Buffer.isBuffer(input)) child.stdin.end(input);
    else input.on('error', () => child.stdin?.destroy()).pipe(child.stdin);
  }

  return new Promise<ProcessResult>((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', () => {
      clearTimeout(timer);
      if (ownGroup && !isWindows) kill(child, ownGroup);
      // After the next poll, so that output which is already in the pipes is read first.
      timer = setTimeout(
        () => setImmediate(() => child.stdio.forEach((pipe) => pipe?.destroy())),
        pipeGraceMs,
      );
    });
    child.on('close', (status) => resolve({ status, stdout: Buffer.concat(chunks), stderr, stoppedBy }));
  }).finally(() => {
    clearTimeout(timer);
    withdraw();
  });
}

function kill(child: ChildProcess, ownGroup: boolean): void {
  if (child.pid === undefined) return;
  if (isWindows) {
    spawnSync(taskkill(), ['/pid', String(child.pid), '/t', '/f'], { stdio: 'ignore' });
  } else if (!ownGroup) {
    // Git removes its lock files on this signal.
    child.kill('SIGTERM');
  } else {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // The group has already ended.
    }
  }
}
