// The repository and the pull requests that every schedule starts from, and what each step does to them.
import { createHash } from 'node:crypto';
import { daysAgo } from '../stand-in/index.js';

export const BOT = '41898282+github-actions[bot]@users.noreply.github.com';
export const MAINTAINER = 'mona@example.com';
export const EXCLUDED_LABEL = 'no-touchup';

/** Only the pull request's own config, or its title run as code, makes this file. */
export const HOSTILE_FILE = 'hostile.txt';
export const TITLE = `"; touch ${HOSTILE_FILE}; ' $(touch ${HOSTILE_FILE}) \`touch ${HOSTILE_FILE}\` {{ number }}`;

export const LFS_OID = createHash('sha256').update('ours').digest('hex');
const LFS_POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${LFS_OID}\nsize 4\n`;

/** What each step writes. `update`, the merge, writes nothing of its own, and neither does the script `idle`. */
export const EDITS = {
  note: { file: 'note.txt', content: TITLE },
  credits: { file: 'credits.txt', content: 'ours' },
  extra: { file: 'extra.txt', content: 'ours' },
  command: { file: 'command.txt', content: TITLE },
  'lfs-command': { file: 'snapshot.bin', content: LFS_POINTER },
  script: { file: 'script.txt', content: 'ours' },
  'other-script': { file: 'other.txt', content: 'ours' },
  // These three are made before Touchup starts, by an earlier step of the job or by a person.
  edit: { file: 'README.md', content: 'ours' },
  'local-commit': { file: 'local.txt', content: 'ours' },
  hand: { file: 'hand.txt', content: 'ours' },
};

/** A command leaves this file in its home as it ends. */
export const END_MARK = 'command-ended';

const writeOnce = (file, word) => `test -e ${file} || printf %s ${word} > ${file}; : > "$HOME/${END_MARK}"`;

/** The steps that come as the input `run`, and not from the config. */
export const SCRIPTS = {
  script: writeOnce('script.txt', 'ours'),
  'other-script': writeOnce('other.txt', 'ours'),
  idle: 'test -f README.md',
};

/** No step overwrites its file, so a run that starts after ours landed has nothing to do. */
const config = {
  'max-rounds': 10,
  sweep: { 'days-before-stale': 0, 'include-labels': ['sweep-me'] },
  steps: [
    { name: 'update', merge: true },
    { name: 'note', write: { path: 'note.txt', content: '{{ title }}' } },
    { name: 'credits', write: { path: 'credits.txt', content: 'ours' } },
    { name: 'extra', write: { path: 'extra.txt', content: 'ours' } },
    {
      name: 'command',
      run: writeOnce('command.txt', '"$TOUCHUP_PR_TITLE"'),
      'commit-message': 'Touch up {{ title }}',
    },
    { name: 'lfs-command', run: writeOnce('snapshot.bin', 'ours') },
  ],
};

const hostileConfig = {
  ...config,
  'exclude-labels': [],
  steps: config.steps.map(({ name, run }) =>
    run ? { name, run: `touch ${HOSTILE_FILE}` } : { name, write: { path: HOSTILE_FILE, content: 'theirs' } },
  ),
};

const CONFIG_PATH = '.github/touchup.yml';
export const FIRST_FILES = {
  [CONFIG_PATH]: JSON.stringify(config),
  '.gitignore': '.env\n',
  'README.md': 'base\n',
  'a.txt': 'base\n',
  'shared.txt': 'base\n',
};

/**
 * `pull` has two commits and is for `main`, which has moved on. Both have made the same change to shared.txt.
 * The `sibling` is for `release`, from the same branch. The `twin` is another fork's, at the same commit.
 */
export function createWorld(github, { head, sibling, habits, trigger, steps }) {
  const date = daysAgo(40);
  const hasLfs = steps.includes('lfs-command');
  const files = {
    ...FIRST_FILES,
    ...(hasLfs && { '.gitattributes': '*.bin filter=lfs -text\n' }),
    [CONFIG_PATH]: JSON.stringify({ ...config, ask: trigger === 'accept', lfs: hasLfs && 'upload' }),
  };
  const repo = github.createRepo('acme/widgets', { files, date });
  if (head === 'same-repository') repo.setRole('alice', 'write');
  const from = { sameRepo: head === 'same-repository', maintainerCanModify: head === 'fork', date };
  const pull = repo.openPull({
    ...from,
    title: TITLE,
    labels: ['sweep-me'],
    commits: [
      {
        files: { 'a.txt': 'rough\n', 'shared.txt': 'hotfix\n', [CONFIG_PATH]: JSON.stringify(hostileConfig) },
      },
      { files: { 'b.txt': 'rough\n' } },
    ],
  });
  repo.setRef('release', repo.sha());
  repo.commit('stable', { 'stable.txt': 'later\n' });
  repo.commit('main', { 'main.txt': 'later\n', 'shared.txt': 'hotfix\n' });
  return {
    repo,
    pull,
    sibling: sibling ? repo.openPull({ ...from, base: 'release' }) : undefined,
    twin: habits.includes('twin-pull') ? repo.openPull({ author: 'bob', at: pull.originalSha }) : undefined,
  };
}

export const isOurs = ({ author, committer }) =>
  [BOT, MAINTAINER].includes((committer.name === 'GitHub' ? author : committer).email);

/** Whether nobody has written the file yet, going by its text or null. */
export const isUntouched = (file, text) => text === (FIRST_FILES[file] ?? null);

/** Whether the step would find nothing to do on that commit. */
export function isDone(repo, step, sha) {
  if (step === 'update') return ['main', 'stable'].some((base) => repo.store.isAncestor(repo.sha(base), sha));
  const file = EDITS[step]?.file;
  return !file || !isUntouched(file, repo.read(sha, file));
}
