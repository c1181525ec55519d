import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { defaultConfigPath, spellingsOf } from '../config/location.js';
import { messageOf } from '../core/failure.js';
import { inMiB, limits } from '../core/limits.js';
import { OwnWorkTree } from './clone/work-tree.js';
import { Stop } from './stop.js';

/** The usual config's path, from the current folder. `naming` is how the command takes another. */
export async function findConfig(naming: string): Promise<string> {
  const here = process.cwd();
  const root = (await OwnWorkTree.at(here).catch(() => undefined))?.git.dir ?? here;
  const file = spellingsOf(defaultConfigPath)
    .map((path) => relative(here, join(root, path)))
    .find((path) => existsSync(path));
  if (!file)
    throw new Stop(
      `There is no ${defaultConfigPath} here.`,
      `"touchup init" writes one. Or name a file: "${naming}".`,
    );
  return file;
}

export function readConfig(file: string): Buffer {
  if (!existsSync(file))
    throw new Stop(`There is no file ${file}.`, 'Check its path, or leave it out to take the usual one.');
  const { size } = statSync(file);
  if (size > limits.configBytes)
    throw new Stop(`${file} is ${inMiB(size)}, and the limit for a config is ${inMiB(limits.configBytes)}.`);
  try {
    return readFileSync(file);
  } catch (error) {
    throw new Stop(`Cannot read ${file}: ${messageOf(error)}`);
  }
}
