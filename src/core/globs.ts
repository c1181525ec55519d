import picomatch from 'picomatch';

export type PathMatcher = (path: string) => boolean;

/**
 * Matches paths from the repository's root. Dotfiles match, a plain name also covers what lies under it,
 * and `!` takes paths out again: the last pattern that fits decides.
 */
export function matchGlobs(globs: readonly string[], { ignoreCase = false } = {}): PathMatcher {
  // The `s` flag lets `**` cross a line break in a name.
  const options = { dot: true, windows: false, nonegate: true, flags: ignoreCase ? 'si' : 's' };
  const rules = globs.map((glob) => {
    const excludes = glob.startsWith('!') && !glob.startsWith('!(');
    const pattern = (excludes ? glob.slice(1) : glob)
      .replace(/^\.?\//, '')
      .replace(/\/$/, '')
      // Picomatch never returns from a longer run of backslashes at the end.
      .replace(/(?<!\\)\\{3,}$/, '\\\\');
    if (['', '.', '**'].includes(pattern)) return { excludes, fits: () => true };
    const fits = picomatch(/[*?]/.test(pattern) ? pattern : [pattern, `${pattern}/**`], options);
    return { excludes, fits: (path: string) => fits(path) };
  });
  const byDefault = rules.length > 0 && rules.every((rule) => rule.excludes);
  return (path) => {
    const rule = rules.findLast(({ fits }) => fits(path));
    return rule ? !rule.excludes : byDefault;
  };
}
