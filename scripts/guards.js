// Shows that the race model can fail: takes one guard at a time out of a copy of the project, and plays schedules
// until one breaks a promise. `npm run guards -- WORD` takes out just those whose name holds the word.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { guards } from './guards/table.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'guards-'));
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
const play = (cwd, only) =>
  node(cwd, '--import', 'tsx', 'scripts/races.js', '--bail', '--count', '6000', '--only', only);

/** The first promise that breaks without the guard, if any does. */
function breachWithout({ name, file, text, instead = '', only }) {
  for (const entry of ['src', 'dist', 'scripts', '__tests__', 'package.json', 'tsconfig.json'])
    fs.cpSync(path.join(root, entry), path.join(copy, entry), { recursive: true });
  const source = fs.readFileSync(path.join(copy, 'src', file), 'utf8');
  if (source.split(text).length !== 2)
    throw new Error(`"${name}" is not once in src/${file}. Mend the table.`);
  fs.writeFileSync(path.join(copy, 'src', file), source.split(text).join(instead));
  // The model starts the CLI as a process, and calls all else in the source.
  if (file.startsWith('cli/') && node(copy, 'scripts/bundle.js').status !== 0)
    throw new Error(`"${name}" does not build.`);
  const [, schedule, breach] = /^Broken: (.*)\n {2}(.*)$/m.exec(play(copy, only).stdout) ?? [];
  if (schedule && play(root, schedule).status !== 0)
    throw new Error(`This also breaks with "${name}" in place: ${schedule}`);
  return breach;
}

try {
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  for (const guard of guards.filter(({ name }) => name.includes(process.argv[2] ?? ''))) {
    const breach = breachWithout(guard);
    console.log(`${breach ? 'caught' : 'MISSED'}  ${guard.name}${breach ? `: ${breach.slice(0, 160)}` : ''}`);
    if (!breach) process.exitCode = 1;
  }
} finally {
  fs.rmSync(copy, { recursive: true, force: true });
}
