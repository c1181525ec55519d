import { plural } from '../../core/text.js';
import { whyLeftAlone, whyOffLimits } from '../../delivery/obstacles.js';
import { branchOf, describeMove, diffArgs, overviewOf, titleOf } from '../clone/overview.js';
import { type Standing, withStanding } from '../clone/standing.js';
import { explainToPerson } from '../remedies.js';
import { exit, type ExitStatus } from '../stop.js';
import { page, paint, paintDiff } from '../terminal.js';

interface Flags {
  stat?: boolean;
  pager: boolean;
}

export function diff(flags: Flags, [named]: string[]): Promise<ExitStatus> {
  return withStanding(named, (standing) => show(standing, flags));
}

async function show(standing: Standing, flags: Flags): Promise<ExitStatus> {
  const { tree, pull, commits } = standing;
  const top = commits.length > 0 ? await overviewOf(standing) : `${paint(titleOf(pull), 'bold')}\n`;
  const text = `${top}\n${(await verdictsOn(standing)).join('\n')}\n`;
  const patch = flags.stat ? Buffer.alloc(0) : await tree.git.bytes(diffArgs(standing));
  const gap = patch.length > 0 ? '\n' : '';

  // A file or a pipe gets the very bytes, which `git apply` can take.
  if (!process.stdout.isTTY) process.stdout.write(Buffer.concat([Buffer.from(text + gap), patch]));
  else if (flags.pager) await page(tree.git, text + gap + paintDiff(patch.toString()));
  else process.stdout.write(text + gap + paintDiff(patch.toString()));
  return exit.done;
}

async function verdictsOn(standing: Standing): Promise<string[]> {
  const { tree, context, pull, commits, move } = standing;
  const obstacle = whyLeftAlone(pull)?.reason ?? (await whyOffLimits(context.client, pull));
  const edits = await tree.countEdits();
  const moved = await describeMove(standing);
  const next =
    commits.length === 0
      ? ' You have no commits to push.'
      : obstacle
        ? ''
        : ` "touchup push" would add ${plural(commits.length, 'commit')} to ${branchOf(pull)}.`;
  return [
    move === 'none' ? paint(moved + next) : paint(`${moved} Run "touchup sync" before you push.`, 'yellow'),
    obstacle && paint(`You cannot push. ${explainToPerson(obstacle).cause}`, 'yellow'),
    edits > 0 &&
      paint(`Your uncommitted changes in ${plural(edits, 'file')} are not part of this.`, 'yellow'),
  ].filter((line) => typeof line === 'string');
}
