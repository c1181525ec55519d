import { expectEnd } from '../action/patching.js';
import { ACTIONS_BOT, events } from '../support/index.js';
import { v1Scenario } from './v1.js';

test('the rounds that 1.0.0 counted still count', async () => {
  const { pull, run, saved } = await v1Scenario({ sameRepo: true, author: 'maintainer' });
  pull.push({ 'a.txt': '3\n' }, { author: ACTIONS_BOT, message: saved('commits/round.txt') });

  expectEnd(await run({ steps: 'format' }, { event: events.pullRequest(pull) }), 'skipped', 'loop-guard');
});

test('a branch that a sweep of 1.0.0 has just pushed to is left alone', async () => {
  const { pull, saved, moveBase, sweep } = await v1Scenario();
  const parents = [pull.headSha, moveBase()];
  pull.push({ 'b.txt': 'base\n' }, { parents, author: ACTIONS_BOT, message: saved('commits/sweep.txt') });
  moveBase({ 'c.txt': 'later\n' });

  expect(await sweep({ steps: 'update' })).toEqual({ 1: 'skipped recently-swept' });
});
