import { expectEnd, patching } from '../action/patching.js';
import { events } from '../support/index.js';
import { ownRefs } from './offers.js';
import { OWN_BRANCH } from './paths.js';

test('a request uses up no round, and its commit carries the count so far', async () => {
  const { pull, fix } = await patching({ pull: OWN_BRANCH });
  const request = (count) => fix({ run: `echo ${count} > b.txt` });
  for (const count of [1, 2, 3]) await request(count);

  expectEnd(await fix({}, { event: events.pullRequest(pull) }), 'pushed');
  await request(4);
  const rounds = pull.newCommits().map(({ message }) => /^Touchup-Round: (\d+)$/m.exec(message)?.[1]);
  expect(rounds).toEqual(['0', '0', '0', '1', '1']);
});

test('a bot that force-pushes each fix away is answered max-rounds times, until a person commits', async () => {
  const author = 'renovate[bot]';
  const { repo, pull, fix } = await patching({
    config: { 'max-rounds': 2 },
    pull: { sameRepo: true, author },
  });
  const automatic = () => fix({}, { event: events.pullRequest(pull) });
  const results = [];
  while (results.length < 4) {
    const { outputs } = await automatic();
    results.push(`${outputs.result} ${outputs.reason}`);
    pull.push({ 'a.txt': 'bumped\n' }, { parents: [repo.sha()], message: `Bump, take ${results.length}` });
  }
  expect(results).toEqual(['pushed pushed', 'pushed pushed', 'skipped loop-guard', 'skipped loop-guard']);
  expect(ownRefs(repo)).toEqual([expect.stringMatching(/^refs\/touchup\/rounds\//)]);

  pull.push({ 'b.txt': 'b\n' }, { author: 'maintainer' });
  expectEnd(await automatic(), 'pushed');
});
