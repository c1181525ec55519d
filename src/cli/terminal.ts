import { createInterface } from 'node:readline';
import { StringDecoder } from 'node:string_decoder';
import type { Log } from '../core/log.js';
import { oneLine, redact, visible } from '../core/text.js';
import type { Git } from '../git/git.js';

// Results go to stdout. Progress, warnings and questions go to stderr.

const styles = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Style = keyof typeof styles;

const secrets: string[] = [];

export function keepSecret(...values: string[]): void {
  secrets.push(...values);
}

export function hasColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** The only way that an escape sequence reaches a terminal. Any in the text itself is spelled out. */
export function paint(text: string, style?: Style, stream: NodeJS.WriteStream = process.stdout): string {
  const inert = visible(redact(text, secrets));
  return style && inert && hasColour(stream) ? `\x1b[${styles[style]}m${inert}\x1b[m` : inert;
}

export function say(text: string, style?: Style): void {
  process.stdout.write(`${paint(text, style)}\n`);
}

export function tell(text: string, style?: Style): void {
  process.stderr.write(`${paint(text, style, process.stderr)}\n`);
}

export function tellAs(label: string, style: Style, text: string): void {
  process.stderr.write(`${paint(`${label}:`, style, process.stderr)} ${paint(text)}\n`);
}

export function sayJson(value: unknown): void {
  // What `visible` writes for the characters that JSON leaves raw is also JSON.
  say(JSON.stringify(value, null, 2));
}

export const consoleLog: Log = {
  info: (message) => tell(message, 'dim'),
  warn: (message) => tellAs('warning', 'yellow', message),

  async relay(title, work) {
    tell(oneLine(title), 'bold');
    const decoder = new StringDecoder();
    let rest = '';
    // eslint-disable-next-line no-control-regex
    const show = (line: string): void => tell(`  ${line.replace(/\x1b\[[\d;]*m/g, '')}`);
    try {
      return await work((chunk) => {
        const lines = (rest + decoder.write(chunk)).split(/\r*\n|\r(?=[^\r\n])/);
        rest = lines.pop() ?? '';
        if (rest.length > 64 * 1024) [lines[lines.length], rest] = [rest, ''];
        lines.forEach(show);
      });
    } finally {
      if (rest) show(rest);
    }
  },
};

export function canAsk(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY);
}

/** Anything but a yes is a no. */
export async function confirm(question: string): Promise<boolean> {
  process.stderr.write(`${paint(question, 'bold', process.stderr)} [y/N] `);
  // The terminal edits the line itself, so Ctrl-C stays a signal.
  const lines = createInterface({ input: process.stdin, terminal: false });
  const answer = await new Promise<string>((resolve) => {
    lines.once('line', resolve).once('close', () => resolve(''));
  });
  lines.close();
  return /^y(es)?$/i.test(answer.trim());
}

/** Shows painted text, on a terminal through git's pager. Git starts it, so every setting of it holds. */
export async function page(git: Git, painted: string): Promise<void> {
  if (!process.stdout.isTTY) return void process.stdout.write(painted);
  // Ctrl-C belongs to the pager, which would otherwise be left to fight the shell for the terminal.
  process.removeAllListeners('SIGINT').on('SIGINT', () => undefined);
  const { stderr } = await git
    .with({ settings: [['alias.touchup-page', '!cat']] })
    .attempt(['--paginate', 'touchup-page'], { input: painted, outputFd: process.stdout.fd });
  if (stderr) tell(stderr.trimEnd());
}

/** Lines whose columns line up. The last column is not padded. */
export function table(rows: readonly string[][], alignedRight: readonly number[] = []): string[] {
  const widths = (rows[0] ?? []).map((_, at) => Math.max(...rows.map((row) => row[at]?.length ?? 0)));
  const pad = (cell: string, at: number): string =>
    alignedRight.includes(at) ? cell.padStart(widths[at] ?? 0) : cell.padEnd(widths[at] ?? 0);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export function paintDiff(diff: string): string {
  let isHeader = false;
  const lines = diff.split('\n').map((line) => {
    if (line.startsWith('diff --git ')) isHeader = true;
    if (line.startsWith('@@')) isHeader = false;
    const byMark: Partial<Record<string, Style>> = { '+': 'green', '-': 'red', '@': 'cyan' };
    return paint(line, isHeader ? 'bold' : byMark[line.charAt(0)]);
  });
  return lines.join('\n');
}
