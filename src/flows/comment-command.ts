export interface CommentCommand {
  steps: string[];
  /** As it was typed: the caller checks its length. */
  sha?: string;
}

/**
 * Reads `PREFIX [step…] [sha]` from the very start of a comment, so that a quoted or indented one is none.
 * A last word of seven or more hex digits is a commit, unless a step has that name.
 */
export function parseCommand(
  body: string,
  prefix: string,
  stepNames: readonly string[] = [],
): CommentCommand | undefined {
  const line = body.split(/[\r\n]/, 1)[0] ?? '';
  const rest = line.slice(prefix.length);
  // Without case, as a workflow's `startsWith` compares.
  if (line.slice(0, prefix.length).toLowerCase() !== prefix.toLowerCase() || !/^(\s|$)/.test(rest))
    return undefined;
  const words = rest.split(/[\s,]+/).filter(Boolean);
  const last = words.at(-1) ?? '';
  const isSha = /^[0-9a-f]{7,40}$/i.test(last) && !stepNames.includes(last);
  return isSha ? { steps: words.slice(0, -1), sha: last.toLowerCase() } : { steps: words };
}
