// No fix vanishes: an offer stands until a run of its own source replaces or retires it.
import { EDITS, isOurs } from '../world.js';
import { checkCommits } from './commits.js';

export function* checkOffers(race) {
  const { repo, pull, runs } = race;
  const offers = runs
    .filter(({ outcome, trigger }) => outcome.result === 'offered' && trigger !== 'accept')
    .map((run) => readOffer(race, run));
  for (const offer of offers) yield* checkAsMade(race, offer);
  const isNewComment = ({ names, status }) => names.includes('issues.createComment') && status === 201;
  if (runs.some(({ requests }) => requests.filter(isNewComment).length > 1)) yield 'A run commented twice.';
  // A sweep deletes the refs of a closed pull request.
  if (pull.state === 'closed' && race.trigger === 'sweep') return;

  for (const offer of offers) if (!isReplaced(race, offers, offer)) yield* whyGone(race, offer);
  const tips = tipsShown(pull.comments);
  const isCalm = runs.every(({ faults }) => faults.length === 0);
  if (isCalm && tips.length > 0 && !tips.includes(repo.sha(`refs/touchup/${pull.number}`)))
    yield 'refs/touchup/N names no offer that stands.';
}

/** The commits that the lines of shell in these comments end in. */
const tipsShown = (comments) =>
  comments.flatMap(({ body = '' }) =>
    [...body.matchAll(/--ff-only ([0-9a-f]{40})$/gm)].map(([, sha]) => sha),
  );

const refUpdatesOf = ({ requests }) =>
  requests
    .flatMap(({ updates = [] }) => updates)
    .filter(({ ref }) => /^refs\/touchup\/(?!staging)/.test(ref));

const stepsBehind = ({ parents, files }) =>
  parents.length > 1 ? ['update'] : Object.keys(EDITS).filter((step) => files.includes(EDITS[step].file));

/** A sweep's rows and the CLI give no line, so theirs is found in the comments that were written. */
function findTip({ github, repo }, run) {
  if (run.outcome.takeLine) return tipsShown([{ body: run.outcome.takeLine }])[0];
  const written = tipsShown(github.requests.map(({ body }) => body ?? {}));
  const sent = refUpdatesOf(run).map(({ after }) => after);
  const isOfRun = (sha) => stepsBehind(repo.commits(sha).at(-1)).some((step) => run.steps.includes(step));
  // It sends nothing if the very same commits are offered already.
  const hasSentNothing = sent.length === 0 && run.faults.length === 0;
  return (hasSentNothing ? written : sent.filter((sha) => written.includes(sha))).findLast(isOfRun);
}

/** It has no `tip` where the server refused its ref, and the comment holds the patch itself. */
function readOffer(race, run) {
  const { repo } = race;
  const tip = findTip(race, run);
  if (!tip) return { run, steps: run.steps, commits: [], head: run.outcome.headSha };
  const head = run.outcome.headSha ?? repo.commits(tip).findLast((commit) => !isOurs(commit)).sha;
  const commits = repo.commits(tip, { since: head });
  return { run, tip, head, commits, steps: commits.flatMap(stepsBehind) };
}

function* checkAsMade(race, { run, tip, commits, head }) {
  yield* checkCommits(race, run, commits);
  if (run.faults.length > 0) return;
  if (!tip && refUpdatesOf(run).every(({ landed }) => landed)) yield 'An offer has no line to take it.';
  if (head && !race.tipsSince(run.called).includes(head))
    yield 'An offer builds on a commit that the branch had left.';
}

function* whyGone({ repo, pull, runs }, { run, tip, steps }) {
  const isShown = tip
    ? tipsShown(pull.comments).includes(tip)
    : pull.comments.some(({ body }) => steps.some((step) => body.includes(EDITS[step]?.file ?? 'merge')));
  // Of two runs that rewrite the comment at once, the later restores the other's part: from its ref, if it can.
  const overlapping = runs.filter(
    (other) => other !== run && other.began < run.ended && run.began < other.ended,
  );
  const isPastMending = overlapping.some(({ faults }) => !tip || faults.length > 0);
  if (!isShown && !isPastMending) yield 'An offer is no longer shown.';

  const kept = Object.entries(repo.refs()).filter(([ref]) => ref.startsWith('refs/touchup/'));
  if (tip && !kept.some(([, sha]) => repo.store.isAncestor(tip, sha)))
    yield 'No ref keeps the commits of an offer.';
}

/** Two runs of one source that offer at once may each replace the other, but one of them must stand. */
function isReplaced(race, offers, offer) {
  const stands = (one) => whyGone(race, one).next().done;
  return race.runs.some((run) => {
    const isOwnSource = offer.steps.every((step) => run.steps.includes(step));
    if (run === offer.run || !isOwnSource || run.ended < offer.run.began) return false;
    if (run.faults.length > 0 || ['pushed', 'unchanged'].includes(run.outcome.result)) return true;
    const next = offers.find((one) => one.run === run);
    const others = offers.filter((one) => one !== offer);
    return (
      next !== undefined && (run.began > offer.run.ended || stands(next) || isReplaced(race, others, next))
    );
  });
}
