import type { Use } from '../tool.js';

/** What asdf and mise pin. */
export function toolVersion(
  { project }: Pick<Use, 'project'>,
  ...names: string[]
): { version: string; file: string } | undefined {
  const line = new RegExp(`^"?(?:${names.join('|')})"?[ \\t=]+"?v?(\\d[\\w.]*)`, 'm');
  for (const file of ['.tool-versions', 'mise.toml', '.mise.toml']) {
    const version = line.exec(project.text(file))?.[1];
    if (version) return { version, file };
  }
  return undefined;
}

/** The input of a setup action that installs the version which the project pins: in a file, or in the tool's CI job. */
export function pinnedToolchain(
  use: Use,
  { action, input, file, names }: { action: string; input: string; file: RegExp; names: string[] },
): Record<string, string> | undefined {
  const path = use.project.findAbove(use.dir, file);
  if (path) return { [`${input}-file`]: path };
  const version = toolVersion(use, ...names)?.version ?? use.call?.actions?.get(action)?.get(input);
  return version && /^[\w.*/-]+$/.test(version) ? { [input]: version } : undefined;
}
