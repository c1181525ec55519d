import { executable } from '../support/index.js';
import { expectEnd, FIX, messagesOf, patching, posixTest, pushedFiles } from './patching.js';

posixTest('exactly the edited files change, whatever their names', async () => {
  const names = ['-dash', ':(glob)*', 'back\\slash', 'line\nbreak', 'q"uo\'te', '文档/é b.txt'];
  const { pull, fix } = await patching({
    config: { steps: [{ name: 'edit', files: ['**'], run: 'for f in "$@"; do echo fixed > "$f"; done' }] },
    pull: { files: Object.fromEntries(names.map((name) => [name, `${name}\n`])) },
  });
  const run = await fix({ steps: 'all' });
  expectEnd(run, 'pushed');
  expect(pushedFiles(pull)).toEqual([names]);
  expect(JSON.parse(run.outputs['changed-files'])).toEqual(names);
});

test('add-paths commits what matches', async () => {
  const { pull, fix } = await patching({ files: { 'sub/b.md': 'b\n', '.config/x': 'c\n' } });
  const run = `${FIX}; echo x > sub/b.md; echo x > .config/x; touch c.js`;
  expectEnd(await fix({ run, 'add-paths': '**/*.md\n*.txt\n*.lock\n**/x' }), 'pushed');
  expect(pushedFiles(pull)).toEqual([['.config/x', 'a.txt', 'sub/b.md']]);
});

test('new and deleted files are committed, and ignored or merely unnormalised ones are not', async () => {
  const { pull, fix } = await patching({
    files: {
      'old.txt': 'old\n',
      '.gitignore': '*.log\n',
      '.gitattributes': '*.bat text\n',
      'crlf.bat': 'a\r\n',
    },
  });
  expectEnd(await fix({ run: 'mkdir -p news/1; echo a > news/1/a.md; rm old.txt; touch x.log' }), 'pushed');
  expect(pushedFiles(pull)).toEqual([['news/1/a.md', 'old.txt']]);
  expect(pull.read('old.txt')).toBeNull();
});

posixTest('a change of mode alone is pushed', async () => {
  const { pull, fork, fix } = await patching({ files: { 'run.sh': 'true\n', 'data.sh': executable('x\n') } });
  expectEnd(await fix({ run: 'chmod +x run.sh; chmod -x data.sh' }), 'pushed');
  expect(fork.tree(pull.branchSha)).toMatchObject({
    'run.sh': { mode: '100755' },
    'data.sh': { mode: '100644' },
  });
});

posixTest('a file, a folder and a link can take the place of one another', async () => {
  const { pull, fork, fix } = await patching({ files: { file: 'f\n', 'dir/x': 'x\n', 'other/y': 'y\n' } });
  const run = 'rm -r file dir other; mkdir file; echo 1 > file/in; echo 2 > dir; ln -s file other';
  expectEnd(await fix({ run }), 'pushed');
  const modes = Object.entries(fork.tree(pull.branchSha)).map(([path, { mode }]) => `${mode} ${path}`);
  expect(modes).toEqual(['100644 a.txt', '100644 dir', '100644 file/in', '120000 other']);
});

test('a workflow file is left out and named, and alone it blocks the run', async () => {
  const workflow = '.github/workflows/ci.yml';
  const { pull, fix } = await patching({
    files: { [workflow]: 'on: push\n', 'docs/.github-notes.md': 'n\n' },
  });
  const run = `for f in a.txt ${workflow} docs/.github-notes.md; do echo fixed > $f; done`;
  const first = await fix({ run });
  expectEnd(first, 'pushed');
  expect(pushedFiles(pull)).toEqual([['a.txt', 'docs/.github-notes.md']]);
  expect(messagesOf(first, 'warning')).toContain(workflow);
  expect(first.summary).toMatch(/protected-paths.*ci\.yml/s);

  const second = await fix({ run });
  expectEnd(second, 'blocked', 'all-changes-left-out');
  expect(second.summary).toContain(workflow);
});

test('10,000 files and a large lock file go through in batches, and every report is cut to size', async () => {
  const names = Array.from({ length: 10_000 }, (_, index) => `src/${index % 50}/module-${index}.txt`);
  const edit = 'echo $# >> batches.txt; for f in "$@"; do echo fixed > "$f"; done';
  const { repo, pull, fix } = await patching({
    config: {
      steps: [
        { name: 'edit', files: ['src/**'], run: edit },
        { name: 'lock', run: 'seq 800000 > deps.lock' },
      ],
    },
    pull: { maintainerCanModify: false, files: Object.fromEntries(names.map((name) => [name, 'draft\n'])) },
  });
  const run = await fix({ steps: 'all' });

  expectEnd(run, 'offered', 'edits-disabled');
  const commits = repo.commits('refs/touchup/1', { since: pull.originalSha });
  expect(commits.map(({ files }) => files.length)).toEqual([10_001, 1]);
  const batches = repo.read('refs/touchup/1', 'batches.txt').trim().split('\n').map(Number);
  expect(batches.length).toBeGreaterThan(1);
  expect(batches.reduce((sum, count) => sum + count)).toBe(10_000);
  expect(pull.comments[0].body.length).toBeLessThanOrEqual(65_536);
  expect(Buffer.byteLength(run.summary)).toBeLessThan(2 ** 20);
  expect(run.summary).toContain('10,002 files changed');
  expect(run.outputs['changed-files-count']).toBe('10002');
  expect(run.outputs['changed-files'].length).toBeLessThanOrEqual(100_000);
  expect(JSON.parse(run.outputs['changed-files'])).toContain('deps.lock');
});
