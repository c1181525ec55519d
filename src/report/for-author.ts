import { explain, type Reason } from '../core/reasons.js';

// A contributor is told only what a contributor can do. The other remedies are in the run's summary and log.

const ownWords: Partial<Record<Reason, string>> = {
  'ask-first': 'This project asks you before it changes your branch.',
  'edits-disabled':
    'Touchup cannot push it, as the pull request does not allow edits by maintainers. To allow that, tick **Allow edits by maintainers** in the sidebar.',
  'organization-fork': 'Touchup cannot push it, as your fork belongs to an organisation.',
  'not-vouched':
    'This project has its commits signed, so a maintainer must read the fix before Touchup pushes it.',
  'not-signed': 'Touchup did not push it, as GitHub did not sign the commits.',
  'signature-required':
    'Touchup cannot push it, as the branch takes only signed commits. If you apply it, sign each of its commits before you push, as with `git commit --amend --no-edit -S`.',
  'no-access': 'Touchup is not allowed to push to your repository.',
  'workflow-permission':
    'The fix brings changes in `.github/workflows/`, which Touchup is not allowed to push.',
  'fix-reverted': explain('fix-reverted').cause,
  'step-failed': 'A step failed, so nothing was pushed. Its output may show what to fix.',
  'head-moved': 'The branch has changed since then, so nothing was pushed.',
  'not-permitted': 'Only a maintainer can ask for that.',
  conflict: 'The changes conflict. Resolve that by hand, and push.',
};

const forAnyone: readonly Reason[] = [
  'problems-remain',
  'branch-moved',
  'base-changed',
  'bad-input',
  'unknown-step',
  'unrelated-histories',
  'outage',
];

export function wordsForAuthor(reason: Reason): string {
  const { cause, remedy } = explain(reason);
  return ownWords[reason] ?? (forAnyone.includes(reason) ? `${cause} ${remedy}` : cause);
}

/** What to say before the `accept` command, for each cause that it can get past. */
const invitations: Partial<Record<Reason, string>> = {
  'ask-first': 'To have the fix pushed, write this comment',
  'fix-reverted': 'To have it pushed after all, write this comment',
  'edits-disabled': 'Then write this comment to have it pushed',
  'merge-queue': 'Once it has left the queue, write this comment to have the fix pushed',
  'not-vouched': 'A maintainer can then have it pushed with this comment',
  'untrusted-author': 'A maintainer can have it pushed with this comment',
  // A token that a comment starts may do what the first one could not.
  'edits-denied': 'To have Touchup try again, write this comment',
  'no-access': 'To have Touchup try again, write this comment',
  'not-signed': 'To have Touchup try again, write this comment',
  'workflow-check-timeout': 'To have Touchup try again, write this comment',
};

export function invitationFor(reason: Reason): string | undefined {
  return invitations[reason];
}
