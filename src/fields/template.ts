import { quoted, suggest } from '../core/text.js';

const variables = ['number', 'title', 'slug', 'author', 'url', 'base', 'step'] as const;

export type TemplateValues = Record<(typeof variables)[number], string> & {
  /** The step's arguments. */
  args?: Readonly<Record<string, string>>;
};

const argument = /^args\.([\w-]+)$/;

/** Makes a value fit for where it goes. `before` is how its line starts. */
export type Guard = (value: string, before: string) => string;

const mostLineStart = 200;

/** `${{ … }}` is left alone: it belongs to workflows, which a step may well write. */
const placeholder = /(?<!\$)\{\{( *'[^'\n]{0,20}' *|[^{}]*)\}\}/g;
/** `{{ '{{' }}` writes the braces themselves. */
const literal = /^'([^']*)'$/;

/** Says what is wrong with a template, if anything. */
export function checkTemplate(template: string): string | undefined {
  for (const [, inside = ''] of template.matchAll(placeholder)) {
    if (literal.test(inside.trim())) continue;
    const [name = '', ...filters] = inside.split('|').map((part) => part.trim());
    if (!(variables as readonly string[]).includes(name) && !argument.test(name))
      return `${quoted(name)} is not a template variable. ${suggest(name, [...variables, `args.${name.split('.')[1] ?? 'NAME'}`])}`;
    const unknown = filters.find((filter) => filter !== 'json');
    if (unknown !== undefined) return `${quoted(unknown)} is not a template filter. The only one is "json".`;
  }
  return undefined;
}

/** The names of the arguments that a template reads. */
export function argumentsIn(template: string): string[] {
  return [...template.matchAll(placeholder)].flatMap(
    ([, inside = '']) => argument.exec(inside.split('|')[0]?.trim() ?? '')?.[1] ?? [],
  );
}

function valueOf(name: string, { args = {}, ...values }: TemplateValues): string {
  const key = argument.exec(name)?.[1];
  if (key === undefined) return values[name as keyof typeof values];
  return Object.hasOwn(args, key) ? (args[key] ?? '') : '';
}

/** Fills a checked template in one pass, so that braces in a value stay text. */
export function renderTemplate(
  template: string,
  values: TemplateValues,
  guard: Guard = (value) => value,
): string {
  let rendered = '';
  let lineStart = '';
  const append = (text: string): void => {
    const lineEnd = text.lastIndexOf('\n');
    rendered += text;
    lineStart = (lineEnd < 0 ? lineStart + text : text.slice(lineEnd + 1)).slice(0, mostLineStart);
  };
  let end = 0;
  for (const { 0: whole, 1: inside = '', index } of template.matchAll(placeholder)) {
    append(template.slice(end, index));
    end = index + whole.length;
    const text = literal.exec(inside.trim())?.[1];
    const [name = '', ...filters] = inside.split('|').map((part) => part.trim());
    if (text !== undefined) {
      append(text);
    } else {
      const value = valueOf(name, values).replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
      append(guard(filters.length > 0 ? JSON.stringify(value) : value, lineStart));
    }
  }
  return rendered + template.slice(end);
}

export function slugOf(title: string): string {
  const words = title
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g) ?? ['change'];
  return words.join('-').slice(0, 50).replace(/-$/, '');
}
