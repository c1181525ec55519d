import * as z from 'zod/mini';
import { isSafePath } from '../core/paths.js';
import { parseBoolean, splitLines, splitList, suggest } from '../core/text.js';
import { checkTemplate } from './template.js';

// The YAML is read with every scalar as text, so that `1e5` can be a commit and `yes` a label. A field knows
// what it wants, and converts.

export type Field<T> = z.ZodMiniType<T>;

/** The forms that people may write, where the JSON Schema cannot be derived from the field's own checks. */
export const writtenAs = z.registry<z.core.JSONSchema.BaseSchema>();

function converted<T>(convert: (text: string) => unknown, schema: Field<T>): Field<T> {
  return z.pipe(
    z.transform((value: unknown) => (typeof value === 'string' ? (convert(value) ?? value) : value)),
    schema,
  );
}

export function described<T extends z.ZodMiniType>(description: string, schema: T): T {
  z.globalRegistry.add(schema, { description });
  return schema;
}

export function optional<T>(description: string, schema: Field<T>): z.ZodMiniOptional<Field<T>> {
  return described(description, z.optional(schema));
}

export function withDefault<T>(
  description: string,
  schema: Field<T>,
  value: z.core.util.NoUndefined<T>,
): z.ZodMiniDefault<Field<T>> {
  return described(description, z._default(schema, value));
}

/** Adds a check that gives the fault in words, or nothing. */
export function checked<T>(schema: Field<T>, findFault: (value: T) => string | undefined): Field<T> {
  return schema.check((context) => {
    const message = findFault(context.value);
    if (message) context.issues.push({ code: 'custom', message, input: context.value });
  });
}

export function text(): Field<string> {
  return z.string({ error: 'must be text.' }).check(
    z.regex(/\S/, { error: 'must not be empty.' }),
    z.refine((value) => !value.includes('\0'), { error: 'must not hold a NUL character.' }),
  );
}

export function template(): Field<string> {
  return checked(text(), checkTemplate);
}

export function repoPath(schema = text()): Field<string> {
  return checked(schema, (path) =>
    isSafePath(path.replace(/^\.\//, ''))
      ? undefined
      : 'must be a path inside the repository, with no ".." or ".git" in it.',
  );
}

/** A folder of the repository, without `./` or a last slash. The root is empty. */
export function repoFolder(): Field<string> {
  const bare = (path: string): string => path.replace(/^\.(\/|$)|(?<=.)\/$/g, '');
  return converted(
    bare,
    checked(z.string({ error: 'must be text.' }), (path) =>
      /\*|\$\{\{/.test(path)
        ? 'must be one folder, with no glob or expression. For several, write a step for each.'
        : path === '' || isSafePath(path)
          ? undefined
          : 'must be a folder inside the repository, with no ".." or ".git" in it.',
    ),
  );
}

export function flag(): Field<boolean> {
  return converted(parseBoolean, z.boolean({ error: 'must be true or false.' }));
}

export function flagOr<T>(other: Field<T>, error: string): Field<boolean | T> {
  return z.union([flag(), other], { error });
}

export function oneOf<const T extends string>(values: readonly T[]): Field<T> {
  const error = ({ input }: { input?: unknown }): string => {
    const hint = typeof input === 'string' ? suggest(input, values) : '';
    return `must be one of: ${values.join(', ')}.${hint.startsWith('Did you mean') ? ` ${hint}` : ''}`;
  };
  return converted((value) => value.toLowerCase(), z.enum(values, { error }));
}

function toNumber(value: string): number | undefined {
  return /^[-+]?\d+(\.\d+)?$/.test(value.trim()) ? Number(value) : undefined;
}

export function wholeNumber(least: number, most = 100_000): Field<number> {
  const error = `must be a whole number from ${least} to ${most}.`;
  return converted(toNumber, z.int({ error }).check(z.gte(least, { error }), z.lte(most, { error })));
}

export function minutes(): Field<number> {
  const error = 'must be a number of minutes above 0, and at most 1440.';
  return converted(toNumber, z.number({ error }).check(z.gt(0, { error }), z.lte(1440, { error })));
}

function list<T>(
  split: (text: string) => string[],
  item: Field<T>,
  itemType: 'string' | 'integer',
): Field<T[]> {
  const schema = converted(split, z.array(item, { error: 'must be a list.' }));
  writtenAs.add(schema, { anyOf: [{ type: 'array', items: { type: itemType } }, { type: itemType }] });
  return schema;
}

/** One line of text splits on commas. */
export function names(): Field<string[]> {
  return list(splitList, text(), 'string');
}

/** Text splits on line ends only, as a glob may hold a comma. */
export function globs(): Field<string[]> {
  return list(
    splitLines,
    text().check(z.refine((glob) => glob.length <= 1000, { error: 'is longer than 1000 characters.' })),
    'string',
  );
}

export function exitCodes(): Field<number[]> {
  return list(splitList, wholeNumber(0, 255), 'integer');
}

/** A mapping that takes no key but its own. */
export function mapping<Shape extends z.core.$ZodShape>(
  shape: Shape,
  what = 'a mapping',
): z.ZodMiniObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    // The reader of the issues suggests the nearest of these.
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? keys.join() : `must be ${what}, with keys such as "${keys[0]}".`,
  });
}

/** Lets a plain `true` stand for a mapping with its defaults. */
export function orTrue<T>(schema: Field<T>): Field<T> {
  return converted((value) => (parseBoolean(value) ? {} : undefined), schema);
}

/** Lets a key with nothing after it stand for a mapping with its defaults. */
export function orEmpty<T>(schema: Field<T>): Field<T> {
  const field = z.pipe(
    z.transform((value: unknown): unknown => value ?? {}),
    schema,
  );
  writtenAs.add(field, { anyOf: [{ type: 'null' }] });
  return field;
}
