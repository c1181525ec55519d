// The one door to `src/` for the tests that call a flow in their own process.
import path from 'node:path';
import { actionsBot } from '../../src/core/identity.js';
import { fixOf, newTipOf, rowsOf, takeLineOf } from '../../src/core/outcome.js';
import { defaultOptions } from '../../src/flows/context.js';
import { prepare } from '../../src/flows/prepare.js';
import { publish } from '../../src/flows/publish.js';
import { run } from '../../src/flows/run.js';
import { endOf } from '../../src/flows/subject.js';
import { sweep } from '../../src/flows/sweep.js';
import { Client } from '../../src/github/client.js';
import { readTrigger } from '../../src/github/event.js';
import { createJob } from '../support/job.js';

const flows = { run, prepare, publish, sweep };
const log = { info() {}, warn() {}, relay: (_title, work) => work(() => {}) };
const patience = { timeoutSeconds: 120, retryDelayMs: 0 };

/**
 * Calls a flow in this process. That spares the start of Node and every pause.
 *
 * `job` is its machine, a fresh one unless given, and `date` that of its commits, in git's raw form. The options
 * in use are `pulls`, `steps`, `run`, `expectedSha`, `patchSetDir` and `allowUnsafeCheckout`.
 */
export async function callFlow(
  name,
  { event, token, job = createJob(event.repo.github), env, date, ...options },
) {
  const { github, fullName } = event.repo;
  const bot = { ...actionsBot, date };
  const context = {
    client: new Client({ ...patience, apiUrl: github.apiUrl, repo: fullName, token, secrets: [token], log }),
    transport: {
      ...patience,
      env: { ...job.env, GIT_TERMINAL_PROMPT: '0', ...env },
      urlOf: (repo) => `${github.url}/${repo}.git`,
      credential: { serverUrl: github.url, token },
    },
    log,
    tempDir: job.temp,
    trigger: readTrigger(event.name, event.payload),
    options: {
      ...defaultOptions(job.workspace),
      patchSetDir: path.join(job.temp, 'patch-set'),
      author: bot,
      committer: bot,
      ...options,
    },
  };
  return flatten(await flows[name](context).catch(endOf));
}

/** `headSha` is the commit that the steps ran on, and `commitSha` the tip that was pushed. */
function flatten(outcome) {
  const { result, reason, detail, pull, patchSet } = outcome;
  return {
    ...{ result, reason, detail, patchSet, headSha: pull?.head, leftOut: fixOf(outcome)?.leftOut },
    ...{ commitSha: newTipOf(outcome), takeLine: takeLineOf(outcome) },
    rows: rowsOf(outcome)?.map(({ number, result, reason, detail }) => ({ number, result, reason, detail })),
  };
}
