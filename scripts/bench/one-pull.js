import { createJob } from '../../__tests__/support/index.js';
import { byHand, compare, touchup } from './measure.js';
import { addConfig, treeWith } from './repositories.js';
import { printComparison } from './table.js';

/** Takes the base's URL, the pull request, a file, the fork's URL and its branch. */
export const bareGit = (fetch) => `
  git init -q .
  ${fetch}
  echo '# Touched up' >> "$3"
  git add -A
  git commit -q -m 'Touch up'
  git push -q "$4" "HEAD:refs/heads/$5"`;

const justTheHead = bareGit('git fetch -q --depth=1 "$1" "refs/pull/$2/head"; git checkout -q FETCH_HEAD');

export const appendStep = (files) => ({
  name: 'append',
  files,
  run: `for file; do echo '# Touched up' >> "$file"; done`,
});

/** The first pull request of up to 100 files that changes a plain one, and that file. */
export function choose({ repo, pulls }) {
  for (const pull of pulls) {
    const changed = repo
      .git('diff', '--name-only', '--diff-filter=d', `${repo.sha()}...${pull.originalSha}`)
      .split('\n');
    const tree = repo.tree(pull.originalSha);
    const file = changed.find((path) => /^[\w./-]+\.(py|ts|js)$/.test(path) && tree[path].mode === '100644');
    if (file && changed.length <= 100) return { pull, file, fileCount: Object.keys(tree).length };
  }
  throw new Error('No pull request changes a source file.');
}

export async function onePull(input, runs) {
  const { repo } = input;
  const { github } = repo;
  const { pull, file, fileCount } = choose(input);
  const steps = [
    appendStep([file]),
    { name: 'write', write: { path: 'changes/{{ number }}.txt', content: 'Fixed.\n' } },
  ];
  const [full, changed] = ['full', 'changed'].map((checkout) =>
    addConfig(repo, checkout, { steps, checkout, history: 'head' }),
  );
  const common = { 'pull-request': pull.number, 'expected-sha': pull.originalSha, config: full };
  const act = (job, inputs) => touchup(job, repo, { ...common, ...inputs });
  const command = { steps: 'append', 'allow-unsafe-pr-checkout': true };

  const appended = new Map([
    [pull, treeWith(pull, { [file]: `${repo.read(pull.originalSha, file)}# Touched up\n` })],
  ]);
  const written = new Map([[pull, treeWith(pull, { [`changes/${pull.number}.txt`]: 'Fixed.\n' })]]);
  const { 'patch-set': patchSet } = await act(createJob(github), { mode: 'prepare', steps: 'append' });

  const contenders = [
    {
      name: 'bare git',
      trees: appended,
      run: (job) =>
        byHand(job, repo, justTheHead, [
          repo.cloneUrl,
          pull.number,
          file,
          pull.headRepo.cloneUrl,
          pull.branch,
        ]),
    },
    { name: '`run` with a command and `history: head`', trees: appended, run: (job) => act(job, command) },
    {
      name: 'the same with `checkout: changed`',
      trees: appended,
      run: (job) => act(job, { ...command, config: changed }),
    },
    { name: '`run` with a `write` step', trees: written, run: (job) => act(job, { steps: 'write' }) },
    {
      name: '`publish`',
      trees: appended,
      prepare: (job) => job.download(patchSet),
      run: (job, dir) => act(job, { mode: 'publish', 'patch-set': dir }),
    },
  ];
  const title = `One pull request (#${pull.number}, ${fileCount} files in its tree), ${github.latency} ms added, medians of ${runs}`;
  printComparison(title, await compare(github, contenders, runs));
}
