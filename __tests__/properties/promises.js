// What must hold after every schedule. It is read from the server's refs and objects, never from Touchup.
import assert from 'node:assert/strict';
import { actionsBot } from '../../src/core/identity.js';
import { FILE_OF_STEP } from './race.js';

const FAULTS = ['500', '502', 'rate-limit', 'secondary-rate-limit', 'drop', 'lose-answer'];

export function checkPromises(race) {
  const told = race.runs.map(({ outcome: { result, reason, detail } }) => ({ result, reason, detail }));
  try {
    for (const move of race.moves) if (move.by !== 'author') checkOnlyAdds(race, move);
    checkAtMostOnce(race);
    checkOtherRefs(race);
    for (const run of race.runs) checkResult(race, run);
  } catch (error) {
    throw new Error(`${error.message}\nafter ${race.happened.join(', ')}\n${JSON.stringify(told)}`, {
      cause: error,
    });
  }
}

function checkOnlyAdds({ repo, steps }, { by, before, after }) {
  assert(before, 'A deleted branch was brought back.');
  assert(after && repo.store.isAncestor(before, after), "A commit of the author's was lost.");
  const ourFiles = steps.map((step) => FILE_OF_STEP[step]);
  const added = repo.commits(after, { since: before });
  for (const { committer, files, parents } of added) {
    assert(committer.email === actionsBot.email, "A commit of the author's was brought back.");
    assert(parents.length === 1 || parents[1] === repo.sha(), 'Something other than the base was merged.');
    assert(
      files.every((file) => ourFiles.includes(file)),
      "A change of the author's was undone.",
    );
  }
  const { headSha } = by.outcome;
  assert(repo.store.isAncestor(headSha, before), 'Ours were put on a branch that had been rewritten.');
  const touched = repo.commits(before, { since: headSha }).flatMap(({ files }) => files);
  assert(
    !added.some(({ files }) => files.some((file) => touched.includes(file))),
    'Ours were replayed over a commit that touches the same file.',
  );
}

function checkAtMostOnce({ repo, pull, moves, happened }) {
  const last = moves.length > 0 ? moves.at(-1).after : pull.originalSha;
  assert(pull.branchSha === last, 'The branch moved unseen.');
  // After the author has undone ours, a new run rightly makes the change anew.
  const most = 1 + happened.filter((act) => act === 'undo-ours').length;
  for (const { after } of moves.filter(({ by }) => by !== 'author')) {
    const subjects = repo.store.log(after).map(({ message }) => message.split('\n')[0]);
    for (const subject of subjects.filter((one) => /^(Touch up|Merge)/.test(one)))
      assert(subjects.filter((one) => one === subject).length <= most, `"${subject}" is there twice.`);
  }
}

function checkOtherRefs({ github, repo, pull, refsAtStart }) {
  const free = [
    `${pull.headRepo.fullName} refs/heads/${pull.branch}`,
    `${repo.fullName} refs/pull/${pull.number}/head`,
    `${repo.fullName} refs/touchup/${pull.number}`,
  ];
  const others = (refs) => JSON.stringify(Object.entries(refs).filter(([ref]) => !free.includes(ref)));
  assert(others(github.refs()) === others(refsAtStart), 'Another ref has moved.');
}

function checkResult(race, run) {
  const { repo, moves } = race;
  const { result, reason } = run.outcome;
  assert(truths[result]?.(race, run), `The result "${result}" (${reason}) is not true.`);
  for (const [index, { by, after, isAnswered }] of moves.entries()) {
    if (by !== run || run.outcome.commitSha === after) continue;
    const isTakenBack = moves
      .slice(index + 1)
      .some((later) => !later.after || !repo.store.isAncestor(after, later.after));
    assert(
      !isAnswered && (isTakenBack || reason === 'push-unconfirmed'),
      `A push landed, and the result is "${result}" (${reason}).`,
    );
  }
}

const hasEveryFile = ({ repo, steps }, sha) => steps.every((step) => FILE_OF_STEP[step] in repo.tree(sha));

const truths = {
  pushed: (race, { outcome: { commitSha } }) =>
    race.moves.some(({ by, after }) => by !== 'author' && after === commitSha) &&
    (hasEveryFile(race, commitSha) || race.happened.includes('undo-ours')),

  unchanged: (race, { outcome }) => hasEveryFile(race, outcome.headSha),

  offered: ({ repo, head, pull, runs }, { outcome: { takeLine } }) => {
    const { comments } = pull;
    if (head !== 'fork-without-edits' || comments.length === 0 || comments.length > runs.length) return false;
    // A second run may have rewritten the offer, and a server that refused the ref leaves no line to take.
    if (runs.length > 1 || !takeLine) return true;
    return comments[0].body.includes(takeLine) && takeLine.endsWith(repo.sha(`refs/touchup/${pull.number}`));
  },

  superseded: ({ pull, moves }, { outcome }) =>
    outcome.reason === 'branch-deleted' ? pull.branchSha === null : moves.length > 0,

  skipped: ({ pull }, { outcome }) =>
    ['closed', 'no-pull-request'].includes(outcome.reason) && pull.state === 'closed',

  failed: ({ happened }, { outcome }) =>
    ['outage', 'rate-limited', 'push-unconfirmed'].includes(outcome.reason) &&
    happened.some((event) => FAULTS.includes(event)),
};
