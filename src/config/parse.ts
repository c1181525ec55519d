import type * as z from 'zod/mini';
import { Failure } from '../core/failure.js';
import { inMiB, limits } from '../core/limits.js';
import { oneLine, quoted, suggest } from '../core/text.js';
import { decodeConfig } from './decode.js';
import { ConfigError } from './problems.js';
import { checkRequests } from './requests.js';
import { checkAcrossKeys, type Fault, isMapping, mostFaults } from './rules.js';
import { type Config, configSchema } from './schema.js';
import { type KeyPath, readYaml } from './yaml.js';

export function defaultConfig(): Config {
  return configSchema.parse({});
}

/** Gives the config with its defaults filled in, or throws every mistake at once. */
export function parseConfig(file: string, bytes: Buffer): Config {
  if (bytes.length > limits.configBytes) {
    throw new Failure(
      'limit-exceeded',
      `${file} is ${inMiB(bytes.length)}, and the limit is ${inMiB(limits.configBytes)}.`,
    );
  }
  const yaml = readYaml(file, decodeConfig(file, bytes));
  const written = dropUnset(yaml.value ?? {});
  const parsed = configSchema.safeParse(written, { reportInput: true });
  const faults = [...(parsed.error?.issues.flatMap(toFaults) ?? []), ...checkAcrossKeys(written)];
  if (parsed.success && faults.length === 0) faults.push(...checkRequests(parsed.data));
  if (parsed.success && faults.length === 0) return parsed.data;

  const problems = faults
    .slice(0, mostFaults)
    .map(({ path, message }) => ({ ...yaml.locate(path), key: formatPath(path), message }));
  throw new ConfigError(
    file,
    problems.sort((a, b) => a.line - b.line || a.column - b.column),
  );
}

/** A top-level key that starts with `x-` only holds anchors, and a section with nothing in it has its defaults. */
function dropUnset(config: unknown): unknown {
  if (!isMapping(config)) return config;
  const isEmptySection = (key: string): boolean =>
    config[key] === null && ['steps', 'commands', 'sweep'].includes(key);
  return Object.fromEntries(
    Object.entries(config).filter(([key]) => !key.startsWith('x-') && !isEmptySection(key)),
  );
}

function toFaults(issue: z.core.$ZodIssue): Fault[] {
  const { path, message } = issue;
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.slice(0, mostFaults).map((key) => ({
      path: [...path, key],
      message: `${quoted(key)} is not a key here. ${suggest(key, message.split(','))}`,
    }));
  }
  if (issue.code === 'invalid_type' && issue.input === undefined) return [{ path, message: 'is missing.' }];
  if (issue.code === 'invalid_type' && issue.input === null)
    return [{ path, message: `has no value. It ${message}` }];
  return [{ path, message: path.length === 0 ? `The config ${message}` : message }];
}

function formatPath(path: KeyPath): string {
  const parts = path.map((part) =>
    typeof part === 'number' ? `[${part}]` : `.${oneLine(String(part).slice(0, 80))}`,
  );
  return parts.join('').replace(/^\./, '');
}
