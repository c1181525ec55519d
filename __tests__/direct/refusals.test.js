import { classifyRefusal } from '../../src/git/refusals.js';
import { summaryOf } from '../../src/report/summary.js';
import { REFUSALS, wordRefusal } from '../stand-in/refusals.js';
import { fixWith } from './fix.js';

const refusals = {
  ...REFUSALS,
  tooShallow: { reason: 'shallow update not allowed' },
  lfsLocks: 'You must have push access to verify locks',
  ownWords: 'No pushes on Fridays.',
};

/** The server's lines, and then git's own verdict. */
function printed(refusal) {
  const values = { ref: 'refs/heads/topic', repo: 'alice/widgets', login: 'someone', detail: 'ci.yml' };
  const { status, reason, remote } = wordRefusal(refusal, values);
  const url = 'https://github.invalid/alice/widgets.git/';
  const verdicts = {
    401: `fatal: Authentication failed for '${url}'`,
    403: `fatal: unable to access '${url}': The requested URL returned error: 403`,
  };
  const lines = remote
    .split('\n')
    .filter(Boolean)
    .map((line) => `remote: ${line}`);
  return [...lines, verdicts[status] ?? `[remote rejected] (${reason})`].join('\n');
}

const reasons = {
  archived: 'archived',
  noAccess: 'no-access',
  notGranted: 'no-access',
  badToken: 'bad-token',
  editsOff: 'edits-denied',
  workflowByApp: 'workflow-permission',
  workflowByPat: 'workflow-permission',
  workflowByOAuthApp: 'workflow-permission',
  workflowTimeout: 'workflow-check-timeout',
  mergeQueue: 'merge-queue',
  protectedBranch: 'protected-branch',
  secret: 'secret-detected',
  unsigned: 'signature-required',
  rule: 'rule-violation',
  largeFile: 'file-too-large',
  privateEmail: 'private-email',
  lfsObjectMissing: 'lfs-object-missing',
  internalError: 'outage',
  commitRefs: 'outage',
  tooShallow: 'too-shallow',
  lfsLocks: 'lfs-locks',
  ownWords: 'push-refused',
};

test.each(Object.keys(refusals))('the words of %s name their cause', (name) => {
  expect(classifyRefusal(printed(refusals[name]))).toBe(reasons[name]);
});

test.each([...new Set(Object.values(reasons))])('the summary of %s says what to do next', (reason) => {
  const summary = summaryOf({ result: 'offered', reason, fix: fixWith('+fixed\n') });
  expect(summary).toMatch(/\*\*Next:\*\* \w.*\+fixed/s);
});
