const violation = (text) => ({
  reason: 'push declined due to repository rule violations',
  remote: `error: GH013: Repository rule violations found for {ref}.\n\n${text}\n`,
});
const protection = (text) => ({
  reason: 'protected branch hook declined',
  remote: `error: GH006: Protected branch update failed for {ref}.\n\n${text}`,
});
const workflow = (who, needs) => ({
  reason: `refusing to allow ${who} to create or update workflow \`{detail}\` without ${needs}`,
});

/**
 * GitHub's words for refusing a push, as users have reported them. `reason` is what git prints in
 * brackets after "[remote rejected]", `remote` its "remote:" lines; with a `status` it is an HTTP error.
 */
export const REFUSALS = {
  archived: { status: 403, remote: 'This repository was archived so it is read-only.' },
  noAccess: { status: 403, remote: 'Permission to {repo}.git denied to {login}.' },
  notGranted: { status: 403, remote: 'Write access to repository not granted.' },
  badToken: {
    status: 401,
    remote: 'Invalid username or token. Password authentication is not supported for Git operations.',
  },
  editsOff: { reason: 'permission denied' },
  workflowByApp: workflow('a GitHub App', '`workflows` permission'),
  workflowByPat: workflow('a Personal Access Token', '`workflow` scope'),
  workflowByOAuthApp: workflow('an OAuth App', '`workflow` scope'),
  workflowTimeout: {
    reason:
      'Unable to determine if workflow can be created or updated due to timeout; `workflows` scope may be required.',
  },
  mergeQueue: protection(
    '- A pull request for this branch has been added to a merge queue. Branches that\n' +
      '  are queued for merging cannot be updated. To modify this branch, dequeue the\n' +
      '  associated pull request.',
  ),
  protectedBranch: protection('- Changes must be made through a pull request.'),
  secret: violation('- GITHUB PUSH PROTECTION\n    - Push cannot contain secrets'),
  unsigned: violation('- Commits must have verified signatures.\n  Found 1 violation:\n\n  {detail}'),
  rule: violation('- Cannot update this protected ref.'),
  largeFile: {
    reason: 'pre-receive hook declined',
    remote: 'error: GH001: Large files detected. You may want to try Git Large File Storage.',
  },
  privateEmail: {
    reason: 'push declined due to email privacy restrictions',
    remote: 'error: GH007: Your push would publish a private email address.',
  },
  lfsObjectMissing: {
    reason: 'pre-receive hook declined',
    remote: 'error: GH008: Your push referenced at least 1 unknown Git LFS object:',
  },
  internalError: { reason: 'Internal Server Error', remote: 'Internal Server Error' },
  commitRefs: { reason: 'failure', remote: 'fatal error in commit_refs' },
};

/** Fills in `{ref}`, `{repo}`, `{login}` and `{detail}`. A plain string stands for a hook's own words. */
export function wordRefusal(refusal, values) {
  const { status, reason, remote } = typeof refusal === 'string' ? { remote: refusal } : refusal;
  const fill = (text) => text.replace(/\{(ref|repo|login|detail)\}/g, (_, name) => values[name] ?? '');
  return { status, reason: fill(reason ?? 'pre-receive hook declined'), remote: fill(remote ?? '') };
}
