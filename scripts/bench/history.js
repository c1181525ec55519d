import { byHand, compare, touchup } from './measure.js';
import { appendStep, bareGit, choose } from './one-pull.js';
import { addConfig, treeWith } from './repositories.js';
import { printComparison } from './table.js';

/** It is told how long the pull request is, so it fetches not one commit too many. */
const toMergeBase = bareGit(`
  git fetch -q --depth="$6" "$1" "refs/pull/$2/head:refs/heads/pull"
  git checkout -q pull
  git fetch -q --no-tags --shallow-exclude="refs/pull/$2/head" "$1" "$7:refs/remotes/origin/$7"`);

const fullClone = `
  git clone -q "$1" .
  ${bareGit('git fetch -q origin "refs/pull/$2/head"; git checkout -q FETCH_HEAD')}`;

/** What the default `history` costs: for a usual pull request, and for those that are far behind. */
export async function history(input, runs) {
  await measure(input, runs, { withClone: false });
  for (const [index, pulls] of input.farBehind().entries())
    await measure({ ...input, pulls }, Math.ceil(runs / 3), { withClone: index === 0 });
}

async function measure(input, runs, { withClone }) {
  const { repo } = input;
  const { pull, file } = choose(input);
  const config = addConfig(repo, 'history', { steps: [appendStep([file])] });
  const count = (range) => Number(repo.git('rev-list', '--count', range));
  const [ahead, behind] = [`${repo.sha()}..${pull.originalSha}`, `${pull.originalSha}..${repo.sha()}`].map(
    count,
  );

  const trees = new Map([
    [pull, treeWith(pull, { [file]: `${repo.read(pull.originalSha, file)}# Touched up\n` })],
  ]);
  const args = [
    repo.cloneUrl,
    pull.number,
    file,
    pull.headRepo.cloneUrl,
    pull.branch,
    ahead + 1,
    repo.defaultBranch,
  ];
  const inputs = { 'pull-request': pull.number, config, steps: 'append', 'allow-unsafe-pr-checkout': true };
  const contenders = [
    { name: 'bare git, to the merge base', trees, run: (job) => byHand(job, repo, toMergeBase, args) },
    { name: '`run` with a command', trees, run: (job) => touchup(job, repo, inputs) },
    withClone && {
      name: 'bare git, with a full clone',
      trees,
      run: (job) => byHand(job, repo, fullClone, args),
    },
  ];
  const title = `History (#${pull.number}, ${behind} commits behind), ${repo.github.latency} ms added, medians of ${runs}`;
  printComparison(title, await compare(repo.github, contenders.filter(Boolean), runs));
}
