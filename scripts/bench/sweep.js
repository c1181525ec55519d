import { byHand, compare, touchup } from './measure.js';
import { addConfig, mergedTree } from './repositories.js';
import { printComparison } from './table.js';

const loop = `
  git clone -q "$1" .
  base=$(git rev-parse HEAD)
  shift
  while [ $# -gt 0 ]; do
    git fetch -q origin "refs/pull/$1/head"
    git checkout -q FETCH_HEAD
    git merge -q --no-edit "$base" >/dev/null
    git push -q "$2" "HEAD:refs/heads/$3"
    shift 3
  done`;

/** Every pull request is due, whatever was pushed and taken back in the run before. */
export function sweeping({ repo, pulls }, options) {
  const sweep = { steps: ['update'], limit: pulls.length, 'days-before-stale': 0 };
  const config = addConfig(repo, 'sweep', { steps: [{ name: 'update', merge: true }], sweep });
  const trees = new Map(pulls.map((pull) => [pull, mergedTree(repo, pull.originalSha)]));
  return { name: '`sweep`', trees, run: (job) => touchup(job, repo, { mode: 'sweep', config }, options) };
}

export async function sweep(input, runs) {
  const { repo, pulls } = input;
  const ours = sweeping(input);
  const args = [
    repo.cloneUrl,
    ...pulls.flatMap(({ number, headRepo, branch }) => [number, headRepo.cloneUrl, branch]),
  ];
  const contenders = [
    { name: 'the loop', trees: ours.trees, run: (job) => byHand(job, repo, loop, args) },
    ours,
  ];
  const title = `The base merged into ${pulls.length} pull requests, ${repo.github.latency} ms added, medians of ${runs}`;
  printComparison(title, await compare(repo.github, contenders, runs));
}
