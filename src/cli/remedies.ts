import { explain, type Explanation, isAdoptable, type Reason } from '../core/reasons.js';
import { toPlain } from '../report/markdown.js';

export const signIn = 'Set GH_TOKEN (GH_ENTERPRISE_TOKEN for an Enterprise Server), or run "gh auth login".';

const checkAccess = 'Check that git signs in as an account with write access to the repository.';
const workflowScope = 'Push over SSH, or add the scope: "gh auth refresh -s workflow".';

/** Where the action's words speak of inputs and jobs, which a person at a terminal does not have. */
const reworded: Partial<Record<Reason, Partial<Explanation>>> = {
  'dry-run': { remedy: 'Run it again without --dry-run to deliver the changes.' },
  'read-only-token': { cause: 'Your account may not write to the repository.', remedy: checkAccess },
  'no-access': { cause: 'Your account may not push to that repository.', remedy: checkAccess },
  'edits-denied': { remedy: checkAccess },
  'edits-disabled': { remedy: 'The author can tick "Allow edits by maintainers" in its sidebar.' },
  'bad-token': {
    cause: 'GitHub does not accept your credentials.',
    remedy: `${signIn} Git itself signs in with your credential helper or SSH key, if you have one.`,
  },
  'api-forbidden': { remedy: 'Use a token that has the "repo" scope, from an account with write access.' },
  'workflow-permission': { remedy: workflowScope },
  'signature-required': { remedy: 'Set commit.gpgsign and user.signingkey, and make the commits again.' },
  'signing-failed': { remedy: 'Check user.signingkey and gpg.format: "git commit -S" must work.' },
  'private-email': { remedy: 'Set user.email to your noreply address, and make the commits again.' },
  'too-shallow': { remedy: 'Run "git fetch --unshallow", then try again.' },
  'no-merge-ref': { remedy: 'Try again shortly, or leave out --merge.' },
  'branch-moved': { cause: 'The author changed the branch meanwhile, so nothing was pushed.' },
  'branch-deleted': { cause: 'The branch was deleted, and stays deleted.' },
  'step-failed': {
    remedy:
      'Nothing was written. If a step exits that way after it has fixed something, add the status to success-codes.',
  },
  'push-refused': { cause: 'The push was refused, by the server or by a pre-push hook.', remedy: undefined },
  'unknown-pull-request': {
    remedy: '"touchup list" shows the open ones. A private repository needs a token.',
  },
  'unknown-step': {
    remedy: 'Steps come from the config on the default branch, and for "try" from the one on disk.',
  },
  'unsafe-checkout': {
    remedy: 'Read the code first. To run it without being asked, pass --allow-unsafe-pr-checkout.',
  },
  'bad-config': {
    remedy:
      '"touchup check" validates it. Only "try" reads it from the disk, and the rest from the default branch.',
  },
  'bad-input': { remedy: undefined },
  'git-failed': { remedy: undefined },
  'api-error': { remedy: undefined },
  'internal-error': { remedy: 'Touchup itself went wrong. Please report it, with this output.' },
};

export function explainToPerson(reason: Reason): Explanation {
  const { cause, remedy } = { ...explain(reason), ...reworded[reason] };
  const plain = (markdown: string): string => toPlain(markdown).replaceAll('`', '"');
  const adopt = isAdoptable(reason) && '"touchup adopt" carries the work on in a branch of this repository.';
  return {
    cause: plain(cause),
    remedy: [remedy && plain(remedy), adopt].filter(Boolean).join(' ') || undefined,
  };
}
