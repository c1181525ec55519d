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
    const isPath = (word: string): boolean => {
      const path = posix.join(seen.dir, word).replace(/\/$/, '');
      return /[*{\ue000]|\.{3}$/.test(word) || project.has(path) || project.hasFolder(path);
    };
    const { kept, words } = sortArguments(tool, args, isPath);
    const use = { tool, project, kept, ...seen };
    return { ...use, files: filesOf(use, words) };
  };
  const called = calls.flatMap((one) => {
    const call = asCallOf(tool, one);
    const args = call && (tool.claims ? tool.claims(call) : call.args);
    if (!args || args.some((arg) => /^(--version|-V|--help|--print-config|--init)$/.test(arg))) return [];
    const pinned = call.version ? call : { ...call, ...installedBeside(tool, call, calls) };
    return useOf({ dir: call.dir, rank: call.rank, source: call.source, call: pinned }, args);
  });
  const packages = project
    .matching(/\/(package\.json|pyproject\.toml|go\.mod|Cargo\.toml|Gemfile)$/)
    .filter(isOwn);
  const setUp = [...new Set(['.', ...packages.map((path) => posix.dirname(path))])].flatMap((dir) => {
    const source = tool.settings?.(project, dir);
    // Settings are for the commands that there are, if those are in CI or in a folder above.
    return source && (dir === '.' ? !called.some(({ rank }) => rank === 'ci') : called.length === 0)
      ? useOf({ dir, rank: 'settings', source })
      : [];
  });
  const uses = [...called, ...setUp].filter(({ files, dir }) => files.length > 0 && isOwn(`${dir}/`));
  const source =
    uses.length === 0 && tool.settings && tool.ecosystem.listing?.(project, tool.package ?? tool.program);
  return source ? [useOf({ dir: '.', rank: 'listed', source })] : withoutOverlap(strongest(uses));
}

/** The version that the same CI job installs, with a command or an action. */
function installedBeside(
  tool: Tool,
  { actions: job }: Call,
  calls: readonly Call[],
): Pick<Call, 'version' | 'versionFrom'> {
  const pin = new RegExp(`(?:^|/)${tool.program}(?:\\[\\w+\\])?(?:@|==|:)v?([\\^~]?\\d[\\w.]*)$`);
  for (const call of job ? calls.filter(({ actions }) => actions === job) : []) {
    const installs = [call.program, ...call.args].some((word) => /^(install|i|add)$/.test(word));
    const version = installs
      ? call.args.map((arg) => pin.exec(arg)?.[1]).find(Boolean)
      : call.inputs && asCallOf(tool, call)?.version;
    if (version) return { version, versionFrom: call.place };
  }
  return {};
}

function asCallOf({ program, aliases = [], actions = {} }: Tool, call: Call): Call | undefined {
  const action =
    call.inputs && Object.hasOwn(actions, call.program) ? actions[call.program]?.(call.inputs) : undefined;
  if (action) {
    const args = commandsIn(`${program} ${action.args.replaceAll('\n', ' ')}`, '.')[0]?.words.slice(1) ?? [];
    return {
      ...call,
      program,
      args,
      version: /^[=v]*((~=)?\d{1,4}(\.\w+)*)$/.exec(action.version?.replace(/\s/g, '') ?? '')?.[1],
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
    const above = kept.filter(({ dir }) => dir === '.' || `${use.dir}/`.startsWith(`${dir}/`));
    const own = above.length > 0 ? use.project.taken(use.files, use.dir) : [];
    const covering = above.filter((other) => own.length > 0 && own.every(matchGlobs(other.files)));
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
