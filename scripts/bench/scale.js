import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createJob } from '../../__tests__/support/index.js';
import { compare, touchup } from './measure.js';
import { generated, treeWith } from './repositories.js';
import { sweeping } from './sweep.js';
import { printTable } from './table.js';

const counting = { countsGit: true };

/** The same command under `run`, and under `prepare` for a `publish`. */
async function commanding({ repo, pulls: [pull] }, run, files) {
  const trees = new Map([[pull, treeWith(pull, files)]]);
  const act = (job, inputs) =>
    touchup(
      job,
      repo,
      { 'pull-request': pull.number, 'allow-unsafe-pr-checkout': true, ...inputs },
      counting,
    );
  const { 'patch-set': patchSet } = await act(createJob(repo.github), { mode: 'prepare', run });
  return [
    { name: '`run`', trees, run: (job) => act(job, { run }) },
    {
      name: '`publish`',
      trees,
      prepare: (job) => job.download(patchSet),
      run: (job, dir) => act(job, { mode: 'publish', 'patch-set': dir }),
    },
  ];
}

const withFiles = (github, files) => generated(github, { files, pulls: 1, history: 10 });

function changingOne(github, files) {
  return commanding(withFiles(github, files), 'echo new > new.txt', { 'new.txt': 'new\n' });
}

function changingAll(github, files) {
  const input = withFiles(github, files);
  const paths = Object.keys(input.repo.tree(input.pulls[0].originalSha));
  const run = `git ls-files | while read -r file; do echo "$file" > "$file"; done`;
  return commanding(input, run, Object.fromEntries(paths.map((path) => [path, `${path}\n`])));
}

function addingLarge(github, megabytes) {
  const content = randomBytes(megabytes * 1_000_000);
  const source = join(github.root, 'large.bin');
  writeFileSync(source, content);
  return commanding(withFiles(github, 100), `cp '${source}' large.bin`, { 'large.bin': content });
}

const cases = [
  ['files, one changed', [5000, 50_000], changingOne],
  ['files, all changed', [5000, 50_000], changingAll],
  ['MB in one new file', [9, 90], addingLarge],
  ['pull requests', [20, 200], (github, pulls) => [sweeping(generated(github, { pulls }), counting)]],
];

export async function scale(withGitHub, runs) {
  const rows = [];
  for (const [what, sizes, contendersFor] of cases) {
    const results = [];
    for (const size of sizes) {
      await withGitHub(async (github) =>
        results.push(await compare(github, await contendersFor(github, size), runs)),
      );
    }
    const [smaller, larger] = results;
    for (const [index, large] of larger.entries()) {
      const small = smaller[index];
      const both = (key, digits) => `${small[key].toFixed(digits)} → ${large[key].toFixed(digits)}`;
      const growth = (large.seconds / small.seconds).toFixed(1);
      rows.push([
        `${sizes.join(' → ')} ${what}`,
        large.name,
        both('seconds', 2),
        growth,
        both('gitProcesses', 0),
        both('memory', 0),
      ]);
    }
  }
  const columns = ['input', 'work', 'seconds', '× time', 'git processes', "Node's peak MiB"];
  printTable(`Ten times the input, in generated repositories, medians of ${runs}`, columns, rows);
}
