export type Env = NodeJS.ProcessEnv;

const runnerPrivate = /^(INPUT_|STATE_|ACTIONS_|GITHUB_(ENV|OUTPUT|PATH|STATE|STEP_SUMMARY)$)/i;
const tokens = /^(GH|GITHUB)_(ENTERPRISE_)?TOKEN$/i;
/** Set by a hook or an alias that starts us, these would turn every git command on the wrong repository. */
const repositoryLocation = /^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|PREFIX|NAMESPACE)$/i;

/** The environment for any child: without the runner's private variables, and without anything that holds a secret. */
export function cleanEnvironment(env: Env, secrets: readonly string[]): Env {
  const holdsSecret = (value: string): boolean => secrets.some((secret) => value.includes(secret));
  return Object.fromEntries(
    Object.entries(env).filter(
      ([name, value = '']) =>
        !runnerPrivate.test(name) &&
        !tokens.test(name) &&
        !repositoryLocation.test(name) &&
        !holdsSecret(value),
    ),
  );
}
