import type { Outcome } from '../core/outcome.js';
import { short } from '../core/text.js';
import type { Context, Options } from '../flows/context.js';
import { endOf } from '../flows/subject.js';
import type { Git } from '../git/git.js';
import { parseArgs } from '../steps/args.js';
import { withScratch } from '../system/cleanup.js';
import type { ContextFlags } from './context.js';
import { readIdentity, signsCommits } from './git-settings.js';
import { type Format, showOutcome } from './show.js';
import { type ExitStatus, Stop } from './stop.js';
import { canAsk, confirm, tellAs } from './terminal.js';

export interface FlowFlags extends ContextFlags, Format {
  dryRun?: boolean;
  allowUnsafePrCheckout?: boolean;
  fallback: Options['fallback'];
  signoff?: boolean;
  arg?: string[];
}

/** Runs one of the action's flows in a scratch folder, as the person, and shows how it ended. */
export async function runFlow(
  flow: (context: Context) => Promise<Outcome>,
  git: Git,
  context: Context,
  flags: FlowFlags,
): Promise<ExitStatus> {
  const options: Options = {
    ...context.options,
    ...(await asPerson(git)),
    args: parseArgs(flags.arg ?? []),
    dryRun: flags.dryRun ?? false,
    fallback: flags.fallback,
    signoff: flags.signoff ?? false,
    allowUnsafeCheckout: flags.allowUnsafePrCheckout ?? false,
  };
  const attempt = (more?: Partial<Options>): Promise<Outcome> =>
    withScratch(context.tempDir, (path) =>
      flow({ ...context, options: { ...options, ...more, path } }),
    ).catch(endOf);

  // A flow refuses a fork's code before it has changed anything, so it can start again.
  const outcome = await attempt();
  if (outcome.reason !== 'unsafe-checkout') return showOutcome(outcome, flags);
  const { number, head } = outcome.pull ?? {};
  const what = head ? `#${number} (at ${short(head)}) comes from a fork` : 'Some come from forks';
  const refusal = await askToRun(what);
  // The answer holds for that commit alone.
  return showOutcome(
    refusal
      ? { ...outcome, detail: refusal }
      : await attempt({ allowUnsafeCheckout: true, expectedSha: head }),
    flags,
  );
}

/** Asks before a stranger's code runs. Gives what to report, unless the answer is yes. */
export async function askToRun(what: string): Promise<string | undefined> {
  const risk = `${what}. The steps would run a stranger's code on this machine, with your files and keys in reach.`;
  if (!canAsk()) return risk;
  tellAs('warning', 'yellow', risk);
  return (await confirm('Run it?')) ? undefined : 'Nothing was run.';
}

async function asPerson(git: Git): Promise<Pick<Options, 'author' | 'committer' | 'signing'>> {
  const [author, committer, signs] = await Promise.all([
    readIdentity(git, 'AUTHOR'),
    readIdentity(git, 'COMMITTER'),
    signsCommits(git),
  ]);
  if (!author || !committer)
    throw new Stop('Git does not know who you are.', 'Set user.name and user.email with "git config".');
  return { author, committer, signing: signs ? { kind: 'git-config' } : undefined };
}
