import { daysAgo, events, scenario } from '../support/index.js';

const config = { steps: [{ name: 'update', merge: true }], sweep: { steps: ['update'] } };

async function twoStalePulls() {
  const world = await scenario({ config, pull: { date: daysAgo(40) } });
  world.repo.openPull({ author: 'bob', date: daysAgo(40) });
  world.repo.commit('main', { 'b.txt': 'new\n' });
  const sweep = async () => {
    const { outputs } = await world.run({ mode: 'sweep' }, { event: events.schedule(world.repo) });
    return JSON.parse(outputs.report).map(({ result }) => result);
  };
  return { ...world, sweep };
}

test('a page that GitHub cannot answer in time is asked for in halves', async () => {
  const { github, sweep } = await twoStalePulls();
  github.fail(({ kind, body }) => kind === 'graphql' && body.variables?.first > 20, 502, { times: Infinity });

  expect(await sweep()).toEqual(['pushed', 'pushed']);
});

test('a fork that is hidden from the token is skipped, and does not end the listing', async () => {
  const { fork, sweep } = await twoStalePulls();
  fork.hidden = true;

  expect(await sweep()).toEqual(['skipped', 'pushed']);
});
