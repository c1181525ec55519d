import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { ciJob } from '../../src/cli/init/texts.js';
import { docExamples } from '../support/doc-examples.js';
import { daysAgo, events, scenario } from '../support/index.js';
import { runWorkflow } from '../support/workflow-driver.js';
import { NOTE } from './caller.js';

const recipes = docExamples()
  .filter(({ page, kind }) => kind === 'workflow' && ['README.md', 'docs/recipes.md'].includes(page))
  .flatMap((example) => {
    const { name, on } = parse(example.text);
    return (typeof on === 'string' ? [on] : Object.keys(on)).map((trigger) => ({
      ...example,
      name,
      trigger,
    }));
  });
const callers = recipes.filter(({ text }) => text.includes('/workflows/touchup.yml@'));
const named = (name) => recipes.find((recipe) => recipe.name === name).text;

const config = { steps: [{ ...NOTE, label: 'note' }], sweep: { steps: ['note'] } };
const settings = { vars: { TOUCHUP_APP_CLIENT_ID: 'Iv1' }, secrets: { TOUCHUP_APP_PRIVATE_KEY: 'key' } };

const TRIGGERS = {
  issue_comment: (pull) => ({ event: events.issueComment(pull, '/touchup') }),
  workflow_dispatch: ({ repo }) => ({
    event: events.workflowDispatch(repo, { inputs: { 'pull-request': '1' } }),
  }),
  schedule: ({ repo }) => ({ event: events.schedule(repo) }),
  pull_request_target: (pull) => ({ event: events.labeled(pull, 'note') }),
  async workflow_run(pull) {
    const earlier = await runWorkflow(named('CI'), { event: events.pullRequest(pull) });
    return { event: events.workflowRun(pull, { id: earlier.id, name: 'CI' }), earlier };
  },
};

test('each trigger has a recipe', () => {
  const served = callers.filter(({ page }) => page === 'docs/recipes.md').map(({ trigger }) => trigger);
  expect(new Set(served)).toEqual(new Set(Object.keys(TRIGGERS)));
});

test.each(callers)(
  'pasted from $page:$line, $trigger ends with the commit on the fork',
  async ({ text, trigger }) => {
    const { pull } = await scenario({
      config,
      repo: { private: true, date: daysAgo(90) },
      pull: { date: daysAgo(60) },
    });

    const { result } = await runWorkflow(text, { ...settings, ...(await TRIGGERS[trigger](pull)) });

    expect(result).toBe('success');
    expect(pull.newCommits()).toMatchObject([{ parents: [pull.originalSha], files: ['news/1.md'] }]);
  },
);

test("the CI recipe is the job that init prints, gives Dependabot's run no write token, and rests on a push", async () => {
  expect(named('CI')).toContain(ciJob({}));
  const { repo, pull } = await scenario({ config, pull: { sameRepo: true, author: 'dependabot[bot]' } });
  const event = events.pullRequest(pull);
  expect((await runWorkflow(named('CI'), { event })).jobs).toMatchObject([
    { permissions: { contents: 'read' }, result: 'success' },
  ]);
  expect((await runWorkflow(named('Format'), { event })).jobs).toEqual([]);
  expect((await runWorkflow(named('CI'), { event: { ...events.schedule(repo), name: 'push' } })).result).toBe(
    'skipped',
  );
});

test("the label's own workflow wakes the caller", async () => {
  const { pull } = await scenario({ config });
  const earlier = await runWorkflow(named('Label'), {
    event: events.labeled(pull, 'note', { name: 'pull_request' }),
  });
  const event = events.workflowRun(pull, { id: earlier.id, name: 'Label', actor: 'maintainer' });
  await runWorkflow(callers[0].text.replace('[CI]', '[CI, Label]'), { event, earlier });
  expect([earlier.result, pull.labels, pull.newCommits().length]).toEqual(['success', [], 1]);
});

test("one job fixes the repository's own branch", async () => {
  const { pull, job } = await scenario({ config, pull: { sameRepo: true, author: 'maintainer' } });
  // In place of the real npx, which would turn to the registry.
  const { temp, env } = job();
  fs.writeFileSync(path.join(temp, 'npx'), '#!/bin/sh\necho formatted > a.txt\n', { mode: 0o755 });

  const run = await runWorkflow(named('Format'), {
    event: events.pullRequest(pull),
    env: { PATH: temp + path.delimiter + env.PATH },
  });

  expect([run.result, run.artifacts]).toEqual(['success', []]);
  expect(pull.newCommits()).toMatchObject([{ parents: [pull.originalSha] }]);
});
