import { stringify } from 'yaml';
import { startGitHub } from '../stand-in/index.js';
import { checkout } from './checkout.js';
import { workflowDispatch } from './events.js';
import { createJob } from './job.js';
import { runAction, stopRuns } from './run-action.js';

const open = new Set();

/** Stops every run and closes every stand-in of a scenario. Under jest it follows each test. */
export async function cleanUp() {
  await stopRuns();
  const closing = [...open].map((github) => github.close());
  open.clear();
  await Promise.all(closing);
}

globalThis.afterEach?.(cleanUp);

/** A repository with `a.txt`, and pull request 1 from the branch `topic` of alice's fork, with edits on. */
export async function scenario({
  config,
  files,
  pull: pullOptions,
  repo: repoOptions,
  github: options,
} = {}) {
  const github = await startGitHub(options);
  open.add(github);

  const isText = typeof config === 'string' || Buffer.isBuffer(config);
  const configFile =
    config === undefined ? {} : { '.github/touchup.yml': isText ? config : stringify(config) };
  const repo = github.createRepo('acme/widgets', {
    ...repoOptions,
    files: { 'a.txt': 'one\n', ...configFile, ...files },
  });
  const pull = pullOptions === null ? null : repo.openPull(withFork(repo, pullOptions));

  return {
    github,
    repo,
    pull,
    fork: pull?.headRepo,
    job: (jobOptions) => createJob(github, jobOptions),

    /** A new job whose workspace holds a checkout. */
    async checkout(checkoutOptions) {
      const job = createJob(github);
      await checkout(job, repo, checkoutOptions);
      return job;
    },

    /** Without an event, it is a maintainer's dispatch that names the pull request. */
    run(inputs = {}, { event, ...rest } = {}) {
      const named = event || !pull || inputs.mode === 'sweep' ? {} : { 'pull-request': pull.number };
      return runAction({ event: event ?? workflowDispatch(repo), inputs: { ...named, ...inputs }, ...rest });
    },
  };
}

function withFork(repo, { organization, ...options } = {}) {
  return organization ? { from: repo.fork('other-org', { organization: true }), ...options } : options;
}
