import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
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
const callers = recipes.filter(({ trigger }) => trigger !== 'pull_request');
const inCi = recipes.filter(({ trigger }) => trigger === 'pull_request');

const config = { steps: [NOTE], sweep: { steps: ['note'] } };
const settings = { vars: { TOUCHUP_APP_CLIENT_ID: 'Iv1' }, secrets: { TOUCHUP_APP_PRIVATE_KEY: 'key' } };

const TRIGGERS = {
  issue_comment: (pull) => ({ event: events.issueComment(pull, '/touchup') }),
  workflow_dispatch: ({ repo }) => ({
    event: events.workflowDispatch(repo, { inputs: { 'pull-request': '1' } }),
  }),
  schedule: ({ repo }) => ({ event: events.schedule(repo) }),
  async workflow_run(pull) {
    const { name, text } = inCi.find((recipe) => recipe.text.includes('upload-artifact'));
    const earlier = await runWorkflow(text, { event: events.pullRequest(pull) });
    return { event: events.workflowRun(pull, { id: earlier.id, name }), earlier };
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

test.each(inCi)("pasted from $page:$line, one job fixes the repository's own branch", async ({ text }) => {
  const { pull, job } = await scenario({ config, pull: { sameRepo: true, author: 'maintainer' } });
  // In place of the real npx, which would turn to the registry.
  const { temp, env } = job();
  fs.writeFileSync(path.join(temp, 'npx'), '#!/bin/sh\necho formatted > a.txt\n', { mode: 0o755 });

  const run = await runWorkflow(text, {
    event: events.pullRequest(pull),
    env: { PATH: temp + path.delimiter + env.PATH },
  });

  expect([run.result, run.artifacts]).toEqual(['success', []]);
  expect(pull.newCommits()).toMatchObject([{ parents: [pull.originalSha] }]);
});
