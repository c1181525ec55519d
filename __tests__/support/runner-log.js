const KNOWN_COMMANDS = new Set(
  (
    'add-mask add-matcher add-path debug echo endgroup error group notice remove-matcher save-state ' +
    'set-env set-output stop-commands warning'
  ).split(' '),
);
const ANNOTATIONS = ['error', 'warning', 'notice'];
const SHOWN = [...ANNOTATIONS, 'group', 'endgroup'];

/** The runner obeys `::name::` after leading space, and the older `##[name]` anywhere in a line. */
const SYNTAXES = [
  { pattern: /^\s*::(\S+?)(?: (.*?))?::(.*)$/s, separator: ',' },
  { pattern: /##\[([^\] ]+)(?: ([^\]]*))?\](.*)$/s, separator: ';' },
];

const unescapeMessage = (text) => text.replace(/%(0D|0A|25)/g, decodeURIComponent);
const unescapeProperty = (text) => text.replace(/%(0D|0A|25|3A|2C)/g, decodeURIComponent);

function parseCommand(line, isCommand) {
  for (const { pattern, separator } of SYNTAXES) {
    const [, name, list = '', message] = pattern.exec(line) ?? [];
    if (!name || !isCommand(name)) continue;
    const pairs = list.split(separator).map((pair) => /^\s*([^=]+)=(.*)$/s.exec(pair));
    const properties = Object.fromEntries(
      pairs.filter(Boolean).map(([, key, value]) => [key, unescapeProperty(value)]),
    );
    return { name: name.toLowerCase(), properties, message: unescapeMessage(message) };
  }
  return undefined;
}

/** Reads a step's output as the runner does: what it shows, and which workflow commands it obeys. */
export function readRunnerLog(lines) {
  const commands = [];
  const masks = [];
  const shown = [];
  const unmasked = [];
  const show = (line) => {
    unmasked.push(line);
    shown.push(masks.reduce((text, secret) => text.replaceAll(secret, '***'), line));
  };

  let resumeToken = null;
  for (const line of lines) {
    if (resumeToken) {
      if (parseCommand(line, (name) => name === resumeToken)) resumeToken = null;
      else show(line);
      continue;
    }
    const command = parseCommand(line, (name) => KNOWN_COMMANDS.has(name.toLowerCase()));
    if (!command) {
      show(line);
      continue;
    }
    commands.push(command);
    if (command.name === 'stop-commands') resumeToken = command.message;
    if (command.name === 'add-mask') {
      masks.push(...[command.message, ...command.message.split(/[\r\n]+/)].filter((part) => part.trim()));
    }
    if (SHOWN.includes(command.name)) show(`##[${command.name}]${command.message}`);
  }

  const annotations = commands
    .filter(({ name }) => ANNOTATIONS.includes(name))
    .map(({ name, message, properties }) => ({ level: name, message, ...properties }));
  return { log: shown.join('\n'), unmaskedLog: unmasked.join('\n'), commands, annotations, masks };
}

/** The `name=value` lines and `name<<END` blocks of a file such as `GITHUB_OUTPUT`. */
export function readFileCommand(content) {
  const values = {};
  const lines = content.split(/\r?\n/);
  for (let index = 0; index < lines.length; index++) {
    if (!lines[index]) continue;
    const [, name, operator, rest] = /^(.+?)(=|<<)(.*)$/s.exec(lines[index]) ?? [];
    const end = operator === '<<' ? lines.indexOf(rest, index + 1) : index;
    if (!name || end < 0) throw new Error(`The runner would refuse this file command: ${lines[index]}`);
    values[name] = operator === '=' ? rest : lines.slice(index + 1, end).join('\n');
    index = end;
  }
  return values;
}
