import type { YAMLError } from 'yaml';

/** What people type that YAML does not take, by how the line of the error looks. The first that fits decides. */
const slips: [RegExp, string][] = [
  [/^(```|~~~)/, 'The line is a Markdown code fence. Remove it, and the one at the end.'],
  [/^(<{7}|={7}|>{7})/, 'The line is a marker of a merge conflict. Resolve the conflict.'],
  [/^ *(- )?[\w-]+:[^\s:]/, 'The ":" after a key needs a space after it.'],
  [/^[^'"#]*\{\{/, 'The "{{" is read as YAML here. Put the whole template in quotes.'],
  [/^[^'"#]*\*/, 'A "*", "[" or "{" is read as YAML here. If it is a glob, put it in quotes.'],
];

const needsQuotes = /^ *(- )?[\w-]+: +([@`%]|\[[^\]]*\] *[^\s#]|[^\s'"[{#][^#]*:(\s|$))/;

/** Text that is copied from a web page has these. They join lines up, so the error may only come further down. */
const noBreakSpace = /^ *(-|(- )?[\w-]+:)?\u00a0/m;

export function explainSyntaxError(error: YAMLError, text: string): { message: string; offset: number } {
  const lineEnd = text.indexOf('\n', error.pos[0]);
  const offset = text.slice(0, lineEnd < 0 ? undefined : lineEnd).search(noBreakSpace);
  return offset < 0
    ? { message: causeOf(error, text), offset: error.pos[0] }
    : { message: 'The line has a no-break space. YAML takes plain spaces only.', offset };
}

function causeOf({ code, message, pos }: YAMLError, text: string): string {
  if (code === 'MULTIPLE_DOCS')
    return 'The file holds more than one YAML document. Remove the "---" between them.';
  const start = pos[0] > 0 ? text.lastIndexOf('\n', pos[0] - 1) + 1 : 0;
  const line = text.slice(start, start + 500).split('\n', 1)[0] ?? '';
  if (code === 'TAB_AS_INDENT' || /^ *\t/.test(line))
    return 'The line is indented with a tab. YAML takes spaces only.';
  const slip = slips.find(([pattern]) => pattern.test(line));
  const remedy = needsQuotes.test(line) ? ' Put the value in quotes.' : '';
  return slip?.[1] ?? `Broken YAML: ${message.slice(0, 200)}.${remedy}`;
}
