import { posix } from 'node:path';
import { parse } from 'shell-quote';

// Reads a script well enough to see which programs it starts on which files. Nothing is run.

/** Stands for text that is only known when the script runs. */
export const unknown = '\ue000';

/** Ends a word with `**` that stood in no quotes. The shell reads that as `*`, and hands it on only if nothing matches. */
export const unquoted = '\ue002';

export interface Command {
  words: string[];
  /** From the repository's root. */
  dir: string;
}

export type Variables = ReadonlyMap<string, string>;

const keywords = new Set(['if', 'then', 'elif', 'else', 'do', 'while', '!', '{', 'time', 'exec', 'sudo']);
const declarers = new Set(['export', 'local', 'readonly', 'env', 'cross-env']);
/** What a function is handed. It is no file of the project's, so it shows nothing of which those are. */
const someFile = '\ue001.file';
const mostLineLength = 10_000;

export function commandsIn(script: string, start: string, given: Variables = new Map()): Command[] {
  const variables = new Map(given);
  const commands: Command[] = [];
  let dir = start;

  const readLine = (line: string): void => {
    const dirs: string[] = [];
    let piped: string[] | undefined;
    for (const { words: all, end } of split(substitute(expand(line, variables).slice(0, mostLineLength)))) {
      const words = withoutAssignments(all, variables);
      if (words[0] === 'cd' || words[0] === 'pushd') dir = enter(dir, words[1]);
      else if (words[0] === 'popd') dir = start;
      else if (words[0] === 'xargs')
        commands.push({ words: [...afterXargs(words), ...(piped ?? [unknown])], dir });
      else if (words.length > 0) commands.push({ words: withoutFind(words), dir });
      piped = end === '|' ? listAfter(piped, words) : undefined;
      if (end === '(') dirs.push(dir);
      if (end === ')') dir = dirs.pop() ?? dir;
    }
  };
  /** An inner command counts too, and a list of files stands in as globs. */
  const substitute = (line: string): string => {
    const rest = line.replace(/\$\(([^()]*)\)|`([^`]*)`/g, (_, plain?: string, ticked?: string) => {
      const inner = plain ?? ticked ?? '';
      readLine(inner);
      const listed = split(inner).reduce(
        (list: string[] | undefined, { words }) => listAfter(list, words),
        undefined,
      );
      return asShell(listed ?? []) || unknown;
    });
    return rest === line ? line : substitute(rest);
  };

  for (const line of linesOf(script)) if (line.length < mostLineLength) readLine(line);
  return commands;
}

/** Without comments and here-documents. A line goes on while a quote is open. */
function linesOf(script: string): string[] {
  const text = script
    .replace(/(?<!<)<<-? *['"]?(\w+)['"]?(.*)\n[^]*?^\s*\1$/gm, '$2')
    .replace(/\\\n|(?<=[|&]) *\n/g, ' ');
  const lines = text.match(/(?:(?<!\S)#.*|\\.|'[^']*'|"(?:\\.|[^"\\])*"|.)+/g) ?? [];
  return lines.filter((line) => !/^\s*#/.test(line)).map((line) => line.replaceAll('\n', ' '));
}

/** A script that is run on other files than the project's gives no evidence. */
export function enter(dir: string, folder = '.'): string {
  // What is not known there is mostly the way to the root.
  if (folder.includes(unknown))
    return /^\ue000(\/\w[\w.-]*)+\/?$/.test(folder) ? enter('.', folder.slice(2)) : dir;
  const path = posix.join(dir, folder).replace(/\/$/, '');
  return posix.isAbsolute(folder) || path.startsWith('..') ? unknown : path;
}

export function asShell(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');
}

function expand(line: string, variables: Variables): string {
  return line
    .replace(
      /\$\{\{\s*(?:env\.(\w+)\s*\}\}|.*?\}\})/g,
      (_, name = '') => variables.get(name as string) ?? unknown,
    )
    .replace(/"?\$(?:[@*]|\{[@*]\})"?/g, () => variables.get('@') ?? '')
    .replace(/\$\d/g, someFile)
    .replace(
      /\$(?:(\w+)|\{(\w+)(?::?[-=]([^}]*))?[^}]*\})/g,
      (_, bare?: string, braced?: string, fallback?: string) => {
        return variables.get(bare ?? braced ?? '') ?? fallback ?? unknown;
      },
    );
}

/** Each simple command, with the operator that ends it. */
function split(line: string): { words: string[]; end?: string }[] {
  const parts: { words: string[]; end?: string }[] = [{ words: [] }];
  let isRedirected = false;
  for (const token of tokensOf(line)) {
    const part = parts.at(-1) ?? { words: [] };
    const word =
      typeof token === 'string'
        ? token
        : 'pattern' in token
          ? token.pattern + (token.pattern.includes('**') ? unquoted : '')
          : undefined;
    if (word !== undefined && !isRedirected) part.words.push(word);
    const op = word === undefined && typeof token === 'object' && 'op' in token ? token.op : undefined;
    isRedirected = op !== undefined && /[<>]/.test(op);
    if (op === undefined || isRedirected) continue;
    part.end = op;
    parts.push({ words: [] });
  }
  return parts;
}

function tokensOf(line: string): ReturnType<typeof parse> {
  try {
    return parse(line, () => unknown);
  } catch {
    return [];
  }
}

function withoutAssignments(words: readonly string[], variables: Map<string, string>): string[] {
  const rest = [...words];
  for (let word; (word = rest[0]) !== undefined; rest.shift()) {
    const [, name, value = ''] = /^(\w+)=(.*)$/s.exec(word) ?? [];
    if (name) variables.set(name, value.slice(0, mostLineLength));
    else if (!keywords.has(word) && !declarers.has(word)) break;
  }
  return rest;
}

function afterXargs([, ...words]: readonly string[]): string[] {
  return words.slice(words.findIndex((word) => /^[a-z.\ue000]/i.test(word))).filter((word) => word !== '{}');
}

/** `find … -exec tool {} +` as the tool on those files. */
function withoutFind(words: string[]): string[] {
  const exec = words[0] === 'find' ? words.indexOf('-exec') : -1;
  if (exec < 0) return words;
  const command = words.slice(exec + 1).filter((word) => !['{}', '+', ';'].includes(word));
  return [...command, ...(filesListedBy(words.slice(0, exec)) ?? [])];
}

/** Globs for the files that a pipe carries after this command. */
function listAfter(list: string[] | undefined, words: readonly string[]): string[] | undefined {
  if (!list || !/^[ef]?grep$/.test(words[0] ?? '')) return filesListedBy(words) ?? list;
  const patterns = words.slice(1).filter((word) => !word.startsWith('-'));
  const plain = patterns
    .flatMap((one) => one.replace(/[()\\]/g, '').split('|'))
    .map((one) => one.replace(/^\^?(\.?\/)?|\/?\$?$/g, ''));
  const isExclusion =
    words.some((word) => /^-\w*v/.test(word)) && plain.every((one) => /^[\w./-]+$/.test(one));
  // No step can be given an option that is not known, so it is left to a person.
  return [...list, ...(isExclusion ? plain.map((one) => `!**/*${one}*{,/**}`) : [`--filter=${unknown}`])];
}

/** Globs for what `find` or `git ls-files` prints. */
function filesListedBy([program, ...args]: readonly string[]): string[] | undefined {
  if (program === 'git' && args[0] === 'ls-files') {
    const specs = args.slice(1).filter((arg) => !arg.startsWith('-'));
    return specs.length > 0
      ? specs.map((spec) => spec.replace(/^:[!^]/, '!').replace(/(?<![^/!])\*(?!\*)/, '**/*'))
      : ['.'];
  }
  if (program !== 'find') return undefined;
  const firstTest = args.findIndex((arg) => /^[-(!]/.test(arg));
  const folders = firstTest < 0 ? args : args.slice(0, firstTest);
  const valuesOf = (test: RegExp): string[] => args.filter((_, at) => test.test(args[at - 1] ?? ''));
  const isNegated = (value: string): boolean => {
    const at = args.indexOf(value);
    return ['-not', '!'].includes(args[at - 2] ?? '') || args[at + 1] === '-prune';
  };
  const names = valuesOf(/^-i?name$/);
  const wanted = names.filter((name) => !isNegated(name));
  return [
    ...folders.flatMap((folder) =>
      wanted.length > 0 ? wanted.map((name) => `${folder}/**/${name}`) : folder,
    ),
    ...names.filter(isNegated).map((name) => `!**/${name}`),
    ...valuesOf(/^-path$/)
      .filter(isNegated)
      .map((path) => `!${path.replace(/^\*\//, '**/').replace(/\/?\*?$/, '/**')}`),
  ];
}
