export const id = 727;
export const ids = [727];
export const modules = {

/***/ 5311:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {


// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  runCommand: () => (/* binding */ runCommand)
});

;// CONCATENATED MODULE: ./src/core/failure.ts
/** Something that Touchup foresees and can explain. Any other error is a fault of its own. */
class failure_Failure extends Error {
    reason;
    output;
    constructor(reason, message, output) {
        super(message);
        this.reason = reason;
        this.output = output;
    }
}
class Conflict extends failure_Failure {
    paths;
    constructor(message, paths) {
        super('conflict', message);
        this.paths = paths;
    }
}
function failure_messageOf(error) {
    // Not `instanceof`: errors from another realm are errors too.
    return typeof error === 'object' && error !== null && 'message' in error
        ? String(error.message)
        : String(error);
}
function failure_outcomeOf(error) {
    if (error instanceof Conflict) {
        return { result: 'conflict', reason: 'conflict', detail: error.message, conflicts: error.paths };
    }
    if (error instanceof failure_Failure) {
        return { result: 'failed', reason: error.reason, detail: error.message, output: error.output };
    }
    const output = error instanceof Error ? error.stack : undefined;
    return { result: 'failed', reason: 'internal-error', detail: failure_messageOf(error), output };
}

// EXTERNAL MODULE: ./src/core/text.ts
var core_text = __webpack_require__(2020);
;// CONCATENATED MODULE: ./src/report/plain.ts

// The parts of a report that read the same in a log, on a terminal and in a fenced block.
const mostListed = 100;
function headline({ result, pullNumber, preview, matrix, rows }) {
    const pull = pullNumber ? `#${pullNumber}` : 'the pull request';
    const commits = preview ? (0,core_text/* plural */.LS)(preview.commits.length, 'commit') : 'the commits';
    const headlines = {
        pushed: `Pushed ${commits} to ${pull}`,
        unchanged: `Nothing to change in ${pull}`,
        previewed: `Would add ${commits} to ${pull}`,
        prepared: `Prepared ${commits} for ${pull}`,
        offered: `Offered a fix for ${pull}`,
        blocked: `Could not deliver a fix to ${pull}`,
        superseded: `The branch of ${pull} has moved`,
        conflict: `A conflict stops ${pull}`,
        skipped: pullNumber ? `Skipped ${pull}` : 'Nothing to do',
        'checked-out': `Checked out ${pull}`,
        planned: matrix?.length
            ? `Planned work on ${(0,core_text/* plural */.LS)(matrix.length, 'pull request')}`
            : 'Planned the sweep',
        swept: `Swept ${(0,core_text/* plural */.LS)(rows?.length ?? 0, 'pull request')}`,
        failed: pullNumber ? `Failed on ${pull}` : 'Failed',
    };
    return headlines[result];
}
/** Newest first, as `git log --graph` draws it. */
function commitGraph({ preview, headSha = '', replayedOn }) {
    const rows = (preview?.commits ?? []).map(({ sha, subject, merged }, index) => {
        const row = `* ${(0,core_text/* short */.h0)(replayedOn?.commits[index] ?? sha)} ${(0,core_text/* oneLine */.TN)(subject).slice(0, 120)}`;
        return merged ? `${row}\n|\\\n| * ${(0,core_text/* short */.h0)(merged)} (the base)` : row;
    });
    const added = replayedOn ? [`* ${(0,core_text/* short */.h0)(replayedOn.head)} (added by the author meanwhile)`] : [];
    return [...rows.reverse(), ...added, `* ${(0,core_text/* short */.h0)(headSha)} (the head that was patched)`].join('\n');
}
function diffstat(stats, changedCount = stats.length) {
    const rows = stats.map(({ path, added, removed }) => `${(added === null ? 'binary' : `+${added} -${removed}`).padEnd(11)} ${(0,core_text/* oneLine */.TN)(path)}`);
    return [...rows.slice(0, mostListed), `${(0,core_text/* plural */.LS)(changedCount, 'file')} changed`].join('\n');
}
function pathList(paths) {
    const more = paths.length > mostListed ? [`… and ${paths.length - mostListed} more`] : [];
    return [...paths.slice(0, mostListed).map(core_text/* oneLine */.TN), ...more].join('\n');
}
const whyLeftOut = {
    protected: 'Left out by `protected-paths`',
    lfs: 'Left out, as Touchup uploads no Git LFS objects',
    'base-only': "Left out, as the edits rest on changes that only the base has. Merge the base, or check out the pull request's head",
};
function leftOutGroups(leftOut = []) {
    return Object.entries(whyLeftOut).flatMap(([cause, title]) => {
        const paths = leftOut.filter((item) => item.cause === cause).map(({ path }) => path);
        return paths.length > 0 ? [{ title, list: pathList(paths) }] : [];
    });
}

;// CONCATENATED MODULE: ./src/core/reasons.ts
const done = {
    pushed: { cause: 'The commits are on the branch.' },
    replayed: { cause: 'The author added unrelated commits meanwhile, and ours are on top of them.' },
    'no-changes': { cause: 'The steps found nothing to change.' },
    'dry-run': {
        cause: 'This was a dry run.',
        remedy: 'Run it again without `dry-run` to deliver the changes.',
    },
    prepared: {
        cause: 'The patch set is written.',
        remedy: 'Upload the `patch-set` folder, and hand it to `mode: publish` in another job.',
    },
    'read-only-token': {
        cause: "The token cannot write, as in a fork's `pull_request` run or one started by Dependabot.",
        remedy: 'The upload step and the caller file must carry the fix on: upload the `patch-set` folder as the artifact `touchup`, and call the reusable workflow on `workflow_run`. Until then, make the changes by hand.',
        byToken: true,
    },
    'checked-out': { cause: 'The pull request is checked out, detached.' },
    planned: { cause: 'The work is planned.' },
    swept: { cause: 'The sweep is through.' },
};
const leftAlone = {
    closed: { cause: 'The pull request is closed.', remedy: 'Reopen it to have it patched.' },
    'excluded-label': {
        cause: 'The pull request has a label from `exclude-labels`.',
        remedy: 'Remove the label to have it patched.',
    },
    draft: { cause: 'The pull request is a draft, and `sweep.exclude-drafts` is on.' },
    'fork-deleted': {
        cause: 'The fork behind the pull request is gone, or hidden from the token, so there is no branch to add to.',
        remedy: 'Open a new pull request from `refs/pull/N/head` to carry the work on.',
    },
    'loop-guard': {
        cause: "Touchup has pushed `max-rounds` times in a row with no person's commit between, and still finds changes.",
        remedy: "Make the steps settle: a second run should change nothing. A person's commit resets the count, and a request by comment or dispatch goes ahead anyway.",
    },
    'head-moved': {
        cause: 'The branch is no longer at the commit that this run was meant for.',
        remedy: 'Look at the new commits, then run Touchup again.',
    },
    'branch-moved': {
        cause: 'The author changed the branch while the steps ran. Their state stands.',
        remedy: 'Run Touchup again on the new head.',
    },
    'branch-deleted': { cause: 'The branch was deleted while the steps ran, and stays deleted.' },
    conflict: {
        cause: 'A step met a conflict.',
        remedy: 'Resolve it by hand and push. For generated files, a maintainer can add a `resolve` rule to a merge step.',
    },
    'not-a-command': { cause: 'The comment is not a command.' },
    'not-permitted': {
        cause: 'The commenter may not give commands.',
        remedy: 'Ask a maintainer, or change `commands` in the config.',
    },
    'nothing-to-plan': { cause: 'There is no pull request to work on.' },
    'no-pull-request': { cause: 'No open pull request is at the commit that the finished run was for.' },
    'no-patch-set': {
        cause: 'There is no patch set to publish.',
        remedy: 'If one was due, read the log of the job that prepares it, and check the upload and download steps.',
    },
    'already-offered': { cause: 'The same steps are already offered for this commit.' },
    'recently-swept': { cause: 'A sweep updated it less than `days-before-stale` days ago.' },
    'active-again': { cause: 'It is no longer stale, or no longer in conflict, so the label is removed.' },
    'closed-as-stale': {
        cause: 'Nobody acted within `days-before-close` days of the reminder, so it is closed.',
    },
    'limit-reached': {
        cause: 'The sweep has changed `sweep.limit` pull requests.',
        remedy: 'The next run goes on from here.',
    },
    'rate-limited': {
        cause: "GitHub's rate limit is used up.",
        remedy: 'Run it again when the limit has reset. A sweep goes on where it stopped.',
    },
};
const notPushed = {
    'edits-disabled': {
        cause: 'The pull request does not allow edits by maintainers.',
        remedy: 'The author can tick **Allow edits by maintainers** in its sidebar, or take the fix by hand.',
    },
    'organization-fork': {
        cause: 'The fork belongs to an organisation, and GitHub lets no maintainer push to those.',
        remedy: 'The author can take the fix by hand, or open the pull request from a personal fork.',
    },
    'foreign-head': {
        cause: 'The branch lives in a repository that is not a fork of this one. Touchup never pushes there.',
        remedy: 'Take the fix by hand, or open the pull request from a branch of this repository.',
    },
    'default-branch': {
        cause: "The pull request comes from this repository's default branch. Touchup never pushes there.",
        remedy: 'Take the fix by hand, or open the pull request from another branch.',
    },
    'protected-branch': {
        cause: 'The branch is protected.',
        remedy: 'Bring the fix in the way that its protection asks for.',
    },
    'untrusted-author': {
        cause: "The branch is one of this repository's own, and the pull request's author has no write access to it.",
        remedy: 'Someone with write access can ask for the fix by comment or dispatch.',
    },
    'all-changes-left-out': {
        cause: 'Every change was left out.',
        remedy: 'Make the changes by hand, or narrow `protected-paths`.',
    },
    archived: { cause: 'The repository is archived, and read-only.', remedy: 'Its owner can unarchive it.' },
    'no-access': {
        cause: 'The token may not push to that repository.',
        remedy: 'Grant the job `contents: write`. If it has that, give `token` an App token or a classic PAT.',
        byToken: true,
    },
    'edits-denied': {
        cause: 'GitHub denied the push to the fork, although the pull request allows edits by maintainers.',
        remedy: 'Check that **Allow edits by maintainers** is still ticked, then give `token` an App token or a classic PAT.',
        byToken: true,
    },
    'bad-token': {
        cause: 'GitHub does not accept the token.',
        remedy: 'Check that it has not expired. An App token lasts an hour, and must be minted in the job that uses it.',
        byToken: true,
    },
    'workflow-permission': {
        cause: 'The commits change `.github/workflows/`, if only by merging the base, and this token may not push that.',
        remedy: "Give `token` a classic PAT with the `workflow` scope. For this repository's own branches, an App with the Workflows permission will also do.",
        byToken: true,
    },
    'workflow-check-timeout': {
        cause: 'GitHub timed out, each time, while checking whether the push changes workflow files.',
        remedy: 'Run it again later. A classic PAT with the `workflow` scope needs no such check.',
        byToken: true,
    },
    'merge-queue': {
        cause: 'The pull request is in a merge queue, which locks its branch.',
        remedy: 'Take it out of the queue to have it patched.',
    },
    'secret-detected': {
        cause: "GitHub's push protection found a secret in the changes, so they are shown nowhere.",
        remedy: 'Keep the secret out of the files that the steps write, and revoke it if it is real.',
    },
    'signature-required': {
        cause: 'The branch takes signed commits only.',
        remedy: 'Set `signing-key`, and a `committer` whose account holds that key.',
    },
    'rule-violation': {
        cause: 'A ruleset of the repository refuses the push.',
        remedy: "Meet the rule that GitHub names, or let the token's account bypass it.",
    },
    'file-too-large': {
        cause: 'A file is larger than the 100 MiB that GitHub takes.',
        remedy: 'Keep it out with `add-paths` or `.gitignore`.',
    },
    'private-email': {
        cause: 'The commits would publish an address that its account keeps private.',
        remedy: "Use the account's `noreply` address in `author` and `committer`.",
        byToken: true,
    },
    'lfs-object-missing': {
        cause: 'The commits point to a Git LFS object that the repository does not have.',
        remedy: 'Commit that file from a clone with Git LFS.',
    },
    'lfs-locks': {
        cause: 'Git LFS tried to verify locks, which takes push access to the whole fork.',
        remedy: 'Turn that off: `git config lfs.locksverify false`.',
    },
    'too-shallow': {
        cause: 'The repository lacks history that the commits build on.',
        remedy: 'Run it again. If it stays, set `fetch-depth: 0`, or merge the base by hand once.',
    },
    'push-refused': {
        cause: 'The push was refused, for a cause that Touchup does not know.',
        remedy: "The server's own words say what it wants.",
    },
};
const failed = {
    'bad-input': { cause: 'An input is wrong.', remedy: 'Correct it as the message says.' },
    'bad-config': {
        cause: 'The config is wrong.',
        remedy: 'Correct it on the default branch. `touchup check` validates it.',
    },
    'unknown-pull-request': {
        cause: 'There is no such pull request.',
        remedy: 'Check its number, and that the token can read it.',
    },
    'unknown-step': {
        cause: 'There is no such step.',
        remedy: 'Name a step from the config on the default branch.',
    },
    'unsafe-checkout': {
        cause: "A fork's code would share a job with a token that can write, and code in a job can take that job's token.",
        remedy: 'Use two jobs: `mode: prepare` with `permissions: { contents: read, pull-requests: read }`, then `mode: publish` with the write token. The reusable workflow does just that. To accept the risk instead, set `allow-unsafe-pr-checkout: true`.',
    },
    'bad-workspace': {
        cause: 'Touchup cannot work in that folder.',
        remedy: 'Give `path` an empty folder, or a clone as the message describes.',
    },
    'no-merge-ref': {
        cause: 'The pull request has no up-to-date `refs/pull/N/merge`: it has a conflict, or GitHub has not merged it yet.',
        remedy: 'Resolve the conflict, try again shortly, or use `ref: head`.',
    },
    'step-failed': {
        cause: 'A step failed, so nothing was pushed.',
        remedy: 'Read the step\'s output in the log. If that exit status means "fixed something", add it to `success-codes`.',
    },
    'step-timeout': {
        cause: 'A step ran out of time, so nothing was pushed.',
        remedy: 'Raise its `timeout-minutes`, or find what it waits for.',
    },
    'unrelated-histories': {
        cause: 'The pull request shares no history with its base.',
        remedy: 'The author must make the branch anew from the base.',
    },
    'bad-patch-set': {
        cause: 'The patch set is refused, so nothing was pushed.',
        remedy: 'Prepare it again, with the same version of Touchup in both jobs.',
    },
    'limit-exceeded': {
        cause: 'The work is past one of the limits.',
        remedy: 'Narrow it, with `add-paths`, `files` or a shorter list.',
    },
    'signing-failed': {
        cause: 'The commits could not be signed.',
        remedy: 'Give `signing-key` a whole SSH or OpenPGP private key, and `signing-passphrase` its passphrase.',
    },
    'api-forbidden': {
        cause: 'GitHub refused a request with this token.',
        remedy: 'Grant the job the permission that the request needs: `contents` and `pull-requests`, to read or to write.',
        byToken: true,
    },
    'api-error': { cause: 'GitHub did not accept a request.', remedy: 'Its answer says why.' },
    outage: {
        cause: 'The server could not be reached, or kept failing.',
        remedy: 'Run it again later. That is always safe.',
    },
    'push-unconfirmed': {
        cause: 'The answer to the push was lost, and the branch could not be read afterwards. The push may have landed.',
        remedy: 'Look at the branch, or run it again: the commits cannot land twice.',
    },
    'git-missing': {
        cause: 'Touchup needs git 2.39 or later.',
        remedy: 'Install it, and put it on the `PATH`.',
    },
    'git-failed': { cause: 'A git command failed.', remedy: "Git's own words say why." },
    'internal-error': { cause: 'Touchup itself went wrong.', remedy: 'Please report it, with the log.' },
};
const reasonGroups = { done, leftAlone, notPushed, failed };
const reasons = { ...done, ...leftAlone, ...notPushed, ...failed };
function explain(reason) {
    return reasons[reason];
}
function isReason(code) {
    return Object.hasOwn(reasons, code);
}

;// CONCATENATED MODULE: ./src/report/markdown.ts

// Text from outside goes nowhere but into a fenced block, where it can be no mention, link or HTML.
function fenceFor(text) {
    let longest = 2;
    for (const [run] of text.matchAll(/`+/g))
        longest = Math.max(longest, run.length);
    return '`'.repeat(longest + 1);
}
/** Shows text in a block of at most `most` characters, fences included. */
function block(text, { language = 'text', most = 4000 } = {}) {
    // A long run of backticks would need two fences as long, and GitHub's parser stops counting at 255.
    const shown = (0,core_text/* visible */.RK)(text.slice(0, most))
        .replace(/`{40}(?=`)/g, '$&\u200b')
        .replace(/(?<!\n)\n+$/, '');
    const room = most - 120;
    const lineEnd = shown.lastIndexOf('\n', room);
    const isCut = shown.length > room || text.length > most;
    const body = isCut ? `${shown.slice(0, lineEnd > room / 2 ? lineEnd : room)}\n… (cut)` : shown;
    const fence = fenceFor(body);
    return `${fence}${language}\n${body}\n${fence}`;
}
function folded(title, content) {
    return `<details><summary>${title}</summary>\n\n${content}\n\n</details>`;
}
function paragraphs(...parts) {
    return `${parts.filter(Boolean).join('\n\n')}\n`;
}
/** Our own Markdown, for a log or a terminal. */
function toPlain(markdown) {
    return markdown.replace(/\*\*(?=\w)|(?<=\w)\*\*/g, '');
}

;// CONCATENATED MODULE: ./src/cli/remedies.ts


const signIn = 'Set GH_TOKEN (GH_ENTERPRISE_TOKEN for an Enterprise Server), or run "gh auth login".';
const checkAccess = 'Check that git signs in as an account with write access to the repository.';
const workflowScope = 'Push over SSH, or add the scope: "gh auth refresh -s workflow".';
/** Where the action's words speak of inputs and jobs, which a person at a terminal does not have. */
const reworded = {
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
    'branch-moved': { cause: 'The author changed the branch meanwhile. Their state stands.' },
    'branch-deleted': { cause: 'The branch was deleted, and stays deleted.' },
    'step-failed': {
        remedy: 'Nothing was pushed. If that status means "fixed something", add it to success-codes.',
    },
    'push-refused': { cause: 'The push was refused, by the server or by a pre-push hook.', remedy: undefined },
    'unknown-pull-request': {
        remedy: '"touchup list" shows the open ones. A private repository needs a token.',
    },
    'unknown-step': { remedy: 'Steps come from the config on the default branch.' },
    'unsafe-checkout': {
        remedy: 'Read the code first. To run it without being asked, pass --allow-unsafe-pr-checkout.',
    },
    'bad-input': { remedy: undefined },
    'git-failed': { remedy: undefined },
    'api-error': { remedy: undefined },
    'internal-error': { remedy: 'Touchup itself went wrong. Please report it, with this output.' },
};
function explainToPerson(reason) {
    const { cause, remedy } = { ...explain(reason), ...reworded[reason] };
    const plain = (markdown) => toPlain(markdown).replaceAll('`', '"');
    return { cause: plain(cause), remedy: remedy && plain(remedy) };
}

// EXTERNAL MODULE: ./src/cli/stop.ts
var stop = __webpack_require__(6272);
// EXTERNAL MODULE: external "node:readline"
var external_node_readline_ = __webpack_require__(481);
// EXTERNAL MODULE: external "node:string_decoder"
var external_node_string_decoder_ = __webpack_require__(6193);
;// CONCATENATED MODULE: ./src/cli/terminal.ts



// Results go to stdout. Progress, warnings and questions go to stderr.
const styles = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
const secrets = [];
function keepSecret(...values) {
    secrets.push(...values);
}
function hasColour(stream) {
    return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}
/** The only way that an escape sequence reaches a terminal. Any in the text itself is spelled out. */
function paint(text, style, stream = process.stdout) {
    const inert = (0,core_text/* visible */.RK)((0,core_text/* redact */.E$)(text, secrets));
    return style && inert && hasColour(stream) ? `\x1b[${styles[style]}m${inert}\x1b[m` : inert;
}
function say(text, style) {
    process.stdout.write(`${paint(text, style)}\n`);
}
function tell(text, style) {
    process.stderr.write(`${paint(text, style, process.stderr)}\n`);
}
function tellAs(label, style, text) {
    process.stderr.write(`${paint(`${label}:`, style, process.stderr)} ${paint(text)}\n`);
}
function sayJson(value) {
    // What `visible` writes for the characters that JSON leaves raw is also JSON.
    say(JSON.stringify(value, null, 2));
}
const consoleLog = {
    info: (message) => tell(message, 'dim'),
    warn: (message) => tellAs('warning', 'yellow', message),
    async relay(title, work) {
        tell((0,core_text/* oneLine */.TN)(title), 'bold');
        const decoder = new external_node_string_decoder_.StringDecoder();
        let rest = '';
        // eslint-disable-next-line no-control-regex
        const show = (line) => tell(`  ${line.replace(/\x1b\[[\d;]*m/g, '')}`);
        try {
            return await work((chunk) => {
                const lines = (rest + decoder.write(chunk)).split(/\r*\n|\r(?=[^\r\n])/);
                rest = lines.pop() ?? '';
                if (rest.length > 64 * 1024)
                    [lines[lines.length], rest] = [rest, ''];
                lines.forEach(show);
            });
        }
        finally {
            if (rest)
                show(rest);
        }
    },
};
function canAsk() {
    return Boolean(process.stdin.isTTY && process.stderr.isTTY);
}
/** Anything but a yes is a no. */
async function terminal_confirm(question) {
    process.stderr.write(`${paint(question, 'bold', process.stderr)} [y/N] `);
    // The terminal edits the line itself, so Ctrl-C stays a signal.
    const lines = (0,external_node_readline_.createInterface)({ input: process.stdin, terminal: false });
    const answer = await new Promise((resolve) => {
        lines.once('line', resolve).once('close', () => resolve(''));
    });
    lines.close();
    return /^y(es)?$/i.test(answer.trim());
}
/** Shows painted text, on a terminal through git's pager. Git starts it, so every setting of it holds. */
async function page(git, painted) {
    if (!process.stdout.isTTY)
        return void process.stdout.write(painted);
    // Ctrl-C belongs to the pager, which would otherwise be left to fight the shell for the terminal.
    process.removeAllListeners('SIGINT').on('SIGINT', () => undefined);
    const { stderr } = await git
        .with({ settings: [['alias.touchup-page', '!cat']] })
        .attempt(['--paginate', 'touchup-page'], { input: painted, outputFd: process.stdout.fd });
    if (stderr)
        tell(stderr.trimEnd());
}
/** Lines whose columns line up. The last column is not padded. */
function table(rows, alignedRight = []) {
    const widths = (rows[0] ?? []).map((_, at) => Math.max(...rows.map((row) => row[at]?.length ?? 0)));
    const pad = (cell, at) => alignedRight.includes(at) ? cell.padStart(widths[at] ?? 0) : cell.padEnd(widths[at] ?? 0);
    return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
function paintDiff(diff) {
    let isHeader = false;
    const lines = diff.split('\n').map((line) => {
        if (line.startsWith('diff --git '))
            isHeader = true;
        if (line.startsWith('@@'))
            isHeader = false;
        const byMark = { '+': 'green', '-': 'red', '@': 'cyan' };
        return paint(line, isHeader ? 'bold' : byMark[line.charAt(0)]);
    });
    return lines.join('\n');
}

;// CONCATENATED MODULE: ./src/cli/show.ts






const show_done = ['pushed', 'unchanged', 'previewed', 'swept'];
/** Tells a person, or a script, how a flow ended. */
function showOutcome(outcome, { json }) {
    if (json)
        sayJson(toJson(outcome));
    if (outcome.result === 'failed')
        showFailure(outcome);
    else if (!json)
        showResult(outcome);
    return statusOf(outcome);
}
function showError(error, format) {
    if (error instanceof stop/* Stop */.VG) {
        if (format.json)
            sayJson({ result: 'failed', reason: 'bad-input', detail: error.message });
        showMistake(error.message, error.remedy);
        return error.status;
    }
    return showOutcome(failure_outcomeOf(error), format);
}
function statusOf({ result, reason, rows = [] }) {
    if (reason === 'bad-input' || reason === 'unknown-step')
        return stop/* exit */.NS.wrongUsage;
    const isWhole = reason !== 'rate-limited' && rows.every((row) => row.result !== 'failed');
    return show_done.includes(result) && isWhole ? stop/* exit */.NS.done : stop/* exit */.NS.notDone;
}
function showMistake(message, remedy) {
    tellAs('error', 'red', message);
    if (remedy)
        tell(remedy);
}
function showFailure({ reason, detail, output }) {
    const { cause, remedy } = explainToPerson(reason);
    // A server's or a tool's own words do not say what they mean here.
    const needsCause = ['outage', 'bad-token', 'push-unconfirmed', 'signing-failed', 'git-missing'];
    const message = [(!detail || needsCause.includes(reason)) && cause, detail].filter(Boolean).join('\n');
    // A message that names a command of ours has its remedy in it.
    showMistake(message, detail?.includes('"touchup ') ? undefined : remedy);
    if (reason === 'internal-error' && output)
        tell(output, 'dim');
}
function showResult(outcome) {
    const { result, reason, preview, rows, detail, conflicts, takeLine } = outcome;
    if (preview) {
        say(`${commitGraph(outcome)}\n\n${diffstat(preview.stats, outcome.changedFiles?.length)}\n`);
        // What was neither pushed nor offered can be seen nowhere else.
        if (result === 'previewed' || result === 'blocked')
            process.stdout.write(`${paintDiff(preview.diff)}\n`);
        if (preview.isCut)
            consoleLog.warn('The diff is cut to size.');
    }
    if (rows?.length)
        showRows(rows);
    for (const { title, list } of leftOutGroups(outcome.leftOut))
        consoleLog.warn(`${title}:\n${list}`);
    const { cause, remedy } = explainToPerson(reason);
    const isPlain = ['pushed', 'swept', 'no-changes', 'dry-run'].includes(reason);
    say(`${headline(outcome)}.${isPlain ? '' : ` ${cause}`}`, show_done.includes(result) ? 'green' : 'yellow');
    const take = takeLine && `The author takes the fix with:\n  ${takeLine}`;
    for (const part of [detail, conflicts && pathList(conflicts), remedy, take])
        if (part)
            say(part);
}
function showRows(rows) {
    const cells = rows.map(({ number, idleDays, result, reason, actions, detail }) => [
        `#${number}`,
        String(idleDays ?? ''),
        result,
        reason,
        (0,core_text/* oneLine */.TN)([...actions, detail].filter(Boolean).join('; ')).slice(0, 200),
    ]);
    const [header = '', ...lines] = table([['PR', 'DAYS IDLE', 'RESULT', 'REASON', 'ALSO'], ...cells], [1]);
    say(header, 'bold');
    say(`${lines.join('\n')}\n`);
    const troubles = rows.filter(({ result }) => ['blocked', 'failed'].includes(result));
    for (const reason of new Set(troubles.map((row) => row.reason))) {
        const { cause, remedy = '' } = explainToPerson(reason);
        say(`${reason}: ${cause} ${remedy}`.trim());
    }
}
/** With the names of the action's outputs. */
function toJson(outcome) {
    const { result, reason, detail, preview, rows } = outcome;
    return {
        result,
        reason,
        detail,
        pushed: [outcome, ...(rows ?? [])].some((one) => one.result === 'pushed'),
        'pull-request-number': outcome.pullNumber,
        'head-sha': outcome.headSha,
        'commit-sha': outcome.commitSha,
        'changed-files': rows ? undefined : (outcome.changedFiles ?? []),
        'left-out': outcome.leftOut,
        conflicts: outcome.conflicts,
        diff: preview?.diff,
        'diff-is-cut': preview?.isCut,
        report: rows?.map(({ number, idleDays, ...row }) => ({
            'pull-request': number,
            'idle-days': idleDays,
            ...row,
        })),
    };
}

// EXTERNAL MODULE: external "node:fs"
var external_node_fs_ = __webpack_require__(3024);
// EXTERNAL MODULE: external "node:path"
var external_node_path_ = __webpack_require__(6760);
;// CONCATENATED MODULE: ./src/core/limits.ts
const MiB = 1024 * 1024;
const limits_limits = {
    configBytes: MiB,
    patchFileBytes: 10 * MiB,
    patchSetBytes: 200 * MiB,
    fileBytes: 100 * MiB,
    changedFiles: 100_000,
    commits: 250,
    matrixPulls: 256,
};
function inMiB(bytes) {
    return `${Math.ceil((bytes / MiB) * 10) / 10} MiB`;
}

;// CONCATENATED MODULE: ./src/github/repository.ts


/** A file of the default branch, which is what the API serves when it is given no ref. */
async function readTrustedFile(client, path, mostBytes) {
    const file = await client.find((rest, repo) => rest.repos.getContent({ ...repo, path }));
    if (!file)
        return undefined;
    if (Array.isArray(file) || file.type !== 'file')
        throw new failure_Failure('bad-config', `${path} on the default branch is not a file.`);
    if (file.size > mostBytes) {
        throw new failure_Failure('limit-exceeded', `${path} is ${inMiB(file.size)}, and the limit is ${inMiB(mostBytes)}.`);
    }
    if (file.encoding === 'base64')
        return Buffer.from(file.content, 'base64');
    // Past 1 MB the content comes only as a blob.
    const blob = await client.read((rest, repo) => rest.git.getBlob({ ...repo, file_sha: file.sha }));
    return Buffer.from(blob.content, 'base64');
}
/** The commit that a branch, a tag or a short SHA stands for. */
async function resolveCommit(client, ref) {
    const sha = await client.find((rest, repo) => rest.repos.getCommit({ ...repo, ref, mediaType: { format: 'sha' } }), [404, 422]);
    // That media type answers with the SHA alone, which Octokit's types do not know.
    const answer = sha;
    return typeof answer === 'object' ? Buffer.from(answer).toString().trim() : answer?.trim();
}
/** The rules that keep direct pushes off a branch. */
const guardingRules = [
    'pull_request',
    'update',
    'required_status_checks',
    'required_deployments',
    'merge_queue',
];
async function isProtected(client, branch) {
    const found = await client.find((rest, repo) => rest.repos.getBranch({ ...repo, branch }));
    if (!found?.protected)
        return false;
    if (found.protection.enabled !== false)
        return true;
    // Any ruleset makes a branch `protected`, also one that only asks all branches for signatures or a naming scheme.
    const rules = await client.readAll((rest, params) => rest.repos.getBranchRules({ ...params, branch }));
    return rules.some(({ type }) => guardingRules.includes(type));
}
/** The repositories that this one was forked from. */
async function upstreamsOf(client) {
    const { parent, source } = await client.read((rest, repo) => rest.repos.get({ ...repo }));
    return [parent, source].flatMap((upstream) => upstream?.full_name ?? []);
}
const roles = ['read', 'triage', 'write', 'maintain', 'admin'];
async function hasRole(client, username, least) {
    const access = await client.find((rest, repo) => rest.repos.getCollaboratorPermissionLevel({ ...repo, username }));
    if (!access)
        return false;
    // `permission` folds maintain into write and triage into read. `role_name` tells them apart, unless it is a custom role.
    const rank = Math.max(roles.indexOf(access.role_name), roles.indexOf(access.permission));
    return rank >= roles.indexOf(least);
}
/** The names under `refs/touchup/`. `git ls-remote` would list every `refs/pull/*` to find them. */
async function listOwnRefs(client) {
    const refs = await client.find((rest, repo) => rest.git.listMatchingRefs({ ...repo, ref: 'touchup/' }));
    return (refs ?? []).flatMap(({ ref }) => /^refs\/touchup\/(.+)$/.exec(ref)?.[1] ?? []);
}

;// CONCATENATED MODULE: ./src/config/problems.ts

const mostShown = 50;
class ConfigError extends failure_Failure {
    file;
    problems;
    constructor(file, problems) {
        const lines = problems
            .slice(0, mostShown)
            .map(({ line, column, key, message }) => `${file}:${line}:${column}: ${key ? `${key}: ` : ''}${message}`);
        if (problems.length > mostShown)
            lines.push(`… and ${problems.length - mostShown} more.`);
        super('bad-config', lines.join('\n'));
        this.file = file;
        this.problems = problems;
    }
}

;// CONCATENATED MODULE: ./src/config/decode.ts

/** Reads the encodings that say what they are. Any other would be a guess. */
function decodeConfig(file, bytes) {
    const encoding = detectEncoding(bytes);
    const refuse = (line, message) => new ConfigError(file, [{ line, column: 1, key: '', message }]);
    let text;
    try {
        text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    }
    catch {
        const line = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1)[0]?.split('\n').length ?? 1;
        const cause = encoding === 'utf-8'
            ? 'is not UTF-8. It may be in a legacy encoding such as Windows-1252'
            : 'is broken UTF-16';
        throw refuse(line, `The file ${cause}. Save it as UTF-8.`);
    }
    if (text.includes('\0'))
        throw refuse(1, 'The file holds NUL bytes, so it is binary or UTF-32. Save it as UTF-8.');
    // Joined files and DOS editors leave these at the ends.
    // eslint-disable-next-line no-control-regex
    return text.replace(/^\ufeff+|\x1a$/g, '').replace(/\r{1,2}\n|\r/g, '\n');
}
function detectEncoding([first, second]) {
    if ((first === 0xff && second === 0xfe) || (first && second === 0))
        return 'utf-16le';
    return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

;// CONCATENATED MODULE: ./src/config/steps.ts


const stepKinds = ['run', 'write', 'merge', 'restore', 'apply', 'cherry-pick', 'revert'];
function steps_isCommand(step) {
    return step.run !== undefined;
}
function findStep(config, name) {
    return config.steps.find((step) => step.name === name);
}
/** The named steps, in the config's order. `all` stands for every step that is not `on-request`. */
function selectSteps(config, names) {
    const known = config.steps.map(({ name }) => name);
    const unknown = names.find((name) => name !== 'all' && !known.includes(name));
    if (unknown !== undefined) {
        const hint = known.length > 0 ? (0,core_text/* suggest */.ZA)(unknown, [...known, 'all']) : 'The config has no steps.';
        throw new failure_Failure('unknown-step', `${(0,core_text/* quoted */.TL)(unknown)} is not a step. ${hint}`);
    }
    return config.steps.filter((step) => names.includes(step.name) || (names.includes('all') && !step['on-request']));
}

;// CONCATENATED MODULE: ./src/config/rules.ts


const mostFaults = 200;
function isMapping(value) {
    return typeof value === 'object' && value !== null && !Array.isArray(value);
}
const commandKeys = ['shell', 'setup', 'success-codes', 'timeout-minutes'];
/** The rules that span keys. They read the config as it was written, so that one run shows every mistake. */
function checkAcrossKeys(config) {
    if (!isMapping(config))
        return [];
    const faults = [];
    const names = [];
    for (const [index, step] of (Array.isArray(config.steps) ? config.steps : []).entries()) {
        if (!isMapping(step))
            continue;
        faults.push(...checkStep(step, names).map(({ path, message }) => ({ path: ['steps', index, ...path], message })));
        if (typeof step.name === 'string')
            names.push(step.name);
    }
    if (isMapping(config.sweep))
        faults.push(...checkSweep(config.sweep, names));
    return faults;
}
function checkStep(step, earlierNames) {
    const faults = [];
    const kinds = stepKinds.filter((kind) => kind in step);
    if (kinds.length === 0)
        faults.push({ path: [], message: `needs one of: ${stepKinds.join(', ')}.` });
    if (kinds.length > 1)
        faults.push({ path: [], message: `has both "${kinds[0]}" and "${kinds[1]}". Make it two steps.` });
    if (kinds.length > 0 && !kinds.includes('run')) {
        for (const key of commandKeys.filter((key) => key in step))
            faults.push({ path: [key], message: 'is only for a step with "run".' });
    }
    if (typeof step.name === 'string') {
        if (step.name === 'all')
            faults.push({ path: ['name'], message: '"all" stands for every step. Choose another name.' });
        if (earlierNames.includes(step.name))
            faults.push({ path: ['name'], message: `An earlier step is also named ${(0,core_text/* quoted */.TL)(step.name)}.` });
    }
    return faults;
}
function checkSweep(sweep, stepNames) {
    const wanted = typeof sweep.steps === 'string' ? (0,core_text/* splitList */.ry)(sweep.steps) : Array.isArray(sweep.steps) ? sweep.steps : [];
    const known = new Set([...stepNames, 'all']);
    const faults = [];
    for (const [index, name] of wanted.entries()) {
        if (typeof name !== 'string' || known.has(name) || faults.length === mostFaults)
            continue;
        const message = `${(0,core_text/* quoted */.TL)(name)} is not a step. ${(0,core_text/* suggest */.ZA)(name, stepNames)}`.trim();
        faults.push({ path: ['sweep', 'steps', index], message });
    }
    if (sweep['days-before-close'] && !sweep['stale-label']) {
        faults.push({
            path: ['sweep', 'days-before-close'],
            message: 'needs "stale-label" too: nothing is closed without its reminder.',
        });
    }
    return faults;
}

// EXTERNAL MODULE: ./node_modules/zod/v4/mini/schemas.js + 5 modules
var schemas = __webpack_require__(8395);
// EXTERNAL MODULE: ./node_modules/zod/v4/core/api.js
var api = __webpack_require__(3759);
// EXTERNAL MODULE: ./node_modules/zod/v4/core/registries.js
var registries = __webpack_require__(9396);
;// CONCATENATED MODULE: ./src/core/paths.ts
/** Code points that HFS+ ignores, so that a name with them can still be `.git`. */
const ignorable = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;
/** Whether a path stays inside a work tree and out of its `.git`, on any file system. */
function isSafePath(path) {
    // No system checks out a longer one, and globs would take long over it.
    if (path.length > 4096)
        return false;
    if (path.includes('\0') || path.split('/').some((part) => part === '' || part === '.'))
        return false;
    return path
        .replace(ignorable, '')
        .split(/[/\\]/)
        .every((part) => part !== '..' && !/^(\.git|git~1)[. ]*(:|$)/i.test(part));
}
/** `a/b/c` gives `a` and `a/b`. */
function foldersAbove(path) {
    const folders = [];
    for (let end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1))
        folders.push(path.slice(0, end));
    return folders;
}
/** Tells whether a path is one of these, lies under one, or would put a file where one needs a folder. */
function overlapWith(paths) {
    const files = new Set(paths);
    if (files.size === 0)
        return () => false;
    const folders = new Set([...files].flatMap(foldersAbove));
    return (path) => files.has(path) || folders.has(path) || foldersAbove(path).some((folder) => files.has(folder));
}

;// CONCATENATED MODULE: ./src/config/template.ts

const variables = ['number', 'title', 'slug', 'author', 'url', 'base', 'step'];
const mostLineStart = 200;
/** `${{ … }}` is left alone: it belongs to workflows, which a step may well write. */
const placeholder = /(?<!\$)\{\{( *'[^'\n]{0,20}' *|[^{}]*)\}\}/g;
/** `{{ '{{' }}` writes the braces themselves. */
const literal = /^'([^']*)'$/;
/** Says what is wrong with a template, if anything. */
function checkTemplate(template) {
    for (const [, inside = ''] of template.matchAll(placeholder)) {
        if (literal.test(inside.trim()))
            continue;
        const [name = '', ...filters] = inside.split('|').map((part) => part.trim());
        if (!variables.includes(name))
            return `${(0,core_text/* quoted */.TL)(name)} is not a template variable. ${(0,core_text/* suggest */.ZA)(name, variables)}`;
        const unknown = filters.find((filter) => filter !== 'json');
        if (unknown !== undefined)
            return `${(0,core_text/* quoted */.TL)(unknown)} is not a template filter. The only one is "json".`;
    }
    return undefined;
}
/** Fills a checked template in one pass, so that braces in a value stay text. */
function renderTemplate(template, values, guard = (value) => value) {
    let rendered = '';
    let lineStart = '';
    const append = (text) => {
        const lineEnd = text.lastIndexOf('\n');
        rendered += text;
        lineStart = (lineEnd < 0 ? lineStart + text : text.slice(lineEnd + 1)).slice(0, mostLineStart);
    };
    let end = 0;
    for (const { 0: whole, 1: inside = '', index } of template.matchAll(placeholder)) {
        append(template.slice(end, index));
        end = index + whole.length;
        const text = literal.exec(inside.trim())?.[1];
        const [name = '', ...filters] = inside.split('|').map((part) => part.trim());
        if (text !== undefined) {
            append(text);
        }
        else {
            const value = values[name].replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
            append(guard(filters.length > 0 ? JSON.stringify(value) : value, lineStart));
        }
    }
    return rendered + template.slice(end);
}
function slugOf(title) {
    const words = title
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .toLowerCase()
        .match(/[a-z0-9]+/g) ?? ['change'];
    return words.join('-').slice(0, 50).replace(/-$/, '');
}

;// CONCATENATED MODULE: ./src/config/fields.ts




/** The forms that people may write, where the JSON Schema cannot be derived from the field's own checks. */
const writtenAs = registries/* registry */.u5();
function converted(convert, schema) {
    return schemas/* pipe */.FsL(schemas/* transform */.pdi((value) => (typeof value === 'string' ? (convert(value) ?? value) : value)), schema);
}
function described(description, schema) {
    registries/* globalRegistry */.fd.add(schema, { description });
    return schema;
}
/** Adds a check that gives the fault in words, or nothing. */
function checked(schema, findFault) {
    return schema.check((context) => {
        const message = findFault(context.value);
        if (message)
            context.issues.push({ code: 'custom', message, input: context.value });
    });
}
function fields_text() {
    return schemas/* string */.YjP({ error: 'must be text.' }).check(api/* _regex */.Fk(/\S/, { error: 'must not be empty.' }), schemas/* refine */.YPB((value) => !value.includes('\0'), { error: 'must not hold a NUL character.' }));
}
function template() {
    return checked(fields_text(), checkTemplate);
}
function repoPath(schema = fields_text()) {
    return checked(schema, (path) => isSafePath(path.replace(/^\.\//, ''))
        ? undefined
        : 'must be a path inside the repository, with no ".." or ".git" in it.');
}
function flag() {
    return converted(core_text/* parseBoolean */.yG, schemas/* boolean */.zMY({ error: 'must be true or false.' }));
}
function oneOf(values) {
    const error = ({ input }) => {
        const hint = typeof input === 'string' ? (0,core_text/* suggest */.ZA)(input, values) : '';
        return `must be one of: ${values.join(', ')}.${hint.startsWith('Did you mean') ? ` ${hint}` : ''}`;
    };
    return converted((value) => value.toLowerCase(), schemas/* enum */.k5n(values, { error }));
}
function toNumber(value) {
    return /^[-+]?\d+(\.\d+)?$/.test(value.trim()) ? Number(value) : undefined;
}
function wholeNumber(least, most = 100_000) {
    const error = `must be a whole number from ${least} to ${most}.`;
    return converted(toNumber, schemas/* int */.Whr({ error }).check(api/* _gte */.qm(least, { error }), api/* _lte */.Zm(most, { error })));
}
function minutes() {
    const error = 'must be a number of minutes above 0, and at most 1440.';
    return converted(toNumber, schemas/* number */.aig({ error }).check(api/* _gt */.Tx(0, { error }), api/* _lte */.Zm(1440, { error })));
}
function list(split, item, itemType) {
    const schema = converted(split, schemas/* array */.YOg(item, { error: 'must be a list.' }));
    writtenAs.add(schema, { anyOf: [{ type: 'array', items: { type: itemType } }, { type: itemType }] });
    return schema;
}
/** One line of text splits on commas. */
function names() {
    return list(core_text/* splitList */.ry, fields_text(), 'string');
}
/** Text splits on line ends only, as a glob may hold a comma. */
function globs() {
    return list(core_text/* splitLines */.uz, fields_text().check(schemas/* refine */.YPB((glob) => glob.length <= 1000, { error: 'is longer than 1000 characters.' })), 'string');
}
function exitCodes() {
    return list(core_text/* splitList */.ry, wholeNumber(0, 255), 'integer');
}
/** A mapping that takes no key but its own. */
function mapping(shape, what = 'a mapping') {
    const keys = Object.keys(shape);
    return schemas/* strictObject */.rej(shape, {
        // The reader of the issues suggests the nearest of these.
        error: (issue) => issue.code === 'unrecognized_keys' ? keys.join() : `must be ${what}, with keys such as "${keys[0]}".`,
    });
}
/** Lets a plain `true` stand for a mapping with its defaults. */
function orTrue(schema) {
    return converted((value) => ((0,core_text/* parseBoolean */.yG)(value) ? {} : undefined), schema);
}

;// CONCATENATED MODULE: ./src/config/range.ts
function parseRange(text) {
    const ends = text.trim().split('..');
    const revisions = ends.flatMap((end) => {
        const [, name, suffix = ''] = /^([^\s~^:?*[\\.-][^\s~^:?*[\\]*)((?:[~^]\d{0,3})*)$/.exec(end) ?? [];
        return name ? [{ name, suffix }] : [];
    });
    const [first, second] = revisions;
    if (!first || ends.length > 2 || revisions.length < ends.length)
        return undefined;
    return second ? { from: first, to: second } : { to: first };
}

;// CONCATENATED MODULE: ./src/config/shell.ts

const known = new Map([
    ['bash', { words: ['bash', '--noprofile', '--norc', '-e', '-o', 'pipefail', '{0}'], extension: '.sh' }],
    ['sh', { words: ['sh', '-e', '{0}'], extension: '.sh' }],
    ['pwsh', { words: ['pwsh', '-NoProfile', '-NonInteractive', '-File', '{0}'], extension: '.ps1' }],
    ['python', { words: ['python', '{0}'], extension: '.py' }],
    ['node', { words: ['node', '{0}'], extension: '.js' }],
]);
function checkShell(shell) {
    if (known.has(shell) || shell.includes('{0}'))
        return undefined;
    return `is neither a known shell nor a command line with {0} for the script. ${(0,core_text/* suggest */.ZA)(shell, [...known.keys()])}`;
}
function shellFor(shell = 'bash') {
    const words = shell.trim().split(/\s+/);
    return known.get(shell) ?? { words, extension: known.get(words[0] ?? '')?.extension ?? '' };
}

;// CONCATENATED MODULE: ./src/config/schema.ts






function optional(description, schema) {
    return described(description, schemas/* optional */.lqM(schema));
}
function withDefault(description, schema, value) {
    return described(description, schemas/* _default */.Rvf(schema, value));
}
function range() {
    return checked(fields_text(), (value) => parseRange(value) ? undefined : 'must be a branch, tag or commit, or a range such as "main..fix".');
}
const stepName = /^[A-Za-z0-9][\w.-]{0,63}$/;
const merge = mapping({
    resolve: withDefault("Globs, each with `base` or `head`: a conflict in such a file takes that side's whole file. The first that fits decides.", schemas/* record */.g1P(fields_text(), oneOf(['base', 'head']), {
        error: 'must map globs to "base" or "head".',
    }), {}),
}, 'true or a mapping');
const write = mapping({
    path: described("The file's path. A template.", repoPath(template())),
    content: withDefault('Its content. A template.', checked(schemas/* string */.YjP({ error: 'must be text.' }), checkTemplate), ''),
    overwrite: withDefault('Replace a file that is already there.', flag(), false),
});
const step = mapping({
    name: described('What commands, inputs and commit messages call the step.', schemas/* string */.YjP({ error: 'must be text.' })
        .check(api/* _regex */.Fk(stepName, { error: 'must be one word of at most 64 letters, digits, "-", "_" or ".".' }))),
    run: optional('A command: a script that runs in a checkout of the pull request.', fields_text()),
    write: optional('Built-in: writes one file.', write),
    merge: optional('Built-in: merges the base branch in. Plain `true` will do.', orTrue(merge)),
    restore: optional('Built-in: takes the files that match these globs back to the merge base.', globs()),
    apply: optional('Built-in: applies this patch file of the default branch.', repoPath()),
    'cherry-pick': optional('Built-in: picks a commit or a range of the base repository, keeping the authors.', range()),
    revert: optional('Built-in: reverts a commit or a range of the base repository, newest first.', range()),
    'on-request': withDefault('Run only when named, not under `all`.', flag(), false),
    files: optional('Skip the step unless the pull request changed such files. A command gets them as `"$@"`, without deleted files and links.', globs()),
    'unless-changed': optional('Skip the step if the pull request changed such files.', globs()),
    'add-paths': optional("Commit only this step's changes that match these globs. A merge is always whole.", globs()),
    'commit-message': optional("The message of the step's commit. A template.", template()),
    shell: optional('For `run`: `bash`, `sh`, `pwsh`, `python`, `node`, or a command line with `{0}` for the script.', checked(fields_text(), checkShell)),
    setup: optional('For `run`: `false` if the command does not need `setup`.', flag()),
    'success-codes': optional('For `run`: the exit statuses that are no failure. Just 0 unless set.', exitCodes()),
    'timeout-minutes': optional('For `run`: in place of the top-level `timeout-minutes`.', minutes()),
});
const sweep = mapping({
    steps: optional('The steps to run on each stale pull request.', names()),
    'days-before-stale': withDefault('Days since a person last did anything. Bots and Touchup do not count.', wholeNumber(0), 30),
    limit: withDefault('How many pull requests one run may change.', wholeNumber(1), 30),
    base: withDefault('Only pull requests into these branches. Globs will do.', names(), []),
    'include-labels': withDefault('Only pull requests with one of these labels.', names(), []),
    'exclude-labels': withDefault('Not pull requests with one of these labels. The top-level list holds too.', names(), []),
    'exclude-drafts': withDefault('Leave drafts alone.', flag(), true),
    'conflict-label': withDefault('Added on a conflict, and removed when it is gone. Leave it empty for none.', schemas/* nullable */.mee(fields_text()), 'needs-rebase'),
    'stale-label': withDefault('Added with one reminder, and removed when a person acts. Off unless set.', schemas/* nullable */.mee(fields_text()), null),
    'days-before-close': withDefault('Close this many days after the reminder. Off unless set.', schemas/* nullable */.mee(wholeNumber(1)), null),
});
const commands = mapping({
    permission: withDefault('The least role that may give a comment command.', oneOf(roles), 'write'),
    'allow-authors': withDefault('Let the author of a pull request from a fork give commands on it.', flag(), false),
});
const configSchema = mapping({
    steps: withDefault('In order. Each that changes something makes a commit.', schemas/* array */.YOg(step, { error: 'must be a list of steps.' }), []),
    setup: optional('A script that runs once, before the first command. Nothing that it changes is committed.', fields_text()),
    'add-paths': withDefault('Commit only the changes that match these globs.', globs(), ['**']),
    'protected-paths': withDefault('Changes here are left out and named. The rest is delivered.', globs(), [
        '.github/workflows/**',
    ]),
    'exclude-labels': withDefault('Leave pull requests with one of these labels alone. Case does not count.', names(), ['no-touchup']),
    'max-rounds': withDefault("Automatic pushes in a row with no person's commit between.", wholeNumber(1), 3),
    'timeout-minutes': withDefault('How long `setup` and each command may take.', minutes(), 30),
    checkout: withDefault('`changed` checks out only the folders that the pull request touches, and the files above them. It holds for an empty `path`, without `lfs`.', oneOf(['full', 'changed']), 'full'),
    commands: described('Who may give comment commands.', schemas/* prefault */.SdS(commands, {})),
    sweep: described('The scheduled sweep.', schemas/* prefault */.SdS(sweep, {})),
});

// EXTERNAL MODULE: ./node_modules/yaml/dist/index.js
var dist = __webpack_require__(8815);
;// CONCATENATED MODULE: ./src/config/bounds.ts

// No real config comes near these. They keep a file within the size limit from taking long or much memory.
const most = { lines: 50_000, tokens: 60_000, depth: 100, aliases: 500, values: 60_000 };
/** Looks before any document is built, and stops at the first bound that is passed. */
function findExcess(text) {
    if (text.split('\n', most.lines + 2).length > most.lines + 1)
        return { what: `more than ${most.lines} lines`, line: most.lines + 1 };
    const parser = new dist/* Parser */.iX();
    const excess = (what) => ({ what, line: text.slice(0, parser.offset).split('\n').length });
    let [tokens, aliases, isText] = [0, 0, false];
    for (const token of new dist/* Lexer */.JG().lex(text)) {
        const type = isText ? 'text' : dist/* CST */.DB.tokenType(token);
        isText = type === 'scalar';
        // Each escape can be an error of its own.
        if (type === 'double-quoted-scalar')
            tokens += token.split('\\', most.tokens + 1).length;
        else if (type !== 'space' && type !== 'newline' && type !== 'comment')
            tokens++;
        if (tokens > most.tokens)
            return excess('too many keys and values');
        if (type === 'alias' && ++aliases > most.aliases)
            return excess(`more than ${most.aliases} aliases`);
        Array.from(parser.next(token));
        if (parser.stack.length > most.depth)
            return excess(`values nested more than ${most.depth} deep`);
    }
    return undefined;
}
/** Whether a document is too large once each alias is written out, and each text is split as a list would be. */
function expandsTooFar(root, targets) {
    let values = 0;
    const pending = [root];
    while (pending.length > 0 && values <= most.values) {
        const node = pending.pop();
        if ((0,dist/* isAlias */.Vj)(node))
            pending.push(targets.get(node));
        else if ((0,dist/* isPair */.tO)(node))
            pending.push(node.key, node.value);
        else if ((0,dist/* isCollection */.P3)(node))
            pending.push(...node.items);
        const text = (0,dist/* isScalar */.jn)(node) && typeof node.value === 'string' ? node.value : '';
        values += text.split(/[,\n]/, most.values).length + text.length / 64;
    }
    return values > most.values;
}

;// CONCATENATED MODULE: ./src/config/syntax.ts
/** What people type that YAML does not take, by how the line of the error looks. The first that fits decides. */
const slips = [
    [/^(```|~~~)/, 'The line is a Markdown code fence. Remove it, and the one at the end.'],
    [/^(<{7}|={7}|>{7})/, 'The line is a marker of a merge conflict. Resolve the conflict.'],
    [/^ *(- )?[\w-]+:[^\s:]/, 'The ":" after a key needs a space after it.'],
    [/^[^'"#]*\{\{/, 'The "{{" is read as YAML here. Put the whole template in quotes.'],
    [/^[^'"#]*\*/, 'A "*", "[" or "{" is read as YAML here. If it is a glob, put it in quotes.'],
];
const needsQuotes = /^ *(- )?[\w-]+: +([@`%]|\[[^\]]*\] *[^\s#]|[^\s'"[{#][^#]*:(\s|$))/;
/** Text that is copied from a web page has these. They join lines up, so the error may only come further down. */
const noBreakSpace = /^ *(-|(- )?[\w-]+:)?\u00a0/m;
function explainSyntaxError(error, text) {
    const lineEnd = text.indexOf('\n', error.pos[0]);
    const offset = text.slice(0, lineEnd < 0 ? undefined : lineEnd).search(noBreakSpace);
    return offset < 0
        ? { message: causeOf(error, text), offset: error.pos[0] }
        : { message: 'The line has a no-break space. YAML takes plain spaces only.', offset };
}
function causeOf({ code, message, pos }, text) {
    if (code === 'MULTIPLE_DOCS')
        return 'The file holds more than one YAML document. Remove the "---" between them.';
    const start = pos[0] > 0 ? text.lastIndexOf('\n', pos[0] - 1) + 1 : 0;
    const line = text.slice(start, start + 500).split('\n', 1)[0] ?? '';
    if (code === 'TAB_AS_INDENT' || /^ *\t/.test(line))
        return 'The line is indented with a tab. YAML takes spaces only.';
    const slip = slips.find(([pattern]) => pattern.test(line));
    const remedy = needsQuotes.test(line) ? ' Put the value in quotes.' : '';
    return slip?.[1] ?? `Broken YAML: ${message.slice(0, 200)}.${remedy}`;
}

;// CONCATENATED MODULE: ./src/config/yaml.ts






function readYaml(file, text) {
    const lineCounter = new dist/* LineCounter */.HN();
    const at = (offset) => {
        const { line, col } = lineCounter.linePos(offset);
        return { line: Math.max(line, 1), column: Math.max(col, 1) };
    };
    const refuse = (message, { line = 1, column = 1 } = {}) => new ConfigError(file, [{ line, column, key: '', message }]);
    const excess = findExcess(text);
    if (excess)
        throw refuse(`The file has ${excess.what}, which is past the limit. Make it simpler.`, excess);
    // The library's own check for repeated keys is quadratic.
    const document = (0,dist/* parseDocument */.Tp)(text, {
        schema: 'failsafe',
        merge: true,
        uniqueKeys: false,
        prettyErrors: false,
        lineCounter,
    });
    // The errors after the first are mostly its echoes, on lines that are right.
    const [error] = document.errors.toSorted((a, b) => a.pos[0] - b.pos[0]);
    if (error) {
        const { message, offset } = explainSyntaxError(error, text);
        throw refuse(message, at(offset));
    }
    const problems = [];
    const targets = checkNodes(document, (node, message) => problems.push({ ...at(node.range?.[0] ?? 0), key: '', message }));
    if (problems.length > 0)
        throw new ConfigError(file, problems);
    if (expandsTooFar(document.contents, targets)) {
        throw refuse(targets.size > 0
            ? 'Its aliases expand past the limit. Use fewer aliases inside anchors.'
            : 'The file has too many keys and values, which is past the limit. Make it simpler.');
    }
    try {
        return {
            value: document.toJS({ maxAliasCount: -1 }),
            locate: (path) => at(offsetOf(document, targets, path)),
        };
    }
    catch (thrown) {
        throw refuse(`Broken YAML: ${failure_messageOf(thrown)}.`);
    }
}
function checkNodes(document, report) {
    const anchors = new Map();
    const targets = new Map();
    (0,dist/* visit */.YR)(document, (place, node, above) => {
        if ((0,dist/* isAlias */.Vj)(node)) {
            const target = anchors.get(node.source);
            if (!target)
                report(node, `${(0,core_text/* quoted */.TL)(`*${node.source}`)} is read as an alias, and has no anchor. If it is a glob, put it in quotes.`);
            else if (above.includes(target))
                report(node, 'This alias is inside its own anchor.');
            else
                targets.set(node, target);
        }
        else if ((0,dist/* isNode */.Ll)(node) && node.anchor) {
            anchors.set(node.anchor, node);
        }
        if ((0,dist/* isMap */.jh)(node))
            checkKeys(node, report);
        if ((0,dist/* isScalar */.jn)(node))
            checkScalar(node, place === 'key', report);
    });
    return targets;
}
function checkScalar(scalar, isKey, report) {
    if (scalar.tag && !scalar.tag.startsWith('tag:yaml.org'))
        report(scalar, `${(0,core_text/* quoted */.TL)(scalar.tag)} is read as a YAML tag. If it is a glob, put it in quotes.`);
    if (isKey || scalar.type !== 'PLAIN' || typeof scalar.value !== 'string')
        return;
    // They would stay part of a glob or a label, which would then quietly match nothing.
    if (/^[‘“„].*[’”“]$/.test(scalar.value))
        report(scalar, `${(0,core_text/* quoted */.TL)(scalar.value)} is in curly quotes. YAML takes straight ones only.`);
    if (/^(|~|null|Null|NULL)$/.test(scalar.value))
        scalar.value = null;
}
function checkKeys(map, report) {
    const keys = new Set();
    for (const { key } of map.items) {
        if (!(0,dist/* isScalar */.jn)(key))
            report((0,dist/* isNode */.Ll)(key) ? key : map, 'A key must be plain text. A glob that starts with "*", or a value that starts with "{{", needs quotes.');
        else if (keys.has(key.value))
            report(key, `The key ${(0,core_text/* quoted */.TL)(String(key.value))} is repeated. Keep one of them.`);
        else
            keys.add(key.value);
    }
}
function offsetOf(document, targets, path) {
    let node = document.contents;
    let offset = 0;
    for (const part of path) {
        node = targets.get(node) ?? node;
        const pair = (0,dist/* isMap */.jh)(node) ? findPair(node, targets, part) : undefined;
        const marker = (0,dist/* isSeq */.oP)(node) ? node.items[Number(part)] : pair?.key;
        if (!(0,dist/* isNode */.Ll)(marker))
            break;
        offset = marker.range?.[0] ?? offset;
        node = pair ? pair.value : marker;
    }
    return offset;
}
/** Also among the keys that `<<` brings in, as that is where a mistake has to be mended. */
function findPair(map, targets, name) {
    const own = map.items.find(({ key }) => (0,dist/* isScalar */.jn)(key) && key.value === name);
    if (own)
        return own;
    return map.items
        .filter(({ key }) => (0,dist/* isScalar */.jn)(key) && key.source === '<<')
        .flatMap(({ value }) => ((0,dist/* isSeq */.oP)(value) ? value.items : [value]))
        .map((source) => targets.get(source) ?? source)
        .map((source) => ((0,dist/* isMap */.jh)(source) ? findPair(source, targets, name) : undefined))
        .find(Boolean);
}

;// CONCATENATED MODULE: ./src/config/parse.ts








function defaultConfig() {
    return configSchema.parse({});
}
/** Gives the config with its defaults filled in, or throws every mistake at once. */
function parseConfig(file, bytes) {
    if (bytes.length > limits_limits.configBytes) {
        throw new failure_Failure('limit-exceeded', `${file} is ${inMiB(bytes.length)}, and the limit is ${inMiB(limits_limits.configBytes)}.`);
    }
    const yaml = readYaml(file, decodeConfig(file, bytes));
    const written = dropUnset(yaml.value ?? {});
    const parsed = configSchema.safeParse(written, { reportInput: true });
    const faults = [...(parsed.error?.issues.flatMap(toFaults) ?? []), ...checkAcrossKeys(written)];
    if (parsed.success && faults.length === 0)
        return parsed.data;
    const problems = faults
        .slice(0, mostFaults)
        .map(({ path, message }) => ({ ...yaml.locate(path), key: formatPath(path), message }));
    throw new ConfigError(file, problems.sort((a, b) => a.line - b.line || a.column - b.column));
}
/** A top-level key that starts with `x-` only holds anchors, and a section with nothing in it has its defaults. */
function dropUnset(config) {
    if (!isMapping(config))
        return config;
    const isEmptySection = (key) => config[key] === null && ['steps', 'commands', 'sweep'].includes(key);
    return Object.fromEntries(Object.entries(config).filter(([key]) => !key.startsWith('x-') && !isEmptySection(key)));
}
function toFaults(issue) {
    const { path, message } = issue;
    if (issue.code === 'unrecognized_keys') {
        return issue.keys.slice(0, mostFaults).map((key) => ({
            path: [...path, key],
            message: `${(0,core_text/* quoted */.TL)(key)} is not a key here. ${(0,core_text/* suggest */.ZA)(key, message.split(','))}`,
        }));
    }
    if (issue.code === 'invalid_type' && issue.input === undefined)
        return [{ path, message: 'is missing.' }];
    if (issue.code === 'invalid_type' && issue.input === null)
        return [{ path, message: `has no value. It ${message}` }];
    return [{ path, message: path.length === 0 ? `The config ${message}` : message }];
}
function formatPath(path) {
    const parts = path.map((part) => typeof part === 'number' ? `[${part}]` : `.${(0,core_text/* oneLine */.TN)(String(part).slice(0, 80))}`);
    return parts.join('').replace(/^\./, '');
}

;// CONCATENATED MODULE: ./src/config/load.ts




const defaultConfigPath = '.github/touchup.yml';
/** People mix the two extensions up. The one that was named comes first. */
function spellingsOf(path) {
    const other = path.replace(/\.(ya?ml)$/, (_, extension) => (extension === 'yml' ? '.yaml' : '.yml'));
    return [...new Set([path, other])];
}
/** Reads the config from the default branch, never from a pull request. */
async function loadConfig(client, path, { required }) {
    for (const spelling of spellingsOf(path)) {
        const bytes = await readTrustedFile(client, spelling, limits_limits.configBytes);
        if (bytes)
            return parseConfig(spelling, bytes);
    }
    if (!required && path === defaultConfigPath)
        return defaultConfig();
    throw new failure_Failure('bad-config', `${client.repo} has no ${path} on its default branch, the only place that Touchup reads it from. Merge it there; "touchup init" writes one.`);
}

// EXTERNAL MODULE: external "node:os"
var external_node_os_ = __webpack_require__(8161);
;// CONCATENATED MODULE: ./src/core/async.ts
const caches = new WeakMap();
/** Does the work once for each owner and key, unless it failed. Callers that come meanwhile share the one run. */
function memoizeFor(owner, key, work) {
    const cache = caches.get(owner) ?? new Map();
    caches.set(owner, cache);
    let value = cache.get(key);
    if (!value) {
        cache.set(key, (value = work()));
        value.catch(() => cache.delete(key));
    }
    return value;
}
/** Like `Promise.all`, but nothing still runs when it rejects, so the caller can clean up at once. */
async function together(work) {
    await Promise.allSettled(work);
    return Promise.all(work);
}
/** Many readers or one writer, first come first served. */
class ReadWriteLock {
    writer = Promise.resolve();
    readers = new Set();
    read(work) {
        const reading = this.writer.then(work);
        const leave = () => this.readers.delete(reading);
        this.readers.add(reading);
        reading.then(leave, leave);
        return reading;
    }
    write(work) {
        const writing = Promise.allSettled([this.writer, ...this.readers]).then(work);
        this.writer = Promise.allSettled([writing]);
        return writing;
    }
}

// EXTERNAL MODULE: external "node:child_process"
var external_node_child_process_ = __webpack_require__(1421);
// EXTERNAL MODULE: ./src/system/cleanup.ts
var cleanup = __webpack_require__(6273);
// EXTERNAL MODULE: ./node_modules/@actions/io/lib/io.js
var io = __webpack_require__(8701);
;// CONCATENATED MODULE: ./src/system/windows.ts


const isWindows = process.platform === 'win32';
/**
 * Windows looks for a program in the child's folder first, and that may be a pull request's checkout. And Git's
 * bash expands the braces and brackets of an argument that is not in quotes, which Node adds only around spaces.
 */
async function invocationOnWindows(program, args, { quoteAll = false }) {
    const file = /[\\/]/.test(program) ? program : await (0,io/* which */.K7)(program, true);
    return quoteAll
        ? { file, argv0: quote(file), args: args.map(quote), windowsVerbatimArguments: true }
        : { file, args };
}
function quote(argument) {
    return `"${argument.replace(/(\\*)("|$)/g, (_, slashes, end) => `${slashes}${slashes}${end && '\\"'}`)}"`;
}
function taskkill() {
    return (0,external_node_path_.join)(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
}
/** The tools that come with Git for Windows read `D:\a` as a relative path, and want `/d/a`. */
function toMsysPath(path) {
    return path.replaceAll('\\', '/').replace(/^([a-z]):/i, (_, drive) => `/${drive.toLowerCase()}`);
}

;// CONCATENATED MODULE: ./src/system/process.ts



const stderrKept = 64 * 1024;
/** How long a daemon that outlived the process may hold its pipes open. */
const pipeGraceMs = 2000;
/** Starts a program with no shell between. `@actions/exec` cannot end what it starts, which the limits here need. */
async function runProcess(file, args, options) {
    return start(isWindows ? await invocationOnWindows(file, args, { quoteAll: options.ownGroup }) : { file, args }, options);
}
function start({ file, args, ...spelling }, options) {
    const { cwd, env, input, onOutput, maxBytes = Infinity, ownGroup = false } = options;
    const child = (0,external_node_child_process_.spawn)(file, args, {
        ...spelling,
        cwd,
        env,
        detached: ownGroup && !isWindows,
        stdio: options.interactive
            ? 'inherit'
            : [input === undefined ? 'ignore' : 'pipe', options.outputFd ?? 'pipe', 'pipe'],
        windowsHide: !options.interactive,
    });
    const withdraw = (0,cleanup/* onInterrupt */.nA)(() => kill(child, ownGroup));
    let stoppedBy;
    const stop = (cause) => {
        stoppedBy ??= cause;
        kill(child, ownGroup);
    };
    let timer = options.timeoutMs ? setTimeout(stop, options.timeoutMs, 'timeout') : undefined;
    const chunks = [];
    let size = 0;
    let stderr = '';
    if (onOutput) {
        child.stdout?.on('data', onOutput);
        child.stderr?.on('data', onOutput);
    }
    else {
        child.stdout?.on('data', (chunk) => {
            if (size <= maxBytes)
                chunks.push(chunk);
            size += chunk.length;
            if (size > maxBytes)
                stop('size');
        });
        child.stderr
            ?.setEncoding('utf8')
            .on('data', (text) => (stderr = (stderr + text).slice(-stderrKept)));
    }
    if (child.stdin && input !== undefined) {
        // A program may stop reading early. Its exit status tells whether that was a failure.
        child.stdin.on('error', () => undefined);
        if (typeof input === 'string' || Buffer.isBuffer(input))
            child.stdin.end(input);
        else
            input.on('error', () => child.stdin?.destroy()).pipe(child.stdin);
    }
    return new Promise((resolve, reject) => {
        child.on('error', reject);
        child.on('exit', () => {
            clearTimeout(timer);
            if (ownGroup && !isWindows)
                kill(child, ownGroup);
            // After the next poll, so that output which is already in the pipes is read first.
            timer = setTimeout(() => setImmediate(() => child.stdio.forEach((pipe) => pipe?.destroy())), pipeGraceMs);
        });
        child.on('close', (status) => resolve({ status, stdout: Buffer.concat(chunks), stderr, stoppedBy }));
    }).finally(() => {
        clearTimeout(timer);
        withdraw();
    });
}
function kill(child, ownGroup) {
    if (child.pid === undefined)
        return;
    if (isWindows) {
        (0,external_node_child_process_.spawnSync)(taskkill(), ['/pid', String(child.pid), '/t', '/f'], { stdio: 'ignore' });
    }
    else if (!ownGroup) {
        // Git removes its lock files on this signal.
        child.kill('SIGTERM');
    }
    else {
        try {
            process.kill(-child.pid, 'SIGKILL');
        }
        catch {
            // The group has already ended.
        }
    }
}

;// CONCATENATED MODULE: ./src/git/git.ts




class git_GitError extends failure_Failure {
    stderr;
    constructor(args, stderr) {
        super('git-failed', `git ${args[0]}: ${stderr.trim() || 'ended with no message'}`);
        this.stderr = stderr;
    }
}
/** Git, bound to a folder and an environment. Nothing else in the project starts it. */
class Git {
    dir;
    setup;
    constructor(dir, setup) {
        this.dir = dir;
        this.setup = setup;
    }
    with({ env, settings = [], lock = this.setup.lock }) {
        return new Git(this.dir, {
            env: { ...this.setup.env, ...env },
            settings: [...(this.setup.settings ?? []), ...settings],
            lock,
        });
    }
    /** Gives the result whatever the exit status. */
    attempt(args, options = {}) {
        const { settings = [], lock } = this.setup;
        // We read git's words, so they must not be translated. A person at a terminal keeps their language.
        const env = withSettings({ ...this.setup.env, ...(options.interactive ? {} : { LC_ALL: 'C' }) }, settings);
        const start = () => runProcess('git', args, { ...options, cwd: this.dir, env }).catch((error) => {
            throw new git_GitError(args, `could not start in ${this.dir}: ${failure_messageOf(error)}`);
        });
        return lock ? lock.read(start) : start();
    }
    async bytes(args, options) {
        const { status, stdout, stderr } = await this.attempt(args, options);
        if (status !== 0)
            throw new git_GitError(args, stderr);
        return stdout;
    }
    /** Without the final line end. */
    async text(args, options) {
        return (await this.bytes(args, options)).toString().replace(/\n$/, '');
    }
    async lines(args, options) {
        return (await this.text(args, options)).split('\n').filter(Boolean);
    }
    /** The fields of `-z` output, as raw paths. */
    async fields(args, options) {
        return splitFields(await this.bytes(args, options));
    }
    /** For commands that answer yes with status 0 and no with status 1. */
    async test(args, options) {
        const { status, stderr } = await this.attempt(args, options);
        if (status !== 0 && status !== 1)
            throw new git_GitError(args, stderr);
        return status === 0;
    }
}
function withSettings(env, settings) {
    if (settings.length === 0)
        return env;
    const inherited = Number(env.GIT_CONFIG_COUNT ?? 0) || 0;
    const extended = { ...env, GIT_CONFIG_COUNT: String(inherited + settings.length) };
    settings.forEach(([key, value], index) => {
        extended[`GIT_CONFIG_KEY_${inherited + index}`] = key;
        extended[`GIT_CONFIG_VALUE_${inherited + index}`] = value;
    });
    return extended;
}
// A path in git is bytes, and need not be UTF-8. A "raw path" is a string with one character for each byte.
function splitFields(output) {
    return output.toString('latin1').split('\0').slice(0, -1);
}
function joinFields(fields) {
    return Buffer.from(fields.length > 0 ? `${fields.join('\0')}\0` : '', 'latin1');
}
function fromRawPath(raw) {
    return /[\x80-\xff]/.test(raw) ? Buffer.from(raw, 'latin1').toString() : raw;
}
function toRawPath(path) {
    return Buffer.from(path).toString('latin1');
}
function requireGit(env) {
    return memoizeFor(env, 'git version', () => checkVersion(env));
}
async function checkVersion(env) {
    const version = await new Git((0,external_node_os_.tmpdir)(), { env }).text(['version']).catch(() => '');
    const [, major = 0, minor = 0] = (/(\d+)\.(\d+)/.exec(version) ?? []).map(Number);
    if (major < 2 || (major === 2 && minor < 39)) {
        throw new failure_Failure('git-missing', version ? `Found ${version}.` : 'Found no git on the PATH.');
    }
}

;// CONCATENATED MODULE: ./src/git/objects.ts

/** Objects that the repository lacks are not in the answer. */
async function describeObjects(git, ids) {
    const found = new Map();
    const input = [...new Set(ids)].join('\n');
    if (input === '')
        return found;
    for (const line of await git.lines(['cat-file', '--batch-check', '--buffer'], { input })) {
        const [id = '', type = '', size] = line.split(' ');
        if (size !== undefined)
            found.set(id, { type, size: Number(size) });
    }
    return found;
}
async function hasObject(git, id) {
    return (await describeObjects(git, [id])).has(id);
}
/** Holds all of them in memory, so it is for small objects. Missing ones are not in the answer. */
async function readObjects(git, ids) {
    const objects = new Map();
    if (ids.length === 0)
        return objects;
    const output = await git.bytes(['cat-file', '--batch', '--buffer'], { input: ids.join('\n') });
    for (let at = 0; at < output.length;) {
        const headerEnd = output.indexOf('\n', at);
        const [id = '', , size] = output.toString('latin1', at, headerEnd).split(' ');
        at = headerEnd + 1;
        if (size === undefined)
            continue;
        objects.set(id, output.subarray(at, at + Number(size)));
        at += Number(size) + 1;
    }
    return objects;
}
async function readCommits(git, shas) {
    return [...(await readObjects(git, shas))].map(([sha, body]) => parseCommit(sha, body.toString()));
}
async function readCommit(git, name) {
    const [commit] = await readCommits(git, [name]);
    if (!commit)
        throw new failure_Failure('git-failed', `The commit ${name} is not in the repository.`);
    return commit;
}
function parseCommit(sha, text) {
    const headerEnd = text.includes('\n\n') ? text.indexOf('\n\n') : text.length;
    const headers = text.slice(0, headerEnd).split('\n');
    const values = (name) => headers.filter((line) => line.startsWith(`${name} `)).map((line) => line.slice(name.length + 1));
    const identity = (role) => {
        const [, name = '', email = '', date] = /^([^<]*)<([^>]*)> ?(\d+ [+-]\d{4})?/.exec(values(role)[0] ?? '') ?? [];
        return { name: name.trim(), email, date };
    };
    return {
        sha,
        tree: values('tree')[0] ?? '',
        parents: values('parent'),
        author: identity('author'),
        committer: identity('committer'),
        message: text.slice(headerEnd + 2),
    };
}
function subjectOf(message) {
    return message.split('\n', 1)[0] ?? '';
}
function identityEnv(author, committer) {
    return {
        GIT_AUTHOR_NAME: author.name,
        GIT_AUTHOR_EMAIL: author.email,
        GIT_AUTHOR_DATE: author.date && `@${author.date}`,
        GIT_COMMITTER_NAME: committer.name,
        GIT_COMMITTER_EMAIL: committer.email,
        GIT_COMMITTER_DATE: committer.date && `@${committer.date}`,
    };
}
function writeCommit(git, { tree, parents, message, author, committer, sign }) {
    const args = [
        'commit-tree',
        sign ? '-S' : '--no-gpg-sign',
        ...parents.flatMap((parent) => ['-p', parent]),
        tree,
    ];
    return git
        .with({ env: identityEnv(author, committer), settings: [['i18n.commitEncoding', 'UTF-8']] })
        .text(args, { input: message });
}
/** A commit that only gives a tree a place in a history. It is never delivered. */
function writeDraftCommit(git, tree, parents, message = 'Draft') {
    const nobody = { name: 'Touchup', email: 'touchup@invalid' };
    return writeCommit(git, { tree, parents, message: `${message}\n`, author: nobody, committer: nobody });
}
function isAncestor(git, ancestor, descendant) {
    return git.test(['merge-base', '--is-ancestor', ancestor, descendant]);
}
const emptyTree = '4b825dc642cb6eb9a060e54bf8d69288fbee4904';

;// CONCATENATED MODULE: ./src/git/shallow.ts



function readShallowFile(commonDir) {
    const file = (0,external_node_path_.join)(commonDir, 'shallow');
    return (0,external_node_fs_.existsSync)(file) ? (0,external_node_fs_.readFileSync)(file, 'latin1').split('\n').filter(Boolean) : [];
}
function writeShallowFile(commonDir, shas) {
    const file = (0,external_node_path_.join)(commonDir, 'shallow');
    if (shas.length === 0)
        (0,external_node_fs_.rmSync)(file, { force: true });
    else
        (0,external_node_fs_.writeFileSync)(file, `${[...new Set(shas)].join('\n')}\n`);
}
/** `fetch --depth` also cuts through history that is already there. A commit is shallow only if a parent is missing. */
async function mendBoundary(git, commonDir) {
    const marked = await readCommits(git, readShallowFile(commonDir));
    const present = await describeObjects(git, marked.flatMap(({ parents }) => parents));
    const cut = marked.filter(({ parents }) => parents.some((sha) => !present.has(sha)));
    writeShallowFile(commonDir, cut.map(({ sha }) => sha));
}

// EXTERNAL MODULE: external "node:timers/promises"
var promises_ = __webpack_require__(8500);
;// CONCATENATED MODULE: ./src/core/retry.ts


const tries = 3;
function patienceFrom(env) {
    const given = env.TOUCHUP_NETWORK_TIMEOUT;
    if (given && !/^[1-9]\d{0,4}$/.test(given)) {
        throw new failure_Failure('bad-input', 'TOUCHUP_NETWORK_TIMEOUT must be a whole number of seconds, such as 60.');
    }
    return { timeoutSeconds: given ? Number(given) : 60, retryDelayMs: 500 };
}
function pauseAfter(attempt, { retryDelayMs }) {
    return (0,promises_.setTimeout)(retryDelayMs * 2 ** (attempt - 1));
}
function isOutage(error) {
    return error instanceof failure_Failure && error.reason === 'outage';
}
/** Repeats work that is safe to repeat, for as long as it fails with an outage. */
async function retrying(patience, work) {
    for (let attempt = 1;; attempt++) {
        try {
            return await work(attempt);
        }
        catch (error) {
            if (attempt === tries || !isOutage(error))
                throw error;
            await pauseAfter(attempt, patience);
        }
    }
}

;// CONCATENATED MODULE: ./src/git/refusals.ts
/** The server's texts overlap, so the narrow ones come first. */
const refusals = [
    ['archived', /repository was archived so it is read-only/i],
    ['workflow-permission', /refusing to allow an? [\w ]{1,60} to create or update workflow/i],
    ['workflow-check-timeout', /unable to determine if workflow can be created or updated/i],
    ['merge-queue', /has been added to a merge queue/i],
    ['secret-detected', /push cannot contain secrets/i],
    ['signature-required', /commits must have verified signatures/i],
    ['file-too-large', /\bGH001:/],
    ['private-email', /\bGH007:/],
    ['lfs-object-missing', /\bGH008:/],
    ['rule-violation', /\bGH013:|push declined due to repository rule violations/i],
    ['protected-branch', /\bGH006:|protected branch hook declined/i],
    ['lfs-locks', /you must have push access to verify locks/i],
    ['too-shallow', /shallow update not allowed/i],
    ['edits-denied', /\(permission denied\)/],
    [
        'bad-token',
        /invalid username or (token|password)|authentication failed|could not read (username|password)|permission denied \(publickey/i,
    ],
    [
        'no-access',
        /permission to \S+ denied to|write access to repository not granted|repository (\S+ )?not found|(error:|HTTP) 403\b/i,
    ],
    [
        'branch-moved',
        /stale info|fetch first|\(non-fast-forward\)|cannot lock ref|incorrect old value provided|failed to update ref/i,
    ],
    [
        'outage',
        /internal server error|fatal error in commit_refs|(error:|HTTP) (5\d\d|429|408)\b|RPC failed|early EOF/i,
    ],
    [
        'outage',
        /hung up unexpectedly|unexpected disconnect|empty reply|operation too slow|timed out|remote failure/i,
    ],
    [
        'outage',
        /could not resolve (host|proxy)|failed to connect|connection (reset|refused|died|closed)|(recv|send) failure/i,
    ],
    [
        'outage',
        /transfer closed|expected (flush|response end)|bytes of (body|length header)|error reading section header/i,
    ],
];
/** Names the cause in what git printed for a failed push or fetch. */
function classifyRefusal(output) {
    // `remote:` lines wrap anywhere.
    const text = output.replace(/^remote:/gm, '').replace(/\s+/g, ' ');
    return refusals.find(([, pattern]) => pattern.test(text))?.[0] ?? 'push-refused';
}

;// CONCATENATED MODULE: ./src/git/transport.ts




function basicCredential(token) {
    return Buffer.from(`x-access-token:${token}`).toString('base64');
}
function tokenCredentials(serverUrl, token) {
    const header = `http.${new URL(serverUrl).origin}/.extraheader`;
    return [
        // The empty value drops the header that actions/checkout left. GitHub refuses a request with two.
        [header, ''],
        [header, `AUTHORIZATION: basic ${basicCredential(token)}`],
        ['credential.helper', ''],
    ];
}
/** For repositories that Touchup drives by itself: nothing of a hook's or a daemon's runs there. */
const unattended = [
    ['core.hooksPath', '/dev/null'],
    ['core.fsmonitor', 'false'],
    ['gc.auto', '0'],
    ['maintenance.auto', 'false'],
    ['fetch.writeCommitGraph', 'false'],
    ['submodule.recurse', 'false'],
];
function online(git, transport) {
    return git.with({
        settings: [
            ['protocol.version', '2'],
            ['http.lowSpeedLimit', '1'],
            ['http.lowSpeedTime', String(transport.timeoutSeconds)],
            ...transport.credentials,
        ],
    });
}
/** The name of a remote that exists only in the environment of the commands that use it. */
const bloblessRemote = 'touchup';
/** Lets git fetch without blobs, and get them when it needs them, with nothing written to the config. */
function blobless(git, url) {
    return git.with({
        settings: [
            [`remote.${bloblessRemote}.url`, url],
            [`remote.${bloblessRemote}.promisor`, 'true'],
            [`remote.${bloblessRemote}.partialclonefilter`, 'blob:none'],
        ],
    });
}
/** Runs a command that reads from the server, again after an outage, and names the cause of a refusal. */
function readRemote(git, patience, args, options) {
    return retrying(patience, () => git.bytes(args, options).catch((error) => {
        throw error instanceof git_GitError ? withNetworkCause(error) : error;
    }));
}
function withNetworkCause(error) {
    const reason = classifyRefusal(error.stderr);
    if (reason === 'outage' || reason === 'bad-token')
        return new failure_Failure(reason, error.message);
    return error;
}
const quietFetch = [
    'fetch',
    '--quiet',
    '--no-tags',
    '--no-recurse-submodules',
    '--no-auto-gc',
    '--no-prune',
];
/** The commits of the refs that are, or lie under, the patterns. Git also matches a pattern against a ref's tail. */
async function listRemoteRefs(git, patience, url, patterns) {
    // Only this flag spares the server from listing every `refs/pull/*` too.
    const scope = patterns.every((pattern) => pattern.startsWith('refs/heads/')) ? ['--heads'] : [];
    const listing = await readRemote(git, patience, ['ls-remote', ...scope, '--', url, ...patterns]);
    const rows = listing.toString().matchAll(/^(\w+)\t(.+)$/gm);
    return new Map([...rows].map(([, sha = '', ref = '']) => [ref, sha]));
}

;// CONCATENATED MODULE: ./src/git/work-tree/clone.ts








/** In case `git lfs install` was never run. */
const lfsFilter = [
    ['filter.lfs.clean', 'git-lfs clean -- %f'],
    ['filter.lfs.smudge', 'git-lfs smudge -- %f'],
    ['filter.lfs.process', 'git-lfs filter-process'],
    ['filter.lfs.required', 'true'],
];
/** The repository in the folder where commands run: one that was there, or one made in an empty folder. */
class clone_Clone {
    dir;
    isNew;
    url;
    transport;
    options;
    /** What a command needs to use git here. */
    settings;
    git;
    /** Both folders are the same, except in a linked work tree. */
    gitDir;
    commonDir;
    online;
    isSparse = false;
    constructor(dir, isNew, url, transport, options) {
        this.dir = dir;
        this.isNew = isNew;
        this.url = url;
        this.transport = transport;
        this.options = options;
        // In a container job the folder belongs to another user.
        this.settings = [['safe.directory', dir.split(external_node_path_.sep).join('/')], ...(options.lfs ? lfsFilter : [])];
        this.git = new Git(dir, {
            env: transport.env,
            settings: [...(transport.settings ?? []), ...unattended, ...this.settings],
        });
        this.online = online(this.git, transport);
        this.gitDir = this.commonDir = (0,external_node_path_.join)(dir, '.git');
    }
    static async open(path, transport, repo, options) {
        await requireGit(transport.env);
        const isNew = !(0,external_node_fs_.existsSync)((0,external_node_path_.join)(path, '.git'));
        if (isNew && !isEmptyFolder(path))
            throw new failure_Failure('bad-workspace', `${path} is neither an empty folder nor the root of a clone.`);
        const clone = new clone_Clone(external_node_fs_.realpathSync.native(path), isNew, transport.urlOf(repo), transport, options);
        if (isNew) {
            await clone.git.bytes(['init', '--quiet', '--template=', '--object-format=sha1']);
        }
        else {
            const [gitDir = '', commonDir = ''] = await clone.git.lines([
                'rev-parse',
                '--git-dir',
                '--git-common-dir',
            ]);
            clone.gitDir = (0,external_node_path_.resolve)(clone.dir, gitDir);
            clone.commonDir = (0,external_node_path_.resolve)(clone.dir, commonDir);
        }
        return clone;
    }
    /** Limits a new clone to these folders and the files above them. Other files are not even fetched. */
    async narrowTo(folders) {
        const input = folders.map((folder) => `"${folder.replace(/["\\]/g, '\\$&')}"\n`).join('');
        await this.git.bytes(['sparse-checkout', 'set', '--cone', '--skip-checks', '--stdin'], { input });
        this.online = blobless(this.online, this.url);
        this.isSparse = true;
    }
    /** Fetches a ref or a commit into `FETCH_HEAD`, and gives the commit. */
    async fetch(source) {
        const wasShallow = readShallowFile(this.commonDir).length > 0;
        const { fetchDepth } = this.options;
        let depth = [];
        if (fetchDepth === 0 && wasShallow)
            depth = ['--unshallow'];
        if (fetchDepth > 0 && (wasShallow || this.isNew))
            depth = [`--depth=${fetchDepth}`];
        const from = this.isSparse ? ['--filter=blob:none', '--', bloblessRemote] : ['--', this.url];
        await readRemote(this.online, this.transport, [...quietFetch, ...depth, ...from, source]);
        if (wasShallow)
            await mendBoundary(this.git, this.commonDir);
        return this.git.text(['rev-parse', '--verify', 'FETCH_HEAD^{commit}']);
    }
    has(sha) {
        return hasObject(this.git, sha);
    }
    /** Unset before the first commit. */
    async head() {
        const { status, stdout } = await this.git.attempt(['rev-parse', '--quiet', '--verify', 'HEAD^{commit}']);
        return status === 0 ? stdout.toString().trim() : undefined;
    }
    /** Unless forced, it stops where an edit would be lost. */
    async checkout(commit, { force }) {
        const git = this.online.with({
            env: { GIT_LFS_SKIP_SMUDGE: '1' },
            settings: [['checkout.workers', '0']],
        });
        const args = [
            'checkout',
            '--quiet',
            '--detach',
            ...(force ? ['--force'] : ['--no-overwrite-ignore']),
            commit,
        ];
        await readRemote(git, this.transport, args).catch((error) => {
            const wouldLose = error instanceof git_GitError &&
                /would be (overwritten|removed)|resolve your current index/.test(error.stderr);
            throw wouldLose ? new failure_Failure('bad-workspace', error.stderr.trim()) : error;
        });
        if (this.options.lfs)
            await this.pullLfs();
        await this.updateSubmodules();
    }
    async updateSubmodules() {
        const { submodules, fetchDepth } = this.options;
        if (!submodules)
            return;
        // Relative URLs start from the base repository. Only `init` is told, as nested submodules have an origin of their own.
        await this.git.with({ settings: [['remote.origin.url', this.url]] }).bytes(['submodule', 'init']);
        const server = new URL(this.url);
        const overHttp = [`url.${server.origin}/.insteadOf`, `git@${server.hostname}:`];
        await readRemote(this.online.with({ settings: [overHttp] }), this.transport, [
            ...['submodule', 'update', '--init'],
            ...(submodules === 'recursive' ? ['--recursive'] : []),
            ...(fetchDepth > 0 ? [`--depth=${fetchDepth}`] : []),
        ]);
    }
    /** Takes a new clone away again. One without its blobs would be of no use to anyone. */
    dropIfMade({ evenIfComplete }) {
        if (!this.isNew || !(evenIfComplete || this.isSparse))
            return;
        for (const name of (0,external_node_fs_.readdirSync)(this.dir, 'latin1'))
            (0,cleanup/* removeAll */.C0)(this.locate(name));
    }
    /** Where a raw path is on disk. */
    locate(rawPath) {
        return locateIn(this.dir, rawPath);
    }
    async pullLfs() {
        // Git LFS would send our header beside the one that actions/checkout left, unless ours is for a closer URL.
        const credentials = this.transport.credentials.map(([key, value]) => [
            key.endsWith('.extraheader') ? `http.${this.url}.extraheader` : key,
            value,
        ]);
        const git = online(this.git, { ...this.transport, credentials }).with({
            settings: [
                ['remote.touchup-lfs.url', this.url],
                ['lfs.activitytimeout', String(this.transport.timeoutSeconds)],
            ],
        });
        await readRemote(git, this.transport, ['lfs', 'pull', 'touchup-lfs']);
    }
}
function locateIn(dir, rawPath) {
    if (!/[\x80-\xff]/.test(rawPath))
        return dir + external_node_path_.sep + rawPath;
    return Buffer.concat([Buffer.from(dir + external_node_path_.sep), Buffer.from(rawPath, 'latin1')]);
}
function isEmptyFolder(path) {
    try {
        (0,external_node_fs_.mkdirSync)(path, { recursive: true });
        return (0,external_node_fs_.readdirSync)(path).length === 0;
    }
    catch {
        return false;
    }
}

;// CONCATENATED MODULE: ./src/core/identity.ts
const actionsBot = {
    name: 'github-actions[bot]',
    email: '41898282+github-actions[bot]@users.noreply.github.com',
};
function parseIdentity(text) {
    const [, name, email] = /^([^<>\n]+)<([^<>\s]+)>$/.exec(text.trim()) ?? [];
    return name && email ? { name: name.trim(), email } : undefined;
}
function formatIdentity({ name, email }) {
    return `${name} <${email}>`;
}
/** Commits carry no account type, so this goes by the names that Apps and workflows commit under. */
function isBotIdentity({ name, email }) {
    return (/\[bot\]/i.test(name + email) || /^(actions?|github-actions)@(users\.noreply\.)?github\.com$/i.test(email));
}

;// CONCATENATED MODULE: ./src/system/environment.ts
const runnerPrivate = /^(INPUT_|STATE_|ACTIONS_|GITHUB_(ENV|OUTPUT|PATH|STATE|STEP_SUMMARY)$)/i;
const tokens = /^(GH|GITHUB)_(ENTERPRISE_)?TOKEN$/i;
/** Set by a hook or an alias that starts us, these would turn every git command on the wrong repository. */
const repositoryLocation = /^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|PREFIX|NAMESPACE)$/i;
const gitSetting = /^GIT_CONFIG_(COUNT|(KEY|VALUE)_\d+)$/;
/** A mistyped token of a few letters would take `PATH` with it. */
const leastSecretLength = 8;
/** The environment for any child: without the runner's private variables, and without anything that holds a secret. */
function cleanEnvironment(env, secrets) {
    const holdsSecret = (value = '') => secrets.some((secret) => secret.length >= leastSecretLength && value.includes(secret));
    const clean = Object.fromEntries(Object.entries(env).filter(([name, value]) => ![runnerPrivate, tokens, repositoryLocation, gitSetting].some((pattern) => pattern.test(name)) &&
        !holdsSecret(value)));
    // Git does not start if one of these pairs is half there, so they go whole and the rest move up.
    let kept = 0;
    for (let index = 0; index < Number(env.GIT_CONFIG_COUNT) && env[`GIT_CONFIG_KEY_${index}`]; index++) {
        const [key, value] = [env[`GIT_CONFIG_KEY_${index}`], env[`GIT_CONFIG_VALUE_${index}`]];
        if (holdsSecret(key) || holdsSecret(value))
            continue;
        clean[`GIT_CONFIG_KEY_${kept}`] = key;
        clean[`GIT_CONFIG_VALUE_${kept}`] = value;
        clean.GIT_CONFIG_COUNT = String(++kept);
    }
    return clean;
}

;// CONCATENATED MODULE: ./src/cli/git-settings.ts




const followed = /^(url|credential|http|user|gpg|ssh|protocol)\.|^core\.(sshcommand|askpass)$/;
/** The environment for any child. Without a terminal, neither git nor SSH may wait for an answer. */
function childEnvironment(secrets = []) {
    const silent = { GIT_TERMINAL_PROMPT: '0', GCM_INTERACTIVE: 'never', SSH_ASKPASS_REQUIRE: 'force' };
    return { ...cleanEnvironment(process.env, secrets), ...(canAsk() ? {} : silent) };
}
/** Git as the person runs it in this folder, with their settings and hooks. */
async function gitHere() {
    const env = childEnvironment();
    await requireGit(env);
    return new Git(process.cwd(), { env });
}
/** Every setting in force, in git's order. */
async function readSettings(git) {
    const entries = (await git.text(['config', '--list', '-z'])).split('\0').filter(Boolean);
    return entries.map((entry) => {
        const [key = '', ...lines] = entry.split('\n');
        return [key, lines.length > 0 ? lines.join('\n') : 'true'];
    });
}
/** What a scratch repository needs to reach the server, and to sign, as this clone does. */
function settingsToFollow(settings) {
    const kept = settings.filter(([key]) => followed.test(key));
    // That repository reads the global ones by itself too. An empty value starts a list anew.
    const lists = new Set(kept.map(([key]) => key).filter((key) => /\.(helper|extraheader)$/.test(key)));
    return [...[...lists].map((key) => [key, '']), ...kept];
}
async function readIdentity(git, role) {
    const { stdout } = await git.attempt(['var', `GIT_${role}_IDENT`]);
    return parseIdentity(stdout.toString().replace(/>[^>]*$/, '>'));
}
async function signsCommits(git) {
    return (await git.text(['config', '--type=bool', '--default=false', 'commit.gpgsign'])) === 'true';
}

;// CONCATENATED MODULE: ./src/cli/clone/work-tree.ts








const unfinished = {
    'rebase-merge': 'rebase',
    'rebase-apply': 'rebase',
    MERGE_HEAD: 'merge',
    CHERRY_PICK_HEAD: 'cherry-pick',
    REVERT_HEAD: 'revert',
};
/** The person's own work tree, where git runs with their settings and hooks. */
class OwnWorkTree {
    git;
    gitDir;
    constructor(git, gitDir) {
        this.git = git;
        this.gitDir = gitDir;
    }
    static async here() {
        return OwnWorkTree.at((await gitHere()).dir);
    }
    static async at(dir) {
        const env = childEnvironment();
        const [root = '', gitDir = ''] = await new Git(dir, { env })
            .lines(['rev-parse', '--show-toplevel', '--absolute-git-dir'])
            .catch((error) => {
            if (error instanceof git_GitError && /not a git repository|must be run in a work tree/.test(error.stderr))
                throw new stop/* Stop */.VG('This folder is not in a git work tree.', 'Run it in your clone of the repository.');
            throw error;
        });
        return new OwnWorkTree(new Git(root, { env }), gitDir);
    }
    /** To fetch with. `depth` holds only if the clone is shallow already. */
    asClone(transport, repo, depth) {
        return clone_Clone.open(this.git.dir, transport, repo, { fetchDepth: depth, submodules: false, lfs: false });
    }
    /** Unset before the first commit. */
    async head() {
        const { stdout } = await this.git.attempt(['rev-parse', '--quiet', '--verify', 'HEAD^{commit}']);
        return stdout.toString().trim() || undefined;
    }
    /** How many tracked files have changes that are not committed. */
    async countEdits() {
        const args = ['status', '--porcelain', '-z', '--no-renames', '-uno', '--ignore-submodules=all'];
        return (await this.git.fields(args)).length;
    }
    async refuseEdits(remedy) {
        const count = await this.countEdits();
        if (count > 0)
            throw new stop/* Stop */.VG(`You have uncommitted changes in ${(0,core_text/* plural */.LS)(count, 'file')}.`, remedy);
    }
    /** The git command that has stopped half-way here, if one has. */
    unfinishedCommand() {
        return Object.entries(unfinished).find(([mark]) => (0,external_node_fs_.existsSync)((0,external_node_path_.join)(this.gitDir, mark)))?.[1];
    }
    refuseUnfinished() {
        const command = this.unfinishedCommand();
        if (!command)
            return;
        throw new stop/* Stop */.VG(`A ${command} is under way here.`, `Finish it with "git ${command} --continue", or undo it with "git ${command} --abort".`);
    }
    /** Runs git in the open, so that it and the hooks speak for themselves. Tells whether it succeeded. */
    async runOpenly(args) {
        const git = hasColour(process.stderr)
            ? this.git
            : this.git.with({
                settings: [
                    ['color.ui', 'false'],
                    ['color.advice', 'false'],
                ],
            });
        return (await git.attempt(args, { interactive: true })).status === 0;
    }
}

;// CONCATENATED MODULE: ./src/cli/commands/check.ts











async function check({ json }, [named]) {
    const file = named ?? (await findConfig());
    try {
        const config = parseConfig(file, readConfig(file));
        const names = config.steps.map(({ name }) => name);
        if (json)
            sayJson(config);
        else
            say(`${file} is valid. It has ${(0,core_text/* plural */.LS)(names.length, 'step')}${names.length > 0 ? `: ${names.join(', ')}` : ''}.`, 'green');
        return stop/* exit */.NS.done;
    }
    catch (error) {
        if (!(error instanceof ConfigError))
            throw error;
        const { problems } = error;
        if (json)
            sayJson({ result: 'failed', reason: error.reason, problems });
        // Bare lines, which an editor can jump from, and all of them.
        for (const problem of problems)
            tell(new ConfigError(file, [problem]).message);
        tell(`${(0,core_text/* plural */.LS)(problems.length, 'mistake')} in ${file}.`, 'red');
        return stop/* exit */.NS.notDone;
    }
}
async function findConfig() {
    const here = process.cwd();
    const root = (await OwnWorkTree.at(here).catch(() => undefined))?.git.dir ?? here;
    const file = spellingsOf(defaultConfigPath)
        .map((path) => (0,external_node_path_.relative)(here, (0,external_node_path_.join)(root, path)))
        .find((path) => (0,external_node_fs_.existsSync)(path));
    if (!file)
        throw new stop/* Stop */.VG(`There is no ${defaultConfigPath} here.`, '"touchup init" writes one. Or name a file: "touchup check FILE".');
    return file;
}
function readConfig(file) {
    if (!(0,external_node_fs_.existsSync)(file))
        throw new stop/* Stop */.VG(`There is no file ${file}.`, 'Check its path, or leave it out to check the usual one.');
    const { size } = (0,external_node_fs_.statSync)(file);
    if (size > limits_limits.configBytes)
        throw new stop/* Stop */.VG(`${file} is ${inMiB(size)}, and the limit for a config is ${inMiB(limits_limits.configBytes)}.`);
    try {
        return (0,external_node_fs_.readFileSync)(file);
    }
    catch (error) {
        throw new stop/* Stop */.VG(`Cannot read ${file}: ${failure_messageOf(error)}`);
    }
}

;// CONCATENATED MODULE: ./src/github/pulls.ts


/** What GitHub shows in place of a deleted account. */
const ghost = { login: 'ghost', isBot: false };
function accountOf(user) {
    return user ? { login: user.login, isBot: user.type === 'Bot' } : ghost;
}
function isFromFork({ head, base }) {
    return !head.repo || !(0,core_text/* sameName */.q)(head.repo, base.repo);
}
function findLabel({ labels }, wanted) {
    return labels.find((label) => wanted.some((name) => name !== null && (0,core_text/* sameName */.q)(name, label)));
}
async function pulls_getPull(client, number) {
    const pull = await client.find((rest, repo) => rest.pulls.get({ ...repo, pull_number: number }));
    if (!pull)
        throw new failure_Failure('unknown-pull-request', `${client.repo} has no pull request #${number}.`);
    // Null for a deleted fork, whatever the types say.
    const headRepo = pull.head.repo;
    return {
        number: pull.number,
        title: pull.title,
        url: pull.html_url,
        isOpen: pull.state === 'open',
        isDraft: pull.draft ?? false,
        author: accountOf(pull.user),
        labels: pull.labels.map(({ name }) => name),
        base: {
            ref: pull.base.ref,
            repo: pull.base.repo.full_name,
            defaultBranch: pull.base.repo.default_branch,
            repoIsFork: pull.base.repo.fork,
        },
        head: {
            sha: pull.head.sha,
            ref: pull.head.ref,
            repo: headRepo?.full_name,
            ownerIsOrganization: headRepo?.owner.type === 'Organization',
            repoIsFork: headRepo?.fork,
        },
        maintainerCanModify: pull.maintainer_can_modify,
        commitCount: pull.commits,
        commentCount: pull.comments,
        changedFileCount: pull.changed_files,
    };
}
/** The open pull requests that a branch heads, with the commit that each is at. */
async function pullsHeadedBy(client, headRepo, branch) {
    const head = `${headRepo.split('/')[0]}:${branch}`;
    const pulls = await client.readAll((rest, params) => rest.pulls.list({ ...params, state: 'open', head }));
    return pulls
        .filter((pull) => pull.head.ref === branch &&
        (0,core_text/* sameName */.q)(pull.head.repo?.full_name ?? '', headRepo))
        .map((pull) => ({ number: pull.number, sha: pull.head.sha }));
}
const mostListedFiles = 3000;
async function listPullFiles(client, number) {
    const files = await client.readAll((rest, params) => rest.pulls.listFiles({ ...params, pull_number: number }));
    return files.map((file) => ({
        path: file.filename,
        previousPath: file.previous_filename,
        patch: file.patch,
    }));
}
async function addReview(client, pull, body, comments) {
    await client.writeOnce((rest, repo) => rest.pulls.createReview({
        ...repo,
        pull_number: pull.number,
        commit_id: pull.head.sha,
        event: 'COMMENT',
        body,
        comments: comments.map(({ path, firstLine, lastLine, body }) => ({
            path,
            body,
            side: 'RIGHT',
            line: lastLine,
            ...(firstLine < lastLine && { start_side: 'RIGHT', start_line: firstLine }),
        })),
    }));
}
async function addLabel(client, number, label) {
    await client.write((rest, repo) => rest.issues.addLabels({ ...repo, issue_number: number, labels: [label] }));
}
async function removeLabel(client, number, label) {
    await client.limits.beforeWrite();
    await client.find((rest, repo) => rest.issues.removeLabel({ ...repo, issue_number: number, name: label }));
}
async function closePull(client, number) {
    await client.write((rest, repo) => rest.pulls.update({ ...repo, pull_number: number, state: 'closed' }));
}
async function react(client, commentId, content) {
    await client.write((rest, repo) => rest.reactions.createForIssueComment({ ...repo, comment_id: commentId, content }));
}
/** Takes `12`, `#12` or the URL of a pull request. Only a URL names a repository. */
function parsePullReference(text) {
    const [, host, repo, digits] = /^(?:https?:\/\/([^/]+)\/([^/]+\/[^/]+)\/pull\/|#)?([1-9]\d{0,8})(?:(?<=\/pull\/\d+)[/?#].*)?$/.exec(text.trim()) ?? [];
    return digits ? { number: Number(digits), repo, host } : undefined;
}

;// CONCATENATED MODULE: ./src/delivery/target.ts




/** Why the pull request is to be left alone altogether, if it is. */
function whyLeftAlone(pull, excludedLabels) {
    const label = findLabel(pull, excludedLabels);
    if (!pull.isOpen)
        return { result: 'skipped', reason: 'closed' };
    if (label)
        return { result: 'skipped', reason: 'excluded-label', detail: `It has the label ${(0,core_text/* quoted */.TL)(label)}.` };
    return pull.head.repo ? undefined : { result: 'skipped', reason: 'fork-deleted' };
}
/** Why its branch is never pushed to, whoever asks, if that is so. */
async function whyOffLimits(client, pull) {
    const { head, base } = pull;
    if (!isFromFork(pull)) {
        if (head.ref === base.defaultBranch)
            return 'default-branch';
        return (await isProtected(client, head.ref)) ? 'protected-branch' : undefined;
    }
    const upstreams = base.repoIsFork ? await memoizeFor(client, 'upstreams', () => upstreamsOf(client)) : [];
    if (head.repoIsFork === false || upstreams.some((upstream) => (0,core_text/* sameName */.q)(upstream, head.repo ?? '')))
        return 'foreign-head';
    // Before the flag, which can read `true` here and still mean nothing.
    if (head.ownerIsOrganization)
        return 'organization-fork';
    return pull.maintainerCanModify ? undefined : 'edits-disabled';
}
/** Why this job may not push, if it may not. */
async function whyNoPush(job) {
    const reason = await whyOffLimits(job.client, job.pull);
    if (reason || isFromFork(job.pull))
        return reason;
    return (await isVouchedFor(job)) ? undefined : 'untrusted-author';
}
/** Anyone can open a pull request between two of the repository's branches, and anyone can comment on it. */
async function isVouchedFor({ client, pull, trigger, cause }) {
    const canWrite = ({ login }) => memoizeFor(client, `writer ${login}`, () => hasRole(client, login, 'write'));
    if (cause === 'request' && (!trigger.comment || (await canWrite(trigger.comment.author))))
        return true;
    return pull.author.isBot || canWrite(pull.author);
}

;// CONCATENATED MODULE: ./src/steps/checkout.ts



/** Gives nothing if the server has no such ref. */
function fetchPullRef(clone, number, which) {
    return clone.fetch(`refs/pull/${number}/${which}`).catch((error) => {
        if (error instanceof git_GitError && error.stderr.includes("couldn't find remote ref"))
            return undefined;
        throw error;
    });
}
/** Leaves the pull request's head in `FETCH_HEAD`. */
async function checkout_fetchHead(clone, { number, head }, log) {
    if ((await fetchPullRef(clone, number, 'head')) === head.sha)
        return;
    log.info(`refs/pull/${number}/head is not at ${(0,core_text/* short */.h0)(head.sha)}, so that commit is fetched by its name.`);
    await clone.fetch(head.sha);
}
/** The folders to check out for these paths, or nothing if a sparse checkout cannot name one of them. */
function foldersOf(paths) {
    const folders = [...new Set(paths.map((path) => external_node_path_.posix.dirname(path)))].filter((folder) => folder !== '.');
    return folders.some((folder) => /[\p{Cc}\ufffd]|(^|\/)\s|\s$/u.test(folder)) ? undefined : folders;
}

// EXTERNAL MODULE: external "node:crypto"
var external_node_crypto_ = __webpack_require__(7598);
;// CONCATENATED MODULE: ./src/git/store.ts









const storeSettings = [
    ...unattended,
    ['core.ignoreCase', 'false'],
    ['core.precomposeUnicode', 'false'],
    ['core.splitIndex', 'false'],
    ['index.version', '4'],
    ['core.quotePath', 'false'],
    // Nothing here outlives the run.
    ['core.fsync', 'none'],
    // The sparse walk resends a moved file, whose blob would first have to be fetched.
    ['pack.useSparse', 'false'],
    // No deltas, or a push would fetch the old blobs to make them against. Over HTTP, git ignores `--no-thin`.
    ['pack.window', '0'],
];
/** Sends no `have` lines, which saves round trips where they could not make the pack smaller. */
const noNegotiation = ['fetch.negotiationAlgorithm', 'noop'];
/**
 * A scratch bare repository, shallow and without blobs, in which the built-in steps, the checks and the push
 * happen. A user's clone only lends it objects, so that clone is never deepened or made partial, and nothing
 * that a command wrote to its config meets the push.
 */
class Store {
    dir;
    transport;
    /** Never touches the network: a missing blob is an error, and not one more request. */
    git;
    /** Has the credentials, and fetches missing blobs. */
    online;
    url;
    /** Locked for writing while the shallow boundary moves, when history looks shorter than it is. */
    lock = new ReadWriteLock();
    /** Commits that are known to be here. */
    held = new Set();
    /** Until the first fetch or loan. */
    isEmpty = true;
    cleanUps = [];
    unlocked;
    constructor(dir, transport, repo) {
        this.dir = dir;
        this.transport = transport;
        this.url = transport.urlOf(repo);
        const git = new Git(dir, {
            env: { ...transport.env, GIT_DIR: dir },
            settings: [...(transport.settings ?? []), ...storeSettings],
        });
        this.unlocked = { git, online: blobless(online(git, transport), this.url) };
        this.git = git.with({ lock: this.lock });
        this.online = this.unlocked.online.with({ lock: this.lock });
    }
    static use(tempDir, transport, repo, work) {
        return (0,cleanup/* withScratch */.hM)(tempDir, async (dir) => {
            const store = new Store(dir, transport, repo);
            await requireGit(transport.env);
            layOut(dir);
            try {
                return await work(store);
            }
            finally {
                await store.lock.write(() => Promise.resolve());
                for (const cleanUp of store.cleanUps)
                    cleanUp();
            }
        });
    }
    afterUse(cleanUp) {
        this.cleanUps.push(cleanUp);
    }
    /** Reads objects from another repository from now on. `tip` is a commit there, which spares later fetches its files. */
    borrow(commonDir, tip) {
        return this.lock.write(() => {
            this.isEmpty = false;
            (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(this.dir, 'objects', 'info', 'alternates'), `${(0,external_node_path_.join)(commonDir, 'objects')}\n`);
            writeShallowFile(this.dir, [...this.shallowCommits(), ...readShallowFile(commonDir)]);
            (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(this.dir, 'refs', 'held', tip), `${tip}\n`);
            return Promise.resolve();
        });
    }
    /** The commit that a ref of the base repository is at. It is asked for once. */
    fetchRef(ref) {
        return memoizeFor(this, `ref ${ref}`, async () => {
            const held = `refs/held/${(0,external_node_crypto_.randomUUID)()}`;
            await this.lock.write(() => this.fetchHistory([`${ref}:${held}`], 1));
            return this.git.text(['rev-parse', '--verify', `${held}^{commit}`]);
        });
    }
    /** Fetches those of the commits that are missing, with `depth` generations each. */
    async fetchCommits(shas, depth = 1) {
        if (shas.every((sha) => this.held.has(sha)))
            return;
        await this.lock.write(async () => {
            const missing = await this.missing(this.unlocked.git, shas.filter((sha) => !this.held.has(sha)));
            if (missing.length > 0)
                await this.fetchHistory(missing.map((sha) => `${sha}:refs/held/${sha}`), depth);
            for (const sha of shas)
                this.held.add(sha);
        });
    }
    /** Fetches this many generations behind the commits. */
    deepen(shas, generations) {
        return this.lock.write(() => this.fetchHistory(shas, generations + 1, [noNegotiation]));
    }
    /** The same for commits on the shallow boundary. Gives false if another caller has moved it meanwhile. */
    moveBoundary(shas, generations) {
        return this.lock.write(async () => {
            const shallow = this.shallowCommits();
            if (!shas.every((sha) => shallow.has(sha)))
                return false;
            await this.fetchHistory(shas, generations + 1, [noNegotiation]);
            return true;
        });
    }
    /** Fetches those of the blobs that are missing, in one request. */
    async fetchBlobs(ids) {
        const missing = await this.missing(this.git, ids);
        if (missing.length > 0)
            await this.fetch(this.online.with({ settings: [noNegotiation] }), missing, []);
    }
    shallowCommits() {
        return new Set(readShallowFile(this.dir));
    }
    async missing(git, ids) {
        if (this.isEmpty)
            return [...new Set(ids)];
        const present = await describeObjects(git, ids);
        return [...new Set(ids)].filter((id) => !present.has(id));
    }
    async fetch(git, refspecs, flags) {
        const args = [
            ...quietFetch,
            '--no-write-fetch-head',
            '--filter=blob:none',
            ...flags,
            '--stdin',
            bloblessRemote,
        ];
        await readRemote(git, this.transport, args, { input: refspecs.join('\n') });
    }
    /** Needs the lock for writing. */
    async fetchHistory(refspecs, depth, settings = []) {
        const hadHistory = !this.isEmpty;
        this.isEmpty = false;
        await this.fetch(this.unlocked.online.with({ settings }), refspecs, [`--depth=${depth}`]);
        if (hadHistory)
            await mendBoundary(this.unlocked.git, this.dir);
    }
}
/** What gitrepository-layout(5) asks of a bare repository. `git init` would follow the machine's choice of hash and ref format. */
function layOut(dir) {
    for (const folder of ['objects/info', 'objects/pack', 'refs/held'])
        (0,external_node_fs_.mkdirSync)((0,external_node_path_.join)(dir, folder), { recursive: true });
    (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(dir, 'HEAD'), 'ref: refs/heads/none\n');
    (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(dir, 'config'), '[core]\n\trepositoryformatversion = 0\n\tbare = true\n');
}

;// CONCATENATED MODULE: ./src/github/notes.ts





function formatMarker({ kind, ...values }) {
    const pairs = Object.entries(values).filter(([, value]) => value);
    return `<!-- touchup:${kind} v1${pairs.map(([key, value]) => ` ${key}=${value}`).join('')} -->`;
}
/** Only at the very start, so that a quoted or echoed marker is none. */
function parseMarker(body) {
    const [, kind, pairs = ''] = /^<!-- touchup:(offer|conflict|reminder|reply) v1((?: [a-z]+=[\w.,-]+)*) -->/.exec(body) ?? [];
    if (!kind)
        return undefined;
    const values = [...pairs.matchAll(/ (\w+)=(\S+)/g)].map(([, key = '', value = '']) => [key, value]);
    return { ...Object.fromEntries(values), kind: kind };
}
/** Whether the account is the token's own, or the default token's, which a project may have used before. */
async function isOurs(client, { login }) {
    if (login === actionsBot.name)
        return true;
    const { viewer } = await memoizeFor(client, 'viewer', () => client.query('query { viewer { login } }'));
    return (0,core_text/* sameName */.q)(login, viewer.login);
}
/** Touchup's comments on one pull request. */
class Notes {
    client;
    pull;
    seen;
    known;
    /** `seen` spares a request when the caller has already read the latest comments, or all of them. */
    constructor(client, pull, seen = { notes: [], isAll: false }) {
        this.client = client;
        this.pull = pull;
        this.seen = seen;
        if (seen.isAll || pull.commentCount === 0)
            this.known = seen.notes;
    }
    /** Every comment with a marker, whoever wrote it. */
    async marked() {
        if (this.known)
            return this.known;
        const comments = await this.client.readAll((rest, params) => rest.issues.listComments({ ...params, issue_number: this.pull.number }));
        return (this.known = comments.flatMap(({ id, user, body = '' }) => {
            const marker = parseMarker(body);
            return marker ? [{ id, author: accountOf(user), marker, body }] : [];
        }));
    }
    /** Whether a standing one of that kind is among the comments that cost no request. */
    hasSeen(kind) {
        return (this.known ?? this.seen.notes).some(({ marker }) => marker.kind === kind && !marker.retired);
    }
    /** The latest of ours of that kind. */
    async find(kind) {
        const latest = async (notes) => {
            for (const note of notes.toReversed())
                if (note.marker.kind === kind && (await isOurs(this.client, note.author)))
                    return note;
            return undefined;
        };
        return (await latest(this.known ?? this.seen.notes)) ?? latest(await this.marked());
    }
    /** Rewrites the one comment of that kind, or writes it. */
    async put(marker, text) {
        const note = await this.find(marker.kind);
        if (!note)
            return this.add(marker, text);
        const body = `${formatMarker(marker)}\n${text}`;
        if (note.body === body)
            return;
        await this.client.write((rest, repo) => rest.issues.updateComment({ ...repo, comment_id: note.id, body }));
        Object.assign(note, { marker, body });
    }
    async add(marker, text) {
        const body = `${formatMarker(marker)}\n${text}`;
        const earlier = new Set((this.known ?? this.seen.notes).map(({ id }) => id));
        await retrying(this.client.options, async (attempt) => {
            // The comment may be there although the answer was lost.
            if (attempt > 1) {
                const latest = await this.findAnew(marker.kind);
                if (latest?.body === body && !earlier.has(latest.id))
                    return;
            }
            const { id, user } = await this.client.writeOnce((rest, repo) => rest.issues.createComment({ ...repo, issue_number: this.pull.number, body }));
            this.known?.push({ id, author: accountOf(user), marker, body });
        });
    }
    /** For after a long step, during which another run may have commented. */
    async findAnew(kind) {
        this.known = undefined;
        await this.marked();
        return this.find(kind);
    }
}

// EXTERNAL MODULE: ./node_modules/picomatch/index.js
var picomatch = __webpack_require__(4006);
var picomatch_default = /*#__PURE__*/__webpack_require__.n(picomatch);
;// CONCATENATED MODULE: ./src/core/globs.ts

/**
 * Matches paths from the repository's root. Dotfiles match, a plain name also covers what lies under it,
 * and `!` takes paths out again: the last pattern that fits decides.
 */
function matchGlobs(globs, { ignoreCase = false } = {}) {
    // The `s` flag lets `**` cross a line break in a name.
    const options = { dot: true, windows: false, nonegate: true, flags: ignoreCase ? 'si' : 's' };
    const rules = globs.map((glob) => {
        const excludes = glob.startsWith('!') && !glob.startsWith('!(');
        const pattern = (excludes ? glob.slice(1) : glob)
            .replace(/^\.?\//, '')
            .replace(/\/$/, '')
            // Picomatch never returns from a longer run of backslashes at the end.
            .replace(/(?<!\\)\\{3,}$/, '\\\\');
        if (['', '.', '**'].includes(pattern))
            return { excludes, fits: () => true };
        const fits = picomatch_default()(/[*?]/.test(pattern) ? pattern : [pattern, `${pattern}/**`], options);
        return { excludes, fits: (path) => fits(path) };
    });
    const byDefault = rules.length > 0 && rules.every((rule) => rule.excludes);
    return (path) => {
        const rule = rules.findLast(({ fits }) => fits(path));
        return rule ? !rule.excludes : byDefault;
    };
}

;// CONCATENATED MODULE: ./src/git/changes.ts







const modes = {
    absent: '000000',
    file: '100644',
    executable: '100755',
    link: '120000',
    gitlink: '160000',
};
const noObject = '0'.repeat(40);
function isRegularFile(mode) {
    return mode === modes.file || mode === modes.executable;
}
function isBlob(mode) {
    return isRegularFile(mode) || mode === modes.link;
}
function blobsOf(changes, sides) {
    const after = changes.filter(({ mode }) => isBlob(mode)).map(({ id }) => id);
    if (sides === 'new')
        return after;
    return [...after, ...changes.filter(({ oldMode }) => isBlob(oldMode)).map(({ oldId }) => oldId)];
}
/** A few small trees can name billions of paths, so the listing is bounded in size and time. */
const listingBounds = { maxBytes: limits_limits.changedFiles * 400, timeoutMs: 60_000 };
/** Needs no blobs. A rename is a deletion and an addition. */
async function diffTrees(git, from, to) {
    if (from === to)
        return [];
    const args = [
        'diff-tree',
        '-r',
        '-z',
        '--raw',
        '--no-renames',
        '--no-abbrev',
        '--ignore-submodules=none',
        from,
        to,
    ];
    const { status, stdout, stderr, stoppedBy } = await git.attempt(args, listingBounds);
    if (status !== 0 && !stoppedBy)
        throw new git_GitError(args, stderr);
    const changes = stoppedBy ? undefined : parseRawDiff(stdout);
    if (!changes || changes.length > limits_limits.changedFiles) {
        throw new failure_Failure('limit-exceeded', `The changes are past the limit of ${(0,core_text/* plural */.LS)(limits_limits.changedFiles, 'changed file')}.`);
    }
    return changes;
}
function parseRawDiff(output) {
    const fields = splitFields(output);
    const changes = [];
    for (let at = 0; at + 1 < fields.length; at += 2) {
        const [oldMode = '', mode = '', oldId = '', id = ''] = (fields[at] ?? '').slice(1).split(' ');
        const rawPath = fields[at + 1] ?? '';
        changes.push({ path: fromRawPath(rawPath), rawPath, mode, id, oldMode, oldId });
    }
    return changes;
}
/** Every file of a tree, or just the entries at the given paths, folders included. */
async function listTree(git, tree, paths) {
    const args = ['ls-tree', '-z', ...(paths ? ['-t', tree, '--', ...paths] : ['-r', tree])];
    return (await git.with({ env: { GIT_LITERAL_PATHSPECS: '1' } }).fields(args)).map((field) => {
        const tab = field.indexOf('\t');
        const [mode = '', , id = ''] = field.slice(0, tab).split(' ');
        const rawPath = field.slice(tab + 1);
        return { path: fromRawPath(rawPath), rawPath, mode, id };
    });
}
/** Lends the work an index of its own, filled from a tree, and gives the tree that the work leaves in it. */
async function editTree(bare, tree, edit) {
    const index = (0,external_node_path_.join)(bare.dir, `index-${(0,external_node_crypto_.randomUUID)()}`);
    const indexed = bare.with({ env: { GIT_INDEX_FILE: index } });
    try {
        await indexed.bytes(['read-tree', tree]);
        await edit(indexed);
        return await indexed.text(['write-tree', '--missing-ok']);
    }
    finally {
        (0,external_node_fs_.rmSync)(index, { force: true });
    }
}
/** Gives the tree with these entries set, or removed where their mode is `absent`. */
function applyEntries(bare, tree, entries) {
    const input = joinFields(entries.map(({ mode, id, rawPath }) => `${mode} ${id}\t${rawPath}`));
    return editTree(bare, tree, async (indexed) => {
        const args = ['update-index', '-z', '--index-info'];
        const { status, stderr } = await indexed.attempt(args, { input });
        // Git only warns about a path that it will not take.
        if (status !== 0 || stderr.includes('Ignoring path'))
            throw new git_GitError(args, stderr);
    });
}

;// CONCATENATED MODULE: ./src/steps/draft.ts





const draftKinds = ['edit', 'merge', 'cherry-pick', 'revert'];
/** The names of the two steps that are in no config. */
const unconfigured = { run: 'run', workspace: 'workspace' };
function newDraft(job, steps) {
    return { head: job.pull.head.sha, steps, commits: [], leftOut: [] };
}
function tipOf(draft) {
    return draft.commits.at(-1)?.commit ?? draft.head;
}
/** The paths that `add-paths` lets through: the input's, the config's and the step's. */
function allowedPaths({ options, config }, step) {
    const matchers = [options.addPaths, config['add-paths'], step?.['add-paths'] ?? []]
        .filter((globs) => globs.length > 0)
        .map((globs) => matchGlobs(globs));
    return (path) => matchers.every((matches) => matches(path));
}
/** Also drops what cannot go without the dropped ones: a file in the place of their folder would delete them. */
function keepOnly(entries, isKept) {
    const isDropped = overlapWith(entries.filter((entry) => !isKept(entry)).map(({ rawPath }) => rawPath));
    return entries.filter(({ rawPath }) => !isDropped(rawPath));
}
/** Adds a commit with those of the changes that the step may make, if there are any. */
async function addChanges(job, draft, step, changes, { tree: whole, ...origin } = {}) {
    const isAllowed = allowedPaths(job, step);
    const kept = keepOnly(changes, ({ path }) => isAllowed(path));
    if (kept.length < changes.length)
        job.log.info(`${step.name}: add-paths passes over ${changes.length - kept.length} of ${changes.length} changes.`);
    if (kept.length === 0)
        return;
    const tree = (kept.length === changes.length && whole) || (await applyEntries(job.store.git, tipOf(draft), kept));
    const commit = await writeDraftCommit(job.store.git, tree, [tipOf(draft)]);
    draft.commits.push({ step: step.name, kind: 'edit', commit, ...origin });
}
function changesTo(job, draft, tree) {
    return diffTrees(job.store.git, tipOf(draft), tree);
}
function templateValues({ pull }, step) {
    const { number, title, author, url, base } = pull;
    return {
        number: String(number),
        title,
        slug: slugOf(title),
        author: author.login,
        url,
        base: base.ref,
        step,
    };
}

;// CONCATENATED MODULE: ./src/flows/admit.ts











/** Under `workflow_run` one branch can head several pull requests. `preferred` only chooses among them. */
async function admit_findSubject(context, preferred) {
    const { options, trigger } = context;
    const number = options.pulls[0] ?? trigger.pull?.number;
    if (number !== undefined) {
        const fromEvent = trigger.pull?.number === number ? trigger.pull.sha : undefined;
        const fromRun = trigger.run?.event === 'pull_request' ? trigger.run.sha : undefined;
        return { number, expectedSha: options.expectedSha ?? fromEvent ?? fromRun };
    }
    if (!trigger.run) {
        if (trigger.comment)
            return {
                result: 'skipped',
                reason: 'not-a-command',
                detail: 'It is on an issue, not on a pull request.',
            };
        throw new failure_Failure('bad-input', `pull-request: a ${trigger.name} event names no pull request, so this input must.`);
    }
    const found = await subjectsOfRun(context);
    return Array.isArray(found) ? (found.find((subject) => subject.number === preferred) ?? found[0]) : found;
}
/** The event's own list of pull requests is empty for a fork, so they are found by their branch. */
async function subjectsOfRun(context) {
    const { client, options, transport } = context;
    const { run } = context.trigger;
    const headed = run?.event === 'pull_request' && run.headRepo
        ? await pullsHeadedBy(client, run.headRepo, run.branch)
        : [];
    const [first, ...others] = headed;
    if (!first || !run)
        return { result: 'skipped', reason: 'no-pull-request' };
    // They share their branch, which the API can trail.
    const head = { repo: run.headRepo, ref: run.branch };
    const isAtRun = headed.every(({ sha }) => sha === run.sha) ||
        (await admit_withStore(context, (store) => admit_branchTip({ store, transport }, { head }))) === run.sha;
    if (!isAtRun)
        return { ...admit_headMoved(run.sha, first.sha), pullNumber: first.number };
    const subjectOf = ({ number }) => ({
        number,
        expectedSha: options.expectedSha ?? run.sha,
    });
    return [subjectOf(first), ...others.map(subjectOf)];
}
function admit_headMoved(expected, actual) {
    return {
        result: 'superseded',
        reason: 'head-moved',
        detail: `Expected ${(0,core_text/* short */.h0)(expected)}, found ${(0,core_text/* short */.h0)(actual)}.`,
    };
}
function admit_causeOf({ trigger }) {
    return ['workflow_dispatch', 'issue_comment', 'cli'].includes(trigger.name) ? 'request' : 'automatic';
}
/** `prepare` and `publish` on a schedule are the two jobs that a sweep's plan hands a pull request to. */
function causeOfHalf(context, config) {
    const isSwept = config.sweep.steps !== undefined || context.options.steps.length > 0;
    return context.trigger.name === 'schedule' && isSwept ? 'sweep' : admit_causeOf(context);
}
function stepsOf({ options }, config) {
    if (options.run !== undefined)
        return [{ name: unconfigured.run, run: options.run, 'on-request': false }];
    return selectSteps(config, options.steps);
}
function admit_withStore({ tempDir, transport, client }, work) {
    return Store.use(tempDir, transport, client.repo, work);
}
/**
 * Reads the pull request and the default branch's config, and does the work unless the pull request is to be
 * left alone. Whatever goes wrong comes back as an outcome.
 */
async function withJob(context, { number, fetchAhead }, cause, work) {
    const { client, options } = context;
    let job;
    // The answers come while the store is made.
    const reading = together([
        pulls_getPull(client, number),
        loadConfig(client, options.configPath, { required: options.steps.length > 0 }),
    ]);
    reading.catch(() => undefined);
    const outcome = await admit_withStore(context, async (store) => {
        // Whoever needs the commit asks for it again, and meets the failure then.
        if (fetchAhead)
            store.fetchCommits([fetchAhead]).catch(() => undefined);
        const [pull, config] = await reading;
        job = {
            ...context,
            cause: cause(context, config),
            config,
            pull,
            store,
            steps: stepsOf(context, config),
            notes: new Notes(client, pull),
        };
        return whyLeftAlone(pull, config['exclude-labels']) ?? work(job);
    }).catch(failure_outcomeOf);
    return { pullNumber: number, headSha: job?.pull.head.sha, ...outcome };
}
/** Makes sure that the head is the commit that the run was meant for, or says that it is not. */
async function checkHead(job, expected, trusts) {
    const { pull } = job;
    if (!expected || pull.head.sha.startsWith(expected))
        return undefined;
    if (await isOurPushesAway(job, expected, pull.head.sha, trusts))
        return undefined;
    // The API can trail the branch, and so the event.
    const tip = await admit_branchTip(job, pull);
    if (!tip?.startsWith(expected))
        return admit_headMoved(expected, pull.head.sha);
    pull.head.sha = tip;
    return undefined;
}
async function admit_branchTip({ store, transport }, { head }) {
    const ref = `refs/heads/${head.ref}`;
    const refs = head.repo &&
        (await listRemoteRefs(store.online, transport, transport.urlOf(head.repo), [ref]).catch(() => undefined));
    return refs ? refs.get(ref) : undefined;
}
/**
 * Whether only pushes of ours lead from one commit to the other, as when a request waited behind another. Our
 * replies record each push. The commits cannot show it: an author can copy any name and trailer.
 */
async function isOurPushesAway({ client, notes, cause }, from, to, trusts = (author) => isOurs(client, author)) {
    if (cause !== 'request')
        return false;
    let reached = from;
    for (const { marker, author } of await notes.marked()) {
        if (marker.kind === 'reply' &&
            marker.pushed &&
            marker.head?.startsWith(reached) &&
            (await trusts(author)))
            reached = marker.pushed;
        if (reached === to)
            return true;
    }
    return false;
}

;// CONCATENATED MODULE: ./src/flows/boundary.ts




// A fork's code never shares a job with a token that can write, unless the maintainer says so.
const markName = 'touchup-fork-code';
/** GitHub gives a `pull_request` run of a fork no write token and no secret. */
function isHarmless({ trigger, options }, number) {
    return options.allowUnsafeCheckout || (trigger.name === 'pull_request' && trigger.pull?.number === number);
}
function boundary_refuseUnsafeCheckout(context, pull) {
    if (!isFromFork(pull) || isHarmless(context, pull.number))
        return;
    throw new failure_Failure('unsafe-checkout', `#${pull.number} comes from a fork, and this ${context.trigger.name} job would have its code checked out.`);
}
/** Leaves word for a later `publish` step of the same job. It catches a mistake in a workflow, not an attack. */
function boundary_noteForkCode({ tempDir, workflow }, pull) {
    if (!workflow || !isFromFork(pull))
        return;
    (0,external_node_fs_.mkdirSync)(tempDir, { recursive: true });
    (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(tempDir, markName), workflow.jobId);
}
function refusePublishAfterForkCode(context, number) {
    const mark = join(context.tempDir, markName);
    if (isHarmless(context, number) ||
        !existsSync(mark) ||
        readFileSync(mark, 'utf8') !== context.workflow?.jobId)
        return;
    throw new Failure('unsafe-checkout', "An earlier step of this job had a fork's code checked out, and publish would follow it with the write token.");
}

;// CONCATENATED MODULE: ./src/flows/checkout.ts









/** Leaves `path` at the pull request's head, or at GitHub's merge of it, detached. */
async function checkout(context) {
    const subject = await findSubject(context);
    if ('result' in subject)
        return subject;
    return { pullNumber: subject.number, ...(await checkOut(context, subject).catch(outcomeOf)) };
}
async function checkOut(context, { number, expectedSha }) {
    const { client, options, transport } = context;
    const pull = await getPull(client, number);
    refuseUnsafeCheckout(context, pull);
    if (expectedSha && !pull.head.sha.startsWith(expectedSha)) {
        const tip = await withStore(context, (store) => branchTip({ store, transport }, pull));
        if (!tip?.startsWith(expectedSha))
            return headMoved(expectedSha, pull.head.sha);
        pull.head.sha = tip;
    }
    const clone = await Clone.open(options.path, transport, client.repo, options);
    if (options.ref === 'head')
        await fetchHead(clone, pull, context.log);
    const commit = options.ref === 'merge' ? await fetchMerge(context, clone, pull) : pull.head.sha;
    noteForkCode(context, pull);
    await clone.checkout(commit, { force: false });
    return {
        result: 'checked-out',
        reason: 'checked-out',
        headSha: pull.head.sha,
        detail: `${clone.dir} is at ${short(commit)}.`,
    };
}
/** GitHub makes that commit a moment after each push, and not at all on a conflict. */
async function fetchMerge({ transport }, clone, { number, head }) {
    for (let attempt = 1;; attempt++) {
        const sha = await fetchPullRef(clone, number, 'merge');
        if (sha && (await readCommit(clone.git, sha)).parents[1] === head.sha)
            return sha;
        if (attempt === tries) {
            throw new failure_Failure('no-merge-ref', `refs/pull/${number}/merge ${sha ? `is not a merge of ${(0,core_text/* short */.h0)(head.sha)}` : 'does not exist'}.`);
        }
        await pauseAfter(attempt, transport);
    }
}

;// CONCATENATED MODULE: ./src/cli/clone/overview.ts



function titleOf({ number, title, author }) {
    return `#${number} ${(0,core_text/* oneLine */.TN)(title)} (by ${author.login})`;
}
function branchOf({ head }) {
    return `${head.repo ?? 'a deleted fork'}:${(0,core_text/* oneLine */.TN)(head.ref)}`;
}
/** The arguments of a `git diff` that no setting turns into anything but the plain truth. */
function diffArgs({ start, head }, ...flags) {
    const plain = ['--no-color', '--no-ext-diff', '--no-textconv', '--ignore-submodules=none'];
    return ['diff', ...plain, ...flags, start.commit, head, '--'];
}
/** The person's commits as a graph, and their diffstat, painted for stdout. */
async function overviewOf(standing) {
    const { tree, pull, start, commits, move } = standing;
    const row = (sha, text, note) => `* ${paint((0,core_text/* short */.h0)(sha), 'yellow')} ${paint(text)}${paint(note, 'dim')}`;
    const graph = commits
        .toReversed()
        .flatMap(({ sha, message, author, parents: [, merged] }) => [
        row(sha, `${(0,core_text/* oneLine */.TN)(subjectOf(message))} `, `(${(0,core_text/* oneLine */.TN)(author.name)})`),
        ...(merged ? ['|\\', `| ${row(merged, '', '(merged in, with all that is behind it)')}`] : []),
    ]);
    const root = move === 'none' ? `(the head of #${pull.number})` : '(where you started)';
    const width = Math.min(process.stdout.columns || 80, 120);
    const stat = await tree.git.text(diffArgs(standing, `--stat=${width}`, '--stat-count=100', '--summary'));
    return [paint(titleOf(pull), 'bold'), '', ...graph, row(start.commit, '', root), '', paint(stat), ''].join('\n');
}

// EXTERNAL MODULE: ./node_modules/@actions/github/lib/utils.js + 21 modules
var utils = __webpack_require__(1845);
// EXTERNAL MODULE: external "node:http"
var external_node_http_ = __webpack_require__(7067);
var external_node_http_default = /*#__PURE__*/__webpack_require__.n(external_node_http_);
// EXTERNAL MODULE: external "node:https"
var external_node_https_ = __webpack_require__(4708);
var external_node_https_default = /*#__PURE__*/__webpack_require__.n(external_node_https_);
// EXTERNAL MODULE: external "node:zlib"
var external_node_zlib_ = __webpack_require__(8522);
// EXTERNAL MODULE: ./node_modules/http-proxy-agent/dist/index.js
var http_proxy_agent_dist = __webpack_require__(1970);
// EXTERNAL MODULE: ./node_modules/https-proxy-agent/dist/index.js
var https_proxy_agent_dist = __webpack_require__(3669);
// EXTERNAL MODULE: external "node:net"
var external_node_net_ = __webpack_require__(7030);
;// CONCATENATED MODULE: ./src/system/proxy.ts

/**
 * The proxy that git would use for a URL. Node's libraries read the variables otherwise: to them `github.com`
 * does not exempt `api.github.com`, and a proxy with no scheme speaks TLS.
 */
function proxyFor(url, env) {
    const { protocol, hostname } = new URL(url);
    const named = protocol === 'https:' ? env.https_proxy || env.HTTPS_PROXY : env.http_proxy;
    const proxy = named || env.all_proxy || env.ALL_PROXY;
    const exempt = (env.no_proxy || env.NO_PROXY || '').toLowerCase().split(/[\s,]+/);
    const host = hostname.replace(/^\[|\]$/g, '');
    if (!proxy || exempt.some((entry) => entry === '*' || covers(entry, host)))
        return undefined;
    return proxy.includes('://') ? proxy : `http://${proxy}`;
}
function covers(entry, host) {
    const version = (0,external_node_net_.isIP)(host);
    if (version === 0)
        return `.${host}`.endsWith(`.${entry.replace(/^\.|\.$/g, '')}`);
    const [family, size] = version === 4 ? ['ipv4', 32] : ['ipv6', 128];
    const [, address = '', bits = size] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    if ((0,external_node_net_.isIP)(address) !== version || Number(bits) > size)
        return false;
    const range = new external_node_net_.BlockList();
    range.addSubnet(address, Number(bits), family);
    return range.check(host, family);
}

;// CONCATENATED MODULE: ./src/github/http.ts







const mostRedirects = 3;
/**
 * A fetch for Octokit that obeys the proxy variables as git does, and fails unless the whole answer arrives in
 * time. It is built on `node:http`, as loading a real `fetch` takes longer than all of a run's requests.
 */
function createFetch(apiUrl, { timeoutSeconds }, secrets) {
    const { protocol, origin } = new URL(apiUrl);
    const proxy = proxyFor(apiUrl, process.env);
    const [transport, ProxyAgent] = protocol === 'https:' ? [(external_node_https_default()), https_proxy_agent_dist.HttpsProxyAgent] : [(external_node_http_default()), http_proxy_agent_dist.HttpProxyAgent];
    const agent = proxy
        ? new ProxyAgent(proxy, { keepAlive: true })
        : new transport.Agent({ keepAlive: true, timeout: 5000 });
    return async (url, { method, headers, body }) => {
        const signal = AbortSignal.timeout(timeoutSeconds * 1000);
        const options = { method, agent, signal, headers: { ...headers, 'accept-encoding': 'gzip' } };
        for (let redirects = 0;; redirects++) {
            // A comment quotes diffs and messages, and those could quote a credential.
            const { response, bytes } = await exchange(transport.request(url, options), body && (0,core_text/* redact */.E$)(body, secrets)).catch((error) => {
                throw signal.aborted ? new Error(`No answer came before the timeout of ${timeoutSeconds} s.`) : error;
            });
            // A repository that was renamed. The token follows to no other host.
            const next = [301, 302, 307, 308].includes(response.statusCode ?? 0)
                ? new URL(response.headers.location ?? '', url)
                : undefined;
            if (!next)
                return toAnswer(url, response, bytes);
            if (next.origin !== origin || redirects === mostRedirects)
                throw new Error(`The server redirects to ${next.origin}${next.pathname}.`);
            url = next.href;
        }
    };
}
function exchange(request, body) {
    return new Promise((resolve, reject) => {
        request.on('error', reject).on('response', (response) => {
            const chunks = [];
            response.on('data', (chunk) => chunks.push(chunk));
            response.on('error', reject).on('end', () => resolve({ response, bytes: Buffer.concat(chunks) }));
        });
        request.end(body);
    });
}
function toAnswer(url, response, bytes) {
    const content = response.headers['content-encoding'] === 'gzip' && bytes.length > 0 ? (0,external_node_zlib_.gunzipSync)(bytes) : bytes;
    return {
        url,
        status: response.statusCode ?? 0,
        statusText: response.statusMessage ?? '',
        headers: new Map(Object.entries(response.headers).map(([name, value]) => [name, String(value)])),
        text: () => Promise.resolve(content.toString()),
        arrayBuffer: () => Promise.resolve(new Uint8Array(content).buffer),
    };
}

;// CONCATENATED MODULE: ./src/github/rate-limits.ts


/** GitHub allows 80 writes a minute and 500 an hour. Other workflows may need a few. */
const mostWrites = { perMinute: 70, perRun: 450 };
/** Enough to finish with the pull requests that are in hand. */
const reserve = 25;
const longestWaitSeconds = 60;
/** Keeps one process within GitHub's rate limits. An Enterprise Server may have none, and then says nothing. */
class RateLimits {
    log;
    writeTimes = [];
    remaining = Infinity;
    constructor(log) {
        this.log = log;
    }
    /** Whether it is too late to start on another pull request. */
    get isLow() {
        return this.remaining < reserve || this.writeTimes.length >= mostWrites.perRun;
    }
    note(headers) {
        const remaining = headers['x-ratelimit-remaining'];
        if (remaining !== undefined)
            this.remaining = Math.min(this.remaining, Number(remaining));
    }
    async beforeWrite() {
        const now = Date.now();
        const turn = Math.max(now, (this.writeTimes.at(-mostWrites.perMinute) ?? 0) + 60_000);
        this.writeTimes.push(turn);
        if (turn - now > 5000)
            this.log.info(`Waiting ${Math.ceil((turn - now) / 1000)} s, to keep within GitHub's limit on writes.`);
        if (turn > now)
            await (0,promises_.setTimeout)(turn - now);
    }
    /** Sits out a limit that ends within a minute. Any other ends the work. */
    async waitOut(error, headers) {
        const seconds = Number(headers['retry-after'] ?? Infinity);
        if (!(seconds <= longestWaitSeconds))
            throw this.exhausted(error, headers);
        this.log.info(`GitHub asks for a pause of ${seconds} s.`);
        await (0,promises_.setTimeout)(seconds * 1000);
    }
    exhausted(error, headers) {
        this.remaining = 0;
        const reset = String(headers['x-ratelimit-remaining']) === '0' ? Number(headers['x-ratelimit-reset']) : NaN;
        const when = reset ? ` It resets at ${new Date(reset * 1000).toISOString()}.` : '';
        return new failure_Failure('rate-limited', `${failure_messageOf(error)}${when}`);
    }
}

;// CONCATENATED MODULE: ./src/github/client.ts





class ApiError extends failure_Failure {
    status;
    constructor(status, message) {
        super(status === 401 ? 'bad-token' : status === 403 ? 'api-forbidden' : 'api-error', message);
        this.status = status;
    }
}
const pageSize = 100;
const silent = () => undefined;
/** GitHub's API for one repository. Every failure leaves here as a `Failure` with its cause. */
class Client {
    options;
    repo;
    limits;
    octokit;
    params;
    constructor(options) {
        this.options = options;
        const [owner = '', repo = ''] = options.repo.split('/');
        this.repo = options.repo;
        this.params = { owner, repo };
        this.limits = new RateLimits(options.log);
        this.octokit = new utils/* GitHub */.gq({
            baseUrl: options.apiUrl,
            auth: options.token || undefined,
            userAgent: 'touchup',
            request: { fetch: createFetch(options.apiUrl, options, options.secrets) },
            log: { debug: silent, info: silent, warn: silent, error: silent },
        });
        this.octokit.hook.after('request', ({ headers }) => this.limits.note(headers));
    }
    read(call) {
        return retrying(this.options, () => this.send(call));
    }
    /** Gives nothing where GitHub answers with one of these statuses. */
    async find(call, absent = [404]) {
        return this.read(call).catch((error) => {
            if (error instanceof ApiError && absent.includes(error.status))
                return undefined;
            throw error;
        });
    }
    async readAll(call) {
        const items = [];
        for (let page = 1;; page++) {
            const { data, headers } = await this.read(async (rest, repo) => ({
                data: await call(rest, { ...repo, page, per_page: pageSize }),
            }));
            items.push(...data);
            if (!headers.link?.includes('rel="next"'))
                return items;
        }
    }
    /** For a write that does no harm when it happens twice. */
    write(call) {
        return retrying(this.options, () => this.writeOnce(call));
    }
    async writeOnce(call) {
        await this.limits.beforeWrite();
        return this.send(call);
    }
    query(query, variables = {}) {
        return this.read(async () => ({
            data: await this.octokit.graphql(query, variables).catch((withoutHiddenForks)),
        }));
    }
    queryRepo(query, variables) {
        return this.query(query, { owner: this.params.owner, name: this.params.repo, ...variables });
    }
    async send(call) {
        for (let attempt = 1;; attempt++) {
            try {
                return (await call(this.octokit.rest, this.params)).data;
            }
            catch (thrown) {
                const error = thrown;
                if (!error.request)
                    throw thrown;
                const headers = error.response?.headers ?? error.headers ?? {};
                if (!isRateLimit(error, headers))
                    throw describe(error);
                if (attempt === tries)
                    throw this.limits.exhausted(thrown, headers);
                await this.limits.waitOut(thrown, headers);
            }
        }
    }
}
/** An organisation can hide its fork from a token. That is an error for one field, and the rest of the answer holds. */
function withoutHiddenForks(thrown) {
    const { errors, data } = thrown;
    if (!data || !errors?.every(({ type, path }) => type === 'FORBIDDEN' && path?.includes('headRepository')))
        throw thrown;
    return data;
}
function isRateLimit(error, headers) {
    if (error.errors)
        return error.errors.some(({ type }) => type?.startsWith('RATE_LIMIT'));
    return (error.status === 429 ||
        (error.status === 403 && ('retry-after' in headers || /rate limit/i.test(failure_messageOf(error)))));
}
const graphqlStatuses = { FORBIDDEN: 403, NOT_FOUND: 404, SERVICE_UNAVAILABLE: 503 };
function describe(error) {
    const { method = 'POST', url = 'graphql' } = error.request ?? {};
    // A proxy's error page can be long.
    const message = `${method} ${url}: ${failure_messageOf(error).slice(0, 500)}`;
    const timedOut = /something went wrong while executing|resource limits for this query/i.test(message);
    const status = error.status ?? (timedOut ? 502 : (graphqlStatuses[error.errors?.[0]?.type ?? ''] ?? 422));
    return status >= 500 ? new failure_Failure('outage', message) : new ApiError(status, message);
}

;// CONCATENATED MODULE: ./src/job.ts


function defaultOptions(path) {
    return {
        pulls: [],
        steps: [],
        configPath: defaultConfigPath,
        author: actionsBot,
        committer: actionsBot,
        signoff: false,
        addPaths: [],
        path,
        ref: 'head',
        fetchDepth: 1,
        submodules: false,
        lfs: false,
        prefix: '/touchup',
        fallback: 'comment',
        dryRun: false,
        allowUnsafeCheckout: false,
    };
}

// EXTERNAL MODULE: ./node_modules/@actions/exec/lib/exec.js + 1 modules
var exec = __webpack_require__(1955);
;// CONCATENATED MODULE: ./src/system/tool.ts


/** Runs a short local program that speaks text, such as `gpg` or `gh`. One that is not installed is not `ok`. */
async function runTool(name, args, env) {
    try {
        const { exitCode, stdout, stderr } = await (0,exec/* getExecOutput */.H)(name, args, {
            env: env,
            silent: true,
            ignoreReturnCode: true,
        });
        return { ok: exitCode === 0, stdout, stderr };
    }
    catch (error) {
        return { ok: false, stdout: '', stderr: failure_messageOf(error) };
    }
}

;// CONCATENATED MODULE: ./src/cli/remote-url.ts
const repoName = /^\w[\w.-]*\/[\w.-]+$/;
const withScheme = /^((?:https?|ssh|git|git\+ssh):\/\/[^/]+\/)(.+)$/i;
const likeScp = /^((?:[^@/:]+@)?(\w[\w.-]+):\/?)(.+)$/;
function parseRemoteUrl(url) {
    const text = url.replace(/(\.git)?\/*$/, '');
    const [, prefix, repo = ''] = withScheme.exec(text) ?? [];
    if (prefix) {
        if (!repoName.test(repo) || !URL.canParse(prefix))
            return undefined;
        const { hostname, protocol, origin } = new URL(prefix);
        return {
            prefix,
            repo,
            host: hostname.toLowerCase(),
            origin: /^https?:$/.test(protocol) ? origin : undefined,
        };
    }
    const [, scpPrefix, host = '', path = ''] = likeScp.exec(text) ?? [];
    return scpPrefix && repoName.test(path)
        ? { prefix: scpPrefix, repo: path, host: host.toLowerCase() }
        : undefined;
}
/** github.com and its data-residency hosts have their API on a host of its own. */
const hosted = /^(?:(?:api|www|ssh)\.)?(github\.com|[\w-]+\.ghe\.com)$/;
function serverOf(url) {
    const { hostname, origin } = new URL(url);
    const host = hosted.exec(hostname)?.[1];
    return host ? `https://${host}` : origin;
}
function apiOf(serverUrl) {
    const { hostname } = new URL(serverUrl);
    return hosted.test(hostname) ? `https://api.${hostname}` : `${serverUrl}/api/v3`;
}
function withoutPassword(url) {
    return url.replace(/^(https?:\/\/)[^/]*@/i, '$1');
}

;// CONCATENATED MODULE: ./src/cli/repository.ts





/** By `wanted` if it is given, else the `upstream` or `origin` remote, else the only one. */
async function findRepository(git, settings, wanted) {
    const remotes = await readRemotes(git, settings);
    const [usual] = ['upstream', 'origin'].flatMap((name) => remotes.filter(({ remote }) => remote === name));
    const fallback = usual ?? (remotes.length === 1 ? remotes[0] : undefined);
    const given = wanted === undefined ? undefined : parseRemoteUrl(wanted);
    const place = given ? { url: given } : wanted === undefined ? fallback : byName(wanted, remotes, fallback);
    if (!place) {
        throw new stop/* Stop */.VG('No "upstream" or "origin" remote here names a repository on GitHub.', 'Run it in a clone, or pass --repo OWNER/NAME.');
    }
    const api = urlFromEnvironment('GITHUB_API_URL');
    const serverUrl = serverOf(api ?? place.url.origin ?? `https://${await realHost(place.url.host)}`);
    const spec = given ? withoutPassword(given.prefix + given.repo) : place.url.repo;
    return { ...place, spec, serverUrl, apiUrl: api ?? apiOf(serverUrl) };
}
function byName(wanted, remotes, fallback) {
    const known = remotes.find(({ remote, url }) => remote === wanted || (0,core_text/* sameName */.q)(url.repo, wanted));
    if (known)
        return known;
    if (!repoName.test(wanted)) {
        throw new stop/* WrongUsage */.r7(`${(0,core_text/* quoted */.TL)(wanted)} is not a repository.`, 'Give --repo OWNER/NAME, a URL or a remote.');
    }
    if (fallback)
        return { url: { ...fallback.url, repo: wanted }, pushUrl: fallback.pushUrl };
    const origin = serverOf(urlFromEnvironment('GITHUB_SERVER_URL') ?? urlFromEnvironment('GITHUB_API_URL') ?? 'https://github.com');
    return { url: { prefix: `${origin}/`, repo: wanted, host: new URL(origin).hostname, origin } };
}
async function readRemotes(git, settings) {
    const remotes = [];
    for (const [key, value] of settings) {
        const remote = /^remote\.(.+)\.url$/.exec(key)?.[1];
        if (!remote || remotes.some((one) => one.remote === remote))
            continue;
        // Git applies `insteadOf` itself. Only a shorthand such as `gh:acme/widgets` hides the server.
        const written = parseRemoteUrl(value);
        const isWhole = written && (written.origin !== undefined || written.host.includes('.'));
        const url = isWhole
            ? written
            : (parseRemoteUrl(await git.text(['ls-remote', '--get-url', '--', value])) ?? written);
        const pushUrl = settings.find(([other]) => other === `remote.${remote}.pushurl`)?.[1];
        if (url)
            remotes.push({ remote, url, pushUrl: parseRemoteUrl(pushUrl ?? '') });
    }
    return remotes;
}
/** People with two accounts give the server another name in their SSH config. */
async function realHost(host) {
    const { stdout } = await runTool('ssh', ['-G', '--', host], childEnvironment());
    const real = /^hostname ([\w.-]+)\r?$/m.exec(stdout)?.[1] ?? host;
    return !host.includes('.') || /(^|\.)github\.com$/.test(real) ? real : host;
}
function urlFromEnvironment(name) {
    const url = process.env[name]?.trim().replace(/\/+$/, '');
    if (url && !(/^https?:\/\//.test(url) && URL.canParse(url)))
        throw new stop/* WrongUsage */.r7(`${name} is not a URL.`, 'Set it to one that starts with https://, or unset it.');
    return url || undefined;
}

;// CONCATENATED MODULE: ./src/cli/context.ts














/** What the engine needs, from the clone's settings and the environment. `pull` is a number or a URL. */
async function createContext(git, flags, pull) {
    const reference = pull === undefined ? undefined : parsePullReference(pull);
    if (pull !== undefined && !reference)
        throw new stop/* WrongUsage */.r7(`${(0,core_text/* quoted */.TL)(pull)} is not a pull request.`, 'Give its number, such as 123, or its URL.');
    const options = { ...defaultOptions(git.dir), pulls: reference ? [reference.number] : [] };
    options.configPath = flags.config?.replace(/^\.\//, '') ?? options.configPath;
    if (!isSafePath(options.configPath))
        throw new stop/* WrongUsage */.r7(`--config: ${(0,core_text/* quoted */.TL)(options.configPath)} is not a path inside the repository.`);
    const settings = await readSettings(git);
    const repository = await findRepository(git, settings, flags.repo ?? reference?.repo);
    const { url, pushUrl, apiUrl, serverUrl } = repository;
    // A pasted link must not choose the server that gets the token.
    if (reference?.repo && !((0,core_text/* sameName */.q)(reference.repo, url.repo) && isOn(serverUrl, reference.host))) {
        throw new stop/* WrongUsage */.r7(`That pull request is not one of ${serverUrl}/${url.repo}.`, 'To work on another repository, give its URL to --repo.');
    }
    const token = await findToken(serverUrl);
    const secrets = token ? [token, basicCredential(token)] : [];
    keepSecret(...secrets);
    const patience = patienceFrom(process.env);
    const pushForm = pushUrl ? [[`url.${pushUrl.prefix}.pushInsteadOf`, url.prefix]] : [];
    return {
        repository,
        client: new Client({ ...patience, apiUrl, repo: url.repo, token, secrets, log: consoleLog }),
        transport: {
            ...patience,
            env: childEnvironment(secrets),
            urlOf: (repo) => `${url.prefix}${repo}.git`,
            credentials: token && !(await signsInItself(git, repository)) ? tokenCredentials(serverUrl, token) : [],
            settings: [...settingsToFollow(settings), ...pushForm],
        },
        log: consoleLog,
        tempDir: (0,external_node_os_.tmpdir)(),
        trigger: { name: 'cli' },
        options,
    };
}
/** GitHub answers no GraphQL query, and takes no comment, without one. */
function requireToken({ client }, purpose) {
    if (!client.options.token)
        throw new stop/* Stop */.VG(`GitHub wants a token ${purpose}, and none was found.`, signIn);
}
function isOn(serverUrl, host = '') {
    return (0,core_text/* sameName */.q)(new URL(serverUrl).host, host.replace(/^www\./i, ''));
}
async function findToken(serverUrl) {
    const { host } = new URL(serverUrl);
    const names = [
        ...(host === 'github.com' ? [] : ['GH_ENTERPRISE_TOKEN']),
        ...(isMeantFor(serverUrl, process.env) ? ['GH_TOKEN', 'GITHUB_TOKEN'] : []),
    ];
    const fromEnvironment = names.map((name) => process.env[name]?.trim()).find(Boolean);
    if (fromEnvironment)
        return fromEnvironment;
    const { ok, stdout } = await runTool('gh', ['auth', 'token', '--hostname', host], childEnvironment());
    return (ok && stdout.trim()) || undefined;
}
/** `GH_TOKEN` is GitHub's. A remote may be on any other forge, which gets it only if the environment names that server. */
function isMeantFor(serverUrl, { GH_HOST = '', GITHUB_API_URL }) {
    const { host, hostname } = new URL(serverUrl);
    return (/^(github\.com|.+\.ghe\.com|localhost|127\.0\.0\.1)$/.test(hostname) ||
        (0,core_text/* sameName */.q)(GH_HOST, host) ||
        Boolean(GITHUB_API_URL));
}
/** Whether git has credentials of its own for HTTPS. */
async function signsInItself(git, { url, serverUrl }) {
    if (/^https?:\/\/[^/]*:[^/]*@/i.test(url.prefix))
        return true;
    const { stdout } = await git.attempt([
        'config',
        '--get-urlmatch',
        'credential.helper',
        `${serverUrl}/${url.repo}.git`,
    ]);
    const helper = stdout.toString().trim();
    // These would look for the token in the environment, which git's children do not get.
    return helper !== '' && !/\bauth git-credential\b|\b(GH|GITHUB)_TOKEN\b|codespaces/.test(helper);
}

;// CONCATENATED MODULE: ./src/cli/clone/state.ts



// A stored format, one file for each work tree. It names commits and no branch, so it holds through
// `git switch`, and through a rebase whether that is finished or aborted.
const fileName = 'touchup.json';
const version = 1;
const mostKept = 200;
/** Newest first. */
function readStarts(gitDir) {
    const file = (0,external_node_path_.join)(gitDir, fileName);
    if (!(0,external_node_fs_.existsSync)(file))
        return [];
    const state = parseJson((0,external_node_fs_.readFileSync)(file, 'utf8'));
    if (state?.version === version && Array.isArray(state.starts) && state.starts.every(isStart))
        return state.starts;
    const isNewer = typeof state?.version === 'number' && state.version > version;
    throw new stop/* Stop */.VG(`${file} is ${isNewer ? 'from a newer Touchup' : 'damaged'}.`, `${isNewer ? 'Upgrade, or delete' : 'Delete'} it and check the pull request out again.`);
}
function recordStart(gitDir, start) {
    const others = readStarts(gitDir).filter(({ commit }) => commit !== start.commit);
    const file = (0,external_node_path_.join)(gitDir, fileName);
    const state = { version, starts: [start, ...others].slice(0, mostKept) };
    (0,external_node_fs_.writeFileSync)(`${file}.new`, `${JSON.stringify(state, null, 2)}\n`);
    (0,external_node_fs_.renameSync)(`${file}.new`, file);
}
function parseJson(text) {
    try {
        return JSON.parse(text);
    }
    catch {
        return undefined;
    }
}
function isStart(value) {
    const { repo, pull, commit } = (value ?? {});
    return typeof repo === 'string' && Number.isInteger(pull) && /^[0-9a-f]{40}$/.test(String(commit));
}

;// CONCATENATED MODULE: ./src/cli/clone/standing.ts










const mostOwnCommits = 1000;
/** Finds the pull request that `HEAD` builds on, and fetches it again. */
async function readStanding() {
    const tree = await OwnWorkTree.here();
    tree.refuseUnfinished();
    const starts = readStarts(tree.gitDir);
    const head = await tree.head();
    if (!starts[0] || !head)
        throw new stop/* Stop */.VG('No pull request is checked out in this work tree.', 'Start with "touchup checkout PR".');
    const line = await tree.git.lines([
        'rev-list',
        '--first-parent',
        `--max-count=${mostOwnCommits}`,
        head,
        '--',
    ]);
    const [nearest] = line.flatMap((sha) => starts.filter(({ commit }) => commit === sha));
    let start = nearest ?? starts[0];
    const context = await createContext(tree.git, { repo: start.repo });
    const pull = await readPull(tree, context, start.pull);
    const tip = pull.head.sha;
    if (tip !== start.commit)
        await checkout_fetchHead(await cloneFor(tree, context, pull), pull, context.log);
    let move = await findMove(tree.git, start, tip);
    // They have caught up by other means, such as `git pull`. A rewound head is under HEAD without that.
    if (move !== 'none' && move !== 'rewound' && (await isUnderHead(tree.git, line, tip, move))) {
        recordStart(tree.gitDir, (start = { repo: start.repo, pull: start.pull, commit: tip }));
        move = 'none';
    }
    else if (!nearest) {
        throw new stop/* Stop */.VG(`HEAD does not build on #${start.pull}, which was checked out at ${(0,core_text/* short */.h0)(start.commit)}. Touchup only adds commits.`, `Switch back to your work on it. If you amended the author's commit, "git reset --soft ${(0,core_text/* short */.h0)(start.commit)}" and "git commit" make your change a commit of its own.`);
    }
    const own = await tree.git.lines([
        'rev-list',
        '--first-parent',
        '--reverse',
        `${start.commit}..${head}`,
        '--',
    ]);
    return { tree, context, pull, start, head, commits: await readCommits(tree.git, own), move };
}
/** A merge of the new head into the old one will do only if the author took nothing back. */
async function isUnderHead(git, line, tip, move) {
    return line.includes(tip) || (move === 'added' && isAncestor(git, tip, line[0] ?? ''));
}
async function findMove(git, { commit, isMerge }, tip) {
    if (isMerge)
        return 'on-merge';
    if (commit === tip)
        return 'none';
    if (!(await hasObject(git, commit)))
        return 'rewritten';
    if (await isAncestor(git, commit, tip))
        return 'added';
    return (await isAncestor(git, tip, commit)) ? 'rewound' : 'rewritten';
}
/** The pull request, at the commit that its branch is really at. */
async function readPull(tree, context, number) {
    context.log.info(`Fetching #${number} of ${context.client.repo}…`);
    const pull = await pulls_getPull(context.client, number);
    if (!pull.isOpen)
        return pull;
    // A fork that cannot be read still has its head in the base repository.
    const tip = await readBranch(tree, context, pull).catch((error) => {
        if (isOutage(error))
            throw error;
    });
    return { ...pull, head: { ...pull.head, sha: tip ?? pull.head.sha } };
}
/** Gives nothing if the branch is gone. */
async function readBranch(tree, context, { head }) {
    if (!head.repo)
        return undefined;
    const { transport } = context;
    const ref = `refs/heads/${head.ref}`;
    return (await listRemoteRefs(onlineGit(tree, context), transport, transport.urlOf(head.repo), [ref])).get(ref);
}
function onlineGit(tree, { transport }) {
    return online(tree.git.with({ settings: transport.settings }), transport);
}
/** A shallow clone gets the whole pull request, so that its old and new heads can be compared. */
function cloneFor(tree, { transport, client }, pull) {
    return tree.asClone(transport, client.repo, pull.commitCount + 1);
}
/** One sentence on what the author has done. */
async function describeMove({ tree, pull, start, move }) {
    const tip = pull.head.sha;
    const between = async (from, to) => (0,core_text/* plural */.LS)(Number(await tree.git.text(['rev-list', '--count', '--first-parent', `${from}..${to}`, '--'])), 'commit');
    switch (move) {
        case 'none':
            return `#${pull.number} has not moved.`;
        case 'added':
            return `#${pull.number} has gained ${await between(start.commit, tip)}, and is now at ${(0,core_text/* short */.h0)(tip)}.`;
        case 'rewound':
            return `#${pull.number} has dropped ${await between(tip, start.commit)}, and is now at ${(0,core_text/* short */.h0)(tip)}.`;
        case 'rewritten':
            return `#${pull.number} was rebased or amended, and is now at ${(0,core_text/* short */.h0)(tip)}.`;
        case 'on-merge':
            return `You are on GitHub's merge of #${pull.number}, and not on its head.`;
    }
}

;// CONCATENATED MODULE: ./src/cli/commands/checkout.ts



















async function checkout_checkout(flags, [source = '', ref]) {
    const tree = await OwnWorkTree.here();
    if (flags.branch !== undefined)
        await refuseBranchName(tree, flags.branch);
    if (flags.worktree === undefined) {
        tree.refuseUnfinished();
        await tree.refuseEdits('Commit or stash them, or pass --worktree DIR to leave this work tree alone.');
    }
    await (ref === undefined ? checkOutPull(tree, flags, source) : checkOutRef(tree, flags, source, ref));
    return stop/* exit */.NS.done;
}
async function checkOutPull(tree, flags, reference) {
    const context = await createContext(tree.git, flags, reference);
    const { client, repository, transport, log } = context;
    const pull = await readPull(tree, context, context.options.pulls[0] ?? 0);
    const obstacle = whyLeftAlone(pull, [])?.reason ?? (await whyOffLimits(client, pull));
    const clone = await cloneFor(tree, context, pull);
    if (!flags.merge)
        await checkout_fetchHead(clone, pull, log);
    const commit = flags.merge ? await fetchMerge(context, clone, pull) : pull.head.sha;
    const place = await switchTo(tree, flags, {
        commit,
        remote: repository.remote ?? withoutPassword(transport.urlOf(client.repo)),
        ref: `refs/pull/${pull.number}/head`,
        start: { repo: repository.spec, pull: pull.number, commit, isMerge: flags.merge },
    });
    say(titleOf(pull), 'bold');
    say(`Checked out ${flags.merge ? `GitHub's merge of ` : ''}${branchOf(pull)} ${place}.`);
    const instead = whyLeftAlone(pull, [])
        ? ''
        : '\n"touchup push" can offer your commits in a comment instead.';
    if (obstacle)
        log.warn(`You will not be able to push. ${explainToPerson(obstacle).cause}${instead}`);
    else
        log.info(`Next: edit, "git commit", then ${flags.merge ? '"touchup sync" and ' : ''}"touchup push".`);
}
async function checkOutRef(tree, flags, source, ref) {
    if (parsePullReference(source) && !(0,external_node_fs_.existsSync)(source))
        throw new stop/* WrongUsage */.r7('A pull request takes no ref.', 'To name a branch for it, pass --branch NAME.');
    if (flags.merge || flags.repo)
        throw new stop/* WrongUsage */.r7('--merge and --repo are for a pull request, not for a URL and a ref.');
    // With a colon or a plus it would be a refspec, and could move a branch here.
    if (/^[-+]/.test(ref) || !(await tree.git.test(['check-ref-format', '--allow-onelevel', ref])))
        throw new stop/* WrongUsage */.r7(`${(0,core_text/* quoted */.TL)(ref)} is not a ref.`, 'Give a branch, a tag, a full ref or a full SHA.');
    const url = (0,external_node_fs_.existsSync)(source) ? (0,external_node_path_.resolve)(source) : source;
    const shown = withoutPassword(url);
    consoleLog.info(`Fetching ${ref} of ${shown}…`);
    const transport = {
        ...patienceFrom(process.env),
        env: childEnvironment(),
        urlOf: () => url,
        credentials: [],
    };
    const commit = await (await tree.asClone(transport, '', 1)).fetch(ref).catch((error) => {
        if (!(error instanceof git_GitError) || !error.stderr.includes("couldn't find remote ref"))
            throw error;
        throw new stop/* Stop */.VG(`${shown} has no ref ${(0,core_text/* quoted */.TL)(ref)}.`, '"git ls-remote URL" lists those that it has.');
    });
    say(`Checked out ${ref} ${await switchTo(tree, flags, { commit, remote: shown, ref })}.`);
}
async function refuseBranchName({ git }, name) {
    if (name.startsWith('-') ||
        name === 'HEAD' ||
        !(await git.test(['check-ref-format', `refs/heads/${name}`])))
        throw new stop/* WrongUsage */.r7(`${(0,core_text/* quoted */.TL)(name)} cannot be the name of a branch.`);
    if (await git.test(['show-ref', '--quiet', '--verify', `refs/heads/${name}`]))
        throw new stop/* Stop */.VG(`The branch ${(0,core_text/* quoted */.TL)(name)} exists already.`, 'Choose another name, or switch to it and run "touchup sync".');
}
/** Gives where the commit now is, in words. */
async function switchTo(tree, { branch, worktree }, target) {
    const { commit } = target;
    const how = branch === undefined ? ['--detach'] : ['-b', branch];
    const dir = worktree === undefined ? undefined : (0,external_node_path_.resolve)(worktree);
    const left = dir ? [] : await commitsLeftBehind(tree, commit);
    const isClean = await tree.runOpenly(dir
        ? ['worktree', 'add', '--quiet', ...how, '--', dir, commit]
        : ['checkout', '--quiet', '--no-overwrite-ignore', ...how, commit, '--']);
    // A post-checkout hook can fail after the checkout has happened.
    const there = !dir ? tree : isClean ? await OwnWorkTree.at(dir) : undefined;
    if (!there || (await there.head()) !== commit)
        throw new stop/* Stop */.VG('Git stopped the checkout.', 'Mend what it names above, and run the command again.');
    if (target.start)
        recordStart(there.gitDir, target.start);
    if (branch !== undefined && target.ref !== commit) {
        await tree.git.bytes(['config', '--', `branch.${branch}.remote`, target.remote]);
        await tree.git.bytes(['config', '--', `branch.${branch}.merge`, target.ref]);
    }
    if (left[0]) {
        consoleLog.warn(`You left behind ${(0,core_text/* plural */.LS)(left.length, 'commit')} that no branch holds. To keep that work: git branch NAME ${(0,core_text/* short */.h0)(left[0])}`);
    }
    return `at ${(0,core_text/* short */.h0)(commit)}, ${branch === undefined ? 'detached' : `on the branch ${branch}`}${dir ? `, in ${dir}` : ''}`;
}
/** Git's own warning would count the pull request's commits too. */
async function commitsLeftBehind({ git, gitDir }, next) {
    const known = [next, ...readStarts(gitDir).map(({ commit }) => commit)];
    return git.lines([
        'rev-list',
        '--ignore-missing',
        'HEAD',
        '--not',
        '--branches',
        '--remotes',
        '--tags',
        ...known,
        '--',
    ]);
}

;// CONCATENATED MODULE: ./src/cli/commands/diff.ts







async function diff(flags) {
    const standing = await readStanding();
    const { tree, pull, commits } = standing;
    const top = commits.length > 0 ? await overviewOf(standing) : `${paint(titleOf(pull), 'bold')}\n`;
    const text = `${top}\n${(await verdictsOn(standing)).join('\n')}\n`;
    const patch = flags.stat ? Buffer.alloc(0) : await tree.git.bytes(diffArgs(standing));
    const gap = patch.length > 0 ? '\n' : '';
    // A file or a pipe gets the very bytes, which `git apply` can take.
    if (!process.stdout.isTTY)
        process.stdout.write(Buffer.concat([Buffer.from(text + gap), patch]));
    else if (flags.pager)
        await page(tree.git, text + gap + paintDiff(patch.toString()));
    else
        process.stdout.write(text + gap + paintDiff(patch.toString()));
    return stop/* exit */.NS.done;
}
async function verdictsOn(standing) {
    const { tree, context, pull, commits, move } = standing;
    const obstacle = whyLeftAlone(pull, [])?.reason ?? (await whyOffLimits(context.client, pull));
    const edits = await tree.countEdits();
    const moved = await describeMove(standing);
    const next = commits.length === 0
        ? ' You have no commits to push.'
        : obstacle
            ? ''
            : ` "touchup push" would add ${(0,core_text/* plural */.LS)(commits.length, 'commit')} to ${branchOf(pull)}.`;
    return [
        move === 'none' ? paint(moved + next) : paint(`${moved} Run "touchup sync" before you push.`, 'yellow'),
        obstacle && paint(`You cannot push. ${explainToPerson(obstacle).cause}`, 'yellow'),
        edits > 0 &&
            paint(`Your uncommitted changes in ${(0,core_text/* plural */.LS)(edits, 'file')} are not part of this.`, 'yellow'),
    ].filter((line) => typeof line === 'string');
}

;// CONCATENATED MODULE: ./src/system/files.ts

/** Gives nothing where there is no such file. */
function files_lstat(path) {
    try {
        return (0,external_node_fs_.lstatSync)(path, { throwIfNoEntry: false });
    }
    catch {
        // A file stands where the path needs a folder.
        return undefined;
    }
}

;// CONCATENATED MODULE: ./src/cli/init/files.ts

const home = 'OWNER/touchup';
const callerPath = '.github/workflows/touchup.yml';
const update = { name: 'update', 'on-request': true, merge: true };
function configText({ setup, steps }) {
    const document = new dist/* Document */.yo({ setup, steps: [update, ...steps] });
    (0,dist/* visit */.YR)(document, { Seq: (_, list) => void (list.flow = list.items.every(dist/* isScalar */.jn)) });
    const yaml = document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false });
    const example = `  # - name: format\n  #   run: make format\n`;
    return `# yaml-language-server: $schema=https://raw.githubusercontent.com/${home}/v1/docs/config.schema.json
# Touchup reads this file from the default branch only. "touchup check" validates it.
${yaml}${steps.length === 0 ? example : ''}
# On the caller workflow's schedule, the base is merged into pull requests that have gone stale.
sweep:
  steps: [update]
  days-before-stale: 30
`;
}
function callerText(ci, { hasSweep }) {
    // That key takes patterns.
    const pattern = ci.replace(/[*+?![\]\\]/g, '\\$&');
    const name = /^[A-Za-z][\w -]*$/.test(pattern) && (0,dist/* parse */.qg)(pattern) === pattern
        ? pattern
        : `'${pattern.replaceAll("'", "''")}'`;
    return `name: Touchup

on:
  workflow_run:
    workflows: [${name}]
    types: [completed]
  issue_comment:
    types: [created]
  workflow_dispatch:
    inputs:
      pull-request: { description: Pull requests, required: true }
      steps: { description: Steps (all unless set) }
${hasSweep ? "  schedule:\n    - cron: '17 4 * * 1'\n" : ''}
permissions: {}

jobs:
  touchup:
    uses: ${home}/.github/workflows/touchup.yml@v1
    permissions: { contents: write, pull-requests: write, issues: write, actions: read }
    with:
      pull-request: \${{ inputs.pull-request }}
      steps: \${{ inputs.steps }}
`;
}
/** The job that prepares the fix in CI, indented to go under `jobs:`. */
const ciJob = `  touchup:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    permissions: { contents: read, pull-requests: read }
    steps:
      - id: touchup
        uses: ${home}@v1
        with: { mode: prepare, steps: all }
      - if: steps.touchup.outputs.patch-set
        uses: actions/upload-artifact@v7
        with:
          name: touchup
          path: \${{ steps.touchup.outputs.patch-set }}`;
function readWorkflows(project) {
    const files = project.names('.github/workflows').filter((name) => /\.ya?ml$/.test(name));
    return files.map((file) => {
        const path = `.github/workflows/${file}`;
        const { name, on } = project.parsed(path, (text) => (0,dist/* parse */.qg)(text, { logLevel: 'error' }));
        const events = typeof on === 'object' && on && !Array.isArray(on) ? Object.keys(on) : [on].flat();
        return {
            path,
            // GitHub calls a workflow that has no name by its path.
            name: typeof name === 'string' ? name.trim() : path,
            runsOnPulls: events.includes('pull_request'),
            callsTouchup: /^\s*uses:.*\/workflows\/touchup\.yml\b/m.test(project.text(path)),
        };
    });
}
/** The likeliest home for the job that prepares the fix. */
function findCi(workflows) {
    const onPulls = workflows.filter(({ runsOnPulls }) => runsOnPulls);
    const named = [/\bci\b/i, /\b(lint|format)/i, /\b(test|build)/i].flatMap((word) => onPulls.filter(({ name, path }) => word.test(`${name} ${path}`)));
    return named[0] ?? onPulls[0];
}

;// CONCATENATED MODULE: ./src/cli/init/project.ts


/** A work tree's files, for guessing from. What cannot be read counts as absent. */
class Project {
    root;
    constructor(root) {
        this.root = root;
    }
    names(folder = '.') {
        return this.orNothing(() => (0,external_node_fs_.readdirSync)((0,external_node_path_.join)(this.root, folder)).sort()) ?? [];
    }
    has(name) {
        return this.names().some((one) => name.test(one));
    }
    hasFolder(path) {
        return this.orNothing(() => (0,external_node_fs_.statSync)((0,external_node_path_.join)(this.root, path)).isDirectory()) ?? false;
    }
    text(path) {
        return this.orNothing(() => (0,external_node_fs_.readFileSync)((0,external_node_path_.join)(this.root, path), 'utf8').replace(/^\ufeff/, '')) ?? '';
    }
    parsed(path, parse) {
        return this.orNothing(() => parse(this.text(path))) ?? {};
    }
    orNothing(read) {
        try {
            return read();
        }
        catch {
            return undefined;
        }
    }
}

;// CONCATENATED MODULE: ./src/cli/init/tools.ts
/** By lock file. The last needs none. */
const packageManagers = [
    { lock: /^pnpm-lock\.yaml$/, setup: 'npx --yes pnpm install --frozen-lockfile', exec: 'npx' },
    {
        lock: /^\.yarnrc\.yml$/,
        setup: 'npx --yes corepack yarn install --immutable',
        exec: 'npx --yes corepack yarn',
    },
    { lock: /^yarn\.lock$/, setup: 'npx --yes yarn install --frozen-lockfile', exec: 'npx' },
    { lock: /^bun\.lockb?$/, setup: 'npx --yes bun install --frozen-lockfile', exec: 'npx' },
    { lock: /^(package-lock|npm-shrinkwrap)\.json$/, setup: 'npm ci', exec: 'npx' },
    { lock: /^package\.json$/, setup: 'npm install --no-package-lock', exec: 'npx' },
];
/** The fixers that a project uses, as steps: linters first, so that a formatter has the last word. */
function findTools(project) {
    const hooks = project.text('.pre-commit-config.yaml');
    const isHook = ({ step }) => new RegExp(`id: *['"]?${step.name}\\b`).test(hooks);
    const { setup, found: forNode } = nodeTools(project);
    const own = [...forNode, ...pythonTools(project), ...compiledTools(project)].filter((one) => !isHook(one));
    const found = [...own, ...(hooks ? [preCommit] : []), ...changelog(project)];
    // A local hook may call a tool of the project's own.
    const needsSetup = ({ step }) => forNode.some((one) => one.step === step) || step === preCommit.step;
    const hasSetup = setup !== undefined && found.some(needsSetup);
    return {
        tools: found.map(({ tool }) => tool),
        setup: hasSetup ? setup : undefined,
        steps: found.map((one) => hasSetup && one.step.run && !needsSetup(one) ? { ...one.step, setup: false } : one.step),
    };
}
function fixer(tool, name, files, run, more) {
    return { tool, step: { name, files: [files], run, 'commit-message': `Format with ${tool}`, ...more } };
}
const preCommit = fixer('pre-commit', 'pre-commit', '**', 'pipx run pre-commit run --files "$@"', {
    'commit-message': 'Apply the pre-commit hooks',
    'success-codes': [0, 1],
});
function nodeTools(project) {
    const manifest = project.parsed('package.json', JSON.parse);
    const packages = { ...manifest.dependencies, ...manifest.devDependencies };
    const manager = packageManagers.find(({ lock }) => project.has(lock));
    const start = (tool) => `${tool in packages ? manager?.exec : 'npx --yes'} ${tool}`;
    const found = [];
    if ('eslint' in packages || project.has(/^(\.eslintrc|eslint\.config\.)/)) {
        found.push(fixer('ESLint', 'eslint', '**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}', `${start('eslint')} --fix "$@"`, {
            'commit-message': "Apply ESLint's fixes",
            'success-codes': [0, 1],
        }));
    }
    if ('prettier' in packages || manifest.prettier || project.has(/^(\.prettierrc|prettier\.config\.)/))
        found.push(fixer('Prettier', 'prettier', '**', `${start('prettier')} --write --ignore-unknown "$@"`));
    return { setup: found.length > 0 ? manager?.setup : undefined, found };
}
function pythonTools(project) {
    const settings = project.text('pyproject.toml');
    const requirements = project.names().filter((name) => /^requirements.*\.txt$/.test(name));
    const listed = requirements.map((name) => project.text(name)).join('\n');
    const uses = (tool) => new RegExp(`^\\[tool\\.${tool}[.\\]]|["']${tool}[ "'<>=~[]`, 'm').test(settings.replace(/^profile *=.*/gm, '')) || new RegExp(`^${tool}([ <>=~[]|\\r?$)`, 'm').test(listed);
    const files = '**/*.{py,pyi}';
    const found = [];
    if (uses('ruff') || project.has(/^\.?ruff\.toml$/)) {
        const check = 'pipx run ruff check --fix --exit-zero --force-exclude "$@"';
        const run = uses('black') ? check : `${check}\npipx run ruff format --force-exclude "$@"\n`;
        found.push(fixer('Ruff', 'ruff', files, run, { 'commit-message': "Apply Ruff's fixes" }));
    }
    if (uses('black'))
        found.push(fixer('Black', 'black', files, 'pipx run black "$@"'));
    return found;
}
function compiledTools(project) {
    return [
        ...(project.has(/^go\.(mod|work)$/) ? [fixer('gofmt', 'gofmt', '**/*.go', 'gofmt -w "$@"')] : []),
        ...(project.has(/^Cargo\.toml$/) ? [fixer('cargo fmt', 'cargo-fmt', '**/*.rs', 'cargo fmt --all')] : []),
    ];
}
function changelog(project) {
    const folder = [
        'changelogs/fragments',
        'changelog.d',
        'newsfragments',
        'changes',
        'news',
        '.changeset',
    ].find(
    // These two names also have other uses.
    (path) => project.hasFolder(path) && (!['changes', 'news'].includes(path) || usesTowncrier(project)));
    if (!folder)
        return [];
    const extension = project.names(folder).some((name) => name.endsWith('.rst')) ? 'rst' : 'md';
    const forms = {
        'changelogs/fragments': ['{{ number }}-{{ slug }}.yml', 'minor_changes:\n  - {{ title | json }}\n'],
        '.changeset': ['{{ number }}-{{ slug }}.md', '---\n---\n\n{{ title }}\n'],
    };
    const [name, content] = forms[folder] ?? [`{{ number }}.misc.${extension}`, '{{ title }}\n'];
    const step = {
        name: 'changelog',
        'unless-changed': [`${folder}/**`],
        write: { path: `${folder}/${name}`, content },
        'commit-message': 'Add a changelog fragment',
    };
    return [{ tool: `changelog fragments in ${folder}`, step }];
}
function usesTowncrier(project) {
    return project.has(/^towncrier\.toml$/) || project.text('pyproject.toml').includes('[tool.towncrier');
}

;// CONCATENATED MODULE: ./src/cli/commands/init.ts











async function init() {
    const project = new Project((await OwnWorkTree.here()).git.dir);
    const findings = findTools(project);
    const workflows = readWorkflows(project);
    const ci = findCi(workflows);
    const existing = (path) => spellingsOf(path).find((one) => files_lstat((0,external_node_path_.join)(project.root, one)));
    const config = existing(defaultConfigPath);
    const caller = existing(callerPath) ?? workflows.find(({ callsTouchup }) => callsTouchup)?.path;
    // A schedule with no sweep to run would fail every week.
    const hasSweep = !config || /^sweep:/m.test(project.text(config));
    const { tools } = findings;
    if (!config)
        say(tools.length > 0
            ? `Found ${tools.join(', ')}.`
            : 'Found no fixer that Touchup knows. Add yours as a step.');
    writeUnless(config, project, defaultConfigPath, configText(findings));
    writeUnless(caller, project, callerPath, callerText(ci?.name ?? 'CI', { hasSweep }));
    if (config && caller)
        return stop/* exit */.NS.done;
    const where = ci ? `under "jobs:" in ${ci.path}` : 'to a workflow named "CI" that runs on pull_request';
    const steps = [
        `To fix every pull request in CI, forks too, add this ${where}:\n\n${ciJob}\n`,
        `Replace OWNER in "${home}" with the account that you take Touchup from.`,
        hasSweep &&
            !caller &&
            `Each Monday the base will be merged into stale pull requests. To turn that off,\n   delete "schedule" from ${callerPath}.`,
        'Merge the files into the default branch. Then comment "/touchup" on a pull request,\n   or try "touchup run PR --dry-run".',
    ];
    say('\nNext:', 'bold');
    steps.filter(Boolean).forEach((step, index) => say(`${index + 1}. ${step}`));
    return stop/* exit */.NS.done;
}
function writeUnless(existing, { root }, path, text) {
    if (existing)
        return say(`Kept ${existing}, which is there already.`);
    try {
        (0,external_node_fs_.mkdirSync)((0,external_node_path_.dirname)((0,external_node_path_.join)(root, path)), { recursive: true });
        (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(root, path), text, { flag: 'wx' });
    }
    catch (error) {
        throw new stop/* Stop */.VG(`Cannot write ${path}: ${failure_messageOf(error)}`);
    }
    say(`Wrote ${path}.`, 'green');
}

// EXTERNAL MODULE: ./node_modules/p-limit/index.js + 1 modules
var p_limit = __webpack_require__(370);
;// CONCATENATED MODULE: ./src/github/timeline.ts


const plainEvents = [
    'HeadRefForcePushedEvent',
    'ReopenedEvent',
    'ReadyForReviewEvent',
    'ConvertToDraftEvent',
    'RenamedTitleEvent',
    'AssignedEvent',
    'ReviewRequestedEvent',
    'BaseRefChangedEvent',
];
const itemTypes = [
    'IssueComment',
    'PullRequestReview',
    'PullRequestCommit',
    'LabeledEvent',
    'UnlabeledEvent',
    ...plainEvents,
]
    .map((name) => name.replace(/\B[A-Z]/g, '_$&').toUpperCase())
    .join(', ');
const commitFields = 'oid message committedDate author { name email } committer { name email }';
const acted = 'createdAt actor { __typename login }';
/** Needs the variable `$before`. */
const timelineField = `
  timelineItems(last: 50, before: $before, itemTypes: [${itemTypes}]) {
    pageInfo { hasPreviousPage startCursor }
    nodes {
      __typename
      ... on IssueComment { createdAt fullDatabaseId body author { __typename login } }
      ... on PullRequestReview { createdAt submittedAt body author { __typename login } }
      ... on PullRequestCommit { commit { ${commitFields} } }
      ... on LabeledEvent { ${acted} label { name } }
      ... on UnlabeledEvent { ${acted} label { name } }
      ${plainEvents.map((name) => `... on ${name} { ${acted} }`).join('\n')}
    }
  }`;
/** GraphQL leaves out the `[bot]` that REST and `viewer` have. */
function actorOf(node) {
    if (!node)
        return ghost;
    const isBot = node.__typename === 'Bot';
    return { login: isBot ? `${node.login.replace(/\[bot\]$/, '')}[bot]` : node.login, isBot };
}
function toTimeline({ pageInfo, nodes }) {
    return {
        items: nodes.flatMap((node) => (node ? [toItem(node)] : [])),
        earlier: (pageInfo.hasPreviousPage && pageInfo.startCursor) || undefined,
    };
}
function toCommitItem({ oid: sha, message, committedDate, author, committer, }) {
    const identity = (who) => ({ name: who?.name ?? '', email: who?.email ?? '' });
    const at = Date.parse(committedDate);
    return { type: 'commit', at, sha, message, author: identity(author), committer: identity(committer) };
}
function toItem({ __typename: type, commit, label, body, ...node }) {
    if (commit)
        return toCommitItem(commit);
    const at = Date.parse(node.submittedAt ?? node.createdAt ?? '');
    const actor = actorOf(node.author ?? node.actor);
    if (label)
        return { type: type === 'LabeledEvent' ? 'labeled' : 'unlabeled', at, actor, label: label.name };
    if (body === undefined)
        return { type: 'event', at, actor };
    if (type === 'PullRequestReview')
        return { type: 'review', at, actor, opening: body.slice(0, 200) };
    const marker = parseMarker(body);
    const note = marker && { id: Number(node.fullDatabaseId), author: actor, marker };
    return { type: 'comment', at, actor, note };
}

;// CONCATENATED MODULE: ./src/github/open-pulls.ts


const repoFields = 'nameWithOwner isFork defaultBranchRef { name }';
const pullFields = `
  number title url state createdAt updatedAt lastEditedAt isDraft isInMergeQueue maintainerCanModify
  baseRefName headRefName headRefOid
  author { __typename login }
  editor { __typename login }
  headRepository { nameWithOwner isFork owner { __typename } }
  labels(first: 100) { nodes { name } }
  comments { totalCount }
  commits { totalCount }
  ${timelineField}`;
// By creation, which no push changes, so that paging meets each pull request once.
const listQuery = `query ($owner: String!, $name: String!, $first: Int!, $after: String, $before: String) {
  repository(owner: $owner, name: $name) {
    ${repoFields}
    pullRequests(states: OPEN, first: $first, after: $after, orderBy: { field: CREATED_AT, direction: ASC }) {
      pageInfo { hasNextPage endCursor }
      nodes { ${pullFields} }
    }
  }
}`;
const oneQuery = `query ($owner: String!, $name: String!, $number: Int!, $before: String) {
  repository(owner: $owner, name: $name) { ${repoFields} pullRequest(number: $number) { ${pullFields} } }
}`;
const commitQuery = `query ($owner: String!, $name: String!, $sha: GitObjectID!) {
  repository(owner: $owner, name: $name) { object(oid: $sha) { ... on Commit { ${commitFields} } } }
}`;
const open_pulls_pageSize = { most: 40, least: 5 };
async function listOpenPulls(client, onProgress) {
    const pulls = new Map();
    let first = open_pulls_pageSize.most;
    for (let after = null;;) {
        let answer;
        try {
            answer = await client.queryRepo(listQuery, { first, after });
        }
        catch (error) {
            // GitHub gives a query ten seconds, which a page of long discussions can exceed.
            if (!isOutage(error) || first <= open_pulls_pageSize.least)
                throw error;
            first /= 2;
            continue;
        }
        const { repository } = answer;
        const { pageInfo, nodes } = repository.pullRequests;
        for (const node of nodes)
            pulls.set(node.number, toPull(repository, node));
        if (!pageInfo.hasNextPage)
            return [...pulls.values()].sort((a, b) => a.number - b.number);
        onProgress?.(pulls.size);
        after = pageInfo.endCursor;
    }
}
/** Reads one pull request anew, with the latest of its timeline or the part `before` a cursor. */
async function getListedPull(client, number, before) {
    const { repository } = await client.queryRepo(oneQuery, { number, before });
    return toPull(repository, repository.pullRequest);
}
/** A commit as a timeline would show it, or none if GitHub does not know it. */
async function getCommitItem(client, sha) {
    const { repository } = await client.queryRepo(commitQuery, {
        sha,
    });
    return repository.object ? [toCommitItem(repository.object)] : [];
}
function toPull(repo, node) {
    const { number, title, url, isDraft, isInMergeQueue, maintainerCanModify, headRepository, lastEditedAt } = node;
    return {
        number,
        title,
        url,
        isDraft,
        isInMergeQueue,
        maintainerCanModify,
        isOpen: node.state === 'OPEN',
        author: actorOf(node.author),
        labels: node.labels?.nodes.map(({ name }) => name) ?? [],
        base: {
            ref: node.baseRefName,
            repo: repo.nameWithOwner,
            defaultBranch: repo.defaultBranchRef?.name ?? '',
            repoIsFork: repo.isFork,
        },
        head: {
            sha: node.headRefOid,
            ref: node.headRefName,
            repo: headRepository?.nameWithOwner,
            ownerIsOrganization: headRepository?.owner.__typename === 'Organization',
            repoIsFork: headRepository?.isFork,
        },
        commitCount: node.commits.totalCount,
        commentCount: node.comments.totalCount,
        createdAt: Date.parse(node.createdAt),
        updatedAt: Date.parse(node.updatedAt),
        lastEdit: lastEditedAt ? { at: Date.parse(lastEditedAt), actor: actorOf(node.editor) } : undefined,
        timeline: toTimeline(node.timelineItems),
    };
}

;// CONCATENATED MODULE: ./src/core/trailers.ts

// A stored format: later releases must go on reading both.
const roundTrailer = 'Touchup-Round';
const sweepTrailer = 'Touchup-Sweep';
/**
 * Who made a commit. A person who amends or rebases one of ours keeps its trailer, but becomes its committer.
 * Anyone can forge all of this, so it paces the work and never grants anything.
 */
function originOf({ message, author, committer }, ourCommitter) {
    if (isBotIdentity(committer) || committer.email === ourCommitter.email) {
        const trailers = lastParagraph(message);
        const round = new RegExp(`^${roundTrailer}: (\\d{1,9})$`, 'm').exec(trailers)?.[1];
        if (round)
            return { by: 'touchup', round: Number(round) };
        if (new RegExp(`^${sweepTrailer}: `, 'm').test(trailers))
            return { by: 'sweep' };
    }
    // GitHub is the committer of what is made through its pages and its API.
    const madeBy = committer.email === 'noreply@github.com' ? author : committer;
    return { by: isBotIdentity(madeBy) ? 'bot' : 'person' };
}
/** Adds to the message's own trailers if it has some, and repeats none. */
function withTrailers(message, trailers) {
    const text = message
        .replace(new RegExp(`(?<=\\n)(${roundTrailer}|${sweepTrailer}):.*\\n?`, 'gi'), '')
        .trim();
    const last = lastParagraph(text).split('\n');
    const endsInTrailers = last.every((line) => /^[\w-]+: /.test(line));
    const added = trailers.filter((trailer) => !endsInTrailers || !last.includes(trailer));
    return `${text}${endsInTrailers ? '\n' : '\n\n'}${added.join('\n')}\n`;
}
/** Empty if there is only a subject. */
function lastParagraph(message) {
    const paragraphs = message.trim().split(/\n\s*\n/);
    return paragraphs.length > 1 ? (paragraphs.at(-1) ?? '') : '';
}

;// CONCATENATED MODULE: ./src/report/sections.ts


// What a summary and a comment both show. Each part is bounded, so that their sum fits a comment.
function detailSection({ detail, conflicts }) {
    const text = [detail, conflicts && pathList(conflicts)].filter(Boolean).join('\n\n');
    return text ? block(text, { most: 6000 }) : undefined;
}
function commitsSection(outcome) {
    const { preview, changedFiles } = outcome;
    return (preview &&
        `${block(commitGraph(outcome), { most: 3000 })}\n\n${block(diffstat(preview.stats, changedFiles?.length), { most: 5000 })}`);
}
function diffSection({ preview }, most) {
    if (!preview?.diff && !preview?.isCut)
        return undefined;
    const title = preview.isCut ? 'The diff, cut to size' : 'The diff';
    return folded(title, block(preview.diff || 'The changed files are too large to show.', { language: 'diff', most }));
}
function leftOutSection({ leftOut }) {
    return leftOutGroups(leftOut)
        .map(({ title, list }) => `${title}:\n\n${block(list, { most: 2000 })}`)
        .join('\n\n');
}
function takeSection({ takeLine }) {
    return (takeLine &&
        `To take the fix, run this on the branch, then push:\n\n${block(takeLine, { language: 'sh' })}`);
}

;// CONCATENATED MODULE: ./src/report/comments.ts





/** With a third more for base64 and the other sections, it stays within a comment's 65,536 characters. */
const mostPatchBytes = 30_000;
const mostDiffCharacters = 40_000;
/** `patch` stands in for the line that takes the fix, where the commits could not be kept at a ref. */
function offerComment(outcome, patch) {
    const { cause, remedy } = explain(outcome.reason);
    return paragraphs('### Touchup has a fix for this pull request, and could not push it', [cause, remedy].filter(Boolean).join(' '), detailSection(outcome), takeSection(outcome) ?? (patch ? patchSection(outcome, patch) : byHand(outcome)), commitsSection(outcome), leftOutSection(outcome), !patch && diffSection(outcome, mostDiffCharacters));
}
function patchSection({ headSha = '' }, patch) {
    const text = patch.toString();
    // A browser would change what is not plain text.
    const isPlain = (0,core_text/* visible */.RK)(text) === text && !text.includes('\ufffd') && fenceFor(text).length < 40;
    const [body, language, command] = isPlain
        ? [text, 'diff', 'git apply --index fix.patch']
        : [
            patch.toString('base64').replace(/.{1,76}/g, '$&\n'),
            'text',
            'base64 -d < fix.patch | git apply --index',
        ];
    const fence = fenceFor(body);
    return paragraphs(`To take the fix, save the patch as \`fix.patch\`, run \`${command}\` on the branch at \`${(0,core_text/* short */.h0)(headSha)}\`, then commit and push.`, folded('The patch', `${fence}${language}\n${body}${fence}`)).trimEnd();
}
function byHand({ preview }) {
    return preview?.commits.some(({ merged }) => merged)
        ? 'To take the fix, merge the base branch into yours, make any changes that are shown below, and push.'
        : 'The whole fix does not fit in a comment. To take it, run the same steps on your branch and push.';
}
function retiredOffer(how) {
    return `The fix that Touchup offered here is no longer needed: ${how === 'pushed' ? 'it has been pushed' : 'nothing is left to change'}.\n`;
}
const reviewBody = "These parts of Touchup's fix can be applied from here. Its comment on this pull request has the whole fix.";
function suggestionComment(lines) {
    const text = lines.map((line) => `${line}\n`).join('');
    return `${fenceFor(text)}suggestion\n${text}${fenceFor(text)}`;
}
/** The answer to a comment command. */
function replyComment(outcome, runUrl) {
    const { cause, remedy } = explain(outcome.reason);
    const next = outcome.result === 'pushed' ? 'Pull before you go on with the branch.' : remedy;
    return paragraphs(`**${headline({ ...outcome, pullNumber: undefined })}.** ${[cause, next].filter(Boolean).join(' ')}`, detailSection(outcome), outcome.result === 'offered' && "Touchup's other comment on this pull request has the fix.", outcome.result === 'pushed' && commitsSection(outcome), leftOutSection(outcome), runUrl && `[The run](${runUrl})`);
}
function conflictComment(outcome) {
    return paragraphs('Touchup could not bring this pull request up to date. Resolve the conflict by hand, and push.', detailSection(outcome));
}
const conflictGone = 'The conflict that Touchup reported here is gone.\n';
function reminderComment(idleDays, daysBeforeClose) {
    const ending = daysBeforeClose
        ? `It will be closed in ${(0,core_text/* plural */.LS)(daysBeforeClose, 'day')}, unless someone comments or pushes.`
        : 'A comment or a push takes the mark away.';
    return `Nobody has worked on this pull request for ${(0,core_text/* plural */.LS)(idleDays, 'day')}, so it is marked as stale. ${ending}\n`;
}

;// CONCATENATED MODULE: ./src/sweep/activity.ts





const day = 24 * 60 * 60 * 1000;
const hour = day / 24;
/** A timeline shows no commit after this many. */
const mostShownCommits = 250;
/** Reads further back only while bots fill all that was read and the answer could still change. */
async function readActivity(reader, config, pull) {
    const staleSince = Date.now() - config['days-before-stale'] * day;
    if (pull.commitCount >= mostShownCommits && !commitsOf(pull).some(({ sha }) => sha === pull.head.sha))
        pull.timeline.items.push(...(await getCommitItem(reader.client, pull.head.sha)));
    for (;;) {
        const activity = await foldTimeline(reader, config, pull);
        const { items, earlier } = pull.timeline;
        const oldest = items.find(({ type }) => type !== 'commit')?.at ?? Infinity;
        if (!earlier || activity.lastAct >= Math.min(oldest, Date.now()) || activity.lastAct > staleSince)
            return activity;
        // Whatever lies further back, it is stale. Only a reminder there would still matter.
        if (oldest <= staleSince && (activity.reminder || !config['stale-label']))
            return { ...activity, lastAct: Math.max(activity.lastAct, oldest) };
        const { timeline } = await getListedPull(reader.client, pull.number, earlier);
        pull.timeline = { items: [...timeline.items, ...items], earlier: timeline.earlier };
    }
}
async function foldTimeline(reader, config, pull) {
    const activity = { lastAct: pull.createdAt, lastSweepPush: 0, labeledStale: 0 };
    const act = (at) => {
        activity.lastAct = Math.max(activity.lastAct, at);
        if (at >= (activity.reminder?.at ?? 0))
            activity.reminder = undefined;
    };
    // A person can act between a sweep's listing and its reminder. That reminder, and the label with it, are void.
    const leastQuiet = Math.min(config['days-before-stale'], 1) * day;
    let voidReminder = -Infinity;
    let unlabeledStale = 0;
    for (const item of pull.timeline.items) {
        if (item.type === 'commit') {
            const { by } = originOf(item, reader.options.committer);
            // A date is the author's to set, and one in the future would keep the pull request fresh for ever.
            if (item.at > Date.now() + day)
                continue;
            if (by === 'person')
                act(item.at);
            if (by === 'sweep')
                activity.lastSweepPush = Math.max(activity.lastSweepPush, item.at);
        }
        else if (item.type === 'comment' &&
            item.note?.marker.kind === 'reminder' &&
            (await isOurs(reader.client, item.actor))) {
            if (item.at - activity.lastAct < leastQuiet)
                voidReminder = item.at;
            else
                activity.reminder = { at: item.at, head: item.note.marker.head };
        }
        else if (item.type === 'labeled' && isLabel(item, config['stale-label'])) {
            if (item.at > voidReminder + hour)
                activity.labeledStale = item.at;
        }
        else if (item.type === 'unlabeled' && isLabel(item, config['stale-label']) && item.actor.isBot) {
            unlabeledStale = item.at;
        }
        else if (!item.actor.isBot &&
            !(looksLikeOurs(item, config, activity) && (await isOurs(reader.client, item.actor)))) {
            act(item.at);
        }
    }
    if (pull.lastEdit && !pull.lastEdit.actor.isBot)
        act(pull.lastEdit.at);
    // A commit that was made before the reminder and pushed after it is an act too, though its date does not say so.
    // It counts from when a sweep noticed it, or else the comments of bots would keep it new.
    const { reminder } = activity;
    if (reminder && hasPersonPushedSince(reader, pull, reminder.head))
        act(unlabeledStale > reminder.at ? unlabeledStale : Math.max(pull.updatedAt, reminder.at));
    return activity;
}
function hasPersonPushedSince({ options }, pull, head) {
    if (head === pull.head.sha)
        return false;
    const commits = commitsOf(pull);
    const start = commits.findIndex(({ sha }) => sha === head);
    const tip = commits.find(({ sha }) => sha === pull.head.sha);
    const added = start < 0 ? [] : commits.slice(start + 1);
    return !tip || [tip, ...added].some((commit) => originOf(commit, options.committer).by === 'person');
}
function commitsOf({ timeline }) {
    return timeline.items.filter((item) => item.type === 'commit');
}
/** With a personal token, Touchup acts under a person's name. */
function looksLikeOurs(item, config, { reminder }) {
    if (item.type === 'comment')
        return item.note !== undefined;
    if (item.type === 'review')
        return item.opening === reviewBody;
    // Touchup never takes the stale label off while its reminder stands.
    return isLabel(item, config['conflict-label']) || (isLabel(item, config['stale-label']) && !reminder);
}
function isLabel(item, name) {
    return 'label' in item && name !== null && (0,core_text/* sameName */.q)(item.label, name);
}

;// CONCATENATED MODULE: ./src/cli/commands/list.ts










const requestsAtOnce = 4;
async function list_list(flags) {
    const git = await gitHere();
    const context = await createContext(git, flags);
    const { client, log, options } = context;
    requireToken(context, 'to list pull requests');
    // The person's own sweeps are no activity either.
    options.committer = (await readIdentity(git, 'COMMITTER')) ?? options.committer;
    const config = await loadConfig(client, options.configPath, { required: false });
    const pulls = await listOpenPulls(client, (count) => log.info(`Listed ${count} open pull requests so far.`));
    const entries = await (0,p_limit/* default */.A)(requestsAtOnce).map(pulls.toReversed(), (pull) => entryOf(context, config, pull));
    if (flags.json)
        sayJson(entries.map(list_toJson));
    else if (entries.length === 0)
        log.info(`${client.repo} has no open pull requests.`);
    else
        showTable(entries);
    return stop/* exit */.NS.done;
}
async function entryOf(context, config, pull) {
    const { lastAct } = await readActivity(context, config.sweep, pull);
    const obstacle = pull.isInMergeQueue
        ? 'merge-queue'
        : (whyLeftAlone(pull, [])?.reason ?? (await whyOffLimits(context.client, pull)));
    return { pull, idleDays: Math.max(0, Math.floor((Date.now() - lastAct) / day)), obstacle };
}
function showTable(entries) {
    const rows = entries.map(({ pull, idleDays, obstacle }) => [
        `#${pull.number}`,
        String(idleDays),
        obstacle ? `no: ${obstacle}` : 'yes',
        pull.author.login,
        `${pull.isDraft ? '(draft) ' : ''}${(0,core_text/* oneLine */.TN)(pull.title)}`,
    ]);
    const width = process.stdout.columns || Infinity;
    table([['PR', 'DAYS IDLE', 'EDITABLE', 'AUTHOR', 'TITLE'], ...rows], [1]).forEach((line, index) => say(line.length > width ? `${line.slice(0, width - 1)}…` : line, index === 0 ? 'bold' : undefined));
}
function list_toJson({ pull, idleDays, obstacle }) {
    return {
        'pull-request': pull.number,
        title: pull.title,
        author: pull.author.login,
        url: pull.url,
        'idle-days': idleDays,
        editable: !obstacle,
        reason: obstacle ?? null,
        draft: pull.isDraft,
        labels: pull.labels,
        base: pull.base.ref,
        'head-repository': pull.head.repo ?? null,
        'head-ref': pull.head.ref,
        'head-sha': pull.head.sha,
    };
}

;// CONCATENATED MODULE: ./src/git/push.ts




/**
 * The only way that Touchup moves a contributor's branch. The lease refuses a branch that was moved, rewound or
 * deleted, and the check before it leaves the lease nothing to do but fast-forward.
 */
async function fastForward(git, { url, branch, from, to, negotiate }) {
    if (!(await isAncestor(git, from, to))) {
        throw new failure_Failure('internal-error', `Refusing to push ${to}, which does not descend from ${from}.`);
    }
    const ref = `refs/heads/${branch}`;
    return push(git, url, [`--force-with-lease=${ref}:${from}`], [`${to}:${ref}`], negotiate);
}
const ownRefs = 'refs/touchup/';
function ownRef(name) {
    return `${ownRefs}${name}`;
}
/** Sets refs under `refs/touchup/`, or deletes those whose commit is empty. */
function setOwnRefs(git, patience, url, commits) {
    const refspecs = Object.entries(commits).map(([name, sha]) => `+${sha}:${ownRef(name)}`);
    return pushSafeToRepeat(patience, () => push(git, url, [], refspecs, Object.values(commits).some(Boolean)));
}
/** Whether the server lets these credentials begin a push. Nothing is sent. */
async function mayPush(git, patience, url, commit) {
    const refusal = await pushSafeToRepeat(patience, () => push(git, url, ['--dry-run'], [`+${commit}:${ownRef('probe')}`]));
    return refusal?.reason !== 'no-access';
}
async function pushSafeToRepeat(patience, work) {
    let refusal;
    await retrying(patience, async () => {
        refusal = await work();
        if (refusal?.reason === 'outage')
            throw new failure_Failure('outage', refusal.words);
    }).catch((error) => {
        if (!refusal)
            throw error;
    });
    return refusal;
}
async function push(git, url, flags, refspecs, negotiate = false) {
    const { status, stdout, stderr } = await git
        .with({
        settings: [
            ['push.negotiate', String(negotiate)],
            ['lfs.locksverify', 'false'],
        ],
    })
        .attempt([
        'push',
        '--porcelain',
        '--no-follow-tags',
        '--recurse-submodules=no',
        ...flags,
        '--',
        url,
        ...refspecs,
    ]);
    if (status === 0)
        return undefined;
    // The summary of each refused ref, without the ref: a branch's name must not be read as the server's words.
    const verdicts = [...stdout.toString().matchAll(/^!\t[^\t]*\t(.*)$/gm)].map(([, verdict]) => verdict);
    const words = [...stderr.split('\n'), ...verdicts]
        .map((line) => line?.trimEnd())
        .filter((line) => line && !/^(hint:|remote:$|error: failed to push some refs)/.test(line))
        .join('\n');
    return { reason: classifyRefusal(words), words };
}

;// CONCATENATED MODULE: ./src/cli/clone/land.ts





/** Pushes the person's commits under a lease, and gives why they are not on the branch if they are not. */
async function land(standing, { verify }) {
    const { tree, context, pull, start, head, commits } = standing;
    const { transport, log } = context;
    const git = onlineGit(tree, context).with({ settings: verify ? [] : [['core.hooksPath', '/dev/null']] });
    const url = transport.urlOf(pull.head.repo ?? '');
    const negotiate = commits.some(({ parents }) => parents.length > 1);
    const update = { url, branch: pull.head.ref, from: start.commit, to: head, negotiate };
    for (let attempt = 1;; attempt++) {
        const refusal = await fastForward(git, update);
        if (!refusal)
            return undefined;
        const isPassing = refusal.reason === 'outage' || refusal.reason === 'workflow-check-timeout';
        // Words that we do not know may be those of a broken connection.
        const mayHaveLanded = attempt > 1 || isPassing || refusal.reason === 'push-refused';
        if (!mayHaveLanded && refusal.reason !== 'branch-moved')
            return refusal;
        const found = await lookAtBranch(standing).catch((error) => {
            throw mayHaveLanded ? new failure_Failure('push-unconfirmed', `${refusal.words}\n${failure_messageOf(error)}`) : error;
        });
        if (found === 'landed')
            return undefined;
        if (found !== 'unmoved')
            return { reason: found, words: '' };
        if (!isPassing && refusal.reason !== 'branch-moved')
            return refusal;
        if (attempt === tries)
            return isPassing ? refusal : { ...refusal, reason: 'push-refused' };
        log.info('The push did not get through. Trying again.');
        await pauseAfter(attempt, transport);
    }
}
async function lookAtBranch({ tree, context, pull, start, head, }) {
    const tip = await readBranch(tree, context, pull);
    if (!tip)
        return 'branch-deleted';
    if (tip === start.commit)
        return 'unmoved';
    if (tip !== head)
        await (await cloneFor(tree, context, pull)).fetch(tip);
    return (await isAncestor(tree.git, head, tip)) ? 'landed' : 'branch-moved';
}

;// CONCATENATED MODULE: ./src/core/log.ts

/** For follow-up work whose failure must not change what is reported about the branch. */
async function orWarn(log, what, work) {
    try {
        await work();
    }
    catch (error) {
        log.warn(`Could not ${what}: ${failure_messageOf(error)}`);
    }
}

;// CONCATENATED MODULE: ./src/git/diff.ts



/** Larger files are passed over, so that their old versions need not be fetched. */
const mostFileBytes = 1024 * 1024;
/** As much of the difference between two commits as fits the bounds, with its blobs fetched in one request. */
async function boundedDiff(store, from, to, bounds) {
    const changes = await diffTrees(store.git, from, to);
    const shown = await smallOnes(store, changes.slice(0, bounds.files));
    await store.fetchBlobs(blobsOf(shown, 'both'));
    const end = shown.length === changes.length ? to : await applyEntries(store.git, from, shown);
    const args = [
        'diff-tree',
        '-r',
        '-z',
        '--numstat',
        '-p',
        '--no-renames',
        '--no-ext-diff',
        '--no-textconv',
        '--no-color',
    ];
    const { status, stdout, stderr, stoppedBy } = await store.git.attempt([...args, ...(bounds.flags ?? []), from, end], {
        maxBytes: bounds.bytes,
    });
    if (status !== 0 && !stoppedBy)
        throw new git_GitError(args, stderr);
    return { ...parseStatAndPatch(stdout), isCut: Boolean(stoppedBy) || shown.length < changes.length };
}
async function smallOnes(store, changes) {
    const objects = await describeObjects(store.git, blobsOf(changes, 'both'));
    const isLarge = (mode, id) => isBlob(mode) && (objects.get(id)?.size ?? 0) > mostFileBytes;
    return changes.filter(({ mode, id, oldMode, oldId }) => !isLarge(mode, id) && !isLarge(oldMode, oldId));
}
/** The output of `-z --numstat -p`: one field for each file, an empty field, then the patch. */
function parseStatAndPatch(output) {
    const stats = [];
    let at = 0;
    for (let end; (end = output.indexOf(0, at)) > at; at = end + 1) {
        const [, added, removed, rawPath] = /^(\d+|-)\t(\d+|-)\t(.*)$/s.exec(output.toString('latin1', at, end)) ?? [];
        if (rawPath === undefined)
            break;
        const count = (text) => (text === '-' ? null : Number(text));
        stats.push({ path: fromRawPath(rawPath), added: count(added), removed: count(removed) });
    }
    return { stats, patch: output[at] === 0 ? output.subarray(at + 1) : Buffer.alloc(0) };
}
/** The hunks of one file's patch. */
function parseHunks(patch) {
    const hunks = [];
    for (const line of patch.split('\n')) {
        const header = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/.exec(line);
        if (header) {
            const number = (group) => Number(header[group] ?? 1);
            hunks.push({
                oldStart: number(1),
                oldCount: number(2),
                newStart: number(3),
                newCount: number(4),
                lines: [],
            });
        }
        else if (/^[ +\\-]/.test(line)) {
            hunks.at(-1)?.lines.push(line);
        }
    }
    return hunks;
}
/** Pairs each file with its part of the patch. No line of a file's content can start as a header does. */
function patchesByFile(stats, patch) {
    const parts = [];
    let lastHeader;
    for (const part of patch.split(/(?<=^|\n)(?=diff --git )/)) {
        const header = part.split('\n', 1)[0];
        // A file that changes its type has two parts under one header.
        if (header !== lastHeader)
            parts.push(part);
        lastHeader = header;
    }
    return new Map(stats.map(({ path }, index) => [path, parts[index] ?? '']));
}

;// CONCATENATED MODULE: ./src/delivery/suggestions.ts



const suggestions_most = { suggestions: 50, characters: 20_000 };
/** Adds a review with the edits that lie inside one hunk of the pull request. GitHub refuses it whole for any other. */
async function suggest({ client, store, pull }, { head, tip, commits }) {
    if (commits.some(({ merged }) => merged))
        return;
    const { stats, patch, isCut } = await boundedDiff(store, head, tip, {
        files: 300,
        bytes: 1024 * 1024,
        flags: ['--unified=1'],
    });
    const ours = [...patchesByFile(stats, patch.toString())].slice(0, isCut ? -1 : undefined);
    const theirs = new Map((await listPullFiles(client, pull.number)).map((file) => [file.path, parseHunks(file.patch ?? '')]));
    const comments = ours.flatMap(([path, text]) => {
        // A suggestion cannot add or delete a file, nor change a link or a submodule.
        if (/^(deleted|new) file mode |^index \S+ 1[26]0000$/m.test(text))
            return [];
        const fits = ({ firstLine, lastLine }) => (theirs.get(path) ?? []).some(({ newStart, newCount }) => firstLine >= newStart && lastLine < newStart + newCount);
        return parseHunks(text)
            .filter(isPlainText)
            .flatMap(editsOf)
            .filter(fits)
            .map(({ firstLine, lastLine, lines }) => ({
            path,
            firstLine,
            lastLine,
            body: suggestionComment(lines),
        }))
            .filter(({ body }) => body.length <= suggestions_most.characters);
    });
    if (comments.length > 0)
        await addReview(client, pull, reviewBody, comments.slice(0, suggestions_most.suggestions));
}
/** A suggestion cannot carry a CR, other bytes than UTF-8, or the want of a last line end. */
function isPlainText({ lines }) {
    return !lines.some((line) => /^\\|[\r\ufffd]/.test(line));
}
/** Each run of changed lines. A suggestion must replace something, so an insertion takes a neighbour with it. */
function editsOf(hunk) {
    const edits = [];
    let number = hunk.oldStart;
    let open;
    let before;
    const close = (after) => {
        if (!open)
            return;
        const last = edits.at(-1);
        if (open.lastLine >= open.firstLine)
            edits.push(open);
        // Of two suggestions for one line, only one could be applied.
        else if (last?.lastLine === open.lastLine)
            last.lines.push(...open.lines);
        else if (before !== undefined)
            edits.push({ firstLine: open.lastLine, lastLine: open.lastLine, lines: [before, ...open.lines] });
        else if (after !== undefined)
            edits.push({ firstLine: number, lastLine: number, lines: [...open.lines, after] });
        open = undefined;
    };
    for (const line of hunk.lines) {
        if (line.startsWith(' ')) {
            close(line.slice(1));
            before = line.slice(1);
            number++;
            continue;
        }
        open ??= { firstLine: number, lastLine: number - 1, lines: [] };
        if (line.startsWith('+'))
            open.lines.push(line.slice(1));
        else
            open.lastLine = number++;
    }
    close();
    return edits;
}

;// CONCATENATED MODULE: ./src/delivery/offer.ts






/** Keeps the commits at `refs/touchup/N`, and tells the author how to take them. `refusal` says why they are not pushed. */
async function offer(job, patch, refusal) {
    const { store, pull, notes } = job;
    const marker = {
        kind: 'offer',
        head: patch.head,
        steps: patch.steps.join(),
        tree: patch.commits.at(-1)?.tree,
    };
    const refRefusal = await setOwnRefs(store.online, job.transport, store.url, { [pull.number]: patch.tip });
    if (refRefusal?.reason === 'secret-detected')
        return { ...refusal, result: 'blocked', reason: 'secret-detected', detail: refRefusal.words };
    const takeLine = refRefusal ? undefined : lineThatTakes(job, patch);
    const patchFile = refRefusal ? await wholePatch(job, patch) : undefined;
    if (refRefusal)
        job.log.info(`${ownRef(pull.number)} was refused, so the comment offers the patch itself.\n${refRefusal.words}`);
    const offered = { ...refusal, result: 'offered', takeLine };
    const earlier = await notes.findAnew('offer');
    const isRepeat = earlier !== undefined &&
        !earlier.marker.retired &&
        earlier.marker.head === marker.head &&
        earlier.marker.tree === marker.tree;
    try {
        await notes.put(marker, offerComment(offered, patchFile));
    }
    catch (error) {
        if (!(error instanceof failure_Failure) || error.reason !== 'api-forbidden')
            throw error;
        if (refRefusal?.reason === 'no-access')
            return { ...refusal, result: 'blocked', reason: 'read-only-token', detail: undefined };
        const detail = [refusal.detail, 'The token may not comment either. Grant the job "pull-requests: write".']
            .filter(Boolean)
            .join('\n');
        return { ...offered, result: 'blocked', detail };
    }
    if (job.options.fallback === 'suggestions' && !isRepeat)
        await orWarn(job.log, 'add the suggestions', () => suggest(job, patch));
    return offered;
}
/** No name of the author's choosing is in it. It takes just the commits that the comment shows. */
function lineThatTakes({ pull }, { head, tip }) {
    const url = `${pull.url.replace(/\/pull\/\d+$/, '')}.git`;
    const check = `test "$(git rev-parse HEAD)" = ${head} || { echo "HEAD is not the commit that this fix is for." >&2; false; }`;
    return `{ ${check}; } && git fetch ${url} ${ownRef(pull.number)} && git merge --ff-only ${tip}`;
}
/** Nothing for a merge, which no patch can stand for, or for a patch that does not fit in a comment. */
async function wholePatch({ store }, { head, tip, commits }) {
    if (commits.some(({ merged }) => merged))
        return undefined;
    const { patch, isCut } = await boundedDiff(store, head, tip, {
        files: 300,
        bytes: mostPatchBytes,
        flags: ['--binary'],
    });
    return isCut ? undefined : patch;
}
/** The standing offer, if these steps cover all that it was made of. */
async function offerFor({ notes }, steps) {
    const note = await notes.find('offer');
    const isCovered = note?.marker.steps?.split(',').every((step) => steps.includes(step));
    return isCovered && !note?.marker.retired ? note : undefined;
}
/** Says that the offer is no longer needed, and lets its ref go. */
async function retireOffer(job, note, how) {
    const { store, pull } = job;
    await job.notes.put({ ...note.marker, retired: how }, retiredOffer(how));
    await setOwnRefs(store.online, job.transport, store.url, { [pull.number]: '' });
}

;// CONCATENATED MODULE: ./src/delivery/preview.ts


const bounds = { files: 300, bytes: 400 * 1024 };
async function previewOf(store, patch) {
    const diffs = [];
    for (const [from, to] of stretchesBetweenMerges(patch))
        diffs.push(await boundedDiff(store, from, to, bounds));
    return {
        commits: patch.commits.map(({ sha, message, merged }) => ({ sha, subject: subjectOf(message), merged })),
        stats: diffs.flatMap(({ stats }) => stats),
        diff: diffs.map(({ patch }) => patch.toString()).join(''),
        isCut: diffs.some(({ isCut }) => isCut),
    };
}
function stretchesBetweenMerges({ head, commits }) {
    const stretches = [[head, head]];
    for (const { sha, merged } of commits) {
        if (merged)
            stretches.push([sha, sha]);
        else
            stretches.at(-1)?.splice(1, 1, sha);
    }
    return stretches.filter(([from, to]) => from !== to);
}

;// CONCATENATED MODULE: ./src/cli/clone/offer.ts







/** What the offer's marker names in place of steps. No step can have that name, so none retires it. */
const offer_byHand = ['.by-hand'];
/** Offers the person's commits as the action offers its own. `refusal` says why they are not pushed. */
function makeOffer(standing, refusal) {
    const { tree, context, pull, start, head } = standing;
    const commits = standing.commits.map((commit) => ({ ...commit, merged: commit.parents[1] }));
    const patch = { head: start.commit, tip: head, steps: offer_byHand, commits };
    return asJob(standing, new Notes(context.client, pull), async (job) => {
        await job.store.borrow((await cloneFor(tree, context, pull)).commonDir, head);
        const preview = await previewOf(job.store, patch);
        return offer(job, patch, { ...refusal, headSha: patch.head, preview });
    });
}
/** After a push, an earlier offer by hand is no longer needed. */
async function retireOwnOffer(standing) {
    const { context, pull } = standing;
    if (!context.client.options.token)
        return;
    await orWarn(context.log, 'retire the earlier offer', async () => {
        const notes = new Notes(context.client, pull);
        const note = await offerFor({ notes }, offer_byHand);
        if (note)
            await asJob(standing, notes, (job) => retireOffer(job, note, 'pushed'));
    });
}
function asJob({ context, pull }, notes, work) {
    return admit_withStore(context, (store) => work({ ...context, cause: 'request', config: defaultConfig(), steps: [], pull, store, notes }));
}

;// CONCATENATED MODULE: ./src/cli/commands/push.ts













const syncFirst = 'Run "touchup sync" to carry your commits onto its head, then push again.';
/** An offer would meet the same refusal, publish what must not be, or get round the person's own hook. */
const notToOffer = [
    'bad-token',
    'secret-detected',
    'branch-deleted',
    'private-email',
    'file-too-large',
    'lfs-object-missing',
    'push-refused',
];
async function push_push(flags) {
    const standing = await readStanding();
    const { tree, context, pull, start, head, commits } = standing;
    refuseLeftAlone(standing);
    if (commits.length === 0) {
        await tree.refuseEdits('Only commits are pushed. Run "git commit" first.');
        say(`Nothing to push: you have no commits that #${pull.number} lacks.`);
        return stop/* exit */.NS.done;
    }
    if (standing.move !== 'none')
        throw new stop/* Stop */.VG(`${await describeMove(standing)} Nothing was pushed.`, syncFirst);
    const merge = commits.find(({ parents }) => parents.length > 1);
    if (merge && !flags.allowMerge) {
        throw new stop/* Stop */.VG(`${(0,core_text/* short */.h0)(merge.sha)} is a merge, which would bring other commits into the author's branch.`, 'If you mean to, pass --allow-merge.');
    }
    process.stdout.write(`${await overviewOf(standing)}\n`);
    const edits = await tree.countEdits();
    if (edits > 0)
        context.log.warn(`Your uncommitted changes in ${(0,core_text/* plural */.LS)(edits, 'file')} are not part of this.`);
    const obstacle = await whyOffLimits(context.client, pull);
    if (obstacle)
        return fallBack(standing, { reason: obstacle, words: '' }, flags);
    const what = `${(0,core_text/* plural */.LS)(commits.length, 'commit')} to ${branchOf(pull)}`;
    if (!flags.yes && !canAsk())
        throw new stop/* WrongUsage */.r7(`There is no terminal to ask on before pushing ${what}.`, 'Pass --yes.');
    if (!flags.yes && !(await terminal_confirm(`Push ${what}?`))) {
        tell('Nothing was pushed.');
        return stop/* exit */.NS.notDone;
    }
    // The question may have waited long, and GitHub lets a push to a closed pull request's own branch through.
    if (!flags.yes)
        refuseLeftAlone({ pull: await pulls_getPull(context.client, pull.number) });
    const refusal = await land(standing, flags);
    if (refusal)
        return fallBack(standing, await trueCause(standing, refusal), flags);
    recordStart(tree.gitDir, { ...start, commit: head });
    await retireOwnOffer(standing);
    say(`Pushed ${what}.`, 'green');
    say(pull.url);
    return stop/* exit */.NS.done;
}
/** Labels keep the automatic runs away, not a person. */
function refuseLeftAlone({ pull }) {
    const reason = whyLeftAlone(pull, [])?.reason;
    if (!reason)
        return;
    const { cause, remedy } = explainToPerson(reason);
    throw new stop/* Stop */.VG(`Cannot push to #${pull.number}. ${cause}`, remedy);
}
/** A denied push may be the first sign that the author has acted. */
async function trueCause({ context, pull: { number } }, refusal) {
    if (refusal.reason === 'outage')
        throw new failure_Failure('outage', refusal.words);
    if (refusal.reason === 'branch-moved')
        throw new stop/* Stop */.VG(`#${number} has just moved. Nothing was pushed.`, syncFirst);
    if (refusal.reason !== 'edits-denied' && refusal.reason !== 'no-access')
        return refusal;
    const pull = await pulls_getPull(context.client, number);
    refuseLeftAlone({ pull });
    return isFromFork(pull) && !pull.maintainerCanModify ? { ...refusal, reason: 'edits-disabled' } : refusal;
}
async function fallBack(standing, { reason, words }, flags) {
    const { context, pull } = standing;
    const { cause, remedy } = explainToPerson(reason);
    const why = [`Cannot push to ${branchOf(pull)}. ${cause}`, words].filter(Boolean).join('\n');
    // Only the server's own refusal shows that no hook of the person's stopped it.
    if (notToOffer.includes(reason) && !(reason === 'push-refused' && words.includes('[remote rejected]')))
        throw new stop/* Stop */.VG(why, remedy);
    const mayAsk = !flags.yes && canAsk();
    if (!flags.offer && !mayAsk)
        throw new stop/* Stop */.VG(why, `${remedy ? `${remedy} ` : ''}To offer your commits in a comment instead, pass --offer.`);
    context.log.warn([why, remedy].filter(Boolean).join('\n'));
    if (!flags.offer && !(await terminal_confirm(`Offer your commits in a comment on #${pull.number} instead?`))) {
        tell('Nothing was pushed or offered.');
        return stop/* exit */.NS.notDone;
    }
    requireToken(context, 'to comment');
    const outcome = await makeOffer(standing, { result: 'blocked', reason, detail: words || undefined });
    if (outcome.result !== 'offered') {
        const refused = explainToPerson(outcome.reason === reason ? 'api-forbidden' : outcome.reason);
        throw new stop/* Stop */.VG(`The offer could not be made either. ${refused.cause}`, refused.remedy);
    }
    say(`Offered ${(0,core_text/* plural */.LS)(standing.commits.length, 'commit')} in a comment, which tells the author how to take the fix.`, 'green');
    say(pull.url);
    return stop/* exit */.NS.done;
}

;// CONCATENATED MODULE: ./src/git/history.ts




const firstDepth = 32;
/**
 * Fetches history until no commit that only one of the two reaches is a shallow one, and gives their merge bases.
 * That is what a true merge needs, and also what a fork asks of a push from a shallow repository.
 */
function connect(store, head, base) {
    return memoizeFor(store, `connect ${head} ${base}`, () => fetchMergeBases(store, head, base));
}
async function fetchMergeBases(store, head, base) {
    await closeGaps(store, head, base);
    const bases = await mergeBases(store, head, base);
    if (bases.length < 2)
        return bases;
    // Git merges the bases with each other first. More history may also show one to be behind another.
    for (const [index, one] of bases.entries()) {
        for (const other of bases.slice(index + 1))
            await connect(store, one, other);
    }
    return mergeBases(store, head, base);
}
async function mergeBases(store, a, b) {
    const { stdout } = await store.git.attempt(['merge-base', '--all', a, b]);
    return stdout.toString().split('\n').filter(Boolean);
}
async function closeGaps(store, left, right) {
    const depths = { '<': 8, '>': 4 * firstDepth };
    const deepened = new Set();
    for (let gaps; (gaps = await findGaps(store, left, right)).length > 0;) {
        const newest = gaps.reduce((a, b) => (b.time > a.time ? b : a));
        if (deepened.has(newest.sha))
            throw new failure_Failure('git-failed', `The server sends no history behind ${newest.sha}.`);
        // Both tips are often close. After that, go down the side that is later in time, as git's own walk would.
        const areTips = gaps.some(({ sha }) => sha === right);
        const shallow = store.shallowCommits();
        const laterShared = await store.git.lines(['rev-list', `--max-age=${newest.time}`, left, right]);
        const wanted = new Set([
            ...gaps.filter(({ side }) => areTips || side === newest.side).map(({ sha }) => sha),
            ...laterShared.filter((sha) => shallow.has(sha)),
        ]);
        if (!(await store.moveBoundary([...wanted], areTips ? firstDepth : depths[newest.side])))
            continue;
        if (!areTips)
            depths[newest.side] *= 2;
        wanted.forEach((sha) => deepened.add(sha));
    }
}
async function findGaps(store, left, right) {
    if (store.shallowCommits().size === 0)
        return [];
    // To git a shallow commit has no parents. Unlike a true root, it names some.
    const rows = await store.git.lines([
        'rev-list',
        '--left-right',
        '--timestamp',
        '--max-parents=0',
        `${left}...${right}`,
    ]);
    const parentless = rows.map((row) => {
        const [time = '', marked = ''] = row.split(' ');
        return { sha: marked.slice(1), time: Number(time), side: marked.startsWith('<') ? '<' : '>' };
    });
    const commits = await readCommits(store.git, parentless.map(({ sha }) => sha));
    const roots = new Set(commits.filter(({ parents }) => parents.length === 0).map(({ sha }) => sha));
    return parentless.filter(({ sha }) => !roots.has(sha));
}
/** Whether `tip` only adds commits to `ancestor`. It looks as far back as a pull request can be long. */
async function descendsFrom(store, tip, ancestor) {
    await store.fetchCommits([tip], 8);
    if (await isAncestor(store.git, ancestor, tip))
        return true;
    await store.deepen([tip], limits_limits.commits);
    return isAncestor(store.git, ancestor, tip);
}
/** Walks down the first parents, fetching only when the caller asks for a commit past the boundary. */
async function* firstParents(store, tip, most) {
    let commit = await readCommit(store.git, tip);
    for (let count = 1;; count++) {
        yield commit;
        const [parent] = commit.parents;
        if (!parent || count >= most)
            return;
        if (!(await hasObject(store.git, parent)))
            await store.deepen([commit.sha], Math.min(most - count, firstDepth));
        commit = await readCommit(store.git, parent);
    }
}

;// CONCATENATED MODULE: ./src/git/signing.ts







function parseSigningKey(text, passphrase) {
    const key = `${text.replaceAll('\r\n', '\n').trim()}\n`;
    if (key.includes('-----BEGIN PGP PRIVATE KEY BLOCK-----'))
        return { kind: 'openpgp', key, passphrase };
    return /^-----BEGIN [A-Z ]*PRIVATE KEY-----/.test(key) ? { kind: 'ssh', key, passphrase } : undefined;
}
/** Lends the work a git that can sign. The key is on disk for just that long, when no command of a step runs. */
async function withSigner(git, signing, { env, tempDir }, work) {
    if (!signing)
        return work(git);
    try {
        if (signing.kind === 'git-config')
            return await work(git);
        return await (0,cleanup/* withScratch */.hM)(tempDir, async (dir) => {
            if (signing.kind === 'ssh')
                return work(sshSigner(git, dir, signing));
            const home = { ...env, GNUPGHOME: await asGpgSpellsIt(dir, env) };
            try {
                return await work(await openPgpSigner(git, dir, home, signing));
            }
            finally {
                await runTool('gpgconf', ['--kill', 'all'], home);
            }
        });
    }
    catch (error) {
        const isSigning = error instanceof git_GitError && error.message.startsWith('git commit-tree');
        throw isSigning ? new failure_Failure('signing-failed', error.stderr.trim()) : error;
    }
}
function sshSigner(git, dir, { key, passphrase }) {
    const [keyFile, askPass] = [(0,external_node_path_.join)(dir, 'key'), (0,external_node_path_.join)(dir, 'askpass.sh')];
    (0,external_node_fs_.writeFileSync)(keyFile, key, { mode: 0o600 });
    (0,external_node_fs_.writeFileSync)(askPass, '#!/bin/sh\nprintf "%s\\n" "$TOUCHUP_PASSPHRASE"\n', { mode: 0o700 });
    return git.with({
        env: {
            SSH_ASKPASS: askPass,
            SSH_ASKPASS_REQUIRE: 'force',
            SSH_AUTH_SOCK: undefined,
            TOUCHUP_PASSPHRASE: passphrase,
        },
        settings: [
            ['gpg.format', 'ssh'],
            ['user.signingKey', keyFile],
        ],
    });
}
async function openPgpSigner(git, dir, home, { key, passphrase }) {
    const [keyFile, passphraseFile] = [(0,external_node_path_.join)(dir, 'key.asc'), (0,external_node_path_.join)(dir, 'passphrase')];
    (0,external_node_fs_.writeFileSync)(keyFile, key, { mode: 0o600 });
    (0,external_node_fs_.writeFileSync)(passphraseFile, `${passphrase}\n`, { mode: 0o600 });
    (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(dir, 'gpg.conf'), `batch\npinentry-mode loopback\npassphrase-file ${home.GNUPGHOME}/passphrase\n`);
    const imported = await runTool('gpg', ['--status-fd', '1', '--import', keyFile], home);
    const fingerprint = /IMPORT_OK \d+ (\w+)/.exec(imported.stdout)?.[1];
    if (!fingerprint)
        throw new failure_Failure('signing-failed', imported.stderr.trim());
    return git.with({
        env: { GNUPGHOME: home.GNUPGHOME },
        settings: [
            ['gpg.format', 'openpgp'],
            ['user.signingKey', fingerprint],
        ],
    });
}
async function asGpgSpellsIt(dir, env) {
    const isMsys = isWindows && (await runTool('gpgconf', ['--list-dirs', 'bindir'], env)).stdout.startsWith('/');
    return isMsys ? toMsysPath(dir) : dir;
}

;// CONCATENATED MODULE: ./src/git/attributes.ts





const attributes_fileName = '.gitattributes';
/** A bare repository reads no `.gitattributes`, so this gathers a commit's into one file and gives its path. */
function attributesFile(store, commit) {
    return memoizeFor(store, `attributes ${commit}`, () => writeAttributes(store, commit));
}
async function writeAttributes(store, commit) {
    const files = (await listTree(store.git, commit))
        .filter(({ rawPath, mode }) => isRegularFile(mode) && `/${rawPath}`.endsWith(`/${attributes_fileName}`))
        // Later lines win, and so must deeper files.
        .sort((a, b) => a.rawPath.length - b.rawPath.length);
    const ids = files.map(({ id }) => id);
    await store.fetchBlobs(ids);
    const contents = await readObjects(store.git, ids);
    const lines = files.flatMap(({ rawPath, id }) => rebaseAttributes(rawPath.slice(0, -attributes_fileName.length), contents.get(id)?.toString('latin1') ?? ''));
    const path = (0,external_node_path_.join)(store.dir, `attributes-${commit}`);
    (0,external_node_fs_.writeFileSync)(path, `${lines.join('\n')}\n`, 'latin1');
    return path;
}
/** Rewrites a folder's lines so that they mean the same from the root, with none but git's own drivers. */
function rebaseAttributes(folder, content) {
    const escapedFolder = folder
        .replace(/[*?[\\]/g, '\\$&')
        .replace(/["\\]/g, '\\$&')
        .replaceAll('\n', '\\n');
    return content
        .replace(/^\xef\xbb\xbf/, '')
        .split(/\r?\n/)
        .flatMap((line) => {
        const [, pattern, rest = ''] = /^[ \t]*("(?:[^"\\]|\\.)*"|[^ \t#][^ \t]*)[ \t](.*)$/.exec(line) ?? [];
        if (!pattern)
            return [];
        const attributes = rest
            .replace(/(?<!\S)merge=(?!(?:text|binary|union)(?!\S))\S*/g, '!merge')
            .replace(/(?<!\S)filter=\S*/g, '!filter');
        if (folder === '')
            return [`${pattern} ${attributes}`];
        if (pattern.startsWith('[attr]') || pattern.startsWith('!'))
            return [];
        const inner = pattern.startsWith('"') ? pattern.slice(1, -1) : pattern.replace(/["\\]/g, '\\$&');
        const anchored = inner.slice(0, -1).includes('/') ? inner.replace(/^\//, '') : `**/${inner}`;
        return [`"/${escapedFolder}${anchored}" ${attributes}`];
    });
}

;// CONCATENATED MODULE: ./src/git/merge.ts





const folderConflict = /\0CONFLICT ?\((directory rename unclear split|file in way of directory rename|directory rename collision)\)\0/;
/** Merges two connected commits as `git merge` would, under the `.gitattributes` of `attributesOf`. */
async function mergeCommits(store, ours, theirs, attributesOf) {
    const git = store.online.with({
        settings: [
            ['core.attributesFile', await attributesFile(store, attributesOf)],
            ['merge.default', 'text'],
            ['merge.renormalize', 'false'],
        ],
    });
    const args = ['merge-tree', '--write-tree', '-z', ours, theirs];
    // It fetches the blobs that it must compare, so it can meet an outage.
    return retrying(store.transport, async () => {
        const { status, stdout, stderr } = await git.attempt(args);
        const merged = parseMergeTree(stdout);
        if ((status !== 0 && status !== 1) || !merged.tree)
            throw withNetworkCause(new git_GitError(args, stderr));
        return {
            ...merged,
            isClean: status === 0,
            hasFolderConflict: folderConflict.test(stdout.toString('latin1')),
        };
    });
}
/** Carries the difference between `from` and `to` onto `onto`. Each may be a commit or a tree. */
async function carryOver(store, { from, to, onto }, attributesOf) {
    // Git 2.39 cannot be told the merge base, so the three trees get a history that has just that one.
    const base = await writeDraftCommit(store.git, `${from}^{tree}`, []);
    const ours = await writeDraftCommit(store.git, `${onto}^{tree}`, [base], 'Ours');
    const theirs = await writeDraftCommit(store.git, `${to}^{tree}`, [base], 'Theirs');
    return mergeCommits(store, ours, theirs, attributesOf);
}
function parseMergeTree(output) {
    const [tree = '', ...fields] = splitFields(output);
    const conflicts = new Map();
    for (const field of fields) {
        const [, mode = '', id = '', stage, rawPath] = /^(\d+) (\w+) ([123])\t(.*)$/s.exec(field) ?? [];
        if (rawPath === undefined)
            break;
        const path = fromRawPath(rawPath);
        const conflict = conflicts.get(rawPath) ?? { path, rawPath };
        if (stage !== '1')
            conflict[stage === '2' ? 'ours' : 'theirs'] = { path, rawPath, mode, id };
        conflicts.set(rawPath, conflict);
    }
    return { tree, conflicts: [...conflicts.values()] };
}
/** Git sets a file that is in a folder's way aside as `name~COMMIT`. People know it as `name`. */
function conflictNames(conflicts) {
    return [...new Set(conflicts.map(({ path }) => path.replace(/~[0-9a-f]{40}(_\d+)?$/, '')))];
}

;// CONCATENATED MODULE: ./src/steps/base.ts




/** Where the base branch is now. The API's `base.sha` is where it was at the last push to the pull request. */
function baseTip({ store, pull }) {
    return store.fetchRef(`refs/heads/${pull.base.ref}`);
}
/** Fetches the history between the two, and gives where they part. */
async function mergeBase({ store, pull }, commit, base) {
    const [sha] = await connect(store, commit, base);
    if (!sha)
        throw new failure_Failure('unrelated-histories', `#${pull.number} and ${pull.base.ref} have no commit in common.`);
    return sha;
}
/** The paths that the pull request adds, changes or deletes. */
async function pathsOfPull(job) {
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

;// CONCATENATED MODULE: ./src/steps/pick.ts












/** The line that git itself writes. It also tells a later run that the commit is done. */
function provenance(kind, sha) {
    return kind === 'revert' ? `This reverts commit ${sha}.` : `(cherry picked from commit ${sha})`;
}
async function pickStep(job, draft, step, kind) {
    const commits = await commitsToPick(job, step, kind);
    const [first, last] = [commits[0], commits.at(-1)];
    if (!first || !last)
        return;
    const [tip, base] = [tipOf(draft), await baseTip(job)];
    // Taken one by one, an early commit would conflict with a later one that is already there.
    if (commits.length > 1) {
        const whole = await carryOver(job.store, { from: endsOf(first, kind).from, to: endsOf(last, kind).to, onto: tip }, base);
        if (whole.isClean && (await changesTo(job, draft, whole.tree)).length === 0)
            return;
    }
    await connect(job.store, tip, base);
    const messages = await job.store.git.text(['rev-list', '--format=%B', `${base}..${tip}`]);
    for (const commit of commits.filter(({ sha }) => !messages.includes(provenance(kind, sha)))) {
        const picked = await pickOnto(job, commit, kind, tipOf(draft));
        if (!picked.isClean) {
            if (kind === 'cherry-pick' && (await connect(job.store, tip, commit.sha)).includes(commit.sha)) {
                job.log.info(`${step.name}: the branch has ${(0,core_text/* short */.h0)(commit.sha)} already, and has built on it.`);
                continue;
            }
            const paths = conflictNames(picked.conflicts);
            throw new Conflict(`${step.name}: the ${kind} of ${(0,core_text/* short */.h0)(commit.sha)} conflicts in ${(0,core_text/* plural */.LS)(paths.length, 'file')}.`, paths);
        }
        await addChanges(job, draft, step, await changesTo(job, draft, picked.tree), {
            kind,
            source: commit.sha,
        });
    }
}
async function pickOnto(job, commit, kind, onto) {
    return carryOver(job.store, { ...endsOf(commit, kind), onto }, await baseTip(job));
}
function endsOf({ sha, parents: [parent = emptyTree] }, kind) {
    return kind === 'revert' ? { from: sha, to: parent } : { from: parent, to: sha };
}
/** The commits of the base repository that the step names, in the order that it takes them. A sweep looks them up once. */
async function commitsToPick(job, step, kind) {
    const spec = step[kind];
    if (spec === undefined)
        return [];
    const commits = await memoizeFor(job.store, `range ${spec}`, () => fetchRange(job, step, spec));
    return kind === 'revert' ? commits.toReversed() : commits;
}
async function fetchRange(job, step, spec) {
    const { store } = job;
    const range = parseRange(spec);
    if (!range)
        throw new failure_Failure('bad-config', `${step.name}: ${(0,core_text/* quoted */.TL)(spec)} is not a commit or a range.`);
    const to = await fetchRevision(job, step, range.to);
    let commits = [await readCommit(store.git, to)];
    if (range.from) {
        const from = await fetchRevision(job, step, range.from);
        await connect(store, to, from);
        const shas = await store.git.lines([
            'rev-list',
            '--reverse',
            '--topo-order',
            '--no-merges',
            `${from}..${to}`,
        ]);
        if (shas.length > limits_limits.commits) {
            throw new failure_Failure('limit-exceeded', `${step.name}: ${spec} holds ${shas.length} commits, and the limit is ${limits_limits.commits}.`);
        }
        commits = await readCommits(store.git, shas);
    }
    else if (commits.some(({ parents }) => parents.length > 1)) {
        throw new failure_Failure('bad-config', `${step.name}: ${spec} is a merge. Name the range of its commits, such as ${spec}^1..${spec}^2.`);
    }
    await store.fetchCommits(commits.flatMap(({ parents }) => parents));
    return commits;
}
async function fetchRevision({ client, store }, step, { name, suffix }) {
    const missing = new failure_Failure('bad-config', `${step.name}: ${client.repo} has no branch, tag or commit ${(0,core_text/* quoted */.TL)(name + suffix)}.`);
    // Only the API can lengthen a short SHA.
    const sha = name.startsWith('refs/')
        ? await store.fetchRef(name).catch(ifNoSuchRef)
        : await resolveCommit(client, name);
    if (!sha)
        throw missing;
    await store.fetchCommits([sha]);
    if (suffix === '')
        return sha;
    const generations = [...suffix.matchAll(/~(\d*)|\^/g)].reduce((sum, [, count]) => sum + Number(count || 1), 0);
    await store.deepen([sha], generations);
    const { status, stdout } = await store.git.attempt(['rev-parse', '--quiet', '--verify', `${sha}${suffix}`]);
    if (status !== 0)
        throw missing;
    return stdout.toString().trim();
}
function ifNoSuchRef(error) {
    if (error instanceof git_GitError && error.stderr.includes("couldn't find remote ref"))
        return undefined;
    throw error;
}

;// CONCATENATED MODULE: ./src/delivery/messages.ts







/** The message and author of a commit. Nothing in a patch set has a say in either. */
async function describeCommit(job, commit, trailer) {
    const { options, pull } = job;
    const { kind, source } = commit;
    const original = source && kind !== 'merge' ? await readCommit(job.store.git, source) : undefined;
    const paragraphs = [(commit.message?.trim() || messageFor(job, commit, original)).trim()];
    if (original && kind !== 'edit' && kind !== 'merge')
        paragraphs.push(provenance(kind, original.sha));
    // Without it, Dependabot stops rebasing a branch that somebody else has added to.
    if (pull.author.login === 'dependabot[bot]')
        paragraphs.push('[dependabot skip]');
    const trailers = [
        ...(options.signoff ? [`Signed-off-by: ${formatIdentity(options.author)}`] : []),
        trailer,
    ];
    return {
        message: withTrailers(paragraphs.join('\n\n').replaceAll('\0', ''), trailers),
        author: original && kind === 'cherry-pick' ? original.author : options.author,
    };
}
function messageFor(job, { step: claimed, kind }, original) {
    const configured = findStep(job.config, claimed);
    const isScript = job.options.run !== undefined;
    const name = configured || claimed === unconfigured.workspace ? claimed : unconfigured.run;
    const template = (isScript ? undefined : configured?.['commit-message']) ??
        (kind === 'edit' ? job.options.commitMessage : undefined);
    if (template)
        return renderMessage(template, templateValues(job, name));
    if (original)
        return kind === 'revert' ? `Revert "${subjectOf(original.message)}"` : original.message;
    return kind === 'merge' ? `Merge branch '${job.pull.base.ref}'` : `Touch up: ${name}`;
}
/** In the body git takes any `key:` for a trailer. A subject may start with `fix:`, but not with a key that GitHub reads. */
const trailerKeys = { subject: /^\s*([\w-]*-[\w-]*|cc|fixes|closes|refs)\s*:/i, body: /^\s*[\w-]+\s*:/ };
function renderMessage(template, values) {
    const [subject = '', ...body] = template.trim().split('\n');
    const render = (text, trailerKey) => renderTemplate(text, values, (value, before) => asMessageText(value, before, trailerKey));
    return `${render(subject, trailerKeys.subject)}\n${render(body.join('\n'), trailerKeys.body)}`;
}
/** Keeps a title from becoming a trailer or a mention, or from telling CI to skip the commit. */
function asMessageText(value, before, trailerKey) {
    const text = value
        .replace(/(?<!\w)@(?=\w)/g, '@\u200b')
        .replace(/\[((?:skip|no) (?:ci|actions)|(?:ci|actions) skip)\]/gi, '($1)');
    return trailerKey.test(before + text) && !before.includes(':') ? `"${text}"` : text;
}

;// CONCATENATED MODULE: ./src/delivery/patch.ts






async function writePatch(job, verified) {
    const round = job.cause === 'sweep' ? 0 : (await lastRound(job)) + 1;
    const trailer = job.cause === 'sweep' ? `${sweepTrailer}: true` : `${roundTrailer}: ${round}`;
    const planned = [];
    for (const commit of verified.commits) {
        const merged = commit.kind === 'merge' ? commit.source : undefined;
        planned.push({ tree: commit.tree, merged, ...(await describeCommit(job, commit, trailer)) });
    }
    return { ...verified, round, ...(await writeCommits(job, verified.head, planned)) };
}
function writeCommits(job, onto, planned) {
    const { signing, committer } = job.options;
    return withSigner(job.store.git, signing, { env: job.transport.env, tempDir: job.tempDir }, async (git) => {
        const commits = [];
        let tip = onto;
        for (const commit of planned) {
            const parents = commit.merged ? [tip, commit.merged] : [tip];
            tip = await writeCommit(git, { ...commit, parents, committer, sign: signing !== undefined });
            commits.push({ ...commit, sha: tip });
        }
        return { commits, tip };
    });
}
/** The round of our latest push, or 0 if a person has committed since. Other bots and sweeps leave it as it is. */
async function lastRound({ store, pull, options }) {
    for await (const commit of firstParents(store, pull.head.sha, Math.min(pull.commitCount, limits_limits.commits))) {
        const origin = originOf(commit, options.committer);
        if (origin.by === 'touchup')
            return origin.round;
        if (origin.by === 'person')
            break;
    }
    return 0;
}

;// CONCATENATED MODULE: ./src/delivery/push.ts













const mostReplays = 3;
/** A branch that is rewritten during the push no longer reaches our shallow boundary, which the server checks first. */
const signsOfAMove = ['branch-moved', 'too-shallow'];
const push_listingBounds = { maxBytes: 16 * 1024 * 1024, timeoutMs: 60_000 };
/** Pushes under a lease, again after an outage, and on top of the author's commits if they only added unrelated ones. */
async function pushPatch(job, original) {
    const { store, pull, transport, log } = job;
    const url = transport.urlOf(pull.head.repo ?? '');
    const negotiate = original.commits.some(({ merged }) => merged);
    /** The pushes that may have landed although no answer said so. */
    const unanswered = [];
    let patch = original;
    for (let failures = 0, replays = 0;;) {
        const closed = await whyClosed(job);
        if (closed)
            return { stopped: closed };
        const refusal = await fastForward(store.online, {
            url,
            branch: pull.head.ref,
            from: patch.head,
            to: patch.tip,
            negotiate,
        });
        if (!refusal)
            return { landed: patch };
        const isPassing = refusal.reason === 'outage' || refusal.reason === 'workflow-check-timeout';
        // Words that we do not know may be those of a broken connection.
        if (isPassing || refusal.reason === 'push-refused')
            unanswered.push(patch);
        else if (!signsOfAMove.includes(refusal.reason) && unanswered.length === 0)
            return { refused: refusal };
        const { tip, landed } = await push_lookAtBranch(job, url, unanswered, refusal);
        if (landed)
            return { landed };
        if (!tip)
            return { stopped: { result: 'superseded', reason: 'branch-deleted' } };
        if (tip === patch.head) {
            // With the branch where it was, "moved" was another push that held its lock, or one that was taken back.
            if (!isPassing && refusal.reason !== 'branch-moved')
                return { refused: refusal };
            if (++failures === tries)
                return {
                    refused: refusal.reason === 'branch-moved' ? { ...refusal, reason: 'push-refused' } : refusal,
                };
            log.info('The push did not get through. Trying again.');
            await pauseAfter(failures, transport);
        }
        else {
            const replayed = replays++ < mostReplays ? await replay(job, patch, tip) : 'It keeps moving.';
            if (typeof replayed === 'string') {
                return {
                    stopped: {
                        result: 'superseded',
                        reason: 'branch-moved',
                        detail: `The branch is now at ${(0,core_text/* short */.h0)(tip)}. ${replayed}`,
                    },
                };
            }
            log.info(`The author added commits. Replaying ours on ${(0,core_text/* short */.h0)(tip)}.`);
            patch = replayed;
        }
    }
}
/** GitHub itself refuses a fork once its pull request is closed. A branch of our own it would let through. */
async function whyClosed({ client, config, pull }) {
    if (isFromFork(pull))
        return undefined;
    return whyLeftAlone(await pulls_getPull(client, pull.number), config['exclude-labels']);
}
async function push_lookAtBranch(job, url, unanswered, refusal) {
    const { store, pull } = job;
    const ref = `refs/heads/${pull.head.ref}`;
    try {
        const tip = (await listRemoteRefs(store.online, job.transport, url, [ref])).get(ref);
        if (!tip)
            return {};
        for (const patch of unanswered) {
            if (tip === patch.head)
                continue;
            if (tip === patch.tip ||
                ((await descendsFrom(store, tip, patch.head)) && (await isAncestor(store.git, patch.tip, tip))))
                return { tip, landed: patch };
        }
        return { tip };
    }
    catch (error) {
        // A fork that is gone has no branch.
        if (!isOutage(error) && /repository (\S+ )?not found/i.test(failure_messageOf(error)))
            return {};
        if (unanswered.length === 0)
            throw error;
        throw new failure_Failure('push-unconfirmed', `${refusal.words}\n${failure_messageOf(error)}`);
    }
}
/** The same changes on top of `tip`, or why that would not be safe. */
async function replay(job, patch, tip) {
    const { store } = job;
    if (!(await descendsFrom(store, tip, patch.head)))
        return 'It was rewritten or rewound.';
    const touched = await pathsTouched(store.git, patch.head, tip);
    if (!touched)
        return 'Its new commits change too much to compare.';
    const touchedByAuthor = overlapWith(touched);
    const planned = [];
    let [before, tree] = [patch.head, tip];
    for (const commit of patch.commits) {
        if (commit.merged && (await isAncestor(store.git, commit.merged, tip)))
            return 'It has the base merged in already.';
        const changes = await diffTrees(store.git, before, commit.sha);
        const shared = changes.find(({ rawPath }) => touchedByAuthor(rawPath));
        if (shared)
            return `Its new commits also change ${(0,core_text/* quoted */.TL)(shared.path)}.`;
        tree = await applyEntries(store.git, tree, changes);
        planned.push({ ...commit, tree });
        before = commit.sha;
    }
    return { ...patch, head: tip, ...(await writeCommits(job, tip, planned)) };
}
/** Also those that a later commit put back: an author who has reverted another run's fix does not want it again. */
async function pathsTouched(git, head, tip) {
    const commits = await git.lines(['rev-list', '--ancestry-path', `${head}..${tip}`]);
    const args = [
        'diff-tree',
        '--stdin',
        '-r',
        '-z',
        '--name-only',
        '--no-commit-id',
        '--no-renames',
        '--ignore-submodules=none',
    ];
    const input = commits.map((sha) => `${sha} ${head}\n`).join('');
    const { status, stdout, stderr, stoppedBy } = await git.attempt(args, { ...push_listingBounds, input });
    if (stoppedBy)
        return undefined;
    if (status !== 0)
        throw new git_GitError(args, stderr);
    return splitFields(stdout);
}

;// CONCATENATED MODULE: ./src/delivery/deliver.ts












/** Pushes verified changes, or offers them, and tells the truth about which. */
async function deliver(job, verified) {
    if (verified.commits.length === 0) {
        const outcome = withoutCommits(verified);
        if (outcome.result === 'unchanged' && !job.options.dryRun)
            await retire(job, verified.steps, 'unchanged');
        return outcome;
    }
    const patch = await writePatch(job, verified);
    // A sweep shows diffs only in its offers.
    let preview;
    const getPreview = () => (preview ??= tryPreview(job, patch));
    const [outcome, shown] = await together([
        decide(job, patch, getPreview).catch(failure_outcomeOf),
        job.cause === 'sweep' ? undefined : getPreview(),
    ]);
    return { ...factsOf(patch), ...outcome, preview: outcome.reason === 'secret-detected' ? undefined : shown };
}
function withoutCommits({ leftOut }) {
    return leftOut.length > 0
        ? { result: 'blocked', reason: 'all-changes-left-out', leftOut }
        : { result: 'unchanged', reason: 'no-changes' };
}
function factsOf({ changes, leftOut, }) {
    return { changedFiles: changes.map(({ path }) => path), leftOut };
}
/** A diff that cannot be shown is no reason to hold the fix back. */
async function tryPreview(job, patch) {
    let preview;
    await orWarn(job.log, 'make the diff', async () => (preview = await previewOf(job.store, patch)));
    return preview;
}
async function decide(job, patch, getPreview) {
    if (job.cause === 'automatic' && patch.round > job.config['max-rounds']) {
        return {
            result: 'skipped',
            reason: 'loop-guard',
            detail: `This would be round ${patch.round}, and max-rounds is ${job.config['max-rounds']}.`,
        };
    }
    let reason = await whyNoPush(job);
    if (job.options.dryRun) {
        if (reason && job.cause === 'sweep' && (await isOffered(job, patch)))
            return { result: 'skipped', reason: 'already-offered' };
        return { result: 'previewed', reason: 'dry-run', detail: reason && `It would not be pushed: ${reason}.` };
    }
    let detail;
    if (!reason) {
        const pushed = await pushPatch(job, patch);
        if ('stopped' in pushed)
            return pushed.stopped;
        if ('landed' in pushed)
            return afterPush(job, patch, pushed.landed);
        ({ reason, words: detail } = pushed.refused);
    }
    return deliver_fallBack(job, patch, reason, detail, getPreview);
}
async function afterPush(job, patch, landed) {
    await retire(job, patch.steps, 'pushed');
    const isReplayed = landed.head !== patch.head;
    return {
        result: 'pushed',
        reason: isReplayed ? 'replayed' : 'pushed',
        commitSha: landed.tip,
        replayedOn: isReplayed ? { head: landed.head, commits: landed.commits.map(({ sha }) => sha) } : undefined,
    };
}
async function deliver_fallBack(job, patch, refusal, detail, getPreview) {
    const { store, cause, options } = job;
    if (refusal === 'outage')
        return { result: 'failed', reason: refusal, detail };
    if (refusal === 'bad-token' || refusal === 'secret-detected')
        return { result: 'blocked', reason: refusal, detail };
    if (cause === 'sweep') {
        if (refusal === 'merge-queue')
            return { result: 'skipped', reason: refusal };
        // Met again every night, these must cost no request.
        if (refusal === 'workflow-permission')
            return { result: 'blocked', reason: refusal, detail };
        if (await isOffered(job, patch))
            return { result: 'skipped', reason: 'already-offered' };
    }
    // The steps took time, and a denied push may be the first sign that the author has acted.
    const pull = await pulls_getPull(job.client, job.pull.number);
    const leftAlone = whyLeftAlone(pull, job.config['exclude-labels']);
    if (leftAlone)
        return leftAlone;
    if (pull.head.sha !== patch.head)
        return {
            result: 'superseded',
            reason: 'branch-moved',
            detail: `The branch is now at ${(0,core_text/* short */.h0)(pull.head.sha)}.`,
        };
    const isDenied = refusal === 'edits-denied' || refusal === 'no-access';
    const reason = isDenied && isFromFork(pull) && !pull.maintainerCanModify ? 'edits-disabled' : refusal;
    const blocked = { result: 'blocked', reason, detail };
    if (cause === 'sweep' && explain(reason).byToken)
        return blocked;
    if (options.fallback === 'none') {
        return (await mayPush(store.online, job.transport, store.url, patch.tip))
            ? blocked
            : { result: 'blocked', reason: 'read-only-token' };
    }
    return offer(job, patch, {
        ...blocked,
        ...factsOf(patch),
        headSha: patch.head,
        preview: await getPreview(),
    });
}
async function isOffered(job, patch) {
    const marker = (await job.notes.find('offer'))?.marker;
    return marker?.head === patch.head && marker.steps === patch.steps.join() && !marker.retired;
}
function retire(job, steps, how) {
    return orWarn(job.log, 'retire the earlier offer', async () => {
        // A sweep meets every idle pull request each night, and cannot read the comments of those that need nothing.
        if (job.cause === 'sweep' && how === 'unchanged' && !job.notes.hasSeen('offer'))
            return;
        const note = await offerFor(job, steps);
        if (note)
            await retireOffer(job, note, how);
    });
}

;// CONCATENATED MODULE: ./src/git/bundle.ts



const signature = '# v2 git bundle\n';
const mostHeaderBytes = (/* unused pure expression or super */ null && (64 * 1024));
/** Room for each changed file with its folders, several times over. */
const mostObjects = limits_limits.changedFiles * 10;
/** Not `git bundle create`: its packs are thin, and a blobless reader lacks what they are built against. */
async function writeBundle(store, file, { tip, prerequisites, extras }) {
    const range = [tip, ...prerequisites.map((sha) => `^${sha}`)];
    const listed = await store.git.lines([
        'rev-list',
        '--objects',
        '--no-object-names',
        '--missing=print',
        ...range,
    ]);
    const input = [...listed.map((id) => id.replace('?', '')), ...extras, ''].join('\n');
    const outputFd = (0,external_node_fs_.openSync)(file, 'wx');
    try {
        (0,external_node_fs_.writeSync)(outputFd, `${signature}${prerequisites.map((sha) => `-${sha}\n`).join('')}${tip} refs/heads/touchup\n\n`);
        await store.online.bytes(['pack-objects', '--quiet', '--stdout', '--delta-base-offset'], {
            input,
            outputFd,
        });
    }
    finally {
        (0,external_node_fs_.closeSync)(outputFd);
    }
}
/**
 * Takes a stranger's bundle into the store, checking each object. Git 2.39 checks none when it fetches from one.
 * `--fsck-objects` is `--strict` without its demand that every linked object be here, which no blobless store
 * meets. The caller checks the links that it follows.
 */
async function bundle_readBundle(store, file) {
    const start = findPack(file);
    const input = createReadStream(file, { start });
    // Git checks each tree's `.gitattributes`, and excuses a missing one only if it knows of a remote that has it.
    const { status, stderr, stoppedBy } = await store.online
        .with({ settings: [['core.bigFileThreshold', '16m']] })
        .attempt(['index-pack', '--stdin', '--fsck-objects'], { input, timeoutMs: 300_000 })
        .finally(() => input.destroy());
    if (status !== 0) {
        throw bundle_refused(stoppedBy ? 'takes too long to unpack.' : `is cut off or holds a broken object: ${stderr.trim()}`);
    }
}
function findPack(file) {
    const head = Buffer.alloc(mostHeaderBytes);
    const fd = openSync(file, 'r');
    const length = readSync(fd, head, 0, head.length, 0);
    closeSync(fd);
    const start = head.indexOf('\n\nPACK') + 2;
    if (head.toString('latin1', 0, signature.length) !== signature || start < 2 || start + 12 > length) {
        throw bundle_refused('is cut off, or is not a git bundle.');
    }
    if (head.readUInt32BE(start + 8) > mostObjects)
        throw bundle_refused(`holds more than ${mostObjects} objects.`);
    return start;
}
function bundle_refused(fault) {
    return new Failure('bad-patch-set', `Its bundle ${fault}`);
}

;// CONCATENATED MODULE: ./src/core/outcome.ts
const resultMeanings = {
    pushed: 'The branch has the commits.',
    unchanged: 'The steps changed nothing.',
    previewed: 'A dry run found changes.',
    prepared: 'The patch set waits for `publish`.',
    offered: 'The fix could not be pushed, and is offered instead.',
    blocked: 'The fix was neither pushed nor offered. The job summary shows it.',
    superseded: 'The author moved the branch, and their state stands.',
    conflict: 'A step met a conflict, and the files are named.',
    skipped: 'There was nothing to do, or it was not allowed.',
    'checked-out': '`mode: checkout` finished.',
    planned: '`mode: plan` finished, with work to do.',
    swept: '`mode: sweep` finished. `report` has the result for each pull request.',
    failed: 'Bad input, a failed step, a refused patch set, or an outage.',
};
const results = Object.keys(resultMeanings);
const leftOutCauses = ['protected', 'lfs', 'base-only'];

;// CONCATENATED MODULE: ./src/patch-set/manifest.ts







/** A stored format. A change that an earlier reader would misread needs a new number, and this one must stay readable. */
const formatVersion = 1;
const mostNamedPaths = 500;
const mostTextLength = 4096;
const sha = schemas/* string */.YjP().check(api/* _regex */.Fk(/^[0-9a-f]{40}$/));
const manifest_step = schemas/* string */.YjP().check(api/* _regex */.Fk(stepName));
const manifest_text = schemas/* string */.YjP().check(api/* _maxLength */.Eb(mostTextLength));
const manifestSchema = schemas/* object */.Ikc({
    version: schemas/* literal */.euz(formatVersion),
    repository: manifest_text,
    'pull-request': schemas/* int */.Whr(),
    head: sha,
    steps: schemas/* array */.YOg(manifest_step).check(api/* _maxLength */.Eb(limits_limits.commits)),
    commits: schemas/* array */.YOg(schemas/* object */.Ikc({ step: manifest_step, kind: schemas/* enum */.k5n(draftKinds), commit: sha, source: schemas/* optional */.lqM(sha) })),
    'left-out': schemas/* array */.YOg(schemas/* object */.Ikc({ path: manifest_text, cause: schemas/* enum */.k5n(leftOutCauses) }))
        .check(api/* _maxLength */.Eb(mostNamedPaths)),
    /** Why the steps did not get to their end, so that the publisher can say so. */
    stopped: schemas/* optional */.lqM(schemas/* object */.Ikc({
        reason: manifest_text,
        detail: schemas/* optional */.lqM(manifest_text),
        conflicts: schemas/* optional */.lqM(schemas/* array */.YOg(manifest_text).check(api/* _maxLength */.Eb(mostNamedPaths))),
    })),
});
function manifest_refused(message) {
    return new failure_Failure('bad-patch-set', message);
}
function manifest_parseManifest(json) {
    let value;
    try {
        value = JSON.parse(json);
    }
    catch (error) {
        throw manifest_refused(`Its manifest is cut off, or is not JSON: ${messageOf(error)}`);
    }
    const { version, commits } = (value ?? {});
    if (version !== formatVersion) {
        const named = typeof version === 'number' || typeof version === 'string' ? quoted(String(version)) : 'missing';
        throw manifest_refused(`Its format version is ${named}, and this release of Touchup reads version ${formatVersion}.`);
    }
    if (Array.isArray(commits) && commits.length > limits.commits) {
        throw new Failure('limit-exceeded', `The patch set has ${commits.length} commits, and the limit is ${limits.commits}.`);
    }
    const parsed = manifestSchema.safeParse(value);
    if (!parsed.success)
        throw manifest_refused(`Its manifest has no valid "${parsed.error.issues[0]?.path.join('.')}".`);
    return parsed.data;
}

;// CONCATENATED MODULE: ./src/patch-set/folder.ts











const folder_names = { manifest: 'manifest.json', bundle: 'commits.bundle' };
const mostOldVersions = { files: 300, bytes: 2 * 1024 * 1024 };
const mostManifestBytes = (/* unused pure expression or super */ null && (5 * 1024 * 1024));
/** Removes an earlier patch set, so that it cannot pass for this run's. Other files stay. */
function clearPatchSet(dir) {
    try {
        for (const name of Object.values(folder_names))
            (0,external_node_fs_.rmSync)((0,external_node_path_.join)(dir, name), { force: true });
    }
    catch (error) {
        throw new failure_Failure('bad-input', `patch-set: ${dir} cannot hold a patch set: ${failure_messageOf(error)}`);
    }
}
async function writePatchSet(job, dir, draft, stopped) {
    clearPatchSet(dir);
    (0,external_node_fs_.mkdirSync)(dir, { recursive: true });
    if (draft.commits.length > 0) {
        const bundle = (0,external_node_path_.join)(dir, folder_names.bundle);
        const prerequisites = [draft.head, ...mergedBy(draft.commits)];
        await writeBundle(job.store, bundle, {
            tip: tipOf(draft),
            prerequisites,
            extras: await oldVersions(job, draft),
        });
        checkFile(bundle, limits_limits.patchSetBytes);
    }
    const cut = (text) => text.slice(0, mostTextLength);
    const manifest = {
        version: formatVersion,
        repository: job.client.repo,
        'pull-request': job.pull.number,
        head: draft.head,
        steps: draft.steps,
        commits: draft.commits.map(({ step, kind, commit, source }) => ({ step, kind, commit, source })),
        'left-out': draft.leftOut.slice(0, mostNamedPaths).map(({ path, cause }) => ({ path: cut(path), cause })),
        stopped: stopped && {
            reason: stopped.reason,
            detail: stopped.detail && cut(stopped.detail),
            conflicts: stopped.conflicts?.slice(0, mostNamedPaths).map(cut),
        },
    };
    // Last, so that a folder with a manifest is a whole one.
    (0,external_node_fs_.writeFileSync)((0,external_node_path_.join)(dir, folder_names.manifest), `${JSON.stringify(manifest, null, 2)}\n`, { flag: 'wx' });
}
/** Gives nothing if the folder is missing or empty. */
function readManifest(dir) {
    const folder = lstat(dir);
    if (!folder)
        return undefined;
    if (!folder.isDirectory())
        throw refused(`${dir} is a link or a file, not a folder.`);
    if (readdirSync(dir).length === 0)
        return undefined;
    const file = join(dir, folder_names.manifest);
    checkFile(file, mostManifestBytes);
    return parseManifest(readFileSync(file, 'utf8'));
}
/** Takes the patch set's objects into the store. What it gives is a stranger's claim until it is verified. */
async function readDraft(job, dir, manifest) {
    const { head, steps, commits, 'left-out': leftOut } = manifest;
    if (commits.length > 0) {
        const bundle = join(dir, folder_names.bundle);
        checkFile(bundle, limits.patchSetBytes);
        await job.store.fetchCommits([head]);
        // The bundle's trees name files of what it merges, which git wants to know of as it checks them.
        await job.store.fetchCommits(mergedBy(commits)).catch((error) => {
            throw error instanceof GitError
                ? refused(`It merges what is not a commit of ${job.pull.base.ref}.`)
                : error;
        });
        await readBundle(job.store, bundle);
    }
    return { head, steps, commits, leftOut };
}
/** The files as they were, as far as they are at hand and small. With them, `publish` shows the diff without a fetch. */
async function oldVersions({ store }, draft) {
    if (mergedBy(draft.commits).length > 0)
        return [];
    const changes = await diffTrees(store.git, draft.head, tipOf(draft));
    const objects = await describeObjects(store.git, changes
        .slice(0, mostOldVersions.files)
        .filter(({ oldMode }) => isBlob(oldMode))
        .map(({ oldId }) => oldId));
    const bytes = [...objects.values()].reduce((sum, { size }) => sum + size, 0);
    return bytes <= mostOldVersions.bytes ? [...objects.keys()] : [];
}
function mergedBy(commits) {
    return commits.flatMap(({ kind, source }) => (kind === 'merge' && source ? [source] : []));
}
function checkFile(file, mostBytes) {
    const stats = files_lstat(file);
    if (!stats)
        throw manifest_refused(`${file} is missing.`);
    if (!stats.isFile())
        throw manifest_refused(`${file} is a link or a folder, not a plain file.`);
    if (stats.size > mostBytes) {
        throw new failure_Failure('limit-exceeded', `The patch set's ${file} is ${inMiB(stats.size)}, and the limit is ${inMiB(mostBytes)}.`);
    }
}

;// CONCATENATED MODULE: ./src/steps/merge.ts








async function mergeStep(job, draft, step) {
    const [tip, base] = [tipOf(draft), await baseTip(job)];
    if ((await mergeBase(job, tip, base)) === base)
        return;
    const tree = await mergeTree(job, step, tip, base);
    const commit = await writeDraftCommit(job.store.git, tree, [tip, base]);
    draft.commits.push({ step: step.name, kind: 'merge', commit, source: base });
}
/** The tree of `base` merged into `head`, under the step's `resolve` rules. Their history must be connected. */
async function mergeTree(job, step, head, base) {
    const merged = await mergeCommits(job.store, head, base, base);
    if (merged.isClean)
        return merged.tree;
    const rules = Object.entries(step.merge?.resolve ?? {}).map(([glob, side]) => ({
        fits: matchGlobs([glob]),
        side,
    }));
    const sideFor = ({ path }) => rules.find(({ fits }) => fits(path))?.side;
    // A path that neither side has is one that git made up, for a file in a folder's way or in a renamed folder.
    const trees = merged.conflicts.some(sideFor)
        ? await Promise.all([head, base].map((sha) => listTree(job.store.git, sha)))
        : [];
    const known = new Set(trees.flat().map(({ rawPath }) => rawPath));
    const unresolved = merged.conflicts.filter((conflict) => !sideFor(conflict) || !known.has(conflict.rawPath));
    if (unresolved.length > 0 || merged.hasFolderConflict || merged.conflicts.length === 0) {
        const paths = conflictNames(unresolved);
        const where = paths.length > 0 ? `in ${(0,core_text/* plural */.LS)(paths.length, 'file')}` : 'over a folder that was renamed';
        throw new Conflict(`${step.name}: merging ${job.pull.base.ref} conflicts ${where}.`, paths);
    }
    const [inHead, inBase] = trees.map((entries) => new Map(entries.map((entry) => [entry.rawPath, entry])));
    const resolved = merged.conflicts.map((conflict) => {
        const { path, rawPath, ours, theirs } = conflict;
        // A side's own file comes first: after two renames the stages hold merged text, with markers.
        const taken = sideFor(conflict) === 'head' ? (inHead?.get(rawPath) ?? ours) : (inBase?.get(rawPath) ?? theirs);
        return taken ?? { path, rawPath, mode: modes.absent, id: noObject };
    });
    return applyEntries(job.store.git, merged.tree, resolved);
}

;// CONCATENATED MODULE: ./src/patch-set/contents.ts








const lfsPointer = { start: 'version https://git-lfs.github.com/spec/', leastBytes: 120, mostBytes: 200 };
/** Room in a listing for as many new files as may change. */
const mostListingGrowth = limits_limits.changedFiles * 400;
/**
 * A few small trees can name billions of paths. `diff-tree` gathers them all in memory before it writes one, so it
 * cannot be stopped in time. `ls-tree` writes as it goes.
 */
async function checkExtent({ git }, parent, commit) {
    const list = ['ls-tree', '-r', '-t', '-z'];
    const isPast = async (maxBytes) => Boolean((await git.attempt([...list, commit], { maxBytes })).stoppedBy);
    if (!(await isPast(mostListingGrowth)))
        return;
    // The repository may be that large by itself.
    if (!(await isPast(mostListingGrowth + (await git.bytes([...list, parent])).length)))
        return;
    throw new failure_Failure('limit-exceeded', `The changes are past the limit of ${(0,core_text/* plural */.LS)(limits_limits.changedFiles, 'changed file')}.`);
}
function checkPaths(changes) {
    for (const { path, mode } of changes) {
        if (!isSafePath(path))
            throw manifest_refused(`It holds the path ${(0,core_text/* quoted */.TL)(path)}, which leads out of the work tree or into .git.`);
        if (!Object.values(modes).includes(mode))
            throw manifest_refused(`It gives ${(0,core_text/* quoted */.TL)(path)} the unknown mode ${mode}.`);
        if (mode === modes.link && /(^|\/)\.gitmodules$/i.test(path))
            throw manifest_refused(`It makes ${(0,core_text/* quoted */.TL)(path)} a link.`);
    }
}
/**
 * Checks that each new blob is there, is a blob, and is of a size that GitHub takes. Gives those that point into
 * Git LFS. `dropped` are the blobs that were left out of earlier commits.
 */
async function checkBlobs(store, changes, dropped) {
    // A moved file's blob is on the server already, and need not be fetched.
    const moved = new Set(changes.filter(({ oldMode, oldId }) => isBlob(oldMode) && !dropped.has(oldId)).map(({ oldId }) => oldId));
    const fresh = changes.filter(({ mode, id }) => isBlob(mode) && !moved.has(id));
    const objects = await describeFetching(store, fresh.map(({ id }) => id));
    const pointerSized = [];
    for (const { path, mode, id } of fresh) {
        const object = objects.get(id);
        if (object?.type !== 'blob')
            throw manifest_refused(`It lacks the content of ${(0,core_text/* quoted */.TL)(path)}: a broken object.`);
        if (object.size > limits_limits.fileBytes) {
            throw new failure_Failure('limit-exceeded', `${(0,core_text/* quoted */.TL)(path)} is ${inMiB(object.size)}, and the limit for a file is ${inMiB(limits_limits.fileBytes)}.`);
        }
        if (isRegularFile(mode) && object.size >= lfsPointer.leastBytes && object.size <= lfsPointer.mostBytes)
            pointerSized.push(id);
    }
    const contents = [...(await readObjects(store.git, pointerSized))];
    return new Set(contents.filter(([, content]) => content.indexOf(lfsPointer.start) === 0).map(([id]) => id));
}
/** Content that the repository already has, as after `restore`, is not among the new objects. */
async function describeFetching(store, ids) {
    const objects = await describeObjects(store.git, ids);
    if (ids.every((id) => objects.has(id)))
        return objects;
    await store.fetchBlobs(ids).catch((error) => {
        // The caller names the file that stays missing.
        if (!(error instanceof git_GitError))
            throw error;
    });
    return describeObjects(store.git, ids);
}

;// CONCATENATED MODULE: ./src/patch-set/reproduce.ts










// A merge passes `protected-paths` whole, and a cherry-pick carries somebody's name. So a patch set gets neither
// on its word: the publisher must arrive at the same commit from the base repository.
async function reproduceMerge(job, step, claimed, source) {
    const { store, pull } = job;
    if (!step?.merge)
        throw manifest_refused('It holds a merge, from a step that the config does not have as a merge.');
    const base = await baseTip(job);
    if (source !== base) {
        // Forks share their objects, so that it could be fetched shows nothing.
        await connect(store, source, base);
        if (!(await isAncestor(store.git, source, base)))
            throw manifest_refused(`It merges ${(0,core_text/* short */.h0)(source)}, which is not a commit of ${pull.base.ref}.`);
    }
    const [parent = ''] = claimed.parents;
    if ((await connect(store, parent, source)).includes(source))
        throw manifest_refused(`It merges ${(0,core_text/* short */.h0)(source)}, which the branch already has.`);
    const tree = await mergeTree(job, step, parent, source).catch((error) => {
        if (!(error instanceof Conflict))
            throw error;
    });
    if (tree !== claimed.tree)
        throw manifest_refused(`Its merge of ${pull.base.ref} is not what merging gives.`);
}
/** Each change must be the source's own, and only the publisher's `add-paths` may have taken one away. */
async function reproducePick(job, step, kind, claimed, source, changes) {
    const original = step && (await commitsToPick(job, step, kind)).find(({ sha }) => sha === source);
    if (!original)
        throw manifest_refused(`It holds a ${kind} of ${(0,core_text/* short */.h0)(source)}, which no step of the config asks for.`);
    const [parent = ''] = claimed.parents;
    const picked = await pickOnto(job, original, kind, parent);
    const key = ({ mode, id, rawPath }) => `${mode} ${id} ${rawPath}`;
    const isAllowed = allowedPaths(job, step);
    const listed = (all) => keepOnly(all, ({ path }) => isAllowed(path))
        .map(key)
        .join('\0');
    if (!picked.isClean || listed(changes) !== listed(await diffTrees(job.store.git, parent, picked.tree)))
        throw manifest_refused(`Its ${kind} of ${(0,core_text/* short */.h0)(source)} is not what that commit gives.`);
}

;// CONCATENATED MODULE: ./src/patch-set/verify.ts














const mostCommitBytes = 64 * 1024;
/** Holds a draft to the default branch's policy and to the limits. Every delivery starts here. */
async function verify(job, draft, provenance) {
    if (draft.commits.length > limits_limits.commits) {
        throw new failure_Failure('limit-exceeded', `The steps made ${draft.commits.length} commits, and the limit is ${limits_limits.commits}.`);
    }
    const verifier = new Verifier(job, draft, provenance);
    for (const [entry, commit] of await readChain(job, draft, provenance))
        await verifier.add(entry, commit);
    return verifier.finish();
}
/** The draft's commits, once they are seen to stand in one line on its head. */
async function readChain({ store }, { head, commits: entries }, provenance) {
    const shas = entries.map(({ commit }) => commit);
    if (provenance === 'stranger') {
        const objects = await describeObjects(store.git, shas);
        const broken = shas.find((sha) => objects.get(sha)?.type !== 'commit' || (objects.get(sha)?.size ?? 0) > mostCommitBytes);
        if (broken)
            throw manifest_refused(`Its bundle lacks the commit ${(0,core_text/* short */.h0)(broken)}, or holds a broken object in its place.`);
    }
    const commits = await readCommits(store.git, shas);
    return entries.map((entry, index) => {
        const commit = commits[index];
        const parents = [shas[index - 1] ?? head, ...(entry.kind === 'merge' ? [entry.source] : [])];
        if (commit?.sha !== entry.commit ||
            commit.parents.join() !== parents.join() ||
            (entry.kind !== 'edit' && !entry.source)) {
            throw manifest_refused(`Its commit ${(0,core_text/* short */.h0)(entry.commit)} is not built on what the manifest says.`);
        }
        return [entry, commit];
    });
}
function protects(globs) {
    const matches = matchGlobs(globs, { ignoreCase: true });
    const folders = new Set(globs.flatMap((glob) => foldersAbove(glob.replace(/^\.?\//, '').toLowerCase())));
    // A link or a submodule in the place of a folder would bring its own files under that name.
    return ({ path, mode }) => matches(path) || ((mode === modes.link || mode === modes.gitlink) && folders.has(path.toLowerCase()));
}
class Verifier {
    job;
    draft;
    provenance;
    commits = [];
    leftOut;
    isProtected;
    droppedBlobs = new Set();
    /** Whether nothing has been taken out so far, so that our trees are still the draft's. */
    isWhole = true;
    lastChanges = [];
    constructor(job, draft, provenance) {
        this.job = job;
        this.draft = draft;
        this.provenance = provenance;
        this.leftOut = [...draft.leftOut];
        this.isProtected = protects(job.config['protected-paths']);
    }
    get tree() {
        return this.commits.at(-1)?.tree ?? this.draft.head;
    }
    async add({ step: name, kind, source, message }, commit) {
        const step = this.job.steps.find((candidate) => candidate.name === name) ?? findStep(this.job.config, name);
        const tree = kind === 'merge'
            ? await this.merge(step, commit, source ?? '')
            : await this.edit(step, kind, commit, source ?? '');
        if (tree)
            this.commits.push({ step: name, kind, source, message, tree });
    }
    async finish() {
        const { head, steps } = this.draft;
        const isOneEdit = this.commits.length === 1 && this.commits[0]?.kind !== 'merge';
        const changes = isOneEdit ? this.lastChanges : await diffTrees(this.job.store.git, head, this.tree);
        // Steps that undo each other would be pushed again on every run.
        const isFutile = changes.length === 0 && this.commits.every(({ kind }) => kind !== 'merge');
        const leftOut = [...new Map(this.leftOut.map((item) => [item.path, item])).values()];
        return { head, steps, commits: isFutile ? [] : this.commits, changes, leftOut };
    }
    async merge(step, commit, source) {
        if (this.provenance === 'stranger')
            await reproduceMerge(this.job, step, commit, source);
        if (this.isWhole || !step)
            return commit.tree;
        // What was left out earlier must not come in again with the merge's tree.
        const trimmed = await writeDraftCommit(this.job.store.git, `${this.tree}^{tree}`, commit.parents.slice(0, 1));
        return mergeTree(this.job, step, trimmed, source);
    }
    async edit(step, kind, commit, source) {
        const { job } = this;
        const [parent = ''] = commit.parents;
        if (this.provenance === 'stranger')
            await checkExtent(job.store, parent, commit.sha);
        const changes = await diffTrees(job.store.git, parent, commit.sha).catch((error) => {
            throw error instanceof git_GitError ? manifest_refused(`It holds a broken object: ${error.stderr.trim()}`) : error;
        });
        checkPaths(changes);
        if (this.provenance === 'stranger') {
            if (kind !== 'edit')
                await reproducePick(job, step, kind, commit, source, changes);
            else if (step && (step.merge ?? step['cherry-pick'] ?? step.revert))
                throw manifest_refused(`It holds an edit from the step ${(0,core_text/* quoted */.TL)(step.name)}, which makes none.`);
        }
        const kept = await this.applyPolicy(step, changes);
        const isAsDrafted = this.isWhole && kept.length === changes.length;
        // A stranger's tree may hold what no listing of files shows, so it is built again from the files.
        const tree = isAsDrafted && this.provenance === 'own'
            ? commit.tree
            : await applyEntries(job.store.git, this.tree, kept);
        this.isWhole = tree === commit.tree;
        const made = isAsDrafted ? kept : await diffTrees(job.store.git, this.tree, tree);
        if (made.length === 0)
            return undefined;
        const keptPaths = new Set(kept.map(({ rawPath }) => rawPath));
        if (made.some(({ rawPath }) => !keptPaths.has(rawPath)))
            throw manifest_refused('One of its files would take the place of a folder that must stay.');
        this.lastChanges = made;
        return tree;
    }
    async applyPolicy(step, changes) {
        const isAllowed = allowedPaths(this.job, step);
        const allowed = keepOnly(changes, ({ path }) => isAllowed(path));
        const open = keepOnly(allowed, (change) => !this.isProtected(change));
        const pointers = await checkBlobs(this.job.store, open, this.droppedBlobs);
        // A built-in step takes its pointers from the base repository, which has their objects.
        const kept = step && !steps_isCommand(step) ? open : keepOnly(open, ({ id }) => !pointers.has(id));
        this.name(allowed, open, 'protected');
        this.name(open, kept, 'lfs');
        for (const { id } of without(changes, kept))
            this.droppedBlobs.add(id);
        return kept;
    }
    name(before, after, cause) {
        for (const { path } of without(before, after))
            this.leftOut.push({ path, cause });
    }
}
function without(changes, kept) {
    if (changes.length === kept.length)
        return [];
    const stays = new Set(kept);
    return changes.filter((change) => !stays.has(change));
}

;// CONCATENATED MODULE: ./src/flows/comment-command.ts
/**
 * Reads `PREFIX [step…] [sha]` from the very start of a comment, so that a quoted or indented one is none.
 * A last word of seven or more hex digits is a commit, unless a step has that name.
 */
function parseCommand(body, prefix, stepNames = []) {
    const line = body.split(/[\r\n]/, 1)[0] ?? '';
    const rest = line.slice(prefix.length);
    // Without case, as a workflow's `startsWith` compares.
    if (line.slice(0, prefix.length).toLowerCase() !== prefix.toLowerCase() || !/^(\s|$)/.test(rest))
        return undefined;
    const words = rest.split(/[\s,]+/).filter(Boolean);
    const last = words.at(-1) ?? '';
    const isSha = /^[0-9a-f]{7,40}$/i.test(last) && !stepNames.includes(last);
    return isSha ? { steps: words.slice(0, -1), sha: last.toLowerCase() } : { steps: words };
}

;// CONCATENATED MODULE: ./src/flows/answer.ts





const reactions = { pushed: 'rocket', unchanged: '+1', offered: '+1' };
/** Tells whoever gave a comment command how it went. Under any other event it does nothing. */
async function answer({ client, log, options, trigger, workflow }, outcome) {
    const { comment, pull } = trigger;
    if (!comment || !pull || options.dryRun || !parseCommand(comment.body, options.prefix))
        return outcome;
    const head = outcome.replayedOn?.head ?? outcome.headSha;
    const marker = { kind: 'reply', to: String(comment.id), head, pushed: outcome.commitSha };
    const notes = new Notes(client, { number: pull.number, commentCount: 1 });
    await orWarn(log, 'reply to the command', () => notes.add(marker, replyComment(outcome, workflow?.runUrl)));
    await orWarn(log, 'react to the command', () => react(client, comment.id, reactions[outcome.result] ?? 'confused'));
    return outcome;
}

;// CONCATENATED MODULE: ./src/git/work-tree/snapshot.ts







/** Raw paths of the files that are neither tracked nor ignored. A repository inside ends in `/`. */
function listUntracked(clone) {
    return clone.git.fields(['ls-files', '-z', '--others', '--exclude-standard']);
}
/** Tells whether a path is one of these, or lies under one. */
function within(paths) {
    const roots = new Set(paths);
    return (path) => roots.has(path) || foldersAbove(path).some((folder) => roots.has(folder));
}
async function removeUntracked(clone, spared) {
    const isSpared = within(spared);
    for (const path of await listUntracked(clone)) {
        if (!isSpared(path.replace(/\/$/, '')))
            (0,cleanup/* removeAll */.C0)(clone.locate(path));
    }
}
/**
 * Writes a tree of what is staged, with the touched paths and the untracked files as they are on disk.
 * The clone's own index keeps its entries.
 */
async function snapshot(clone, { listTouched, isForeign, staged }) {
    const index = (0,external_node_path_.join)(clone.gitDir, `touchup-index-${(0,external_node_crypto_.randomUUID)()}`);
    const indexed = clone.git.with({
        env: { GIT_INDEX_FILE: index },
        settings: [['core.splitIndex', 'false']],
    });
    try {
        const tree = staged ?? (await clone.git.text(['write-tree', '--missing-ok']));
        const [untracked, , touched] = await together([
            listUntracked(clone),
            indexed.bytes(['read-tree', tree]),
            listTouched(),
        ]);
        const added = new Set(untracked.filter((path) => !path.endsWith('/') && !isForeign(path)));
        // What lay in a folder that is now a file goes when that file is added.
        const edited = touched.filter((path) => !foldersAbove(path).some((folder) => added.has(folder)));
        await indexed.bytes(['update-index', '--add', '--remove', '--replace', '-z', '--stdin'], {
            input: joinFields([...edited, ...added]),
        });
        return await indexed.text(['write-tree', '--missing-ok']);
    }
    finally {
        (0,external_node_fs_.rmSync)(index, { force: true });
    }
}
/** Tracked paths that may differ from the index, by git's own reckoning. */
function listEdited(clone) {
    return clone.git.fields(['diff-files', '-z', '--name-only', '--ignore-submodules=dirty']);
}
/** Those of the raw paths that the clone's attributes put in Git LFS. */
async function pathsInLfs(clone, rawPaths) {
    const inLfs = new Set();
    if (rawPaths.length === 0)
        return inLfs;
    const fields = await clone.git.fields(['check-attr', '-z', '--stdin', 'filter'], {
        input: joinFields(rawPaths),
    });
    for (let at = 0; at < fields.length; at += 3)
        if (fields[at + 2] === 'lfs')
            inLfs.add(fields[at] ?? '');
    return inLfs;
}

;// CONCATENATED MODULE: ./src/git/work-tree/shelf.ts











const mostPointerBytes = 1024;
/**
 * Keeps the state of a checkout while the pull request takes its place, and brings it back byte for byte. Files
 * wait in a folder under `.git`, which stays there if the process is killed.
 */
class Shelf {
    clone;
    dir;
    head;
    /** Raw paths that git does not track: they stay in place for the commands, and are never committed. */
    untracked = [];
    shelved = new Set();
    deleted = [];
    constructor(clone, dir, head) {
        this.clone = clone;
        this.dir = dir;
        this.head = head;
    }
    static async fill(clone) {
        if (external_node_fs_.existsSync((0,external_node_path_.join)(clone.gitDir, 'MERGE_HEAD'))) {
            throw new failure_Failure('bad-workspace', `A merge is under way in ${clone.dir}. Commit or abort it first.`);
        }
        const branch = (await clone.git.attempt(['symbolic-ref', '--quiet', 'HEAD'])).stdout.toString().trim();
        const head = { sha: await clone.head(), branch };
        const status = await clone.git
            .with({ env: { GIT_OPTIONAL_LOCKS: '0' } })
            .fields([
            'status',
            '--porcelain',
            '-z',
            '--no-renames',
            '-uall',
            '--ignored=matching',
            '--ignore-submodules=all',
        ]);
        const shelf = new Shelf(clone, external_node_fs_.mkdtempSync((0,external_node_path_.join)(clone.gitDir, 'touchup-shelf-')), head);
        const index = (0,external_node_path_.join)(clone.gitDir, 'index');
        if (external_node_fs_.existsSync(index))
            external_node_fs_.cpSync(index, (0,external_node_path_.join)(shelf.dir, 'index'), { preserveTimestamps: true });
        for (const row of status) {
            const [state, path] = [row.slice(0, 2), row.slice(3).replace(/\/$/, '')];
            if (state === '??' || state === '!!')
                shelf.untracked.push(path);
            if (state !== '!!')
                shelf.keepCopy(path);
        }
        await shelf.keepLfsPointers();
        await shelf.keepOverlooked();
        return shelf;
    }
    /** Moves aside the ignored files and the submodules that checking out the commit would overwrite. */
    async clearWayFor(commit) {
        const isUntracked = overlapWith(this.untracked);
        const changes = await diffTrees(this.clone.git, (await this.clone.head()) ?? emptyTree, commit);
        for (const { rawPath, oldMode, mode } of changes) {
            const dropsSubmodule = oldMode === modes.gitlink && mode !== modes.gitlink;
            if (!dropsSubmodule && (oldMode !== modes.absent || !isUntracked(rawPath)))
                continue;
            const inTheWay = foldersAbove(rawPath).find((folder) => !files_lstat(this.clone.locate(folder))?.isDirectory()) ?? rawPath;
            if (this.shelved.has(inTheWay) || !files_lstat(this.clone.locate(inTheWay)))
                continue;
            this.shelved.add(inTheWay);
            external_node_fs_.renameSync(this.clone.locate(inTheWay), this.slotFor(inTheWay));
        }
    }
    async restore() {
        try {
            await this.restoreHead();
            this.restoreFiles();
            // What the commands left, and only the pull request's rules ignore.
            await removeUntracked(this.clone, [...this.untracked, ...this.shelved]);
        }
        catch (error) {
            throw new failure_Failure('bad-workspace', `Could not put the checkout back: ${failure_messageOf(error)}\nIts edits are kept in ${this.dir}.`);
        }
        (0,cleanup/* removeAll */.C0)(this.dir);
    }
    async restoreHead() {
        const { sha, branch } = this.head;
        const git = this.clone.git.with({ settings: [['lfs.skipDownloadErrors', 'true']] });
        await git.bytes(sha ? ['checkout', '--quiet', '--force', '--detach', sha] : ['read-tree', '--reset', '-u', emptyTree]);
        if (branch)
            await git.bytes(['symbolic-ref', 'HEAD', branch]);
        await this.clone.updateSubmodules();
        const [saved, index] = [(0,external_node_path_.join)(this.dir, 'index'), (0,external_node_path_.join)(this.clone.gitDir, 'index')];
        if (external_node_fs_.existsSync(saved))
            external_node_fs_.renameSync(saved, index);
    }
    restoreFiles() {
        for (const path of this.deleted)
            if (!this.isBehindLink(path))
                (0,cleanup/* removeAll */.C0)(this.clone.locate(path));
        // A folder that was moved aside whole comes back before the copies of files in it.
        for (const path of [...this.shelved].sort((a, b) => a.length - b.length)) {
            for (const folder of foldersAbove(path).map((raw) => this.clone.locate(raw))) {
                if (files_lstat(folder)?.isDirectory())
                    continue;
                (0,cleanup/* removeAll */.C0)(folder);
                external_node_fs_.mkdirSync(folder);
            }
            (0,cleanup/* removeAll */.C0)(this.clone.locate(path));
            external_node_fs_.renameSync(this.slotFor(path), this.clone.locate(path));
        }
    }
    /** Git sees no difference between a pointer and its content, and would bring back the content. */
    async keepLfsPointers() {
        for (const path of await this.clone.git.fields(['ls-files', '-z', '--', ':(attr:filter=lfs)'])) {
            const size = files_lstat(this.clone.locate(path))?.size;
            if (size !== undefined && size < mostPointerBytes)
                this.keepCopy(path);
        }
    }
    /** Files that git was told to overlook may hold edits that no status shows. The saved index keeps their marks. */
    async keepOverlooked() {
        const paths = (await this.clone.git.fields(['ls-files', '-z', '-v']))
            .filter((row) => /^[hsS]/.test(row))
            .map((row) => row.slice(2))
            .filter((path) => files_lstat(this.clone.locate(path)));
        if (paths.length === 0)
            return;
        for (const path of paths)
            this.keepCopy(path);
        for (const flag of ['--no-assume-unchanged', '--no-skip-worktree'])
            await this.clone.git.bytes(['update-index', flag, '-z', '--stdin'], { input: joinFields(paths) });
    }
    keepCopy(path) {
        if (this.shelved.has(path))
            return;
        const file = this.clone.locate(path);
        const stats = this.isBehindLink(path) ? undefined : files_lstat(file);
        if (!stats)
            return void this.deleted.push(path);
        if (stats.isSymbolicLink())
            external_node_fs_.symlinkSync(external_node_fs_.readlinkSync(file, 'buffer'), this.slotFor(path));
        else if (stats.isFile())
            external_node_fs_.copyFileSync(file, this.slotFor(path), external_node_fs_.constants.COPYFILE_FICLONE);
        else
            return;
        this.shelved.add(path);
    }
    isBehindLink(path) {
        return foldersAbove(path).some((folder) => files_lstat(this.clone.locate(folder))?.isSymbolicLink());
    }
    /** Sorted by depth, so that a folder never takes the place where a file in it already waits. */
    slotFor(path) {
        const slot = `depth-${path.split('/').length}/${path}`;
        external_node_fs_.mkdirSync(locateIn(this.dir, external_node_path_.posix.dirname(slot)), { recursive: true });
        return locateIn(this.dir, slot);
    }
}

;// CONCATENATED MODULE: ./src/git/work-tree/watch.ts






/**
 * Tells which tracked files a command has touched.
 *
 * Git keeps whole seconds, so it would read again every file that it has just checked out. It would also report
 * files that differ from the moment of their checkout, such as one committed with CRLF against its attributes.
 */
class Watch {
    clone;
    tracked;
    before;
    index;
    constructor(clone, tracked, before, index) {
        this.clone = clone;
        this.tracked = tracked;
        this.before = before;
        this.index = index;
    }
    static async start(clone) {
        const tracked = await listTracked(clone);
        return new Watch(clone, tracked, await fingerprints(clone, tracked, fileSystemNow(clone)), indexPrint(clone));
    }
    get isIndexTouched() {
        return indexPrint(this.clone) !== this.index;
    }
    async listTouched() {
        // Lets the caller's other processes start, so that they run beside the scan.
        await (0,promises_.setImmediate)();
        const tracked = this.isIndexTouched ? await listTracked(this.clone) : this.tracked;
        const after = await fingerprints(this.clone, tracked);
        return tracked.filter((path) => this.before.get(path) !== after.get(path));
    }
}
function listTracked(clone) {
    return clone.git.fields(['ls-files', '-z']);
}
/** Git writes a new file each time. */
function indexPrint({ gitDir }) {
    const stats = files_lstat((0,external_node_path_.join)(gitDir, 'index'));
    return stats && printOf(stats);
}
function printOf({ ino, ctimeMs, mtimeMs, size }) {
    // Packed, as spelling the numbers out takes longer than reading them.
    return Buffer.from(Float64Array.of(ino, ctimeMs, mtimeMs, size).buffer).toString('latin1');
}
/** A file that changed at `now` has none: on a coarse clock it could change again with no sign. */
async function fingerprints(clone, paths, now = Infinity) {
    const prints = new Map();
    // A sparse checkout lacks most folders.
    let folder = { path: '', isThere: true };
    for (const path of paths) {
        const above = path.slice(0, path.lastIndexOf('/') + 1);
        if (above !== folder.path)
            folder = { path: above, isThere: files_lstat(clone.locate(above)) !== undefined };
        const stats = folder.isThere ? files_lstat(clone.locate(path)) : undefined;
        if (!stats)
            prints.set(path, 'absent');
        else if (stats.isDirectory())
            prints.set(path, await submoduleHead(clone, path));
        else if (stats.ctimeMs < now)
            prints.set(path, printOf(stats));
    }
    return prints;
}
async function submoduleHead(clone, path) {
    const gitDir = (0,external_node_path_.join)(clone.dir, fromRawPath(path), '.git');
    if (!files_lstat(gitDir))
        return 'folder';
    return (await clone.git.with({ env: { GIT_DIR: gitDir } }).attempt(['rev-parse', 'HEAD'])).stdout.toString();
}
function fileSystemNow({ gitDir }) {
    const stamp = (0,external_node_path_.join)(gitDir, `touchup-stamp-${(0,external_node_crypto_.randomUUID)()}`);
    (0,external_node_fs_.writeFileSync)(stamp, '');
    const { ctimeMs } = (0,external_node_fs_.lstatSync)(stamp);
    (0,external_node_fs_.rmSync)(stamp);
    return ctimeMs;
}

;// CONCATENATED MODULE: ./src/git/work-tree/work-tree.ts








/** A clone on loan to the commands: it shows them the store's commits, and gives back what they change. */
class WorkTree {
    clone;
    store;
    shelf;
    /** What is checked out: as the clone knows it, and the store's commit that it stands for. */
    current;
    foreign;
    isDirty = false;
    constructor(clone, store, shelf) {
        this.clone = clone;
        this.store = store;
        this.shelf = shelf;
        this.foreign = shelf?.untracked ?? [];
    }
    /** Checks `head` out for the work. A checkout that was there gets its `HEAD` and its edits back afterwards. */
    static async use(clone, store, head, work) {
        const shelf = clone.isNew ? undefined : await Shelf.fill(clone);
        const tree = new WorkTree(clone, store, shelf);
        const borrow = () => tree.checkout(head, head).then(() => work(tree));
        return shelf ? (0,cleanup/* thenRestore */.qs)(borrow, () => tree.discardEdits().finally(() => shelf.restore())) : borrow();
    }
    /** The clone's `HEAD` before a command runs. */
    get localHead() {
        return this.current?.local ?? 'HEAD';
    }
    /** Whether a raw path belongs to an earlier workflow step or to `setup`, and so never to a commit. */
    get isForeign() {
        return within(this.foreign);
    }
    /** Drops what a command left, and shows the files of one of the store's commits. */
    async show(commit) {
        const isShown = commit === this.current?.shown;
        if (isShown && !this.isDirty)
            return;
        await this.discardEdits();
        await this.checkout(isShown ? this.localHead : await this.receive(commit), commit);
    }
    /** The new files that the work leaves stay in place, and are never committed. */
    async keepOutput(work) {
        this.isDirty = true;
        await work();
        await this.unstage();
        this.foreign = [
            ...this.foreign,
            ...(await listUntracked(this.clone)).map((path) => path.replace(/\/$/, '')),
        ];
    }
    /** Gives the tree of the files as they are after the work. */
    async record(work) {
        const watch = await Watch.start(this.clone);
        this.isDirty = true;
        await work();
        return snapshot(this.clone, {
            listTouched: () => watch.listTouched(),
            isForeign: this.isForeign,
            staged: watch.isIndexTouched ? undefined : this.localHead,
        });
    }
    async checkout(local, shown) {
        await this.shelf?.clearWayFor(local);
        await this.clone.checkout(local, { force: true });
        this.current = { local, shown };
        this.isDirty = false;
    }
    async unstage() {
        // A command may have switched to one of the clone's branches, which must not move.
        await this.clone.git.bytes(['update-ref', '--no-deref', 'HEAD', this.localHead]);
        await this.clone.git.bytes(['reset', '--quiet', '--no-refresh']);
    }
    async discardEdits() {
        if (!this.isDirty)
            return;
        await this.unstage();
        await removeUntracked(this.clone, this.foreign);
    }
    /** The clone gets the commit's files on top of its `HEAD`, and none of the history that a merge brought. */
    async receive(commit) {
        const { store, localHead } = this;
        const changes = await diffTrees(store.git, localHead, commit);
        await store.fetchBlobs(blobsOf(changes, 'new'));
        const local = await writeDraftCommit(store.git, `${commit}^{tree}`, [localHead], 'Earlier steps');
        const pack = (0,external_node_path_.join)(store.dir, `${local}.pack`);
        const outputFd = (0,external_node_fs_.openSync)(pack, 'w');
        try {
            await store.git
                .bytes(['pack-objects', '--quiet', '--revs', '--stdout'], {
                input: `${local}\n^${localHead}\n`,
                outputFd,
            })
                .finally(() => (0,external_node_fs_.closeSync)(outputFd));
            await this.clone.git.bytes(['index-pack', '--stdin'], { input: (0,external_node_fs_.createReadStream)(pack) });
        }
        finally {
            (0,external_node_fs_.rmSync)(pack);
        }
        return local;
    }
}

;// CONCATENATED MODULE: ./src/steps/apply.ts









const apply = ['apply', '--cached', '--whitespace=nowarn'];
async function applyStep(job, draft, step, file) {
    const { client, store } = job;
    const input = await memoizeFor(client, `file ${file}`, () => readTrustedFile(client, file.replace(/^\.\//, ''), limits_limits.patchFileBytes));
    if (!input)
        throw new failure_Failure('bad-config', `${step.name}: there is no ${file} on the default branch.`);
    // Read backwards, the patch names the other side of each rename.
    const listings = await Promise.all([[], ['--reverse']].map((flags) => store.git.attempt(['apply', '--numstat', '-z', ...flags], { input })));
    const broken = listings.find(({ status }) => status !== 0);
    if (broken)
        throw new failure_Failure('bad-config', `${step.name}: ${file} is not a patch that git can read: ${broken.stderr.trim()}`);
    const paths = new Set(listings.flatMap(({ stdout }) => splitFields(stdout).map((row) => row.replace(/^\S+\t\S+\t/, ''))));
    const patch = { input, paths };
    const { tree, refusal } = await applyTo(store, patch, tipOf(draft));
    if (refusal === undefined)
        return addChanges(job, draft, step, await changesTo(job, draft, tree));
    if (await wasApplied(job, patch))
        return;
    const names = [...paths].map(fromRawPath);
    const refused = names.filter((name) => refusal.includes(` ${name}:`));
    throw new Conflict(`${step.name}: ${file} does not apply.`, refused.length > 0 ? refused : names);
}
/** A patch that is already there changes nothing. `refusal` holds git's words if it fits neither way. */
async function applyTo(store, { input, paths }, commit) {
    const touched = (await listTree(store.git, commit)).filter(({ rawPath, mode }) => paths.has(rawPath) && isBlob(mode));
    await store.fetchBlobs(touched.map(({ id }) => id));
    let isApplied = false;
    let refusal;
    const tree = await editTree(store.git, commit, async (indexed) => {
        isApplied = (await indexed.attempt([...apply, '--reverse', '--check'], { input })).status === 0;
        // A patch that only changes a mode passes that check both ways.
        if (isApplied && !/^new mode /m.test(input.toString('latin1')))
            return;
        const { status, stderr } = await indexed.attempt(apply, { input });
        if (status !== 0 && !isApplied)
            refusal = stderr;
    });
    return { tree, isApplied, refusal };
}
/** Whether an earlier run applied it, before a later step such as a formatter rewrote its lines. */
async function wasApplied({ store, pull, options }, patch) {
    for await (const commit of firstParents(store, pull.head.sha, Math.min(pull.commitCount, limits_limits.commits))) {
        const isOurs = ['touchup', 'sweep'].includes(originOf(commit, options.committer).by);
        if (isOurs && (await applyTo(store, patch, commit.sha)).isApplied)
            return true;
    }
    return false;
}

;// CONCATENATED MODULE: ./src/steps/capture.ts



/**
 * Adds changes that were made in a clone. New content for Git LFS is left out: the object would stay behind in
 * the clone, and the branch would get a pointer to nothing.
 */
async function addCaptured(job, draft, step, clone, changes, { message, tree }) {
    const isAllowed = allowedPaths(job, step);
    const known = new Set(changes.filter(({ oldMode }) => oldMode !== modes.absent).map(({ oldId }) => oldId));
    const rewritten = changes.filter(({ path, mode, id }) => isRegularFile(mode) && !known.has(id) && isAllowed(path));
    const inLfs = await pathsInLfs(clone, rewritten.map(({ rawPath }) => rawPath));
    for (const { path, rawPath } of rewritten)
        if (inLfs.has(rawPath))
            draft.leftOut.push({ path, cause: 'lfs' });
    await addChanges(job, draft, step, keepOnly(changes, ({ rawPath }) => !inLfs.has(rawPath)), { message, tree: inLfs.size === 0 ? tree : undefined });
}

;// CONCATENATED MODULE: ./src/steps/script.ts









/** `npx` hands all its arguments on as one, which Linux holds to 128 KiB, and `cmd.exe` to 8 KiB. */
const batchBytes = isWindows ? 6000 : 64 * 1024;
const outputKept = 8 * 1024;
/** Runs a maintainer's script in the clone. Nothing from the pull request becomes part of its text. */
function runScript(job, clone, script) {
    const { name, timeoutMinutes, successCodes = [0] } = script;
    return (0,cleanup/* withScratch */.hM)(job.tempDir, async (dir) => {
        const shell = shellFor(script.shell);
        const file = (0,external_node_path_.join)(dir, `script${shell.extension}`);
        (0,external_node_fs_.writeFileSync)(file, script.text);
        const [program = '', ...words] = shell.words.map((word) => word.replaceAll('{0}', () => file));
        const path = await locate(program, clone);
        const deadline = Date.now() + timeoutMinutes * 60_000;
        await job.log.relay(`Run ${name}`, async (write) => {
            for (const batch of inBatches(script.files)) {
                let output = Buffer.alloc(0);
                const { status, stoppedBy } = await runProcess(path, [...words, ...batch], {
                    cwd: clone.dir,
                    env: environmentFor(job, clone),
                    ownGroup: true,
                    timeoutMs: Math.max(deadline - Date.now(), 1),
                    onOutput(chunk) {
                        write(chunk);
                        output = Buffer.concat([output, chunk]).subarray(-outputKept);
                    },
                }).catch((error) => {
                    throw new failure_Failure('step-failed', `${name}: could not start ${program}: ${failure_messageOf(error)}`);
                });
                if (stoppedBy)
                    throw new failure_Failure('step-timeout', `${name} was stopped after ${timeoutMinutes} minutes.`, output.toString());
                if (status === null || (status !== 0 && !successCodes.includes(status))) {
                    const end = status === null ? 'was ended by a signal' : `exited with status ${status}`;
                    throw new failure_Failure('step-failed', `${name} ${end}.`, output.toString());
                }
            }
        });
    });
}
/** On Windows the `bash` on the PATH may be WSL's, or none. Git brings its own. */
async function locate(program, clone) {
    if (!isWindows || !['bash', 'sh'].includes(program))
        return program;
    const bundled = (0,external_node_path_.join)(await clone.git.text(['--exec-path']), '..', '..', '..', 'bin', `${program}.exe`);
    return (0,external_node_fs_.existsSync)(bundled) ? bundled : program;
}
function environmentFor({ transport, pull, options }, clone) {
    return withSettings({
        ...transport.env,
        // So that a command can commit.
        ...identityEnv(options.author, options.committer),
        TOUCHUP_PR_NUMBER: String(pull.number),
        TOUCHUP_PR_TITLE: pull.title.replaceAll('\0', ''),
        TOUCHUP_PR_AUTHOR: pull.author.login,
        TOUCHUP_PR_URL: pull.url,
        TOUCHUP_HEAD_SHA: pull.head.sha,
        TOUCHUP_BASE_REF: pull.base.ref,
    }, clone.settings);
}
function inBatches(files = []) {
    const batches = [[]];
    let size = 0;
    for (const file of files) {
        // To many tools these would be an option, a file of options, a negation or a setting.
        const argument = /^[-+@!]|^\w+=/.test(file) ? `./${file}` : file;
        const length = Buffer.byteLength(argument) + 3;
        if (size > 0 && size + length > batchBytes) {
            batches.push([]);
            size = 0;
        }
        batches.at(-1)?.push(argument);
        size += length;
    }
    return batches;
}

;// CONCATENATED MODULE: ./src/steps/command.ts








/** Past this many, it is quicker and safer to list the whole tree than to name them as arguments. */
const mostNamedToGit = 30;
/** Runs the commands of one job in its work tree. */
class Commands {
    job;
    tree;
    isSetUp = false;
    constructor(job, tree) {
        this.job = job;
        this.tree = tree;
    }
    /** `paths` are those of the pull request that match the step's `files`. */
    async run(draft, step, paths) {
        const { job, tree } = this;
        await tree.show(tipOf(draft));
        const files = paths && (await this.regularFiles(paths));
        if (files?.length === 0)
            return job.log.info(`${step.name}: skipped, as none of its files is left.`);
        if (step.setup !== false)
            await this.setUp(draft);
        const start = tree.localHead;
        const timeoutMinutes = step['timeout-minutes'] ?? job.config['timeout-minutes'];
        const script = {
            name: step.name,
            text: step.run,
            shell: step.shell,
            files,
            successCodes: step['success-codes'],
            timeoutMinutes,
        };
        const end = await tree.record(() => runScript(job, tree.clone, script));
        await this.capture(draft, step, start, [...(await this.commitsSince(start, step)), { tree: end }]);
    }
    /** Adds a commit for each of the trees that the command went through. */
    async capture(draft, step, start, stages) {
        const { clone, isForeign } = this.tree;
        // A command that commits with `git add --all` takes in what was never the pull request's.
        const strays = new Set();
        let previous = start;
        for (const { tree, message } of stages) {
            const changes = await diffTrees(this.job.store.git, previous, tree);
            for (const { rawPath, oldMode } of changes)
                if (oldMode === modes.absent && isForeign(rawPath))
                    strays.add(rawPath);
            const own = keepOnly(changes, ({ rawPath }) => !strays.has(rawPath));
            const isWhole = previous === start && strays.size === 0;
            await addCaptured(this.job, draft, step, clone, own, { message, tree: isWhole ? tree : undefined });
            previous = tree;
        }
    }
    async setUp(draft) {
        const { setup, 'timeout-minutes': timeoutMinutes } = this.job.config;
        if (this.isSetUp || setup === undefined)
            return;
        this.isSetUp = true;
        await this.tree.keepOutput(() => runScript(this.job, this.tree.clone, { name: 'setup', text: setup, timeoutMinutes }));
        await this.tree.show(tipOf(draft));
    }
    /** A link would lead a tool to a file of the link's choosing. */
    async regularFiles(paths) {
        const { clone, localHead } = this.tree;
        const wanted = new Set(paths);
        const entries = await listTree(clone.git, localHead, paths.length <= mostNamedToGit ? paths : undefined);
        return entries
            .filter(({ path, rawPath, mode }) => wanted.has(path) && isRegularFile(mode) && files_lstat(clone.locate(rawPath)))
            .map(({ path }) => path);
    }
    /** The commits that the command made itself, oldest first. */
    async commitsSince(start, step) {
        const { git } = this.tree.clone;
        const commits = [];
        for (let sha = await this.tree.clone.head(); sha !== start;) {
            const commit = sha ? await readCommit(git, sha).catch(() => undefined) : undefined;
            if (commit?.parents.length !== 1) {
                const remedy = 'A command may only add plain commits. To merge the base, use a "merge" step.';
                throw new failure_Failure('step-failed', `${step.name} amended, merged or left the commit that it was given. ${remedy}`);
            }
            if (commits.unshift(commit) > limits_limits.commits) {
                throw new failure_Failure('limit-exceeded', `${step.name} moved HEAD by more than the limit of ${limits_limits.commits} commits.`);
            }
            sha = commit.parents[0];
        }
        return commits;
    }
}

;// CONCATENATED MODULE: ./src/steps/restore.ts



async function restoreStep(job, draft, step, globs) {
    const start = await mergeBase(job, tipOf(draft), await baseTip(job));
    const matches = matchGlobs(globs);
    await addChanges(job, draft, step, keepOnly(await changesTo(job, draft, start), ({ path }) => matches(path)));
}

;// CONCATENATED MODULE: ./src/steps/write.ts








const folderMode = '040000';
async function writeStep(job, draft, step, write) {
    const { git } = job.store;
    const values = templateValues(job, step.name);
    const path = renderTemplate(write.path, values, asFileName).replace(/^\.\//, '');
    if (!isSafePath(path))
        throw new failure_Failure('step-failed', `${step.name}: ${(0,core_text/* quoted */.TL)(path)} is not a path inside the repository.`);
    const folders = foldersAbove(path);
    const [found, id] = await together([
        listTree(git, tipOf(draft), [...folders, path]),
        git.text(['hash-object', '-w', '--stdin', '--no-filters'], {
            input: renderTemplate(write.content, values),
        }),
    ]);
    const existing = found.find((entry) => entry.path === path);
    if (existing && !write.overwrite)
        return;
    const inTheWay = found.find((entry) => entry === existing
        ? entry.mode === folderMode
        : folders.includes(entry.path) && entry.mode !== folderMode);
    if (inTheWay)
        throw new Conflict(`${step.name}: something else stands where the file is to be written.`, [
            inTheWay.path,
        ]);
    const mode = existing && isRegularFile(existing.mode) ? existing.mode : modes.file;
    if (existing?.id === id && existing.mode === mode)
        return;
    await addChanges(job, draft, step, [{ path, rawPath: toRawPath(path), mode, id }]);
}
/** A value is part of one name: it picks no folder, and the file can be checked out on Windows. */
function asFileName(value) {
    return value.replace(/[/\\:*?"<>|]|^\.+|[. ]$/g, '-').slice(0, 80);
}

;// CONCATENATED MODULE: ./src/steps/run-steps.ts














/** Runs the job's steps on the pull request's head. Only a command makes it check anything out. */
async function runSteps(job) {
    const draft = newDraft(job, job.steps.map(({ name }) => name));
    const due = await dueSteps(job);
    const runAll = async (commands) => {
        for (const { step, paths } of due) {
            if (steps_isCommand(step))
                await commands?.run(draft, step, paths);
            else
                await runBuiltIn(job, draft, step);
        }
    };
    if (due.some(({ step }) => steps_isCommand(step))) {
        await withWorkTree(job, (tree) => runAll(new Commands(job, tree)));
    }
    else if (due.length > 0) {
        await job.store.fetchCommits([draft.head]);
        await runAll();
    }
    return draft;
}
function changedPaths(job) {
    return memoizeFor(job, 'paths', () => pathsOfPull(job));
}
async function dueSteps(job) {
    const matching = async (globs) => globs && (await changedPaths(job)).filter(matchGlobs(globs));
    const due = [];
    for (const step of job.steps) {
        const paths = await matching(step.files);
        if (paths?.length === 0)
            job.log.info(`${step.name}: skipped, as the pull request changes none of its files.`);
        else if ((await matching(step['unless-changed']))?.length)
            job.log.info(`${step.name}: skipped, as the pull request has such a change.`);
        else
            due.push({ step, paths });
    }
    return due;
}
async function runBuiltIn(job, draft, step) {
    if (step.write)
        await writeStep(job, draft, step, step.write);
    else if (step.merge)
        await mergeStep(job, draft, step);
    else if (step.restore)
        await restoreStep(job, draft, step, step.restore);
    else if (step.apply)
        await applyStep(job, draft, step, step.apply);
    else
        await pickStep(job, draft, step, step.revert ? 'revert' : 'cherry-pick');
}
async function withWorkTree(job, work) {
    const { options, pull, store } = job;
    const clone = await clone_Clone.open(options.path, job.transport, job.client.repo, options);
    // Git LFS reads the whole tree, and would fetch its blobs one by one.
    const isNarrow = job.config.checkout === 'changed' && clone.isNew && !options.lfs;
    const folders = isNarrow ? foldersOf(await changedPaths(job)) : undefined;
    // The store reads the clone's objects until the job is done.
    store.afterUse(() => clone.dropIfMade({ evenIfComplete: job.cause === 'sweep' }));
    if (folders)
        await clone.narrowTo(folders);
    await checkout_fetchHead(clone, pull, job.log);
    await store.borrow(clone.commonDir, pull.head.sha);
    await WorkTree.use(clone, store, pull.head.sha, work);
}

;// CONCATENATED MODULE: ./src/steps/workspace.ts













const workspace_step = { name: unconfigured.workspace, 'on-request': false };
const howTo = 'Check the pull request out in an earlier step, or give "run" or "steps".';
/**
 * Drafts what earlier workflow steps did to the workspace, and leaves the workspace as it is. Gives nothing if
 * they worked on a head that the author has since added to.
 */
async function draftWorkspace(job) {
    const { options, pull, store } = job;
    const clone = (0,external_node_fs_.existsSync)((0,external_node_path_.join)(options.path, '.git'))
        ? await clone_Clone.open(options.path, job.transport, job.client.repo, options)
        : undefined;
    const checkedOut = await clone?.head();
    if (!clone || !checkedOut)
        throw new failure_Failure('bad-workspace', `There is no checkout in ${options.path} to take changes from. ${howTo}`);
    await store.borrow(clone.commonDir, checkedOut);
    await store.fetchCommits([pull.head.sha]);
    const history = await commitsAbove(clone, checkedOut, pull.head.sha);
    if (!history) {
        if (await isEarlierHead(job, checkedOut))
            return undefined;
        throw new failure_Failure('bad-workspace', `The checkout is at ${(0,core_text/* short */.h0)(checkedOut)}, which is neither #${pull.number}'s head nor its merge commit. ${howTo}`);
    }
    const edited = await snapshot(clone, { listTouched: () => listEdited(clone), isForeign: () => false });
    const draft = newDraft(job, [workspace_step.name]);
    let previous = history.start;
    for (const { tree, message } of [...history.commits, { tree: edited, message: undefined }]) {
        const isOnHead = history.start === pull.head.sha;
        const changes = isOnHead
            ? await diffTrees(store.git, previous, tree)
            : await moveToHead(job, draft, previous, tree, history.start);
        await addCaptured(job, draft, workspace_step, clone, changes, { message });
        previous = tree;
    }
    const stuck = draft.leftOut.filter(({ cause }) => cause === 'base-only').map(({ path }) => path);
    if (draft.commits.length === 0 && stuck.length > 0) {
        throw new Conflict("The edits were made on GitHub's merge commit, to lines that the pull request's head does not have.", stuck);
    }
    return draft;
}
/** Whether it is one of the pull request's own commits, or GitHub's merge of one. A commit of the base is neither. */
async function isEarlierHead({ store, pull }, sha) {
    const [, merged] = (await readCommit(store.git, sha)).parents;
    for await (const commit of firstParents(store, pull.head.sha, Math.min(pull.commitCount, limits_limits.commits)))
        if (commit.sha === sha || commit.sha === merged)
            return true;
    return false;
}
/** The commits that earlier steps made on the head or on GitHub's merge of it, and that starting point. */
async function commitsAbove(clone, tip, head) {
    const commits = [];
    for (let sha = tip; commits.length <= limits_limits.commits;) {
        if (sha === head)
            return { start: sha, commits };
        const [commit] = await readCommits(clone.git, [sha]);
        if (commit?.parents.length === 2 && commit.parents[1] === head)
            return { start: sha, commits };
        const [parent, other] = commit?.parents ?? [];
        if (!commit || !parent || other)
            break;
        commits.unshift(commit);
        sha = parent;
    }
    return undefined;
}
/** Only the edits move from the merge commit. One that rests on the base's side of it stays behind. */
async function moveToHead(job, draft, from, to, mergeCommit) {
    if ((await diffTrees(job.store.git, from, to)).length === 0)
        return [];
    const moved = await carryOver(job.store, { from, to, onto: tipOf(draft) }, mergeCommit);
    draft.leftOut.push(...conflictNames(moved.conflicts).map((path) => ({ path, cause: 'base-only' })));
    const conflicted = new Set([...moved.conflicts.map(({ path }) => path), ...conflictNames(moved.conflicts)]);
    return keepOnly(await changesTo(job, draft, moved.tree), ({ path }) => !conflicted.has(path));
}

;// CONCATENATED MODULE: ./src/flows/drafting.ts




function takesWorkspace({ options, cause }) {
    return options.run === undefined && options.steps.length === 0 && cause !== 'sweep';
}
/** Whether the pull request's files are, or will be, on this machine's disk. */
function needsCheckout(job) {
    return takesWorkspace(job) || job.steps.some(steps_isCommand);
}
/** The first half of the flow: from the head to a draft, out of the steps or the workspace. */
async function makeDraft(job) {
    if (needsCheckout(job))
        boundary_noteForkCode(job, job.pull);
    if (!takesWorkspace(job))
        return runSteps(job);
    const detail = 'The author has added commits since the workspace was checked out.';
    return (await draftWorkspace(job)) ?? { result: 'superseded', reason: 'head-moved', detail };
}

;// CONCATENATED MODULE: ./src/flows/run.ts








/** Both halves of the flow for one pull request, in this process. */
async function run(context) {
    const subject = await admit_findSubject(context);
    if ('result' in subject)
        return subject;
    const outcome = await withJob(context, subject, admit_causeOf, async (job) => {
        if (needsCheckout(job))
            boundary_refuseUnsafeCheckout(job, job.pull);
        if (job.options.patchSetDir)
            clearPatchSet(job.options.patchSetDir);
        return (await checkHead(job, subject.expectedSha)) ?? patchPull(job);
    });
    return answer(context, outcome);
}
async function patchPull(job) {
    const draft = await makeDraft(job);
    if ('result' in draft)
        return draft;
    const outcome = await deliver(job, await verify(job, draft, 'own'));
    return handOn(job, draft, outcome).catch((error) => ({ ...outcome, ...failure_outcomeOf(error) }));
}
/** What this token cannot do is left, as a patch set, to a job that can. */
async function handOn(job, draft, outcome) {
    const patchSet = job.options.patchSetDir;
    if (!patchSet || job.cause === 'sweep' || job.options.dryRun)
        return outcome;
    const isStuck = outcome.reason === 'read-only-token';
    const hasOfferToRetire = outcome.result === 'unchanged' && job.trigger.name === 'pull_request' && job.notes.hasSeen('offer');
    if (!isStuck && !hasOfferToRetire)
        return outcome;
    await writePatchSet(job, patchSet, draft);
    return { ...outcome, patchSet, result: isStuck ? 'prepared' : outcome.result };
}

;// CONCATENATED MODULE: ./src/cli/flow.ts







/** Runs one of the action's flows in a scratch folder, as the person, and shows how it ended. */
async function runFlow(flow, git, context, flags) {
    const options = {
        ...context.options,
        ...(await asPerson(git)),
        dryRun: flags.dryRun ?? false,
        fallback: flags.fallback,
        signoff: flags.signoff ?? false,
        allowUnsafeCheckout: flags.allowUnsafePrCheckout ?? false,
    };
    const attempt = (more) => (0,cleanup/* withScratch */.hM)(context.tempDir, (path) => flow({ ...context, options: { ...options, ...more, path } })).catch(failure_outcomeOf);
    // A flow refuses a fork's code before it has changed anything, so it can start again.
    const outcome = await attempt();
    if (outcome.reason !== 'unsafe-checkout')
        return showOutcome(outcome, flags);
    const { pullNumber, headSha } = outcome;
    const what = headSha ? `#${pullNumber} (at ${(0,core_text/* short */.h0)(headSha)}) comes from a fork` : 'Some come from forks';
    const risk = `${what}. The steps would run a stranger's code on this machine, with your files and keys in reach.`;
    if (canAsk()) {
        tellAs('warning', 'yellow', risk);
        // The answer holds for that commit alone.
        if (await terminal_confirm('Run it?'))
            return showOutcome(await attempt({ allowUnsafeCheckout: true, expectedSha: headSha }), flags);
    }
    const detail = canAsk() ? 'Nothing was run.' : risk;
    return showOutcome({ ...outcome, detail }, flags);
}
async function asPerson(git) {
    const [author, committer, signs] = await Promise.all([
        readIdentity(git, 'AUTHOR'),
        readIdentity(git, 'COMMITTER'),
        signsCommits(git),
    ]);
    if (!author || !committer)
        throw new stop/* Stop */.VG('Git does not know who you are.', 'Set user.name and user.email with "git config".');
    return { author, committer, signing: signs ? { kind: 'git-config' } : undefined };
}

;// CONCATENATED MODULE: ./src/cli/commands/run.ts







async function run_run(flags, [pull, ...words]) {
    const named = words.flatMap(core_text/* splitList */.ry);
    refuseWrongFlags(flags, named);
    const git = await gitHere();
    const context = await createContext(git, flags, pull);
    context.options = {
        ...context.options,
        run: flags.run,
        steps: flags.run === undefined && named.length === 0 ? ['all'] : named,
        commitMessage: flags.commitMessage,
        expectedSha: flags.expectedSha?.toLowerCase(),
        submodules: flags.submodules ? 'recursive' : false,
        lfs: flags.lfs ?? false,
    };
    context.log.info(`Fetching #${context.options.pulls[0]} of ${context.client.repo}…`);
    return runFlow(run, git, context, flags);
}
function refuseWrongFlags({ run, commitMessage = '', expectedSha }, steps) {
    if (run !== undefined && steps.length > 0)
        throw new stop/* WrongUsage */.r7('Give --run or the names of steps, not both.', 'A script of several words needs quotes.');
    if (run?.trim() === '')
        throw new stop/* WrongUsage */.r7('--run: the script is empty.');
    if (expectedSha !== undefined && !/^[0-9a-f]{12,40}$/i.test(expectedSha))
        throw new stop/* WrongUsage */.r7(`--expected-sha: ${(0,core_text/* quoted */.TL)(expectedSha)} is not a SHA of 12 to 40 hex digits.`);
    const fault = checkTemplate(commitMessage);
    if (fault)
        throw new stop/* WrongUsage */.r7(`--commit-message: ${fault}`);
}

;// CONCATENATED MODULE: ./src/sweep/prefetch.ts




/** Most pull requests are shorter, so one fetch reaches where they left the base. */
const headDepth = 8;
/** Gets in a few requests what the pull requests would otherwise fetch one by one. Each still fetches what it lacks. */
async function prefetch(store, steps, pulls) {
    if (steps.length === 0)
        return;
    await store.fetchCommits(pulls.map(({ head }) => head.sha), headDepth);
    if (!steps.some(({ merge }) => merge))
        return;
    const inTurn = (0,p_limit/* default */.A)(2);
    const blobs = await Promise.all(pulls.map((pull) => inTurn(() => blobsToMerge(store, pull).catch(() => []))));
    await store.fetchBlobs(blobs.flat());
}
/** The three versions of each file that both sides have changed. */
async function blobsToMerge(store, { head, base }) {
    const tip = await store.fetchRef(`refs/heads/${base.ref}`);
    const [start] = await connect(store, head.sha, tip);
    if (!start)
        return [];
    const inBase = await memoizeFor(store, `blobs ${tip}`, async () => {
        const blobs = (await listTree(store.git, tip)).filter(({ mode }) => isBlob(mode));
        return new Map(blobs.map(({ rawPath, id }) => [rawPath, id]));
    });
    return (await diffTrees(store.git, start, head.sha)).flatMap(({ rawPath, mode, id, oldMode, oldId }) => {
        const theirs = inBase.get(rawPath);
        if (!theirs || !isBlob(mode) || theirs === oldId || theirs === id)
            return [];
        return isBlob(oldMode) ? [oldId, id, theirs] : [id, theirs];
    });
}

;// CONCATENATED MODULE: ./src/sweep/queue.ts
/** Visits the items in order, and gives those that it did not get to. A visit that changes nothing is free. */
async function workThrough(queue) {
    const running = new Set();
    let changed = 0;
    let next = 0;
    for (const item of queue.items) {
        // Each running visit holds a place under the limit until it is known not to need it.
        while (running.size > 0 && (running.size >= queue.atOnce || changed + running.size >= queue.limit))
            await Promise.race(running);
        if (changed >= queue.limit || queue.mustStop())
            break;
        const visiting = queue.visit(item, next++).then((didChange) => {
            if (didChange)
                changed++;
            running.delete(visiting);
        });
        running.add(visiting);
    }
    await Promise.all(running);
    return queue.items.slice(next);
}

;// CONCATENATED MODULE: ./src/sweep/refs.ts



// Under refs/touchup/ are the offers, named for their pull request, and at most one bookmark, `next/N`: the pull
// request that the next sweep starts from. Without it, the same few would use up every run's limit.
const bookmark = /^next\/(\d+)$/;
const mostPerPush = 200;
function bookmarkIn(ownRefs) {
    return Number(ownRefs.flatMap((name) => bookmark.exec(name)?.[1] ?? [])[0] ?? 0);
}
/** `ownRefs` must have been listed before `open`, so that a pull request opened meanwhile is not taken for closed. */
function refsOfClosedPulls(ownRefs, open) {
    const isOpen = new Set(open.map(String));
    return ownRefs.filter((name) => /^\d+$/.test(name) && !isOpen.has(name));
}
async function deleteOwnRefs(store, names) {
    for (let start = 0; start < names.length; start += mostPerPush) {
        await refs_update(store, Object.fromEntries(names.slice(start, start + mostPerPush).map((name) => [name, ''])));
    }
}
/** Without `next`, the sweep got through and needs none. */
async function moveBookmark(store, ownRefs, next) {
    const wanted = next === undefined ? undefined : `next/${next}`;
    const commits = Object.fromEntries(ownRefs.filter((name) => bookmark.test(name) && name !== wanted).map((name) => [name, '']));
    if (wanted && !ownRefs.includes(wanted))
        commits[wanted] = await writeDraftCommit(store.git, emptyTree, [], 'Where the next sweep starts');
    if (Object.keys(commits).length > 0)
        await refs_update(store, commits);
}
async function refs_update(store, commits) {
    const refusal = await setOwnRefs(store.online, store.transport, store.url, commits);
    if (refusal)
        throw new failure_Failure(refusal.reason, refusal.words);
}

;// CONCATENATED MODULE: ./src/sweep/select.ts






async function select_select(context, config, pulls) {
    const { sweep } = config;
    const isOnBase = sweep.base.length > 0 ? matchGlobs(sweep.base) : () => true;
    const included = sweep['include-labels'];
    const candidates = [];
    const unread = [];
    for (const pull of pulls) {
        if (!isOnBase(pull.base.ref) || (included.length > 0 && !findLabel(pull, included)))
            continue;
        const candidate = await assess(context, config, pull).catch(failure_outcomeOf);
        if ('result' in candidate) {
            const { reason, detail } = candidate;
            const result = reason === 'rate-limited' ? 'skipped' : 'failed';
            unread.push({ number: pull.number, result, reason, detail, actions: [] });
            continue;
        }
        const hasOurLabel = findLabel(pull, [sweep['stale-label'], sweep['conflict-label']]) !== undefined;
        if (candidate.isStale || (hasOurLabel && !candidate.isLeftAlone))
            candidates.push(candidate);
    }
    return { candidates, unread };
}
async function assess(context, config, pull) {
    const activity = await readActivity(context, config.sweep, pull);
    const daysSince = (time) => Math.max(0, Math.floor((Date.now() - time) / day));
    const idleDays = daysSince(activity.lastAct);
    const wait = config.sweep['days-before-stale'];
    const isStale = idleDays >= wait;
    const { items, earlier } = pull.timeline;
    const seen = items.flatMap((item) => (item.type === 'comment' && item.note ? [item.note] : []));
    const notes = new Notes(context.client, pull, { notes: seen, isAll: !earlier });
    let skip = whyExcluded(config, pull);
    // One whose fork is gone can still be reminded, and closed.
    const isLeftAlone = skip !== undefined && skip.reason !== 'fork-deleted';
    if (!isStale)
        skip ??= { result: 'skipped', reason: 'active-again' };
    if (daysSince(activity.lastSweepPush) < wait)
        skip ??= { result: 'skipped', reason: 'recently-swept' };
    return { pull, notes, activity, idleDays, isStale, skip, isLeftAlone };
}
function whyExcluded(config, pull) {
    if (pull.isInMergeQueue)
        return { result: 'skipped', reason: 'merge-queue' };
    if (pull.isDraft && config.sweep['exclude-drafts'])
        return { result: 'skipped', reason: 'draft' };
    return whyLeftAlone(pull, [...config['exclude-labels'], ...config.sweep['exclude-labels']]);
}

;// CONCATENATED MODULE: ./src/sweep/staleness.ts





// The stale label, its one reminder, and closing.
function isDueToClose({ sweep }, { isStale, isLeftAlone, activity: { reminder } }) {
    const days = sweep['days-before-close'];
    return (isStale &&
        !isLeftAlone &&
        days !== null &&
        reminder !== undefined &&
        Date.now() - reminder.at >= days * day);
}
/** The listing may be many minutes old, so it looks once more. Says whether it closed. */
async function closeIfStillDue(context, config, { pull }) {
    if (context.options.dryRun)
        return true;
    const now = await assess(context, config, await getListedPull(context.client, pull.number));
    if (!isDueToClose(config, now))
        return false;
    await closePull(context.client, pull.number);
    return true;
}
/** The reminder comes first: a run that is killed between the two leaves only the label to add. */
function staleChores({ sweep }, { pull, activity, isStale }) {
    if (!sweep['stale-label'])
        return [];
    const hasLabel = findLabel(pull, [sweep['stale-label']]) !== undefined;
    if (!isStale)
        return hasLabel && activity.lastAct >= activity.labeledStale ? ['remove the stale label'] : [];
    return [
        ...(activity.reminder ? [] : ['remind']),
        ...(hasLabel ? [] : ['add the stale label']),
    ];
}
/** `head` is the branch's commit after this sweep. */
async function doChore({ client, options }, { sweep }, candidate, chore, head) {
    const { pull, notes, idleDays } = candidate;
    const label = findLabel(pull, [sweep['stale-label']]) ?? sweep['stale-label'];
    if (options.dryRun || !label)
        return;
    if (chore === 'remind')
        await notes.add({ kind: 'reminder', head }, reminderComment(idleDays, sweep['days-before-close']));
    else if (chore === 'add the stale label')
        await addLabel(client, pull.number, label);
    else
        await removeLabel(client, pull.number, label);
}

;// CONCATENATED MODULE: ./src/sweep/conflicts.ts





/** The results that show the steps to have got through. */
const clean = ['pushed', 'unchanged', 'previewed', 'offered', 'blocked'];
/** Keeps the conflict label and its one comment true to the outcome. Gives what it changed. */
async function trackConflict(job, outcome) {
    if (outcome.result === 'conflict')
        return markConflict(job, outcome);
    return clean.includes(outcome.result) || outcome.reason === 'already-offered' ? clearConflict(job) : [];
}
/** For a labelled pull request that is not due: tries the built-in steps, and delivers nothing. */
async function recheckConflict(job) {
    if (!findLabel(job.pull, [job.config.sweep['conflict-label']]) || !isOursToClear(job))
        return [];
    try {
        await runSteps({ ...job, steps: job.steps.filter((step) => !steps_isCommand(step)) });
    }
    catch (error) {
        if (error instanceof Conflict)
            return [];
        throw error;
    }
    return clearConflict(job);
}
/** People use such a label too. Only a merge that is sure to run, or a conflict that we reported, says anything about it. */
function isOursToClear({ steps, notes }) {
    return (steps.some((step) => step.merge && !step.files && !step['unless-changed']) || notes.hasSeen('conflict'));
}
async function markConflict({ client, config, notes, options, pull }, outcome) {
    const actions = [];
    const told = (await notes.find('conflict'))?.marker;
    if (options.fallback !== 'none' && (!told || told.retired || told.head !== pull.head.sha)) {
        if (!options.dryRun)
            await notes.put({ kind: 'conflict', head: pull.head.sha }, conflictComment(outcome));
        actions.push('name the conflict');
    }
    const label = config.sweep['conflict-label'];
    if (label && !findLabel(pull, [label])) {
        if (!options.dryRun)
            await addLabel(client, pull.number, label);
        actions.push('add the conflict label');
    }
    return actions;
}
async function clearConflict(job) {
    const { client, config, notes, options, pull } = job;
    const label = findLabel(pull, [config.sweep['conflict-label']]);
    if ((!label && !notes.hasSeen('conflict')) || !isOursToClear(job))
        return [];
    const actions = [];
    const told = (await notes.find('conflict'))?.marker;
    if (label) {
        if (!options.dryRun)
            await removeLabel(client, pull.number, label);
        actions.push('remove the conflict label');
    }
    if (told && !told.retired) {
        if (!options.dryRun)
            await notes.put({ ...told, retired: 'resolved' }, conflictGone);
        actions.push('retire the conflict comment');
    }
    return actions;
}

;// CONCATENATED MODULE: ./src/sweep/visit.ts



/** The author has acted since the listing, or will not see a reminder. */
const overtaken = [
    'branch-moved',
    'replayed',
    'branch-deleted',
    'closed',
    'excluded-label',
    'merge-queue',
];
function rowOf({ pull, idleDays }, { result, reason, detail, conflicts }, actions = []) {
    const said = [detail, conflicts?.slice(0, 20).join(', ')].filter(Boolean).join(' ');
    return { number: pull.number, idleDays, result, reason, detail: said || undefined, actions };
}
function usesLimit({ result, reason, actions }) {
    return (['pushed', 'offered', 'previewed', 'planned'].includes(result) ||
        reason === 'closed-as-stale' ||
        actions.length > 0);
}
/** Does all that is due for one pull request. No failure gets out. */
async function visit(job, candidate, work) {
    const { config, log } = job;
    const actions = [];
    let outcome;
    try {
        if (isDueToClose(config, candidate)) {
            const isClosed = await closeIfStillDue(job, config, candidate);
            return rowOf(candidate, { result: 'skipped', reason: isClosed ? 'closed-as-stale' : 'active-again' }, isClosed ? ['close'] : []);
        }
        outcome = candidate.skip ?? (await work(job).catch(failure_outcomeOf));
        if (outcome.reason === 'rate-limited')
            return rowOf(candidate, { ...outcome, result: 'skipped' });
        actions.push(...(candidate.skip ? await recheckConflict(job) : await trackConflict(job, outcome)));
        for (const chore of overtaken.includes(outcome.reason) ? [] : staleChores(config, candidate)) {
            await doChore(job, config, candidate, chore, outcome.commitSha ?? job.pull.head.sha);
            actions.push(chore);
        }
    }
    catch (error) {
        const failed = failure_outcomeOf(error);
        // What happened to the branch stays the result.
        if (outcome && ['pushed', 'offered', 'planned'].includes(outcome.result))
            log.warn(`Could not keep its labels up: ${failed.detail}`);
        else
            outcome = failed.reason === 'rate-limited' ? { ...failed, result: 'skipped' } : failed;
    }
    return rowOf(candidate, outcome, actions);
}

;// CONCATENATED MODULE: ./src/sweep/round.ts










const mostPerBatch = 50;
/** One pass over the open pull requests. All are listed before any is changed. */
async function round_sweepRound(context, round) {
    const { client, log, options } = context;
    const { config, steps, store } = round;
    const ownRefs = await listOwnRefs(client);
    const open = await listOpenPulls(client, (count) => log.info(`Listed ${count} open pull requests so far.`));
    const { candidates, unread } = await select_select(context, config, open);
    const queue = startingFrom(bookmarkIn(ownRefs), candidates.filter((candidate) => needsVisit(config, candidate)));
    log.info(`${(0,core_text/* plural */.LS)(open.length, 'open pull request')}, ${candidates.filter(({ isStale }) => isStale).length} stale, ${queue.length} to look at.`);
    round.inspect?.(queue.filter(({ skip }) => !skip));
    const rows = new Map();
    const batchSize = Math.min(mostPerBatch, Math.max(round.limit, 10));
    let prefetched;
    const left = await workThrough({
        items: queue,
        limit: round.limit,
        atOnce: round.atOnce,
        mustStop: () => client.limits.isLow,
        async visit(candidate, index) {
            // If it fails, each pull request fetches for itself and has its own failure.
            if (index % batchSize === 0)
                prefetched = round.prefetch?.(queue.slice(index, index + batchSize)).catch(() => undefined);
            await prefetched;
            const { pull, notes } = candidate;
            const job = {
                ...context,
                cause: 'sweep',
                config,
                steps,
                store,
                pull,
                notes,
                log: prefixed(log, `#${pull.number}: `),
            };
            const row = await visit(job, candidate, round.work);
            rows.set(candidate, row);
            log.info(`[${rows.size}/${queue.length}] #${pull.number}: ${[`${row.result} (${row.reason})`, ...row.actions].join(', ')}`);
            return usesLimit(row);
        },
    });
    const unfinished = [
        ...queue.filter((candidate) => rows.get(candidate)?.reason === 'rate-limited'),
        ...left,
    ];
    const leftCount = unfinished.length + unread.filter(({ reason }) => reason === 'rate-limited').length;
    const stoppedBy = leftCount === 0 ? undefined : client.limits.isLow ? 'rate-limited' : 'limit-reached';
    const next = unfinished[0]?.pull.number;
    for (const candidate of left)
        rows.set(candidate, rowOf(candidate, { result: 'skipped', reason: stoppedBy ?? 'limit-reached' }));
    const closed = refsOfClosedPulls(ownRefs, open.map(({ number }) => number));
    if (!options.dryRun) {
        await orWarn(log, 'note where the next sweep starts', () => moveBookmark(store, ownRefs, next));
        await orWarn(log, 'delete the refs of closed pull requests', () => deleteOwnRefs(store, closed));
    }
    const detail = [
        `${(0,core_text/* plural */.LS)(open.length, 'open pull request')}.`,
        leftCount > 0 && `${leftCount} left for the next run${next ? `, from #${next}` : ''}.`,
        closed.length > 0 && `${(0,core_text/* plural */.LS)(closed.length, 'ref')} of closed pull requests to delete.`,
        options.dryRun && 'This was a dry run: nothing was changed.',
    ];
    const reported = [...reportOn(candidates, rows), ...unread].sort((a, b) => a.number - b.number);
    return { rows: reported, stoppedBy, detail: detail.filter(Boolean).join(' ') };
}
function needsVisit(config, candidate) {
    if (candidate.isLeftAlone)
        return false;
    const hasConflictLabel = findLabel(candidate.pull, [config.sweep['conflict-label']]) !== undefined;
    return (!candidate.skip ||
        hasConflictLabel ||
        isDueToClose(config, candidate) ||
        staleChores(config, candidate).length > 0);
}
function startingFrom(number, candidates) {
    return [
        ...candidates.filter(({ pull }) => pull.number >= number),
        ...candidates.filter(({ pull }) => pull.number < number),
    ];
}
/** Every stale pull request, and any other that was changed or failed. */
function reportOn(candidates, visited) {
    return candidates.flatMap((candidate) => {
        const row = visited.get(candidate) ?? (candidate.skip && rowOf(candidate, candidate.skip));
        return row && (candidate.isStale || row.actions.length > 0 || row.result === 'failed') ? [row] : [];
    });
}
function prefixed(log, prefix) {
    return {
        info: (message) => log.info(prefix + message),
        warn: (message) => log.warn(prefix + message),
        relay: (title, work) => log.relay(prefix + title, work),
    };
}

;// CONCATENATED MODULE: ./src/flows/sweep.ts









/** Enough to hide the round trips, and few enough for GitHub's limits on concurrency. */
const pullsAtOnce = 4;
/** Selects the stale pull requests and runs the flow on each, in this one job. */
function sweep_sweep(context) {
    return stoppingCleanly('swept', async () => {
        const { config, steps } = await readSweep(context);
        const hasCommand = steps.some(steps_isCommand);
        const report = await admit_withStore(context, (store) => round_sweepRound(context, {
            config,
            steps,
            store,
            limit: config.sweep.limit,
            ...(hasCommand
                ? {
                    // Commands share one folder, and a store reads the objects of the clone that is in it.
                    atOnce: 1,
                    inspect: (due) => due.forEach(({ pull }) => boundary_refuseUnsafeCheckout(context, pull)),
                    work: (job) => admit_withStore(job, (own) => patchPull({ ...job, store: own })),
                }
                : {
                    atOnce: pullsAtOnce,
                    prefetch: (due) => prefetch(store, steps, due.map(({ pull }) => pull)),
                    work: patchPull,
                }),
        }));
        return outcomeOfRound('swept', report);
    });
}
/** With a command among the steps, does the sweep's upkeep and hands each pull request that is due to its own jobs. */
function planSweep(context) {
    return stoppingCleanly('skipped', async () => {
        const { config, steps } = await readSweep(context);
        if (!steps.some(isCommand))
            return { result: 'planned', reason: 'planned', route: 'sweep' };
        const matrix = [];
        const report = await withStore(context, (store) => sweepRound(context, {
            config,
            steps,
            store,
            limit: Math.min(config.sweep.limit, limits.matrixPulls),
            atOnce: 1,
            work({ pull }) {
                matrix.push({
                    'pull-request': pull.number,
                    sha: pull.head.sha,
                    steps: steps.map(({ name }) => name).join(),
                });
                return Promise.resolve({ result: 'planned', reason: 'planned' });
            },
        }));
        if (matrix.length > 0)
            return { ...outcomeOfRound('planned', report), route: 'two-jobs', matrix };
        return {
            ...outcomeOfRound('planned', report),
            result: 'skipped',
            reason: report.stoppedBy ?? 'nothing-to-plan',
        };
    });
}
async function readSweep({ client, options }) {
    const config = await loadConfig(client, options.configPath, { required: true });
    const names = options.steps.length > 0 ? options.steps : config.sweep.steps;
    if (!names && !config.sweep['stale-label']) {
        throw new failure_Failure('bad-config', `${options.configPath}: sweep.steps: is missing. Name the steps to run on stale pull requests, such as [update].`);
    }
    return { config, steps: selectSteps(config, names ?? []) };
}
function outcomeOfRound(result, { rows, stoppedBy, detail }) {
    return { result, reason: stoppedBy === 'rate-limited' ? stoppedBy : result, rows, detail };
}
/** A rate limit that is used up before the first pull request is no failure either. */
function stoppingCleanly(result, work) {
    return work().catch((error) => {
        if (!(error instanceof failure_Failure) || error.reason !== 'rate-limited')
            throw error;
        return {
            result,
            reason: error.reason,
            rows: [],
            detail: `${error.message}\nNo pull request was changed. All are left for the next run.`,
        };
    });
}

;// CONCATENATED MODULE: ./src/cli/commands/sweep.ts





async function commands_sweep_sweep(flags, words) {
    const git = await gitHere();
    const context = await createContext(git, flags);
    requireToken(context, 'for a sweep');
    context.options.steps = words.flatMap(core_text/* splitList */.ry);
    context.log.info(`Listing the open pull requests of ${context.client.repo}…`);
    return runFlow(sweep_sweep, git, context, flags);
}

;// CONCATENATED MODULE: ./src/cli/commands/sync.ts









async function sync() {
    const standing = await readStanding();
    const { tree, pull, start, head, commits, move } = standing;
    const tip = pull.head.sha;
    if (move === 'none') {
        say(`#${pull.number} has not moved, so there is nothing to do.`);
        return stop/* exit */.NS.done;
    }
    await tree.refuseEdits('Commit or stash them, then run "touchup sync" again.');
    await refuseOverwrite(standing);
    say(await describeMove(standing));
    // First, so that it holds when the person finishes the rebase by hand. After an abort the older start is nearer.
    recordStart(tree.gitDir, { repo: start.repo, pull: start.pull, commit: tip });
    // Where the author only added commits, some may be the person's own, which git then passes over.
    const upstream = move === 'added' ? tip : start.commit;
    const merges = commits.some(({ parents }) => parents.length > 1) ? ['--rebase-merges'] : [];
    if (!(await tree.runOpenly(['rebase', '--quiet', '--empty=drop', ...merges, '--onto', tip, upstream]))) {
        if (!tree.unfinishedCommand())
            throw new stop/* Stop */.VG('Git did not start the rebase.', 'Mend what it names above, then run "touchup sync" again.');
        throw new stop/* Stop */.VG(`Your commits do not fit the new head of #${pull.number} as they are.`, 'Resolve the conflict, "git add" the files, "git rebase --continue", then "touchup push". To go back: "git rebase --abort".');
    }
    const carried = Number(await tree.git.text(['rev-list', '--count', '--first-parent', `${tip}..HEAD`, '--']));
    const dropped = commits.length - carried;
    say(carried > 0
        ? `Carried ${(0,core_text/* plural */.LS)(carried, 'commit')} of yours onto it. Next: "touchup push".`
        : 'You are now at its head.', 'green');
    if (dropped > 0)
        say(`Left out ${(0,core_text/* plural */.LS)(dropped, 'commit')} whose changes it has already.`);
    standing.context.log.info(`Before, you were at ${(0,core_text/* short */.h0)(head)}.`);
    return stop/* exit */.NS.done;
}
/** A rebase overwrites an ignored file, such as `.env`, without a word. */
async function refuseOverwrite({ tree: { git }, head, pull }) {
    const ignored = await git.fields([
        'ls-files',
        '-z',
        '--others',
        '--ignored',
        '--exclude-standard',
        '--directory',
    ]);
    const isIgnored = overlapWith(ignored.map((path) => path.replace(/\/$/, '')));
    const inTheWay = (await diffTrees(git, head, pull.head.sha)).find(({ rawPath, oldMode }) => oldMode === modes.absent && isIgnored(rawPath) && files_lstat(locateIn(git.dir, rawPath)));
    if (inTheWay) {
        throw new stop/* Stop */.VG(`The new head of #${pull.number} would overwrite your ignored file ${(0,core_text/* quoted */.TL)(inTheWay.path)}.`, 'Move it away, then run "touchup sync" again.');
    }
}

;// CONCATENATED MODULE: ./src/cli/commands/index.ts










const commands_commands = { check: check, checkout: checkout_checkout, diff: diff, init: init, list: list_list, push: push_push, run: run_run, sweep: commands_sweep_sweep, sync: sync };
/** `flags` and `words` are as `program.ts` declares them for that command. */
async function runCommand(name, flags, words) {
    try {
        return await commands_commands[name](flags, words);
    }
    catch (error) {
        return showError(error, flags);
    }
}


/***/ }),

/***/ 9953:
/***/ ((__unused_webpack_module, __webpack_exports__, __webpack_require__) => {

__webpack_require__.r(__webpack_exports__);
/* harmony export */ __webpack_require__.d(__webpack_exports__, {
/* harmony export */   ProxyAgent: () => (/* binding */ ProxyAgent),
/* harmony export */   fetch: () => (/* binding */ fetch)
/* harmony export */ });
// Takes the place of `undici` in the bundles, through `paths` in tsconfig.json. The toolkit imports that package for
// its default transport, which `http.ts` replaces. It would be half of the bundle, and of the time to start.
class ProxyAgent {
}
function fetch() {
    throw new Error('A request went past createFetch.');
}


/***/ })

};
