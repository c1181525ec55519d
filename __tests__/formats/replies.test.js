import { expectEnd, pushedFiles } from '../action/patching.js';
import { v1Scenario } from './v1.js';

test('a request that waited behind a push of 1.0.0 knows it by its reply, and starts from there', async () => {
  const { fork, pull, run, restoreComment, restoreRef } = await v1Scenario();
  restoreRef('replied-push', fork);
  restoreComment('reply');

  expectEnd(await run({ steps: 'format', 'expected-sha': pull.originalSha }), 'pushed');
  expect(pushedFiles(pull)).toEqual([['news.txt'], ['a.txt']]);
});
