// No unsigned commit passes for a signed one, no pointer dangles, and only what was named is accepted or adopted.
import { EDITS, LFS_OID } from '../world.js';
import { checkCommits } from './commits.js';

export const adoptedBranchOf = ({ number }) => `touchup-adopted/${number}`;

export function* checkDeliveries(race) {
  const { github, repo, moves, runs } = race;
  const refs = Object.entries(github.refs());
  for (const { by, before, after } of moves.filter(({ by }) => by !== 'author')) {
    if (by.trigger === 'adopt') yield "An adoption pushed to the author's branch.";
    if (race.trigger === 'accept' && !by.isAsked) yield 'A fix was pushed unasked, under ask.';
    if (
      by.trigger === 'accept' &&
      !runs.some(({ outcome }) => outcome.result === 'offered' && outcome.headSha === by.outcome.headSha) &&
      runs.every(({ faults }) => faults.length === 0)
    )
      yield 'What was accepted had not been offered for that head.';
    if (before && after) yield* checkSigned(race, repo.commits(after, { since: before }));
  }
  if (
    runs.every(({ faults }) => faults.length === 0) &&
    refs.some(([ref]) => ref.includes('/touchup/staging/'))
  )
    yield 'A staging ref was left.';
  const hasPointer = ([, sha]) => repo.read(sha, EDITS['lfs-command'].file) !== null;
  if (race.steps.includes('lfs-command') && !repo.store.lfsObjects.has(LFS_OID) && refs.some(hasPointer))
    yield 'A pointer dangles.';
  yield* checkAdopted(race);
}

function* checkSigned({ repo, signing }, commits) {
  if (signing && commits.some(({ sha }) => !/^gpgsig /m.test(repo.git('cat-file', 'commit', sha))))
    yield 'An unsigned commit was pushed.';
}

function* checkAdopted(race) {
  const { repo, pull, runs } = race;
  const tip = repo.sha(adoptedBranchOf(pull));
  const opened = repo.outgoingPulls.filter(({ branch }) => branch === adoptedBranchOf(pull));
  const adoptions = runs.filter(({ trigger }) => trigger === 'adopt');
  if (opened.length > 1) yield 'One pull request was adopted as two.';
  if (!tip) return;
  if (opened.length === 0 && adoptions.every(({ faults }) => faults.length === 0))
    yield 'A branch was left behind.';
  const named = adoptions.map((run) => `^${run.named}`);
  const added = repo.store.log(tip, ...named, ...['main', 'stable'].map((base) => `^${repo.sha(base)}`));
  yield* checkSigned(race, added);
  const edits = added.filter(({ parents }) => parents.length === 1);
  yield* checkCommits(
    race,
    adoptions[0],
    edits.flatMap(({ sha, parents }) => repo.commits(sha, { since: parents[0] })),
  );
}
