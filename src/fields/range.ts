/** A name in the base repository, and steps back from it such as `~2`. */
export interface Revision {
  name: string;
  suffix: string;
}

/** `to` alone is one commit. */
export interface Range {
  from?: Revision;
  to: Revision;
}

export function parseRange(text: string): Range | undefined {
  const ends = text.trim().split('..');
  const revisions = ends.flatMap((end) => {
    const [, name, suffix = ''] = /^([^\s~^:?*[\\.-][^\s~^:?*[\\]*)((?:[~^]\d{0,3})*)$/.exec(end) ?? [];
    return name ? [{ name, suffix }] : [];
  });
  const [first, second] = revisions;
  if (!first || ends.length > 2 || revisions.length < ends.length) return undefined;
  return second ? { from: first, to: second } : { to: first };
}
