export const defaultConfigPath = '.github/touchup.yml';

/** People mix the two extensions up. The one that was named comes first. */
export function spellingsOf(path: string): string[] {
  const other = path.replace(/\.(ya?ml)$/, (_, extension) => (extension === 'yml' ? '.yaml' : '.yml'));
  return [...new Set([path, other])];
}
