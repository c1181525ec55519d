import { scenario } from '../support/index.js';

test.each([
  ['only forbids force pushes', 'non_fast_forward', { result: 'pushed' }],
  ['asks for pull requests', 'pull_request', { result: 'offered', reason: 'protected-branch' }],
])('a branch under a ruleset that %s', async (_, rule, expected) => {
  const { repo, pull, run } = await scenario({ pull: { sameRepo: true, author: 'maintainer' } });
  repo.rulesetRules.set('topic', [rule]);

  const { outputs } = await run({ run: 'echo fixed > a.txt' });

  expect(outputs).toMatchObject(expected);
  expect(pull.newCommits()).toHaveLength(expected.result === 'pushed' ? 1 : 0);
});
