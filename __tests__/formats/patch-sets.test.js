import { expectEnd, messagesOf } from '../action/patching.js';
import { pathOf, v1Scenario } from './v1.js';

describe('a patch set of 1.0.0', () => {
  test('that stopped on a conflict reports it, with its files', async () => {
    const { github, run, moveBase } = await v1Scenario();
    moveBase({ 'a.txt': 'base\n' });

    const done = await run({ mode: 'publish', 'patch-set': pathOf('patch-sets/conflict') });

    expectEnd(done, 'conflict');
    expect(done.summary).toMatch(/conflicts in 1 file[^]*a\.txt/);
    expect(github.writes()).toEqual([]);
  });

  test('from a script is pushed, and the path that it left out is named', async () => {
    const { pull, run } = await v1Scenario();

    const done = await run({ mode: 'publish', 'patch-set': pathOf('patch-sets/left-out') });

    expectEnd(done, 'pushed');
    expect([pull.read('a.txt'), pull.read('big.bin')]).toEqual(['scripted\n', null]);
    expect(messagesOf(done, 'warning')).toMatch(/Git LFS[^]*big\.bin/);
  });
});
