import { posix } from 'node:path';
import type { Project } from '../../project.js';
import { unknown } from './shell.js';

/** A target of a Makefile, or a recipe of a justfile. */
export interface Target {
  needs: string[];
  /** Each line runs in a shell of its own. */
  lines: string[];
}

export const makefileName = /^((GNU)?[Mm]akefile|\.?[Jj]ustfile)$/;

const mostLength = 10_000;

/** In the file's order, with those of the files that it includes. */
export function targetsIn(project: Project, file: string): Map<string, Target> {
  const makefile = project.text(file).replace(/^-?include +([^$\n]+)$/gm, (_, globs: string) =>
    project
      .taken(wordsOf(globs).map((glob) => posix.join(posix.dirname(file), glob)))
      .map((path) => project.text(path))
      .join('\n'),
  );
  const variables = new Map([['MAKE', 'make']]);
  const written = new Map<string, Target>();
  let current: Target[] = [];
  for (const line of makefile.replace(/\\\n\s*/g, ' ').split('\n')) {
    const [, name, how, value = ''] = /^(?:export +)?([\w.-]+)\s*([:?+]{0,2})=\s*([^#]*)/.exec(line) ?? [];
    const [, names, needs = '', inline] = /^@?([^\s:#=][^:#=]*)::?([^=;#]*)(?:;(.*))?/.exec(line) ?? [];
    if (/^\s+\S/.test(line)) {
      for (const { lines } of current) lines.push(line);
    } else if (name) {
      if (how === '+') variables.set(name, `${variables.get(name) ?? ''} ${value}`);
      else if (how !== '?' || !variables.has(name)) variables.set(name, value.trim());
    } else if (names) {
      current = wordsOf(names).map((one) => {
        const target = written.get(one) ?? { needs: [], lines: [] };
        target.needs.push(...wordsOf(needs));
        if (inline) target.lines.push(inline);
        written.set(one, target);
        return target;
      });
    }
  }

  const expanded = new Map<string, string>();
  const valueOf = (name: string): string => {
    if (!expanded.has(name)) {
      // One that refers to itself meets this.
      expanded.set(name, unknown);
      expanded.set(name, expand(variables.get(name) ?? unknown));
    }
    return expanded.get(name) ?? unknown;
  };
  const expand = (text: string): string =>
    text
      .slice(0, mostLength)
      .replace(/\$\$|\$[({]([\w.-]+)[)}]|\{\{ *([\w-]+) *\}\}/g, (whole, made?: string, just?: string) =>
        made ? valueOf(made) : just ? valueOf(just).replace(/^["']|["']$/g, '') : whole,
      )
      .slice(0, mostLength);
  const asShell = (line: string): string =>
    expand(line.replace(/^[\s@+-]+/, ''))
      .replace(/\$\(wildcard ([^()]*)\)/g, '$1')
      .replace(/\$\(shell /g, '$(')
      .replaceAll('$$', '$');
  return new Map(
    [...written].map(([name, { needs, lines }]) => [name, { needs, lines: lines.map(asShell) }]),
  );
}

function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}
