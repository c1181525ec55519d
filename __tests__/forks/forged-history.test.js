import { expectRefusal, forgery } from './forge.js';

const steps = [
  { name: 'update', merge: true },
  { name: 'pick', 'cherry-pick': 'fix' },
  { name: 'undo', revert: 'main' },
  { name: 'format', run: 'echo formatted > a.txt', 'add-paths': ['a.txt'] },
];
const FIX = { 'feature.txt': 'feature\n', 'guard.txt': 'guard\n' };

async function history() {
  const forge = await forgery({ config: { steps } });
  const { repo, pull } = forge;
  const start = repo.sha();
  const fix = repo.commit('fix', FIX, { author: 'Carol <carol@example.com>', message: 'Add a feature' });
  const base = repo.commit('main', { 'b.txt': 'base\n' });
  const merge = (files, { source = base, step = 'update' } = {}) => {
    const commit = forge.commit(files, { parents: [pull.headSha, source] });
    return forge.patchSet([{ step, kind: 'merge', source, commit }]);
  };
  const pick = (files, claims) =>
    forge.patchSet([
      { step: 'pick', kind: 'cherry-pick', source: fix, commit: forge.commit(files), ...claims },
    ]);
  return { ...forge, start, fix, base, merge, pick };
}

test.each([
  [
    'a merge with a workflow file slipped in',
    ({ merge }) => merge({ 'b.txt': 'base\n', '.github/workflows/new.yml': 'on: push\n' }),
    /not what merging gives/,
  ],
  ['a merge that drops what the base changed', ({ merge }) => merge({}), /not what merging gives/],
  [
    "a merge of a fork's commit",
    ({ merge, fork }) => merge({ c: '' }, { source: fork.commit('other', { c: '' }) }),
    /not a commit of main/,
  ],
  [
    'a merge of a commit that the server does not have',
    ({ merge, commit }) => merge({ c: '' }, { source: commit({ c: '' }) }),
    /not a commit of main/,
  ],
  [
    'a merge of what the branch already has',
    ({ merge, start }) => merge({}, { source: start }),
    /already has/,
  ],
  [
    'a merge from a command',
    ({ merge }) => merge({ 'b.txt': 'base\n' }, { step: 'format' }),
    /not have as a merge/,
  ],
  [
    'a merge that passes for an edit',
    ({ patchSet, commit, pull, base }) =>
      patchSet([commit({ 'a.txt': '' }, { parents: [pull.headSha, base] })]),
    /not built on/,
  ],
  [
    "an edit in a merge step's name, past the command's add-paths",
    ({ patchSet, commit }) => patchSet([{ step: 'update', commit: commit({ c: '' }) }]),
    /edit.*"update"/,
  ],
  [
    'a cherry-pick with other content',
    ({ pick }) => pick({ ...FIX, 'guard.txt': '' }),
    /not what that commit gives/,
  ],
  [
    'a cherry-pick with a part missing',
    ({ pick }) => pick({ 'feature.txt': 'feature\n' }),
    /not what that commit gives/,
  ],
  [
    'a cherry-pick that no step names',
    ({ pick, base }) => pick({ 'b.txt': 'base\n' }, { source: base }),
    /no step of the config asks for/,
  ],
  [
    'a revert with other content',
    ({ pick, base }) => pick({ c: '' }, { step: 'undo', kind: 'revert', source: base }),
    /not what that commit gives/,
  ],
])('publish refuses %s', async (_, make, cause) => {
  const forge = await history();
  expectRefusal(forge, await forge.publish(make(forge)), cause);
});

test('a true merge, cherry-pick and revert cross from prepare to publish, also after the base has moved on', async () => {
  const { repo, pull, run, publish, base } = await history();
  repo.commit('main', {
    '.github/touchup.yml': JSON.stringify({ steps: steps.with(2, { name: 'undo', revert: base }) }),
    // The merge's tree names these, and its bundle does not hold them.
    '.gitattributes': '*.md text\n',
    '.gitmodules': '[submodule "lib"]\n\tpath = lib\n\turl = ../lib\n',
  });
  const merged = repo.sha();
  const { outputs } = await run({ mode: 'prepare', steps: 'all' });
  repo.commit('main', { later: '' });

  expect((await publish(outputs['patch-set'], { steps: 'all' })).outputs.result).toBe('pushed');

  const bot = { name: 'github-actions[bot]' };
  expect(pull.newCommits()).toMatchObject([
    { parents: [pull.originalSha, merged], author: bot },
    { files: Object.keys(FIX), author: { name: 'Carol' }, committer: bot },
    { files: ['b.txt'], author: bot },
    { files: ['a.txt'], author: bot },
  ]);
});
