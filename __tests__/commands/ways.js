import { ALLOW, cloneOf, prepared } from '../promises/paths.js';

const inJob = (makeJob) => async (world, inputs) =>
  world.run({ ...ALLOW, ...inputs }, { job: await makeJob(world) });

/** Each kind of place that a command can run in. Each gives the run that pushes. */
export const ways = {
  'an empty folder': inJob(({ job }) => job()),
  'a shallow checkout of the base': inJob(({ checkout }) => checkout({ persistCredentials: false })),
  "GitHub's merge commit": inJob(({ checkout }) =>
    checkout({ ref: 'refs/pull/1/merge', persistCredentials: false }),
  ),
  'a complete checkout': inJob(({ checkout }) => checkout({ depth: 0, persistCredentials: false })),
  'prepare and publish': async (world, inputs) => (await prepared(world, inputs))(),
};

export const inPartialClone = (filter) =>
  inJob(async (world) => {
    const job = await cloneOf(world, `--filter=${filter}`);
    // As in a private repository, where a command can fetch nothing.
    await job.git('remote', 'set-url', 'origin', `${world.github.url}/acme/none.git`);
    return job;
  });
