import path from 'node:path';
import { outcomeOf } from '../../src/core/failure.js';
import { tokenCredentials } from '../../src/git/transport.js';
import { Client } from '../../src/github/client.js';
import { readTrigger } from '../../src/github/event.js';
import { defaultOptions } from '../../src/job.js';
import { createJob } from '../support/job.js';

const log = { info() {}, warn() {}, relay: (_title, work) => work(() => {}) };
const patience = { timeoutSeconds: 120, retryDelayMs: 0 };

/** Calls a flow in this process, on a machine of its own. That spares the start of Node and every pause. */
export function callFlow(flow, { event, token, env, ...options }) {
  const { github, fullName } = event.repo;
  const job = createJob(github);
  const context = {
    client: new Client({ ...patience, apiUrl: github.apiUrl, repo: fullName, token, secrets: [token], log }),
    transport: {
      ...patience,
      env: { ...job.env, GIT_TERMINAL_PROMPT: '0', ...env },
      urlOf: (name) => `${github.url}/${name}.git`,
      credentials: tokenCredentials(github.url, token),
    },
    log,
    tempDir: job.temp,
    trigger: readTrigger(event.name, event.payload),
    options: { ...defaultOptions(job.workspace), patchSetDir: path.join(job.temp, 'patch-set'), ...options },
  };
  return flow(context).catch(outcomeOf);
}
