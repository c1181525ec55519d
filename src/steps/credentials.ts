import { realpathSync } from 'node:fs';
import { delimiter, relative, resolve, sep } from 'node:path';
import { foldersAbove } from '../core/paths.js';
import { applyEntries, type Change, isRegularFile } from '../git/changes.js';
import { splitFields } from '../git/git.js';
import { emptyTree } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { Env } from '../system/environment.js';

// A login step may leave its credentials in the workspace, where nothing ignores them.

const namesFile =
  /(^|_)(CREDENTIALS?|CREDS|SECRET|TOKEN|PASSWORD|KEYSTORE|KEY_?(FILE|PATH)|PGPASSFILE|KUBE_?CONFIG|NETRC|USERCONFIG)(_|$)|^AWS_CONFIG_FILE$/i;
const namesFolder = /^(DOCKER_CONFIG|AZURE_CONFIG_DIR|CLOUDSDK_CONFIG|GH_CONFIG_DIR|GNUPGHOME)$/;
/** Google's actions write these, and can be told to set no variable. */
const wellKnown = /(^|\/)gha-(creds|kubeconfig)-[^/]+$/;

/** Tells whether a path under `root` holds credentials, by its name or by a variable that names it. */
export function credentialFiles(root: string, env: Env, folder = '.'): (path: string) => boolean {
  // A relative value is meant from wherever its reader runs.
  const starts = [root, resolve(root, folder), env.GITHUB_WORKSPACE ?? root];
  const named = (variable: RegExp): Set<string> =>
    new Set(
      Object.entries(env)
        .filter(([name]) => variable.test(name))
        .flatMap(([, value = '']) => value.split(delimiter))
        .flatMap((value) => starts.map((start) => real(resolve(start, value))))
        .map((path) => relative(root, path).replaceAll(sep, '/')),
    );
  const [files, folders] = [named(namesFile), named(namesFolder)];
  return (path) =>
    wellKnown.test(path) || files.has(path) || foldersAbove(path).some((above) => folders.has(above));
}

function real(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The raw paths of the changed files that have one of the secrets in them. */
export async function holdingSecrets(
  { git }: Store,
  changes: readonly Change[],
  secrets: readonly string[],
): Promise<Set<string>> {
  const files = changes.filter(({ mode }) => isRegularFile(mode));
  if (files.length === 0 || secrets.length === 0) return new Set();
  const tree = await applyEntries(git, emptyTree, files);
  const args = ['grep', '--no-color', '--files-with-matches', '-z', '--fixed-strings', '-f', '-', tree];
  const { stdout } = await git.attempt(args, { input: secrets.join('\n') });
  return new Set(splitFields(stdout).map((name) => name.slice(tree.length + 1)));
}
