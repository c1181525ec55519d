import { matchGlobs } from '../../core/globs.js';
import type { Project } from '../project.js';
import { unknown } from './evidence/shell.js';
import type { Fixing, Tool, Use } from './tool.js';
import { strengthOf } from './uses.js';

// A wrong formatter is worse than none.

/** A tool that pre-commit runs, as far as a rival must know of it. */
export function asHook(tool: Tool, project: Project): Use {
  const extensions = typeof tool.extensions === 'function' ? [] : tool.extensions;
  const files = extensions.length > 0 ? extensions.map((one) => `**/*.${one}`) : ['**'];
  return { tool, project, dir: '.', rank: 'hook', source: 'pre-commit', kept: [], files };
}

export function areRivals(one: Use, other: Use): boolean {
  return (
    [one, other].every(({ tool }) => tool.role === 'formatter') &&
    one.tool.program !== other.tool.program &&
    one.project.taken(one.files, one.dir).some(matchGlobs(other.files))
  );
}

function isEnforced({ rank }: Use): boolean {
  return rank === 'ci' || rank === 'hook';
}

function isVague({ call }: Use): boolean {
  return call?.args.some((arg) => arg.includes(unknown)) ?? false;
}

/** Two that are both enforced on the same files must agree. */
function yieldsTo(one: Use, other: Use): boolean {
  if (other.rank !== one.rank) return strengthOf(other) > strengthOf(one);
  return isEnforced(one) ? isVague(one) && !isVague(other) : one.rank !== 'listed';
}

/** Why the step is to be written commented out, if it is. `others` are all that the project uses. */
export function doubtOf(fixing: Fixing, others: readonly Use[]): string | undefined {
  const { tool, rank, kept } = fixing;
  const rival = others.find((other) => yieldsTo(fixing, other) && areRivals(fixing, other));
  if (rival) return `${rival.tool.title} takes the same files (${rival.source})`;
  if (rank === 'listed') return 'nothing shows that the project runs it';
  if (kept.some((flag) => flag.includes(unknown)))
    return 'its options or its files are only known when its script runs';
  return (rank === 'settings' ? doubtOfSettings(fixing, others) : undefined) ?? tool.doubt?.(fixing);
}

function doubtOfSettings(fixing: Fixing, others: readonly Use[]): string | undefined {
  const { tool, setup, start, pinnedIn } = fixing;
  const running = others.filter((other) => strengthOf(other) > strengthOf(fixing) && other.tool !== tool);
  if (running.some((other) => other.tool.program === tool.program))
    return `the project runs ${tool.program}, but never in this way`;
  if (pinnedIn) return undefined;
  if (!setup && start.startsWith('npx'))
    return 'nothing runs it or pins its version, so the settings may be for editors only';
  const isSuperseded = running.some(
    (other) => isEnforced(other) && other.tool.role !== 'hooks' && other.tool.ecosystem === tool.ecosystem,
  );
  return isSuperseded
    ? 'nothing runs it or pins its version, and the project enforces other tools'
    : undefined;
}
