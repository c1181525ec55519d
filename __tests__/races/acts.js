// What people, and GitHub itself, do to the pull request while Touchup is at work. Each gets the race.
import { EDITS, EXCLUDED_LABEL, isOurs } from './world.js';

const mark = ({ happened }) => `theirs-${happened.length}`;
const hasOwnCommit = ({ repo, pull }) => !repo.store.isAncestor(pull.branchSha, repo.sha());

export const ACTS = {
  'add-unrelated': (race) => race.pull.push({ [mark(race)]: mark(race) }),
  // A merge conflicts with it.
  'add-related': (race) => race.pull.push({ [EDITS[race.steps.at(-1)]?.file ?? 'main.txt']: mark(race) }),
  // The base keeps that change, so a merge that was made before now has the wrong tree.
  'take-back': ({ pull }) => pull.push({ 'shared.txt': 'base\n' }),
  'revert-ours': revertOurs,
  amend: (race) => hasOwnCommit(race) && race.pull.amend({ [mark(race)]: mark(race) }),
  rebase,
  rewind: (race) => hasOwnCommit(race) && race.pull.rewind(),
  'delete-branch': ({ pull }) => pull.deleteBranch(),
  close: ({ pull }) => pull.close(),
  'new-base': ({ pull }) => pull.state === 'open' && pull.edit({ base: 'stable' }),
  'label-pull': ({ pull }) => pull.addLabel(EXCLUDED_LABEL),
  'label-sibling': ({ sibling }) => sibling.addLabel(EXCLUDED_LABEL),
  'lag-ref': ({ pull }) => pull.lag({ ref: true }),
  'lag-api': ({ pull }) => pull.lag({ api: true }),
  'lag-both': ({ pull }) => pull.lag({ ref: true, api: true }),
};

/** As `git revert` does, to our latest edit. */
function revertOurs({ repo, pull, reverts }) {
  const isEdit = (commit) => isOurs(commit) && commit.parents.length === 1;
  const { sha, parents, files, message } = repo.commits(pull.branchSha).findLast(isEdit) ?? {};
  if (!sha || files.some((file) => pull.read(file) !== repo.read(sha, file))) return false;
  const revert = pull.push(Object.fromEntries(files.map((file) => [file, repo.read(parents[0], file)])), {
    message: `Revert "${message.split('\n')[0]}"\n\nThis reverts commit ${sha}.`,
  });
  return reverts.push({ sha: revert, files });
}

function rebase({ pull }) {
  try {
    return pull.rebase();
  } catch (error) {
    // The author gives up on a conflict.
    if (/does not apply/.test(error.message)) return false;
    throw error;
  }
}
