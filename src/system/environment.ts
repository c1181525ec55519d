export type Env = NodeJS.ProcessEnv;

const runnerPrivate = /^(INPUT_|STATE_|TOUCHUP_ARG_|ACTIONS_|GITHUB_(ENV|OUTPUT|PATH|STATE|STEP_SUMMARY)$)/i;
const tokens = /^(GH|GITHUB)_(ENTERPRISE_)?TOKEN$/i;
/** Set by a hook or an alias that starts us, these would turn every git command on the wrong repository. */
const repositoryLocation = /^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|PREFIX|NAMESPACE)$/i;

const gitSetting = /^GIT_CONFIG_(COUNT|(KEY|VALUE)_\d+)$/;
/** A mistyped token of a few letters would take `PATH` with it. */
const leastSecretLength = 8;

/** The environment for any child: without the runner's private variables, and without anything that holds a secret. */
export function cleanEnvironment(env: Env, secrets: readonly string[]): Env {
  const holdsSecret = (value = ''): boolean =>
    secrets.some((secret) => secret.length >= leastSecretLength && value.includes(secret));
  const clean: Env = Object.fromEntries(
    Object.entries(env).filter(
      ([name, value]) =>
        ![runnerPrivate, tokens, repositoryLocation, gitSetting].some((pattern) => pattern.test(name)) &&
        !holdsSecret(value),
    ),
  );
  // Git does not start if one of these pairs is half there, so they go whole and the rest move up.
  let kept = 0;
  for (let index = 0; index < Number(env.GIT_CONFIG_COUNT) && env[`GIT_CONFIG_KEY_${index}`]; index++) {
    const [key, value] = [env[`GIT_CONFIG_KEY_${index}`], env[`GIT_CONFIG_VALUE_${index}`]];
    if (holdsSecret(key) || holdsSecret(value)) continue;
    clean[`GIT_CONFIG_KEY_${kept}`] = key;
    clean[`GIT_CONFIG_VALUE_${kept}`] = value;
    clean.GIT_CONFIG_COUNT = String(++kept);
  }
  return clean;
}
