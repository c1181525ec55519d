import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { defaultConfigPath, spellingsOf } from '../../config/location.js';
import { parseConfig } from '../../config/parse.js';
import { ConfigError } from '../../config/problems.js';
import { messageOf } from '../../core/failure.js';
import { inMiB, limits } from '../../core/limits.js';
import { plural } from '../../core/text.js';
import { OwnWorkTree } from '../clone/work-tree.js';
import type { Format } from '../show.js';
import { exit, type ExitStatus, Stop } from '../stop.js';
import { say, sayJson, tell } from '../terminal.js';

export async function check({ json }: Format, [named]: string[]): Promise<ExitStatus> {
  const file = named ?? (await findConfig());
  try {
    const config = parseConfig(file, readConfig(file));
    const names = config.steps.map(({ name }) => name);
    if (json) sayJson(config);
    else
      say(
        `${file} is valid. It has ${plural(names.length, 'step')}${names.length > 0 ? `: ${names.join(', ')}` : ''}.`,
        'green',
      );
    return exit.done;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const { problems } = error;
    if (json) sayJson({ result: 'failed', reason: error.reason, problems });
    // Bare lines, which an editor can jump from, and all of them.
    for (const problem of problems) tell(new ConfigError(file, [problem]).message);
    tell(`${plural(problems.length, 'mistake')} in ${file}.`, 'red');
    return exit.notDone;
  }
}

async function findConfig(): Promise<string> {
  const here = process.cwd();
  const root = (await OwnWorkTree.at(here).catch(() => undefined))?.git.dir ?? here;
  const file = spellingsOf(defaultConfigPath)
    .map((path) => relative(here, join(root, path)))
    .find((path) => existsSync(path));
  if (!file)
    throw new Stop(
      `There is no ${defaultConfigPath} here.`,
      '"touchup init" writes one. Or name a file: "touchup check FILE".',
    );
  return file;
}

function readConfig(file: string): Buffer {
  if (!existsSync(file))
    throw new Stop(`There is no file ${file}.`, 'Check its path, or leave it out to check the usual one.');
  const { size } = statSync(file);
  if (size > limits.configBytes)
    throw new Stop(`${file} is ${inMiB(size)}, and the limit for a config is ${inMiB(limits.configBytes)}.`);
  try {
    return readFileSync(file);
  } catch (error) {
    throw new Stop(`Cannot read ${file}: ${messageOf(error)}`);
  }
}
