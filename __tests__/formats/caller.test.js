import fs from 'node:fs';
import { daysAgo, events, scenario } from '../support/index.js';
import { checkWorkflow } from '../support/workflow-checks.js';
import { runWorkflow } from '../support/workflow-driver.js';
import { FORMAT } from '../workflows/caller.js';

const read = (name) => fs.readFileSync(new URL(`v1/workflows/${name}`, import.meta.url), 'utf8');

const triggers = {
  comment: (pull) => ({ event: events.issueComment(pull, '/touchup') }),
  dispatch: ({ repo }) => ({ event: events.workflowDispatch(repo, { inputs: { 'pull-request': '1' } }) }),
  schedule: ({ repo }) => ({ event: events.schedule(repo) }),
  async ci(pull) {
    const earlier = await runWorkflow(read('ci.yml'), { event: events.pullRequest(pull) });
    return { event: events.workflowRun(pull, { id: earlier.id }), earlier };
  },
};

test('the caller file of release 1.0.0 grants all that is asked for', async () => {
  expect(await checkWorkflow(read('caller.yml'))).toEqual([]);
});

test.each(Object.keys(triggers))('and still serves a %s', async (trigger) => {
  const { pull } = await scenario({
    config: { steps: [FORMAT], sweep: { steps: ['format'] } },
    repo: { date: daysAgo(90) },
    pull: { date: daysAgo(60) },
  });
  await runWorkflow(read('caller.yml'), await triggers[trigger](pull));
  expect(pull.read('a.txt')).toBe('formatted\n');
});
