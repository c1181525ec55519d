import { diffArgs, statusOf } from '../clone/overview.js';
import { type Standing, withStanding } from '../clone/standing.js';
import { exit, type ExitStatus } from '../stop.js';
import { page, paintDiff } from '../terminal.js';

interface Flags {
  stat?: boolean;
  pager: boolean;
}

export function diff(flags: Flags, [named]: string[]): Promise<ExitStatus> {
  return withStanding(named, (standing) => show(standing, flags));
}

async function show(standing: Standing, flags: Flags): Promise<ExitStatus> {
  const { tree } = standing;
  const text = await statusOf(standing);
  const patch = flags.stat ? Buffer.alloc(0) : await tree.git.bytes(diffArgs(standing));
  const gap = patch.length > 0 ? '\n' : '';

  // A file or a pipe gets the very bytes, which `git apply` can take.
  if (!process.stdout.isTTY) process.stdout.write(Buffer.concat([Buffer.from(text + gap), patch]));
  else if (flags.pager) await page(tree.git, text + gap + paintDiff(patch.toString()));
  else process.stdout.write(text + gap + paintDiff(patch.toString()));
  return exit.done;
}
