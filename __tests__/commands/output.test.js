import fs from 'node:fs';
import path from 'node:path';
import { expectEnd, FIX, messagesOf, patching, pushedFiles } from '../action/patching.js';
import { cloned } from '../cli/maintainer.js';
import { ALLOW, prepared } from '../promises/paths.js';
import { events } from '../support/index.js';
import { sweepScenario } from '../support/sweeping.js';

const LINT = String.raw`seq 1000; printf '\033[1;31merror\033[0m a.txt:3 bad\n'; exit 2`;
const SHOWN = '999\n1000\nerror a.txt:3 bad';
const lint = (more) => ({ name: 'lint', run: LINT, ...more });
const allowed = lint({ 'success-codes': [0, 2] });

async function onComment(steps, how) {
  const world = await patching({ config: { steps } });
  const event = events.issueComment(world.pull, '/touchup');
  const publish = await prepared(world, { steps: 'all' }, { event, ...how });
  const done = await publish({ steps: 'all' }, { event });
  const [command, reply] = world.pull.comments;
  return { ...world, done, reply: reply.body, reactions: command.reactions };
}

describe('through prepare and publish, the reply, the summary and the log show the end of the output', () => {
  test.each([
    ['a failure', [lint()], 'failed', 'step-failed'],
    [
      'a timeout',
      [lint({ run: LINT.replace('exit 2', 'sleep 60'), 'timeout-minutes': 0.02 })],
      'failed',
      'step-timeout',
    ],
    ['problems that remain', [allowed], 'unchanged', 'problems-remain'],
    ["problems beside another step's fix", [allowed, { name: 'fix', run: FIX }], 'pushed', 'pushed'],
  ])('of %s', async (_, steps, result, reason) => {
    const { done, reply, reactions } = await onComment(steps);
    expectEnd(done, result, reason);
    for (const text of [reply, done.summary, done.log]) {
      expect(text).toContain(SHOWN);
      expect(text).not.toMatch(/u001b|\[1;31m|^500$/m);
    }
    expect(JSON.stringify(reactions)).toContain(result === 'pushed' ? 'rocket' : 'confused');
  });
});

test('a command that fixes something and exits with an allowed status has no problems left', async () => {
  const { pull, done, reply } = await onComment([{ ...allowed, run: `${FIX}; ${LINT}` }]);
  expectEnd(done, 'pushed');
  expect(pushedFiles(pull)).toEqual([['a.txt']]);
  expect(reply).not.toContain('a.txt:3');
});

test('a secret that the runner would mask is in neither the patch set nor the reply', async () => {
  const run =
    'echo "::add-mask::minted-later"; seq 99999; echo "$NPM_TOKEN minted-later https://me:hunter2@host"; exit 1';
  const { reply } = await onComment([lint({ run })], { env: { NPM_TOKEN: 'npm_0123456789' } });
  expect(reply).toContain('*** *** https://me:***@host');
});

test.each(['stopped', 'problems'])("the output under %s in a patch set is a stranger's text", async (key) => {
  const { pull, run, job: newJob } = await patching({ config: { steps: [allowed] } });
  const event = events.issueComment(pull, '/touchup');
  const { outputs } = await run({ mode: 'prepare', steps: 'all' }, { event });
  const job = newJob();
  const file = path.join(job.download(outputs['patch-set']), 'manifest.json');
  const output =
    '```\n@everyone <!-- touchup:offer v1 -->\n::error::forged\n##[error]forged\n\u001b[31m\u202eend';
  const forged = {
    stopped: { reason: 'step-failed', output },
    problems: [{ step: 'lint', status: 2, output }],
  };
  fs.writeFileSync(file, JSON.stringify({ ...JSON.parse(fs.readFileSync(file)), [key]: forged[key] }));

  const done = await run({ mode: 'publish', 'patch-set': path.dirname(file) }, { job, event });
  for (const text of [pull.comments.at(-1).body, done.summary])
    expect(text).toMatch(/^````text\n```\n@everyone[^]*\n\\u202eend\n````$/m);
  expect(done.annotations.filter(({ message }) => message.startsWith('forged'))).toEqual([]);
});

test('problems are a warning in CI, and fail no step', async () => {
  const { pull, run } = await patching({ config: { steps: [allowed] } });
  const done = await run({ steps: 'all' }, { event: events.pullRequest(pull) });
  expectEnd(done, 'unchanged', 'problems-remain');
  expect(messagesOf(done, 'warning')).toContain(`exited with status 2, and changed nothing:\n`);
});

test.each([
  [lint(), 'failed step-failed'],
  [allowed, 'unchanged problems-remain'],
])("a sweep's summary shows it: %#", async (step, row) => {
  const { night } = await sweepScenario({
    config: { steps: [step] },
    sweep: { steps: ['lint'] },
    pulls: [{}],
  });
  const { rows, summary } = await night(ALLOW);
  expect(rows).toEqual({ 1: row });
  expect(summary).toContain(SHOWN);
});

test.each([
  [lint(), 1, 'step-failed'],
  [allowed, 0, 'problems-remain'],
])('the CLI has it in its JSON: %#', async (step, status, reason) => {
  const { me } = await cloned({ config: { steps: [step] } });
  const { exitCode, stdout } = await me.touchup('run', '1', '--allow-unsafe-pr-checkout', '--json');
  expect(exitCode).toBe(status);
  expect(JSON.parse(stdout)).toMatchObject({ reason, output: expect.stringContaining(SHOWN) });
});
