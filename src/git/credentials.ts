import type { GitSetup } from './git.js';

export interface Credential {
  serverUrl: string;
  token: string;
}

export function basicCredential(token: string): string {
  return Buffer.from(`x-access-token:${token}`).toString('base64');
}

/** A trace that is switched on must not write the token to its file. An empty value would leave the config's in force. */
const untraced = { GIT_TRACE_REDACT: '1', GIT_TRACE2_CONFIG_PARAMS: 'none', GIT_TRACE2_ENV_VARS: 'none' };

/** Signs each request from the start. Only for commands that run no filter and no hook. */
export function asHeader({ serverUrl, token }: Credential): GitSetup {
  const header = `http.${new URL(serverUrl).origin}/.extraheader`;
  return {
    env: untraced,
    settings: [
      // The empty value drops the header that actions/checkout left. GitHub refuses a request with two.
      [header, ''],
      [header, `AUTHORIZATION: basic ${basicCredential(token)}`],
      ['credential.helper', ''],
    ],
  };
}

const helper = `!f() { test "$1" != get || printf 'username=x-access-token\\npassword=%s\\n' "$TOUCHUP_CREDENTIAL"; }; f`;

/** For commands that may start other tools. Git LFS copies every `GIT_*` variable into its logs, and so every setting. */
export function asHelper({ serverUrl, token }: Credential, repoUrl: string): GitSetup {
  const { origin } = new URL(serverUrl);
  return {
    env: { ...untraced, TOUCHUP_CREDENTIAL: token },
    settings: [
      [`http.${origin}/.extraheader`, ''],
      // To Git LFS an empty value drops nothing, but only the closest URL counts.
      [`http.${repoUrl}.extraheader`, ''],
      // Any other helper would be asked to store the token.
      ['credential.helper', ''],
      [`credential.${origin}.helper`, helper],
      // Or Git LFS would find that out, and note it in the config.
      [`lfs.${origin}.access`, 'basic'],
    ],
  };
}
