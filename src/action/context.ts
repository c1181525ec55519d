import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { Failure } from '../core/failure.js';
import { patienceFrom } from '../core/retry.js';
import type { Context, Options } from '../flows/context.js';
import { basicCredential } from '../git/credentials.js';
import { Client } from '../github/client.js';
import { readTrigger } from '../github/event.js';
import { cleanEnvironment, type Env } from '../system/environment.js';
import { type Places, rawInput } from './inputs.js';
import { actionLog } from './log.js';

export interface Credentials {
  token: string;
  isDefaultToken: boolean;
  /** Every form in which a token could show. */
  secrets: string[];
}

export function readCredentials(env: Env): Credentials {
  const defaultToken = rawInput(env, 'default-token').trim();
  const token = rawInput(env, 'token').trim() || defaultToken;
  const tokens = [...new Set([token, defaultToken])].filter(Boolean);
  return {
    token,
    isDefaultToken: !defaultToken || token === defaultToken,
    secrets: tokens.flatMap((one) => [one, basicCredential(one)]),
  };
}

export function readPlaces(env: Env): Places {
  const { GITHUB_REPOSITORY: repo, GITHUB_WORKSPACE: workspace } = env;
  if (!repo || !workspace) {
    throw new Failure(
      'bad-input',
      'GITHUB_REPOSITORY and GITHUB_WORKSPACE are not set. This is the action; outside a workflow, use the touchup command.',
    );
  }
  return { repo, workspace, tempDir: env.RUNNER_TEMP || tmpdir() };
}

export function createContext(
  env: Env,
  { repo, tempDir }: Places,
  { token, isDefaultToken, secrets }: Credentials,
  options: Options,
): Context {
  if (!token) throw new Failure('bad-input', 'token: it is empty. Leave it out to use the default token.');
  if (/[^!-~]/.test(token))
    throw new Failure(
      'bad-input',
      'token: it holds a space, a line break or another character that no token has.',
    );
  const serverUrl = (env.GITHUB_SERVER_URL || 'https://github.com').replace(/\/$/, '');
  const apiUrl =
    env.GITHUB_API_URL ||
    (serverUrl === 'https://github.com' ? 'https://api.github.com' : `${serverUrl}/api/v3`);
  const patience = patienceFrom(env, isDefaultToken ? undefined : token);
  const payload: unknown = env.GITHUB_EVENT_PATH
    ? JSON.parse(readFileSync(env.GITHUB_EVENT_PATH, 'utf8'))
    : {};
  return {
    client: new Client({ ...patience, apiUrl, repo, token, secrets, log: actionLog }),
    transport: {
      ...patience,
      env: { ...cleanEnvironment(env, secrets), GIT_TERMINAL_PROMPT: '0', GCM_INTERACTIVE: 'never' },
      urlOf: (name) => `${serverUrl}/${name}.git`,
      credential: { serverUrl, token },
    },
    log: actionLog,
    tempDir,
    trigger: readTrigger(env.GITHUB_EVENT_NAME ?? '', payload),
    options,
    workflow: {
      runUrl: `${serverUrl}/${repo}/actions/runs/${env.GITHUB_RUN_ID}`,
      jobId: [env.GITHUB_RUN_ID, env.GITHUB_RUN_ATTEMPT, env.GITHUB_JOB].join('/'),
      stepId: JSON.stringify([env.GITHUB_WORKFLOW, env.GITHUB_JOB, env.GITHUB_ACTION, env.RUNNER_OS]),
    },
  };
}
