import { splitList } from '../../core/text.js';
import { sweep as sweepPulls } from '../../flows/sweep.js';
import { createContext, requireToken } from '../context.js';
import { type FlowFlags, runFlow } from '../flow.js';
import { gitHere } from '../git-settings.js';
import type { ExitStatus } from '../stop.js';

export async function sweep(flags: FlowFlags, words: string[]): Promise<ExitStatus> {
  const git = await gitHere();
  const context = await createContext(git, flags);
  requireToken(context, 'for a sweep');
  context.options.steps = words.flatMap(splitList);
  context.log.info(`Listing the open pull requests of ${context.client.repo}…`);
  return runFlow(sweepPulls, git, context, flags);
}
