import { posix } from 'node:path';
import { matchGlobs } from '../../core/globs.js';
import { unknown, unquoted } from './evidence/shell.js';
import type { Tool, Use } from './tool.js';

/** Flags that say whether to write, what to print or how fast to go. They do not change what a tidy file looks like. */
const aboutTheRun = new RegExp(
  `^--(no-)?(${[
    'check|diff|write|fix|apply|unsafe|dry-run|list|in-place|auto-?correct|atomic|changed|staged|since|recursive|$',
    'colou?r|quiet|silent|verbose|log|output|format(ter)?$|report|show-|stat|display|debug|diagnostic|extra-details',
    'max-(warn|diag)|errors?-on|exit-|fail-|werror|ferror|deny-warnings|warn-ignored|pass-on|allow-no-files|ext$',
    '(files-)?ignore-unknown|force-exclusion|force-exclude$|filter-files|cache|incremental|concurrency|parallel|jobs|workers|threads',
  ].join('|')})`,
  'i',
);

/** A command's arguments, sorted into the flags to keep and the words that may name files. */
export function sortArguments(
  { keeps = [], drops = [] }: Tool,
  args: readonly string[],
  isPath: (word: string) => boolean,
): { kept: string[]; words: string[] } {
  const [kept, words, queue] = [[] as string[], [] as string[], [...args]];
  for (let arg; (arg = queue.shift()) !== undefined;) {
    const [flag = '', attached] = arg.split(/=(.*)/s);
    const isOther = flag.startsWith('--') && !aboutTheRun.test(flag) && !keeps.includes(flag);
    // Of a flag that the table lacks, the next word is the value unless it names files.
    const seemsToTakeValue =
      attached !== undefined || (/^[^-!]/.test(queue[0] ?? '') && !isPath(queue[0] ?? ''));
    if (keeps.includes(`${flag}=`) || (isOther && seemsToTakeValue)) {
      const value = (attached ?? queue.shift() ?? '').replace(unquoted, '');
      kept.push(...(flag.startsWith('--') || attached ? [`${flag}=${value}`] : [flag, value]));
    } else if (isOther || keeps.includes(flag) || keeps.includes(`${/^(-\w)\d+$/.exec(arg)?.[1]}=`))
      kept.push(arg);
    else if (drops.includes(arg)) queue.shift();
    else if (!arg.startsWith('-')) words.push(arg);
  }
  return { kept, words };
}

/** Globs, from the root, for the files that a command with these words works on. None if those are not the project's. */
export function filesOf(use: Omit<Use, 'files'>, words: readonly string[]): string[] {
  const { tool, project, dir } = use;
  const isOpen = words.some((word) => word.includes(unknown));
  // Files that are only known at run time are taken as narrowly as where no command names any.
  const extensions =
    typeof tool.extensions === 'function'
      ? tool.extensions(isOpen ? { ...use, call: undefined } : use)
      : tool.extensions;
  const name = extensions.length > 1 ? `*.{${extensions.join()}}` : `*.${extensions[0]}`;
  const under = (folder: string): string => posix.join(folder, '**', extensions.length > 0 ? name : '');

  const globOf = (word: string): string[] => {
    const path = posix
      .join(dir, word.replace(/\/\.{3}$|\/\*\*(\/\*)?$|^\*\*(\/\*)?$/, ''))
      .replace(/\/$/, '');
    if (project.has(path)) return [path];
    if (path === '.' || project.hasFolder(path)) return [under(path)];
    if (!/[*{?]/.test(path)) return [];
    const candidates = word.endsWith('**') || /\}$/.test(path) ? [path, under(path)] : [path];
    const fitting = candidates.filter((glob) => project.taken([glob], dir).length > 0);
    // A plain name in braces covers all that lies under it, of any kind.
    return /\*|\.\{/.test(path) && !word.endsWith('**') ? fitting.slice(0, 1) : fitting.slice(-1);
  };
  const asExpanded = (word: string): string => {
    const [plain, expanded] = [word.replace(unquoted, ''), word.replace(unquoted, '').replaceAll('**', '*')];
    return word.endsWith(unquoted) && project.taken([posix.join(dir, expanded)], dir).length > 0
      ? expanded
      : plain;
  };
  const named = words.filter((word) => !word.startsWith('!') && !word.includes(unknown)).map(asExpanded);
  const found = named.flatMap(globOf);
  if (found.length === 0 && named.some((word) => /[/*]|\.[a-z]/.test(word))) return [];
  const excluded = words
    .filter((word) => word.startsWith('!'))
    .map((word) => posix.join(dir, word.slice(1).replace(unquoted, '')));
  const included = found.length > 0 ? found : [under(dir)];
  const taken = tool.spares ? project.taken(included, dir) : [];
  const spared = (tool.spares ?? []).filter((glob) => taken.some(matchGlobs([glob])));
  return [...included, ...[...excluded, ...spared].map((glob) => `!${glob}`)];
}
