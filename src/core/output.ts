import { StringDecoder } from 'node:string_decoder';
import { stripVTControlCharacters } from 'node:util';
import { redact, splitLines } from './text.js';

const most = { lines: 40, characters: 3000, kept: 32 * 1024, masks: 1000 };
const leastSecretLength = 8;
const secretName =
  /((^|_)(KEY|AUTH|PAT|DSN|PASS)|TOKEN|SECRET|PASSWORD|PASSWD|PASSPHRASE|APIKEY|CREDENTIAL)S?(_|$)/i;
const maskCommand = /^[ \t]*::add-mask::(.*)$/gm;

/** The end of a command's output, as a terminal would leave it, without colours. */
export function endOfOutput(output: string): string {
  const lines = withoutColours(output)
    .split('\n')
    // A progress bar draws over its own line.
    .map((line) => line.trimEnd().split('\r').at(-1));
  const text = lines.join('\n').trimEnd().split('\n').slice(-most.lines).join('\n');
  if (text.length <= most.characters) return text.replace(/^\n+/, '');
  const end = text.slice(-most.characters);
  // The end of one very long line says more than the little that follows it.
  const firstBreak = end.indexOf('\n');
  return firstBreak < most.characters / 2 ? end.slice(firstBreak + 1) : end;
}

function withoutColours(text: string): string {
  // Node's own pattern misses the form with colons, and the text of some links.
  // eslint-disable-next-line no-control-regex
  return stripVTControlCharacters(text.replace(/\x1b\[[\d;:]*m|\x1b\][^\x07\x1b\n]*(\x07|\x1b\\)/g, ''));
}

/**
 * Keeps the end of a command's output, fit to be shown to anyone. The runner masks secrets in a log, but not in a
 * comment or an artifact, so this masks those that can be recognised.
 */
export class Tail {
  private readonly decoder = new StringDecoder();
  private kept = '';
  private isCut = false;

  /** `secrets` gains what the command asks the runner to mask. */
  constructor(private readonly secrets: string[]) {}

  add(chunk: Buffer): void {
    this.kept += this.decoder.write(chunk);
    if (this.kept.length < 2 * most.kept) return;
    this.noteMasks(this.kept.slice(0, this.kept.lastIndexOf('\n') + 1));
    this.kept = this.kept.slice(-most.kept);
    this.isCut = true;
  }

  end(env: NodeJS.ProcessEnv): string {
    this.noteMasks(this.kept);
    const named = Object.entries(env).flatMap(([name, value = '']) =>
      secretName.test(name) ? splitLines(value).filter(({ length }) => length >= leastSecretLength) : [],
    );
    const secrets = [...this.secrets, ...named].sort((a, b) => b.length - a.length);
    // Half of a secret would not be recognised.
    const text = this.isCut ? this.kept.replace(/^\S{0,2000}/, '') : this.kept;
    return endOfOutput(
      redact(withoutColours(text), secrets)
        .replace(/\b(gh[opsur]_|github_pat_)[\w.]{20,}/g, '***')
        .replace(/(:\/\/[^\s/:@]{0,200}:)[^\s/@]{1,2000}@/g, '$1***@')
        .replace(/:\/\/[^\s/:@]{16,2000}@/g, '://***@'),
    );
  }

  private noteMasks(text: string): void {
    for (const [, value = ''] of text.matchAll(maskCommand))
      if (value.trim() && this.secrets.length < most.masks) this.secrets.push(value.trim());
  }
}
