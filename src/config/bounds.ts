import { CST, isAlias, isCollection, isPair, isScalar, Lexer, Parser } from 'yaml';

// No real config comes near these. They keep a file within the size limit from taking long or much memory.
const most = { lines: 50_000, tokens: 60_000, depth: 100, aliases: 500, values: 60_000 };

export interface Excess {
  /** What the file has too much of. */
  what: string;
  line: number;
}

/** Looks before any document is built, and stops at the first bound that is passed. */
export function findExcess(text: string): Excess | undefined {
  if (text.split('\n', most.lines + 2).length > most.lines + 1)
    return { what: `more than ${most.lines} lines`, line: most.lines + 1 };
  const parser = new Parser();
  const excess = (what: string): Excess => ({ what, line: text.slice(0, parser.offset).split('\n').length });
  let [tokens, aliases, isText] = [0, 0, false];
  for (const token of new Lexer().lex(text)) {
    const type: string | null = isText ? 'text' : CST.tokenType(token);
    isText = type === 'scalar';
    // Each escape can be an error of its own.
    if (type === 'double-quoted-scalar') tokens += token.split('\\', most.tokens + 1).length;
    else if (type !== 'space' && type !== 'newline' && type !== 'comment') tokens++;
    if (tokens > most.tokens) return excess('too many keys and values');
    if (type === 'alias' && ++aliases > most.aliases) return excess(`more than ${most.aliases} aliases`);
    Array.from(parser.next(token));
    if (parser.stack.length > most.depth) return excess(`values nested more than ${most.depth} deep`);
  }
  return undefined;
}

/** Whether a document is too large once each alias is written out, and each text is split as a list would be. */
export function expandsTooFar(root: unknown, targets: ReadonlyMap<unknown, unknown>): boolean {
  let values = 0;
  const pending = [root];
  while (pending.length > 0 && values <= most.values) {
    const node = pending.pop();
    if (isAlias(node)) pending.push(targets.get(node));
    else if (isPair(node)) pending.push(node.key, node.value);
    else if (isCollection(node)) pending.push(...node.items);
    const text = isScalar(node) && typeof node.value === 'string' ? node.value : '';
    values += text.split(/[,\n]/, most.values).length + text.length / 64;
  }
  return values > most.values;
}
