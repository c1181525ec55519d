import { expectEnd } from '../action/patching.js';
import { createMaintainer } from '../cli/maintainer.js';
import { offerTips, ownRefs, take, takeLinesOf } from '../promises/offers.js';
import { v1Scenario } from './v1.js';

async function withOffer(name) {
  const world = await v1Scenario({ maintainerCanModify: false });
  return { ...world, comment: world.restoreComment(name), tip: world.restoreRef(name) };
}

function expectRetired({ repo, pull }) {
  expect(pull.comments).toMatchObject([{ body: expect.not.stringContaining('```') }]);
  expect(ownRefs(repo)).toEqual([]);
}

describe('an offer of 1.0.0', () => {
  test('is retired when its steps push', async () => {
    const world = await withOffer('offer-steps');
    world.pull.maintainerCanModify = true;

    expectEnd(await world.run({ steps: 'format' }), 'pushed');
    expectRetired(world);
  });

  test('is replaced when its steps offer for a new head', async () => {
    const { repo, pull, run, tip } = await withOffer('offer-steps');
    const head = pull.push({ 'c.txt': 'more\n' });

    expectEnd(await run({ steps: 'format' }), 'offered', 'edits-disabled');
    expect(pull.comments.map(takeLinesOf)).toEqual([[expect.stringContaining(head)]]);
    expect(repo.resolve('refs/touchup/1~')).toBe(head);
    expect(Object.values(repo.refs())).not.toContain(tip);
  });

  test('by hand is retired when the person pushes', async () => {
    const world = await withOffer('offer-by-hand');
    const me = createMaintainer(world.github);
    world.comment.actor = world.github.accounts.user('maintainer');
    world.pull.maintainerCanModify = true;
    await me.git('clone', '--quiet', world.repo.cloneUrl, '.');
    await me.succeed('checkout', '1');
    await me.commit({ 'fix.txt': 'by hand\n' });

    await me.succeed('push', '--yes');
    expectRetired(world);
  });

  test.each([
    ['from steps', 'offer-steps', '+formatted'],
    ['from a script', 'offer-run', '+scripted'],
    ['by hand', 'offer-by-hand', '+by hand'],
  ])("%s can still be read and taken after another source's offer", async (_, name, diff) => {
    const world = await withOffer(name);
    const { repo, pull, run, tip } = world;

    expectEnd(await run({ steps: 'news' }), 'offered', 'edits-disabled');

    expect(pull.comments).toHaveLength(1);
    const [comment] = pull.comments;
    for (const text of ['+Some news', diff]) expect(comment.body).toContain(text);
    expect(offerTips(repo).sort()).toEqual([tip, repo.sha('refs/touchup/1')].sort());
    expect(await take(world, pull, takeLinesOf(comment)[1])).toBe(tip);
  });

  test('from a script outlasts another script that changes nothing', async () => {
    const { repo, run, saved, comment, tip } = await withOffer('offer-run');

    expectEnd(await run({ run: 'true' }), 'unchanged', 'no-changes');
    expect([comment.body, repo.sha('refs/touchup/1')]).toEqual([saved('comments/offer-run.md'), tip]);
  });

  test("that holds the patch itself keeps it after another source's offer", async () => {
    const { pull, run, restoreComment } = await v1Scenario({ maintainerCanModify: false });
    const [patch] = /```diff\n[^]*?```/.exec(restoreComment('offer-patch').body);

    expectEnd(await run({ steps: 'news' }), 'offered', 'edits-disabled');
    expect(pull.comments).toHaveLength(1);
    for (const text of ['+Some news', patch, 'git apply']) expect(pull.comments[0].body).toContain(text);
  });

  test('that was retired gives its comment to the next offer', async () => {
    const { pull, run, restoreComment } = await v1Scenario({ maintainerCanModify: false });
    restoreComment('offer-retired');

    expectEnd(await run({ steps: 'news' }), 'offered', 'edits-disabled');
    expect(pull.comments.map(takeLinesOf)).toEqual([[expect.any(String)]]);
    expect(pull.comments[0].body).not.toContain('no longer needed');
  });

  test('is not made again by a sweep, which deletes its ref once the pull request is closed', async () => {
    const { repo, pull, sweep } = await withOffer('offer-steps');
    expect(await sweep({ steps: 'format' })).toEqual({ 1: 'skipped already-offered' });

    pull.close();
    await sweep();
    expect(ownRefs(repo)).toEqual([]);
  });
});
