/**
 * Runs the bundled action against the GitHub stand-in, as a runner does. `../stand-in/index.js` has the
 * guide to `github`, `repo` and `pull`; all that it exports is exported here too.
 *
 * A run costs up to a second. What a function of `src/` decides by itself is tested in `../direct/`, one
 * subject a file, and needs only one run here, to show that it is wired up.
 *
 *   const { github, repo, pull, fork, run, job, checkout } = await scenario({
 *     config,   // text, a Buffer or an object, saved as .github/touchup.yml on the default branch
 *     files,    // more files for the default branch, beside a.txt ("one\n")
 *     pull,     // options of repo.openPull, plus `organization: true` for such a fork; null for none
 *     repo, github,   // options of createRepo and startGitHub
 *   });
 *   const { outputs } = await run({ steps: 'all' }, { event: events.pullRequestTarget(pull) });
 *
 * By default the pull request changes a.txt to "from topic\n". Scenarios are cleaned up after each test;
 * in a loop, or outside jest, call `await cleanUp()`.
 *
 * run(inputs, { event, token, job, env, nodeArgs }) is runAction({ inputs, event, … }) with a default
 * event: a maintainer's dispatch, with the `pull-request` input filled in.
 *   token   `github.token`. Read-only in a fork's or Dependabot's `pull_request` run, else it can write.
 *   job     A fresh one unless given. `job()` makes an empty one, and `await checkout({ ref, depth, token,
 *           path, persistCredentials })` one that ran actions/checkout. It has .workspace, .temp, .home,
 *           .write(files), .read(name), await .git(...args), await .exec(program, args), and
 *           .download(folder), which brings in another job's patch set as an artifact.
 *
 * The promise has .kill(signal), and gives:
 *   exitCode, signal, outputs, summary, job, milliseconds, exported (GITHUB_ENV)
 *   log           as the runner shows it, with `##[error]…` lines and what the action masked as ***
 *   unmaskedLog   the same before masking: look for leaks here
 *   annotations   [{ level, message, title, file, line }]
 *   commands      [{ name, properties, message }]: every workflow command that a runner would obey
 *
 * events.pullRequest(pull), .pullRequestTarget(pull), .issueComment(pull, body, { actor }),
 * .workflowRun(pull), .workflowDispatch(repo), .schedule(repo)
 *
 * TOUCHUP_DIST names another folder for the bundle, and TOUCHUP_TEST_NODE another Node to run it with.
 */
export * from '../stand-in/index.js';
export { authorizationHeader, checkout } from './checkout.js';
export * as events from './events.js';
export { createJob } from './job.js';
export { PROJECT_ROOT, runAction, RUNTIME_TOKEN } from './run-action.js';
export { cleanUp, scenario } from './scenario.js';
