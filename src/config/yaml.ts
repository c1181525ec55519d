import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  parseDocument,
  visit,
  type YAMLError,
} from 'yaml';
import { messageOf } from '../core/failure.js';
import { quoted } from '../core/text.js';
import { ConfigError, type Problem } from './problems.js';

export type KeyPath = readonly PropertyKey[];

export interface Yaml {
  /** Every scalar is text, or null where none is written. */
  value: unknown;
  /** Where a key stands, or the nearest thing above it that exists. */
  locate(path: KeyPath): { line: number; column: number };
}

// No real config comes near these. They keep a file within the size limit from taking long or much memory.
const most = { tokens: 60_000, depth: 50, aliases: 500, expansions: 5000 };

export function readYaml(file: string, text: string): Yaml {
  const lineCounter = new LineCounter();
  const at = (offset: number): { line: number; column: number } => {
    const { line, col } = lineCounter.linePos(offset);
    return { line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const refuse = (message: string): ConfigError =>
    new ConfigError(file, [{ line: 1, column: 1, key: '', message }]);

  const excess = findExcess(text);
  if (excess) throw refuse(`The file has ${excess}, which is past the limit. Make it simpler.`);
  // The library's own check for repeated keys is quadratic.
  const document = parseDocument(text, {
    schema: 'failsafe',
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  const problems: Problem[] = document.errors.map((error) => ({
    ...at(error.pos[0]),
    key: '',
    message: explainError(error, text),
  }));
  const report = (node: Node, message: string): void =>
    void problems.push({ ...at(node.range?.[0] ?? 0), key: '', message });
  if (problems.length === 0) checkNodes(document, report);
  if (problems.length > 0) throw new ConfigError(file, problems);

  try {
    return {
      value: document.toJS({ maxAliasCount: most.expansions }),
      locate: (path) => at(offsetOf(document, path)),
    };
  } catch (error) {
    const isRunaway = /excessive alias/i.test(messageOf(error));
    throw refuse(
      isRunaway
        ? 'Its aliases expand past the limit. Use fewer aliases inside anchors.'
        : `Broken YAML: ${messageOf(error)}.`,
    );
  }
}

function findExcess(text: string): string | undefined {
  const seen = { tokens: 0, depth: 0, aliases: 0 };
  for (const token of new Lexer().lex(text)) {
    if (token.trim() !== '' && !token.startsWith('#') && ++seen.tokens > most.tokens)
      return 'too many keys and values';
    if (token === '[' || token === '{') seen.depth++;
    if (token === ']' || token === '}') seen.depth--;
    if (seen.depth > most.depth) return `brackets nested more than ${most.depth} deep`;
    if (/^\*\w/.test(token) && ++seen.aliases > most.aliases) return `more than ${most.aliases} aliases`;
  }
  return undefined;
}

function explainError({ code, message, pos }: YAMLError, text: string): string {
  const line = text.slice(text.lastIndexOf('\n', Math.max(pos[0] - 1, 0)) + 1).split('\n', 1)[0] ?? '';
  if (code === 'TAB_AS_INDENT' || /^ *\t/.test(line))
    return 'The line is indented with a tab. YAML takes spaces only.';
  if (/^ *\u00a0/.test(line))
    return 'The line is indented with a no-break space. YAML takes plain spaces only.';
  if (code === 'MULTIPLE_DOCS')
    return 'The file holds more than one YAML document. Remove the "---" between them.';
  return `Broken YAML: ${message}.`;
}

function checkNodes(document: Document, report: (node: Node, message: string) => void): void {
  visit(document, {
    Alias(_, alias, above) {
      const target = alias.resolve(document);
      if (!target)
        report(
          alias,
          `${quoted(`*${alias.source}`)} is read as an alias, and has no anchor. If it is a glob, put it in quotes.`,
        );
      else if (above.includes(target)) report(alias, 'This alias is inside its own anchor.');
    },
    Scalar(key, scalar) {
      if (scalar.tag && !scalar.tag.startsWith('tag:yaml.org'))
        report(scalar, `${quoted(scalar.tag)} is read as a YAML tag. If it is a glob, put it in quotes.`);
      if (key !== 'key' && scalar.type === 'PLAIN' && /^(|~|null|Null|NULL)$/.test(String(scalar.value)))
        scalar.value = null;
    },
    Map(_, map) {
      const keys = new Set<unknown>();
      for (const { key } of map.items) {
        if (!isScalar(key))
          report(map, 'A key must be plain text. A value that starts with "{{" needs quotes.');
        else if (keys.has(key.value))
          report(key, `The key ${quoted(String(key.value))} is repeated. Keep one of them.`);
        else keys.add(key.value);
      }
    },
  });
}

function offsetOf(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const part of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === part) : undefined;
    const marker = isSeq(node) ? node.items[Number(part)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}
