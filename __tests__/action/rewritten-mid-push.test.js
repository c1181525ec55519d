import { scenario } from '../support/index.js';

test('a branch that is rewritten during the push supersedes the fix, also while the API trails', async () => {
  const { github, pull, run } = await scenario();
  github.before('receive-pack', () => {
    pull.lag({ api: true });
    pull.amend({ 'a.txt': 'amended\n' });
  });

  const { outputs } = await run({ run: 'echo fixed > b.txt', 'allow-unsafe-pr-checkout': true });

  expect(outputs).toMatchObject({ result: 'superseded', reason: 'branch-moved' });
  expect(pull.read('a.txt')).toBe('amended\n');
  expect(pull.comments).toEqual([]);
});
