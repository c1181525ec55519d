import { randomUUID } from 'node:crypto';
import * as core from '@actions/core';
import type { Log } from '../core/log.js';
import { oneLine, visible } from '../core/text.js';

/** The runner obeys `::command::` at the start of a line and `##[command]` anywhere. Only this turns that off. */
function stopCommands(): () => void {
  const token = randomUUID();
  core.info(`::stop-commands::${token}`);
  return () => core.info(`::${token}::`);
}

/** For text inside one of our own commands, where the toolkit escapes only line ends. */
export function inCommand(text: string): string {
  return visible(text).replaceAll('##[', '## [');
}

export const actionLog: Log = {
  info(message) {
    const resume = /::|##\[/.test(message) ? stopCommands() : undefined;
    core.info(visible(message));
    resume?.();
  },

  warn(message) {
    core.warning(inCommand(message));
  },

  async relay(title, work) {
    core.startGroup(inCommand(oneLine(title)));
    const resume = stopCommands();
    let isMidLine = false;
    try {
      return await work((chunk) => {
        isMidLine = chunk.at(-1) !== 0x0a;
        process.stdout.write(chunk);
      });
    } finally {
      if (isMidLine) core.info('');
      resume();
      core.endGroup();
    }
  },
};
