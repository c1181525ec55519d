// The clones that a command may find in its workspace.
import { authorizationHeader } from '../support/checkout.js';

/** Git as somebody other than Touchup uses it. The race lets those requests pass. */
export const gitOfOthers = (job, ...args) =>
  job.git('-c', `http.extraheader=${authorizationHeader(job.github.tokens.read)}`, ...args);

export const cloneInto = (job, repo, ...flags) =>
  gitOfOthers(job, 'clone', '--quiet', '--template=', ...flags, repo.cloneUrl, '.');

export const CLONES = {
  dirty: {},
  shallow: { flags: ['--depth=1'] },
  blobless: { flags: ['--depth=1', '--filter=blob:none'] },
  treeless: { flags: ['--filter=tree:0'] },
  'nested-repository': {
    async arrange(job) {
      job.write({ 'vendor/lib/lib.txt': 'mine\n' });
      await job.git('init', '--quiet', '--template=', 'vendor/lib');
      await job.git('-C', 'vendor/lib', 'add', '.');
      await job.git('-C', 'vendor/lib', 'commit', '--quiet', '--message', 'Start');
      await job.git('add', 'vendor/lib');
    },
  },
  'cherry-pick': {
    async arrange(job) {
      await job.git('commit', '--quiet', '--message', 'Keep it');
      job.write({ 'stable.txt': 'mine\n' });
      await job.git('add', 'stable.txt');
      await job.git('commit', '--quiet', '--message', 'Clash');
      await job.git('cherry-pick', 'origin/stable').catch((error) => {
        if (job.read('.git/CHERRY_PICK_HEAD') === null) throw error;
      });
    },
  },
  'index-lock': { arrange: (job) => job.write({ '.git/index.lock': '' }) },
  // The pull request adds that file.
  'file-in-the-way': { arrange: (job) => job.write({ 'b.txt': 'mine\n', '.git/info/exclude': 'b.txt\n' }) },
};

/** Each is on `main`, with a staged, an edited, an untracked and an ignored file. */
export async function makeClone(job, repo, kind) {
  const { flags = [], arrange } = CLONES[kind];
  await cloneInto(job, repo, ...flags);
  job.write({ 'staged.txt': 'mine\n', 'a.txt': 'mine\n', 'untracked.txt': 'mine\n', '.env': 'mine\n' });
  await job.git('add', 'staged.txt');
  await arrange?.(job);
}
