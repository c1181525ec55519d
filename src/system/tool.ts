import { getExecOutput } from '@actions/exec';
import { messageOf } from '../core/failure.js';
import type { Env } from './environment.js';

export interface ToolResult {
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** Runs a short local program that speaks text, such as `gpg` or `gh`. One that is not installed is not `ok`. */
export async function runTool(name: string, args: string[], env: Env): Promise<ToolResult> {
  try {
    const { exitCode, stdout, stderr } = await getExecOutput(name, args, {
      env: env as Record<string, string>,
      silent: true,
      ignoreReturnCode: true,
    });
    return { ok: exitCode === 0, stdout, stderr };
  } catch (error) {
    return { ok: false, stdout: '', stderr: messageOf(error) };
  }
}
