import fs from 'node:fs';
import path from 'node:path';
import { allows } from './accounts.js';
import { REFUSALS } from './refusals.js';

// Only the rules that need the pushed objects are in the hook. Git would report its refusal as
// "pre-receive hook declined", so it leaves a verdict in a file and the server words the answer.
const PRE_RECEIVE = `#!/bin/sh
refuse() { printf '%s\\n' "$1" "$2" >"$VERDICT_FILE"; exit 1; }
while read -r old new ref; do
  case $new in *[!0]*) ;; *) continue ;; esac
  if [ -n "$WORKFLOW_REFUSAL" ]; then
    case $ref:$old in
      refs/heads/*:*[!0]*) files=$(git diff-tree -r --name-only "$old" "$new" -- .github/workflows/) ;;
      *) files=$(git rev-list "$new" --not --all | git diff-tree --stdin --root -r --no-commit-id \\
           --diff-merges=first-parent --name-only -- .github/workflows/) ;;
    esac
    if [ -n "$OLD_WORKFLOWS" ] && [ -z "$(echo "$old" | tr -d 0)" ]; then
      known=$(for tip in $(git rev-parse --branches); do git ls-tree -r "$tip" -- .github/workflows/; done)
      files=$(git ls-tree -r "$new" -- .github/workflows/ | grep -vxF "$known" | cut -f2)
    fi
    [ -z "$files" ] || refuse "$WORKFLOW_REFUSAL" "$files"
  fi
  if [ -n "$REQUIRE_SIGNATURES" ] && [ "\${ref#refs/heads/}" != "$ref" ]; then
    for commit in $(git rev-list "$new" --not --branches); do
      git cat-file commit "$commit" | sed '/^$/q' | grep -q '^gpgsig' || refuse unsigned "$commit"
    done
  fi
done
`;

export function installHook(root) {
  fs.mkdirSync(path.join(root, 'hooks'));
  fs.writeFileSync(path.join(root, 'hooks', 'pre-receive'), PRE_RECEIVE, { mode: 0o755 });
}

const canWrite = (token, repo) => allows(token, repo, 'contents', 'write');

/** The open pull requests from a user's fork into a repository that the token can write to. */
const pullsMaintainedBy = (token, fork) =>
  fork.outgoingPulls.filter(
    (pull) =>
      pull.state === 'open' && fork.parent && fork.owner.type === 'User' && canWrite(token, pull.repo),
  );

export const mayUploadObjects = (token, repo) =>
  canWrite(token, repo) || pullsMaintainedBy(token, repo).some((pull) => pull.maintainerCanModify);

/** The refusal that comes before any ref is named, if there is one. */
export function refuseConnection(token, repo) {
  if (repo.archived) return REFUSALS.archived;
  if (canWrite(token, repo) || pullsMaintainedBy(token, repo).length) return undefined;
  return repo.private ? REFUSALS.notGranted : REFUSALS.noAccess;
}

/** The refusal that needs only the ref's name, if there is one. */
export function refuseRef(token, repo, ref) {
  const isItsBranch = (pull) => ref === `refs/heads/${pull.branch}`;
  const isEditable = (pull) => isItsBranch(pull) && pull.maintainerCanModify;
  if (!canWrite(token, repo) && !pullsMaintainedBy(token, repo).some(isEditable)) return REFUSALS.editsOff;
  if (repo.outgoingPulls.some((pull) => isItsBranch(pull) && pull.inMergeQueue)) return REFUSALS.mergeQueue;
  if (repo.protectedBranches.has(ref.replace(/^refs\/heads\//, ''))) return REFUSALS.protectedBranch;

  const rule = repo.refusals.find(({ prefix, times }) => times > 0 && ref.startsWith(prefix));
  if (rule) rule.times--;
  return rule?.refusal;
}

function workflowRefusal(token, repo) {
  if (!repo.github.workflowRule) return '';
  if (token.kind === 'pat') return token.scopes.includes('workflow') ? '' : 'workflowByPat';
  // An App's permission holds where it is installed, so never in a fork.
  return token.kind === 'app' && allows(token, repo, 'workflows', 'write') ? '' : 'workflowByApp';
}

/** The environment that turns the hook on for one push, and a way to read its verdict afterwards. */
export function prepareHook(token, repo) {
  const { github } = repo;
  const file = path.join(github.root, `verdict-${github.nextId()}`);
  const rules = {
    WORKFLOW_REFUSAL: workflowRefusal(token, repo),
    OLD_WORKFLOWS: repo.refusesOldWorkflows ? '1' : '',
    REQUIRE_SIGNATURES: repo.requireSignatures ? '1' : '',
  };
  const hook = {
    VERDICT_FILE: file,
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'core.hooksPath',
    GIT_CONFIG_VALUE_0: path.join(github.root, 'hooks'),
  };
  return {
    env: Object.values(rules).some(Boolean) ? { ...rules, ...hook } : {},
    verdict() {
      if (!fs.existsSync(file)) return undefined;
      const [name, detail] = fs.readFileSync(file, 'utf8').split('\n');
      return { refusal: REFUSALS[name], detail };
    },
  };
}
