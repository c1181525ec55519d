import { RUNTIME_TOKEN, symlink } from '../support/index.js';
import { expectEnd, FIX, patching, posixTest, pushedFiles } from './patching.js';

const subjects = (pull) => pull.newCommits().map(({ message }) => message.split('\n')[0]);
const ALL = { steps: 'all' };

describe('configured steps', () => {
  test('run in order, see what came before, and make one commit for each that changes something', async () => {
    const steps = [
      { name: 'first', run: FIX, 'commit-message': '{{ step }} for {{ author }} into {{ base }}' },
      { name: 'idle', run: 'true' },
      { name: 'asked', 'on-request': true, run: 'echo x > asked.txt' },
      {
        name: 'note',
        write: { path: 'news/{{ number }}-{{ slug }}.yml', content: '- {{ title | json }}\n' },
      },
      { name: 'last', run: 'cat a.txt news/* > sum.txt' },
    ];
    const { pull, fix } = await patching({ config: { steps }, pull: { title: 'Mend the "Café"' } });
    expectEnd(await fix(ALL), 'pushed');

    expect(pushedFiles(pull)).toEqual([['a.txt'], ['news/1-mend-the-cafe.yml'], ['sum.txt']]);
    expect(subjects(pull)).toEqual(['first for alice into main', 'Touch up: note', 'Touch up: last']);
    expect(pull.read('sum.txt')).toBe('fixed\n- "Mend the \\"Café\\""\n');
    for (const { message } of pull.newCommits()) expect(message).toMatch(/\nTouchup-Round: 0\n?$/);

    const before = pull.branchSha;
    expectEnd(await fix({ steps: 'asked' }), 'pushed');
    expect(pushedFiles(pull, before)).toEqual([['asked.txt']]);
  });

  test('write leaves an existing file alone unless told, and unless-changed skips a step', async () => {
    const steps = [
      { name: 'kept', write: { path: 'a.txt', content: 'no\n' } },
      { name: 'replaced', write: { path: 'b.txt', content: '{{ url }}\n', overwrite: true } },
      { name: 'skipped', 'unless-changed': ['*.txt'], write: { path: 'c.txt' } },
      { name: 'due', 'unless-changed': ['news/*'], write: { path: 'news/1.md' } },
    ];
    const { pull, fix } = await patching({ config: { steps }, files: { 'b.txt': 'b\n' } });
    expectEnd(await fix(ALL), 'pushed');
    expect(pushedFiles(pull)).toEqual([['b.txt'], ['news/1.md']]);
    expect(pull.read('b.txt')).toBe(`${pull.url}\n`);
  });

  test('setup runs once, before the first command that needs it, and is never committed', async () => {
    const config = {
      setup: 'echo once >> tool.txt; echo drift >> package.lock',
      steps: [
        { name: 'early', setup: false, run: 'test ! -e tool.txt' },
        { name: 'one', run: 'cp tool.txt one.txt' },
        { name: 'two', run: 'cp tool.txt two.txt; git add --all' },
      ],
    };
    const { pull, fix } = await patching({ config, files: { 'package.lock': 'locked\n' } });
    expectEnd(await fix(ALL), 'pushed');
    expect(pushedFiles(pull)).toEqual([['one.txt'], ['two.txt']]);
    expect(pull.read('two.txt')).toBe('once\n');
  });

  posixTest(
    'files are "$@", without deleted files and links, and with none the step is skipped',
    async () => {
      const steps = [
        { name: 'list', files: ['**/*.md'], run: 'printf "%s\\n" "$@" > list.txt' },
        { name: 'none', files: ['*.py'], run: 'exit 1' },
        { name: 'gone', files: ['gone.md'], run: 'exit 1' },
      ];
      const { pull, fix } = await patching({
        config: { steps },
        files: { 'gone.md': 'gone\n', 'old.md': 'moved\n', 'untouched.md': 'u\n' },
        pull: {
          files: {
            'gone.md': null,
            'old.md': null,
            'd/new name.md': 'moved\n',
            '-n.md': 'n\n',
            'l.md': symlink('a.txt'),
          },
        },
      });
      expectEnd(await fix(ALL), 'pushed');
      expect(pull.read('list.txt')).toBe('./-n.md\nd/new name.md\n');
    },
  );

  test('add-paths of the config and of a step both hold, and what they pass over is gone for later steps', async () => {
    const config = {
      'add-paths': ['*.txt'],
      steps: [
        { name: 'one', 'add-paths': ['a.*'], run: `${FIX}; touch a.md b.txt` },
        { name: 'two', run: 'test ! -e b.txt; touch c.txt' },
      ],
    };
    const { pull, fix } = await patching({ config });
    expectEnd(await fix(ALL), 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt'], ['c.txt']]);
  });

  test('checkout: changed gives a command only the touched folders, and deletes nothing else', async () => {
    const { pull, fix } = await patching({
      config: {
        checkout: 'changed',
        steps: [{ name: 'list', run: 'find * -type f | sort > ../list; mv ../list src/x/list' }],
      },
      files: { 'docs/d.md': 'd\n', 'src/top.js': 't\n', 'src/y/other.js': 'o\n' },
      pull: { files: { 'src/x/mine.js': 'm\n' } },
    });
    expectEnd(await fix(ALL), 'pushed');
    expect(pushedFiles(pull)).toEqual([['src/x/list']]);
    expect(pull.read('src/x/list')).toBe('a.txt\nsrc/top.js\nsrc/x/mine.js\n');
  });
});

describe('a command', () => {
  test('that fails shows its output, and no step is pushed', async () => {
    const steps = [
      { name: 'good', run: 'touch b.txt' },
      { name: 'bad', run: `${FIX}; echo "what went wrong" >&2; false | cat; echo "not reached"` },
    ];
    const { github, fix } = await patching({ config: { steps } });
    const run = await fix(ALL);
    expectEnd(run, 'failed', 'step-failed');
    for (const text of [run.log, run.summary]) {
      expect(text).toContain('bad exited with status 1');
      expect(text).toContain('what went wrong');
      expect(text).not.toContain('not reached');
    }
    expect(github.writes()).toEqual([]);
  });

  test('may exit with one of its success-codes, and may have another shell', async () => {
    const steps = [
      { name: 'fixer', run: `${FIX}; exit 1`, 'success-codes': [0, 1] },
      {
        name: 'node',
        shell: 'node',
        files: ['a.txt'],
        run: 'require("fs").writeFileSync("n", process.argv[2])',
      },
      { name: 'custom', shell: 'bash {0} word', run: 'false; echo "$1" > c' },
      { name: 'other', 'on-request': true, run: 'exit 2', 'success-codes': [0, 1] },
      { name: 'absent', 'on-request': true, shell: 'no-such-shell {0}', run: 'x' },
    ];
    const { pull, fix } = await patching({ config: { steps } });
    expectEnd(await fix(ALL), 'pushed');
    expect(['a.txt', 'n', 'c'].map((file) => pull.read(file))).toEqual(['fixed\n', 'a.txt', 'word\n']);
    expectEnd(await fix({ steps: 'other' }), 'failed', 'step-failed');
    const absent = await fix({ steps: 'absent' });
    expectEnd(absent, 'failed', 'step-failed');
    expect(absent.log).toContain('could not start no-such-shell');
  });

  test('keeps the commits that it makes itself, with the rest as one more', async () => {
    const { pull, fix } = await patching();
    const run = `${FIX}; git commit -qam Mine; touch b; git add b; git commit -qm "Mine too"; touch c`;
    expectEnd(await fix({ run }), 'pushed');
    expect(subjects(pull)).toEqual(['Mine', 'Mine too', 'Touch up: run']);
    expect(pushedFiles(pull)).toEqual([['a.txt'], ['b'], ['c']]);
  });

  test("cannot rewrite the author's commit", async () => {
    const { github, fix } = await patching();
    expectEnd(await fix({ run: `${FIX}; git commit -qa --amend -m Rewritten` }), 'failed', 'step-failed');
    expect(github.writes()).toEqual([]);
  });

  test("gets the pull request's facts, and no token or private variable of the runner", async () => {
    const { github, pull, fix } = await patching();
    const token = github.createToken({ kind: 'app' });
    const env = {
      GH_TOKEN: 'another-token',
      NPM_URL: `https://x:${token}@example.invalid`,
      KEPT: 'yes',
      GIT_CONFIG_COUNT: '2',
      GIT_CONFIG_KEY_0: `url.https://x:${token}@example.invalid/.insteadOf`,
      GIT_CONFIG_VALUE_0: 'https://example.invalid/',
      GIT_CONFIG_KEY_1: 'kept.setting',
      GIT_CONFIG_VALUE_1: 'yes',
    };
    expectEnd(await fix({ token, run: '{ env; git config --list; } > seen.txt' }, { env }), 'pushed');

    const seen = pull.read('seen.txt');
    expect(seen.split('\n')).toEqual(
      expect.arrayContaining([
        'TOUCHUP_PR_NUMBER=1',
        'TOUCHUP_PR_TITLE=Improve the widget',
        'TOUCHUP_PR_AUTHOR=alice',
        `TOUCHUP_PR_URL=${pull.url}`,
        `TOUCHUP_HEAD_SHA=${pull.originalSha}`,
        'TOUCHUP_BASE_REF=main',
        'KEPT=yes',
        'kept.setting=yes',
      ]),
    );
    expect(seen).not.toMatch(
      /^(INPUT_|ACTIONS_|GH_TOKEN|GITHUB_STATE=|GITHUB_(ENV|OUTPUT|PATH|STEP_SUMMARY)=.*fileCommands)|extraheader/im,
    );
    for (const secret of [token, github.tokens.write, RUNTIME_TOKEN]) expect(seen).not.toContain(secret);
  });
});
