import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { createJob } from './job.js';
import { readFileCommand, readRunnerLog } from './runner-log.js';

export const PROJECT_ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const RUNTIME_TOKEN = 'runtime-token-that-no-command-may-see';

const FILE_COMMANDS = ['GITHUB_OUTPUT', 'GITHUB_STEP_SUMMARY', 'GITHUB_ENV', 'GITHUB_PATH', 'GITHUB_STATE'];
const RUNNER_OS = { linux: 'Linux', darwin: 'macOS', win32: 'Windows' };
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

const running = new Set();
let declaredInputs;

/** Runs the bundled action as one step of a job. `index.js` has the guide. */
export function runAction({ event, inputs = {}, token, job = createJob(event.repo.github), ...options }) {
  const step = fs.mkdtempSync(path.join(job.fileCommands, 'step-'));
  const files = Object.fromEntries(FILE_COMMANDS.map((name) => [name, path.join(step, name)]));
  for (const file of Object.values(files)) fs.writeFileSync(file, '');
  const eventPath = path.join(step, 'event.json');
  fs.writeFileSync(eventPath, JSON.stringify(event.payload));

  const contexts = {
    'github.token': token ?? defaultToken(event),
    'github.workspace': job.workspace,
    'runner.temp': job.temp,
  };
  const env = {
    ...job.env,
    ...runnerEnvironment(event, job),
    ...inputEnvironment(inputs, contexts),
    ...files,
    GITHUB_EVENT_PATH: eventPath,
    ...options.env,
  };
  // Without these the action would turn to github.com.
  for (const name of ['GITHUB_SERVER_URL', 'GITHUB_API_URL', 'GITHUB_GRAPHQL_URL']) env[name] = job.env[name];

  const bundle = path.resolve(PROJECT_ROOT, process.env.TOUCHUP_DIST || 'dist', 'index.js');
  const child = spawn(
    process.env.TOUCHUP_TEST_NODE || process.execPath,
    [...(options.nodeArgs ?? []), bundle],
    {
      cwd: job.workspace,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: HAS_PROCESS_GROUPS,
    },
  );
  const run = Object.assign(collect(child, job, files), {
    pid: child.pid,
    kill: (signal) => kill(child, signal),
  });
  running.add(run);
  child.on('close', () => running.delete(run));
  return run;
}

/** Ends the runs that a failed test left behind. */
export async function stopRuns() {
  for (const run of running) run.kill();
  await Promise.allSettled([...running]);
}

/** SIGKILL stands for a machine that is lost, and takes git too. Other signals reach the action alone. */
function kill(child, signal = 'SIGKILL') {
  if (child.exitCode !== null || child.signalCode !== null) return;
  if (signal === 'SIGKILL' && HAS_PROCESS_GROUPS) process.kill(-child.pid, signal);
  else child.kill(signal);
}

/** `GITHUB_TOKEN` is read-only in a fork's `pull_request` run, and in Dependabot's. */
function defaultToken({ name, payload, repo, actor }) {
  const isFromFork = payload.pull_request?.head.repo?.id !== repo.id;
  const isReadOnly = name === 'pull_request' && (isFromFork || actor === 'dependabot[bot]');
  return repo.github.tokens[isReadOnly ? 'read' : 'write'];
}

function runnerEnvironment({ name, payload, repo, actor, ref, sha }, job) {
  return {
    CI: 'true',
    GITHUB_ACTIONS: 'true',
    GITHUB_ACTION: '__self',
    GITHUB_ACTOR: actor,
    GITHUB_TRIGGERING_ACTOR: actor,
    GITHUB_EVENT_NAME: name,
    GITHUB_REPOSITORY: repo.fullName,
    GITHUB_REPOSITORY_OWNER: repo.owner.login,
    GITHUB_REF: ref,
    GITHUB_REF_NAME: ref.replace(/^refs\/\w+\//, ''),
    GITHUB_HEAD_REF: payload.pull_request?.head.ref ?? '',
    GITHUB_BASE_REF: payload.pull_request?.base.ref ?? '',
    GITHUB_SHA: sha,
    GITHUB_WORKFLOW: 'Touchup',
    GITHUB_WORKSPACE: job.workspace,
    GITHUB_JOB: job.name,
    GITHUB_RUN_ID: '4242',
    GITHUB_RUN_NUMBER: '1',
    GITHUB_RUN_ATTEMPT: '1',
    RUNNER_OS: RUNNER_OS[process.platform],
    RUNNER_TEMP: job.temp,
    ACTIONS_RUNTIME_TOKEN: RUNTIME_TOKEN,
    ACTIONS_RUNTIME_URL: `${job.github.url}/_runtime/`,
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: RUNTIME_TOKEN,
    ACTIONS_ID_TOKEN_REQUEST_URL: `${job.github.url}/_runtime/id-token`,
  };
}

function inputEnvironment(inputs, contexts) {
  declaredInputs ??= parse(fs.readFileSync(path.join(PROJECT_ROOT, 'action.yml'), 'utf8')).inputs;
  const unknown = Object.keys(inputs).filter((name) => !(name in declaredInputs));
  if (unknown.length) throw new Error(`action.yml has no input named ${unknown.join(', ')}`);

  const evaluate = (_, expression) => {
    if (!(expression in contexts)) throw new Error(`The harness cannot evaluate ${expression}`);
    return contexts[expression];
  };
  return Object.fromEntries(
    Object.entries(declaredInputs).map(([name, { default: fallback = '' }]) => [
      `INPUT_${name.toUpperCase()}`,
      String(inputs[name] ?? String(fallback).replace(/\$\{\{\s*(.*?)\s*\}\}/g, evaluate)),
    ]),
  );
}

async function collect(child, job, files) {
  const started = performance.now();
  const lines = [];
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input, crlfDelay: Infinity }).on('line', (line) => lines.push(line));
  }
  // Like the runner, do not wait long for a process that outlives the step and holds its output open.
  child.on('exit', () => {
    const timer = setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), 2000);
    child.on('close', () => clearTimeout(timer));
  });
  const [exitCode, signal] = await once(child, 'close');
  const milliseconds = performance.now() - started;

  const read = (name) => fs.readFileSync(files[name], 'utf8');
  const exported = readFileCommand(read('GITHUB_ENV'));
  Object.assign(job.env, exported);
  const result = {
    exitCode,
    signal,
    milliseconds,
    outputs: readFileCommand(read('GITHUB_OUTPUT')),
    summary: read('GITHUB_STEP_SUMMARY'),
    exported,
    ...readRunnerLog(lines),
  };
  // Not enumerable, or a failed assertion would print the whole stand-in.
  return Object.defineProperty(result, 'job', { value: job });
}
