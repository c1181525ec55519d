import { Failure } from '../core/failure.js';
import { diffTrees } from '../git/changes.js';
import { connect } from '../git/history.js';
import { listPullFiles, mostListedFiles } from '../github/pulls.js';
import type { Job } from '../job.js';

/** Where the base branch is now. The API's `base.sha` is where it was at the last push to the pull request. */
export function baseTip({ store, pull }: Job): Promise<string> {
  return store.fetchRef(`refs/heads/${pull.base.ref}`);
}

/** Fetches the history between the two, and gives where they part. */
export async function mergeBase({ store, pull }: Job, commit: string, base: string): Promise<string> {
  const [sha] = await connect(store, commit, base);
  if (!sha)
    throw new Failure(
      'unrelated-histories',
      `#${pull.number} and ${pull.base.ref} have no commit in common.`,
    );
  return sha;
}

/** The paths that the pull request adds, changes or deletes. */
export async function pathsOfPull(job: Job): Promise<string[]> {
  const { client, store, pull } = job;
  // The API's list stops at 3,000, and a sweep cannot afford a request for each pull request that it looks at.
  if (pull.changedFileCount !== undefined && pull.changedFileCount <= mostListedFiles) {
    const files = await listPullFiles(client, pull.number);
    return files.flatMap(({ path, previousPath }) => (previousPath ? [path, previousPath] : [path]));
  }
  await store.fetchCommits([pull.head.sha]);
  const start = await mergeBase(job, pull.head.sha, await baseTip(job));
  return (await diffTrees(store.git, start, pull.head.sha)).map(({ path }) => path);
}
