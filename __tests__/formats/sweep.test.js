import { ownRefs } from '../promises/offers.js';
import { ACTIONS_BOT, daysAgo } from '../support/index.js';
import { date, v1Scenario } from './v1.js';

async function remindedTenDaysAgo(name, daysBeforeClose) {
  const world = await v1Scenario();
  world.configureSweep(`days-before-close: ${daysBeforeClose}`);
  world.restoreComment(name, { date: daysAgo(10) });
  world.pull.addLabel('stale', { actor: ACTIONS_BOT, date: daysAgo(10) });
  return world;
}

describe('a reminder of 1.0.0', () => {
  test('that promised closing closes, but not before the day that it named', async () => {
    const { github, pull, sweep } = await remindedTenDaysAgo('reminder-closing', 2);
    github.age(-5);
    await sweep();
    expect([pull.state, pull.comments.length]).toEqual(['open', 1]);

    github.age(5);
    expect(await sweep()).toEqual({ 1: 'skipped closed-as-stale' });
    expect(pull.state).toBe('closed');
  });

  test('that named no closing is followed by one that does', async () => {
    const { pull, sweep } = await remindedTenDaysAgo('reminder', 7);
    await sweep();
    expect(pull.state).toBe('open');
    expect(pull.comments.map(({ body }) => /closed? .*7 days/.test(body))).toEqual([false, true]);
  });
});

test('a conflict that 1.0.0 named is not named again, and its comment says when it is gone', async () => {
  const { pull, saved, moveBase, restoreComment, sweep } = await v1Scenario();
  moveBase({ 'a.txt': 'base\n' });
  const comment = restoreComment('conflict');
  const conflictComments = () => pull.comments.filter(({ body }) => body.includes('touchup:conflict'));

  expect(await sweep({ steps: 'update' })).toEqual({ 1: 'conflict conflict' });
  expect(conflictComments()).toMatchObject([{ body: saved('comments/conflict.md') }]);

  moveBase({ 'a.txt': 'one\n' });
  await sweep({ steps: 'update' });
  expect(conflictComments()).toMatchObject([{ id: comment.id, body: expect.not.stringContaining('a.txt') }]);
});

test('a sweep starts at the bookmark that 1.0.0 left, and moves it on', async () => {
  const { repo, configureSweep, restoreRef, sweep } = await v1Scenario();
  repo.openPulls(['bob', 'carol'].map((author) => ({ author, date })));
  configureSweep('limit: 1');
  restoreRef('bookmark');

  expect(await sweep({ steps: 'news' })).toEqual({
    1: 'skipped limit-reached',
    2: 'pushed pushed',
    3: 'skipped limit-reached',
  });
  expect(ownRefs(repo)).toEqual(['refs/touchup/next/3']);
});
