import { posix } from 'node:path';
import { matchGlobs } from '../../core/globs.js';
import type { Project } from '../project.js';
import { type Call, ranks } from './evidence/follow.js';
import { isOwn } from './evidence/packages.js';
import { commandsIn } from './evidence/shell.js';
import { filesOf, sortArguments } from './scope.js';
import type { Tool, Use } from './tool.js';

export function strengthOf({ rank }: Pick<Use, 'rank'>): number {
  return -ranks.indexOf(rank);
}

/** How the project uses a tool, by the strongest evidence that each folder has. */
export function usesOf(tool: Tool, project: Project, calls: readonly Call[]): Use[] {
  const useOf = (seen: Pick<Use, 'dir' | 'rank' | 'source' | 'call'>, args: readonly string[] = []): Use => {
    const { kept, words } = sortArguments(tool, args);
    const use = { tool, project, kept, ...seen };
    return { ...use, files: filesOf(use, words) };
  };
  const called = calls.flatMap((one) => {
    const call = asCallOf(tool, one);
    const args = call && (tool.claims ? tool.claims(call) : call.args);
    if (!args || args.some((arg) => /^(--version|-V|--help|--print-config|--init)$/.test(arg))) return [];
    return useOf({ dir: call.dir, rank: call.rank, source: call.source, call }, args);
  });
  const packages = project
    .matching(/\/(package\.json|pyproject\.toml|go\.mod|Cargo\.toml|Gemfile)$/)
    .filter(isOwn);
  const setUp = [...new Set(['.', ...packages.map((path) => posix.dirname(path))])].flatMap((dir) => {
    const source = tool.settings?.(project, dir);
    // A package's settings are for the command of a folder above it, if there is one.
    return source && (dir === '.' || called.length === 0) ? useOf({ dir, rank: 'settings', source }) : [];
  });
  const uses = [...called, ...setUp].filter(({ files, dir }) => files.length > 0 && isOwn(`${dir}/`));
  const source =
    uses.length === 0 && tool.settings && tool.ecosystem.listing?.(project, tool.package ?? tool.program);
  return source ? [useOf({ dir: '.', rank: 'listed', source })] : withoutOverlap(strongest(uses));
}

function asCallOf({ program, aliases = [], actions = {} }: Tool, call: Call): Call | undefined {
  const inputs = call.actions?.get(call.program);
  const action = inputs && Object.hasOwn(actions, call.program) ? actions[call.program]?.(inputs) : undefined;
  if (action) {
    const args = commandsIn(`${program} ${action.args.replaceAll('\n', ' ')}`, '.')[0]?.words.slice(1) ?? [];
    return {
      ...call,
      program,
      args,
      version: /^[\s=~v]*(\d{1,4}(\.\w+)*)\s*$/.exec(action.version ?? '')?.[1],
    };
  }
  if (aliases.includes(`${call.program} ${call.args[0]}`)) return { ...call, args: call.args.slice(1) };
  if (aliases.includes(call.program))
    return { ...call, version: call.program.includes(program) ? call.version : undefined };
  return call.program === program ? call : undefined;
}

/** One for each folder and set of flags, with the files of all its commands. */
function strongest(uses: readonly Use[]): Use[] {
  const merged = new Map<string, Use>();
  for (const use of uses) {
    if (uses.some((other) => other.dir === use.dir && strengthOf(other) > strengthOf(use))) continue;
    const key = JSON.stringify([use.dir, use.kept]);
    const earlier = merged.get(key);
    const globs = [...new Set([...(earlier?.files ?? []), ...use.files])];
    const files = [false, true].flatMap((isExclusion) =>
      globs.filter((glob) => glob.startsWith('!') === isExclusion),
    );
    merged.set(key, { ...(earlier ?? use), files });
  }
  return [...merged.values()];
}

/** A command that takes only files which an equally strong one has already adds nothing. */
function withoutOverlap(uses: readonly Use[]): Use[] {
  const depthOf = ({ dir }: Use): number => (dir === '.' ? 0 : dir.split('/').length);
  const kept: Use[] = [];
  for (const use of uses.toSorted((a, b) => depthOf(a) - depthOf(b) || strengthOf(b) - strengthOf(a))) {
    const own = use.project.files.filter(matchGlobs(use.files));
    const covering = kept.filter((other) => own.length > 0 && own.every(matchGlobs(other.files)));
    const hasOwnSettings = use.call && use.dir !== '.' && use.tool.settings?.(use.project, use.dir);
    if (
      covering.some(
        (other) =>
          strengthOf(other) > strengthOf(use) || (strengthOf(other) === strengthOf(use) && !hasOwnSettings),
      )
    )
      continue;
    if (use.dir !== '.')
      for (const other of covering)
        if (other.dir !== use.dir) other.files = [...other.files, `!${use.dir}/**`];
    kept.push({ ...use });
  }
  return kept;
}
