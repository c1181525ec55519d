import picomatch from 'picomatch';

export type PathMatcher = (path: string) => boolean;

/** Glob syntax that names hold too: `(admin)`, `[id]`, `[[...slug]]`, `{name}`. */
const groups = [/(?<!\\)\{+[^{}/]*\}+/g, /(?<!\\)(\([^()/]*\)|\[+[^[\]/]*\]+)/g];
const syntaxButWildcards = /(?<!\\)[()[\]{}+@!|^$"]/g;

/**
 * Matches paths from the repository's root. Dotfiles match, a plain name also covers what lies under it,
 * and `!` takes paths out again: the last pattern that fits decides. A glob also matches the path that it spells.
 */
export function matchGlobs(globs: readonly string[], { ignoreCase = false } = {}): PathMatcher {
  const rules = globs.flatMap((glob) => {
    const rule = (excludes: boolean, ...readings: Reading[]): Rule => ({
      excludes,
      fits: matcher(excludes ? glob.slice(1) : glob, readings, ignoreCase),
    });
    // `!(a|b)` is a glob of its own, and `!(admin)/**` also takes out the folder of that name.
    if (glob.startsWith('!(')) return [rule(false, asWritten, asMixed), rule(true, asSpelled)];
    return [rule(glob.startsWith('!'), asWritten, asMixed, asSpelled)];
  });
  const byDefault = rules.length > 0 && rules.every((rule) => rule.excludes);
  return (path) => {
    const rule = rules.findLast(({ fits }) => fits(path));
    return rule ? !rule.excludes : byDefault;
  };
}

interface Rule {
  excludes: boolean;
  fits: PathMatcher;
}

/** One way to read a pattern, as a pattern for picomatch. */
type Reading = (pattern: string, isInPath: (text: string) => boolean) => string;

const escaped = (text: string): string => text.replace(syntaxButWildcards, '\\$&');
const asWritten: Reading = (pattern) => pattern;
const asSpelled: Reading = escaped;
/** In `app/[id]/*.[jt]s`, the path shows which of the two groups is a name. */
const asMixed: Reading = (pattern, isInPath) =>
  groups.reduce(
    (rest, group) => rest.replace(group, (text) => (isInPath(text) ? escaped(text) : text)),
    pattern,
  );

function matcher(glob: string, readings: readonly Reading[], ignoreCase: boolean): PathMatcher {
  const pattern = glob
    .replace(/^\.?\//, '')
    .replace(/\/$/, '')
    // Picomatch never returns from a longer run of backslashes at the end.
    .replace(/(?<!\\)\\{3,}$/, '\\\\');
  if (['', '.', '**'].includes(pattern)) return () => true;

  // The `s` flag lets `**` cross a line break in a name.
  const options = { dot: true, windows: false, nonegate: true, flags: ignoreCase ? 'si' : 's' };
  const compiled = new Map<string, PathMatcher>();
  const compile = (text: string): PathMatcher => {
    const fits: PathMatcher =
      compiled.get(text) ?? picomatch(/[*?]/.test(text) ? text : [text, `${text}/**`], options);
    compiled.set(text, fits);
    return fits;
  };
  if (escaped(pattern) === pattern) return (path) => compile(pattern)(path);

  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  return (path) => {
    const isInPath = (text: string): boolean => fold(path).includes(fold(text));
    return readings.some((reading) => compile(reading(pattern, isInPath))(path));
  };
}
