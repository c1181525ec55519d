import { type Format, showError } from '../show.js';
import type { ExitStatus } from '../stop.js';
import { adopt } from './adopt.js';
import { check } from './check.js';
import { checkout } from './checkout.js';
import { diff } from './diff.js';
import { doctor } from './doctor.js';
import { init } from './init.js';
import { list } from './list.js';
import { push } from './push.js';
import { run } from './run.js';
import { status } from './status.js';
import { sweep } from './sweep.js';
import { sync } from './sync.js';
import { tryOut } from './try.js';

const commands = {
  adopt,
  check,
  checkout,
  diff,
  doctor,
  init,
  list,
  push,
  run,
  status,
  sweep,
  sync,
  try: tryOut,
};

/** `flags` and `words` are as `program.ts` declares them for that command. */
export async function runCommand(name: string, flags: Format, words: string[]): Promise<ExitStatus> {
  try {
    return await commands[name as keyof typeof commands](flags as never, words);
  } catch (error) {
    return showError(error, flags);
  }
}
