import { oneLine, visible } from '../core/text.js';

// Text from outside goes nowhere but into a fenced block, where it can be no mention, link or HTML.

export function fenceFor(text: string): string {
  let longest = 2;
  for (const [run] of text.matchAll(/`+/g)) longest = Math.max(longest, run.length);
  return '`'.repeat(longest + 1);
}

/** Shows text in a block of at most `most` characters, fences included. */
export function block(text: string, { language = 'text', most = 4000, keep = 'start' } = {}): string {
  // A long run of backticks would need two fences as long, and GitHub's parser stops counting at 255.
  const shown = visible(keep === 'end' ? text.slice(-most) : text.slice(0, most))
    .replace(/`{40}(?=`)/g, '$&\u200b')
    .replace(/(?<!\n)\n+$/, '');
  const room = most - 120;
  const lineEnd = shown.lastIndexOf('\n', room);
  const cut =
    keep === 'end'
      ? `(cut) …\n${shown.slice(-room)}`
      : `${shown.slice(0, lineEnd > room / 2 ? lineEnd : room)}\n… (cut)`;
  const body = shown.length > room || text.length > most ? cut : shown;
  const fence = fenceFor(body);
  return `${fence}${language}\n${body}\n${fence}`;
}

/** A short text of the config's, within a line. */
export function code(text: string): string {
  const shown = oneLine(text);
  return shown.includes('`') ? `${fenceFor(shown)} ${shown} ${fenceFor(shown)}` : `\`${shown}\``;
}

export function folded(title: string, content: string): string {
  return `<details><summary>${title}</summary>\n\n${content}\n\n</details>`;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** Our own Markdown, for a log or a terminal. */
export function toPlain(markdown: string): string {
  return markdown.replace(/\*\*(?=\w)|(?<=\w)\*\*/g, '');
}
