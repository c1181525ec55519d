import { patienceFrom, whileTokenIsNew } from '../../src/core/retry.js';

/** How often work that is always refused is tried before the refusal stands. */
async function triesUnder(patience, isRefusal = () => true) {
  const refusal = new Error('Resource not accessible by integration');
  let tries = 0;
  const work = () => {
    tries++;
    return Promise.reject(refusal);
  };
  await expect(whileTokenIsNew({ ...patience, retryDelayMs: 0 }, isRefusal, work)).rejects.toBe(refusal);
  return tries;
}

test.each([
  ["an App's token", 4, 'ghs_new'],
  ["a person's token", 1, 'ghp_old'],
  ["the job's own token", 1, undefined],
])('a refusal of %s stands after try %i', async (_, tries, token) => {
  expect(await triesUnder(patienceFrom({}, token))).toBe(tries);
});

test('nothing is tried again once the token is no longer new, nor after an error that is no refusal', async () => {
  const patience = patienceFrom({}, 'ghs_new');
  expect(await triesUnder({ ...patience, tokenIsNewUntil: Date.now() })).toBe(1);
  expect(await triesUnder(patience, () => false)).toBe(1);
});
