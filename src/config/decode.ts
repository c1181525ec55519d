import { ConfigError } from './problems.js';

/** Reads the encodings that say what they are. Any other would be a guess. */
export function decodeConfig(file: string, bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  const refuse = (line: number, message: string): ConfigError =>
    new ConfigError(file, [{ line, column: 1, key: '', message }]);
  let text;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1)[0]?.split('\n').length ?? 1;
    const cause =
      encoding === 'utf-8'
        ? 'is not UTF-8. It may be in a legacy encoding such as Windows-1252'
        : 'is broken UTF-16';
    throw refuse(line, `The file ${cause}. Save it as UTF-8.`);
  }
  if (text.includes('\0'))
    throw refuse(1, 'The file holds NUL bytes, so it is binary or UTF-32. Save it as UTF-8.');
  // Joined files and DOS editors leave these at the ends.
  // eslint-disable-next-line no-control-regex
  return text.replace(/^\ufeff+|\x1a$/g, '').replace(/\r{1,2}\n|\r/g, '\n');
}

function detectEncoding([first, second]: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}
