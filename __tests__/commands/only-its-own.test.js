// A commit holds what the step did, all of it and nothing else, and whatever is held back is named.
import fs from 'node:fs';
import path from 'node:path';
import { expectEnd, FIX, messagesOf, patching, pushedFiles, stateOf } from '../action/patching.js';
import { ALLOW, OWN_BRANCH } from '../promises/paths.js';
import { authorizationHeader, events, gitlink } from '../support/index.js';
import { ways } from './ways.js';

const ALL = { steps: 'all' };

describe('what setup made', () => {
  const GENERATE = 'mkdir -p gen; cp a.txt gen/schema.out';
  const INSTALL = 'mkdir -p node_modules/.cache; echo old > node_modules/.cache/old; touch node_modules/idle';
  const CACHE = 'echo new | tee node_modules/.cache/old > node_modules/.cache/new';

  test.each(['an empty folder', 'prepare and publish'])(
    'is named when the step writes it too: %s',
    async (way) => {
      const world = await patching({ config: { setup: GENERATE, steps: [{ name: 'gen', run: GENERATE }] } });
      const done = await ways[way](world, ALL);
      expectEnd(done, 'blocked', 'all-changes-left-out');
      expect(done.summary).toMatch(/`add-paths`.*\n\n```text\ngen\/schema\.out\n/);
    },
  );

  test.each([
    [['gen/**'], [['gen/schema.out']]],
    [['**/*.out'], []],
  ])('is committed only if add-paths spells its folder out: %j', async (globs, files) => {
    const steps = [{ name: 'gen', run: GENERATE, 'add-paths': globs }];
    const { pull, fix } = await patching({ config: { setup: `${GENERATE}; touch gen/stamp`, steps } });
    await fix(ALL);
    expect(pushedFiles(pull)).toEqual(files);
  });

  test.each(['', '; git add -A; git commit -qm Fix'])('covers the whole of a new folder%s', async (more) => {
    const steps = [{ name: 'fix', run: `${FIX}; ${CACHE}${more}` }];
    const { pull, fix } = await patching({ config: { setup: INSTALL, steps } });
    const done = await fix(ALL);
    expectEnd(done, 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
    expect(messagesOf(done, 'warning')).toMatch(
      /:\nnode_modules\/\.cache\/new\nnode_modules\/\.cache\/old$/m,
    );
  });

  test("and a tool's cache alone is no change", async () => {
    const { fix } = await patching({ config: { setup: INSTALL, steps: [{ name: 'fix', run: CACHE }] } });
    const done = await fix(ALL);
    expectEnd(done, 'unchanged', 'no-changes');
    expect(done.log).toContain('node_modules/.cache/new');
  });

  test('does not cover a folder that it left empty, or one with tracked files', async () => {
    const config = {
      setup: 'mkdir out; touch src/tool',
      steps: [{ name: 'fix', run: 'touch out/new src/new' }],
    };
    const { pull, fix } = await patching({ config, files: { 'src/old': '' } });
    expectEnd(await fix(ALL), 'pushed');
    expect(pushedFiles(pull)).toEqual([['out/new', 'src/new']]);
  });

  test('is committed where add-paths spells out the folder that it is in', async () => {
    const steps = [{ name: 'gen', run: GENERATE, 'add-paths': ['gen/**'] }];
    const { pull, fix } = await patching({
      config: { setup: GENERATE, steps },
      files: { 'gen/old.out': '' },
    });
    await fix(ALL);
    expect(pushedFiles(pull)).toEqual([['gen/schema.out']]);
  });

  test.each([
    ['mv src/b.txt gen/', undefined, 'src/b.txt'],
    ['mv src gen/src', undefined, 'src/b.txt'],
    ['mv src node_modules/src', undefined, 'src/b.txt'],
    ['mv src gen/src', ['src/**'], 'src/b.txt'],
    ['mv src gen/src', ['src/**', 'gen/**'], 'gen/src/b.txt'],
  ])('swallows no file: %s, with add-paths %j', async (run, globs, place) => {
    const config = { setup: `${GENERATE}; ${INSTALL}`, steps: [{ name: 'move', run, 'add-paths': globs }] };
    const { pull, fix } = await patching({ config, pull: { files: { 'src/b.txt': 'precious\n' } } });
    expect((await fix(ALL)).outputs.result).toBe(place === 'src/b.txt' ? 'blocked' : 'pushed');
    expect(pull.read(place)).toBe('precious\n');
  });

  test.each([
    ['setup wrote the rule', 'echo .tool >> .gitignore', [{ name: 'fix', run: FIX }]],
    ['a step drops the rule', 'mv .tool venv', [{ name: 'fix', run: `${FIX}; : > .gitignore` }]],
    [
      'a merge drops the rule',
      'mv .tool venv',
      [
        { name: 'one', run: 'true' },
        { name: 'update', merge: true },
        { name: 'fix', run: FIX },
      ],
    ],
  ])('stays out when it is ignored no more: %s', async (_, more, steps) => {
    const config = { setup: `mkdir .tool; touch .tool/state; ${more}`, steps };
    const { repo, pull, fix } = await patching({ config, files: { '.gitignore': 'venv\n' } });
    repo.commit('main', { '.gitignore': '.venv\n' });
    expectEnd(await fix(ALL), 'pushed');
    expect(
      pushedFiles(pull)
        .flat()
        .filter((file) => file !== '.gitignore'),
    ).toEqual(['a.txt']);
  });

  test('is like what an earlier workflow step made', async () => {
    const { pull, fix, checkout } = await patching({ pull: { files: { 'notes/theirs': '' } } });
    const job = await checkout();
    await job.exec('bash', ['-c', `${INSTALL}; mkdir notes; touch notes/mine`]);
    const done = await fix({ run: `${CACHE}; touch notes/new` }, { job });
    expect(pushedFiles(pull)).toEqual([['notes/new']]);
    expect(messagesOf(done, 'warning')).toContain('node_modules/.cache/new');
  });
});

describe('a file that was committed against its attributes', () => {
  const files = {
    '.gitattributes': '*.bat text eol=crlf\n',
    'gradlew.bat': 'one\r\ntwo\r\n',
    'mixed.bat': 'one\r\ntwo\n',
    'edited.bat': 'one\r\n',
  };
  const EDIT = String.raw`${FIX}; printf 'new\r\n' > edited.bat`;

  test('is no change in the workspace', async () => {
    const { pull, run, checkout } = await patching({ files });
    const job = await checkout({ ref: 'refs/pull/1/head' });
    await job.exec('bash', ['-c', `touch -r gradlew.bat .git/index; touch mixed.bat; ${EDIT}`]);
    expectEnd(await run(ALLOW, { job }), 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt', 'edited.bat']]);
    expect(pull.read('edited.bat')).toBe('new\n');
  });

  test.each([
    ['touch *.bat', ['a.txt', 'edited.bat']],
    ['git add --renormalize .', ['a.txt', 'edited.bat', 'gradlew.bat', 'mixed.bat']],
  ])('after a command that runs %s', async (more, changed) => {
    const { pull, fix } = await patching({ files });
    expectEnd(await fix({ run: `${EDIT}; ${more}` }), 'pushed');
    expect(pushedFiles(pull)).toEqual([changed]);
  });
});

describe('a submodule that the base has moved', () => {
  async function behind(ref, config) {
    const world = await patching({ pull: null, config });
    const { github, repo } = world;
    const library = github.createRepo('acme/library', { files: { 'lib.txt': 'old\n' } });
    const modules = '[submodule "lib"]\n\tpath = lib\n\turl = ../library.git\n';
    repo.commit('main', { '.gitmodules': modules, lib: gitlink(library.sha()) });
    const pull = repo.openPull();
    const next = library.commit('main', { 'lib.txt': 'new\n' });
    repo.commit('main', { lib: gitlink(next) });
    const job = await world.checkout({ ref });
    await job.git('submodule', 'update', '--init');
    const run = (inputs) => world.run({ ...ALLOW, 'pull-request': 1, ...inputs }, { job });
    return { pull, job, run, next };
  }

  test('is not moved by a command that commits all', async () => {
    const { pull, run } = await behind('refs/pull/1/merge');
    expectEnd(await run({ run: `${FIX}; git commit -qam Fix` }), 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
  });

  test.each([false, true])('is not moved by mode: checkout and an edit (committed: %s)', async (commits) => {
    const { pull, job, run } = await behind('main');
    await run({ mode: 'checkout' });
    expectEnd(await run(), 'unchanged', 'no-changes');
    job.write({ 'a.txt': 'fixed\n' });
    if (commits) await job.git('commit', '-qam', 'Fix');
    expectEnd(await run(), 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
  });

  test.each([undefined, 'git submodule update --remote'])(
    'is moved by a command, after the setup %j',
    async (setup) => {
      const { pull, run } = await behind('main', { setup });
      expectEnd(await run({ run: 'grep old lib/lib.txt; git submodule update --remote' }), 'pushed');
      expect(pushedFiles(pull)).toEqual([['lib']]);
    },
  );

  test("is moved by a step that does move it, also to the base's commit", async () => {
    const { pull, job, run, next } = await behind('main');
    await run({ mode: 'checkout', submodules: true });
    await job.git('-C', 'lib', 'checkout', '-q', next);
    expectEnd(await run(), 'pushed');
    expect(pushedFiles(pull)).toEqual([['lib']]);
  });
});

describe('credentials', () => {
  const KEY = 'private-key-0123456789';

  test.each([
    ['gha-creds-0123456789abcdef.json', 'GOOGLE_APPLICATION_CREDENTIALS', false],
    ['gha-creds-0123456789abcdef.json', 'UNRELATED', true],
    ['deep/login.ini', 'AWS_SHARED_CREDENTIALS_FILE', true],
    ['cluster.yml', 'KUBECONFIG', false],
  ])('in %s, which %s names, are left out and shown nowhere', async (file, variable, commits) => {
    const { pull, run, checkout } = await patching({ pull: OWN_BRANCH });
    const job = await checkout({ ref: 'topic' });
    job.write({ 'a.txt': 'fixed\n', [file]: KEY, 'tokens.json': '{}\n' });
    if (commits)
      await job.exec('bash', ['-c', 'git add -A; git -c user.name=A -c user.email=a@b commit -qm Fix']);
    const env = { [variable]: path.join(job.workspace, file), DESIGN_TOKENS_FILE: 'tokens.json' };
    const done = await run({}, { job, env, event: events.pullRequest(pull) });

    expectEnd(done, 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt', 'tokens.json']]);
    expect(done.summary).toContain(`credentials:\n\n\`\`\`text\n${file}\n`);
    expect(done.summary + done.unmaskedLog).not.toContain(KEY);
  });

  test("a file with the job's token in it is left out, also a tracked one", async () => {
    const { github, pull, run, checkout } = await patching({ pull: OWN_BRANCH, files: { '.npmrc': '' } });
    const job = await checkout({ ref: 'topic' });
    const { write } = github.tokens;
    job.write({ 'a.txt': 'fixed\n', '.npmrc': `_authToken=${write}\n`, header: authorizationHeader(write) });
    const done = await run({}, { job });
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
    expect(messagesOf(done, 'warning')).toContain('credentials:\n.npmrc\nheader');
  });

  test("are found from a step's folder, and in a tracked placeholder", async () => {
    const env = { GOOGLE_APPLICATION_CREDENTIALS: 'creds.json' };
    const step = {
      name: 'fix',
      'working-directory': 'web',
      env,
      run: `echo ${KEY} | tee creds.json > x; echo 1 > x`,
    };
    const { pull, fix } = await patching({ files: { 'web/creds.json': '{}' }, config: { steps: [step] } });
    await fix(ALL);
    expect(pushedFiles(pull)).toEqual([['web/x']]);
  });

  test('are found from the workspace, when the checkout is in a folder of it', async () => {
    const { pull, run, checkout } = await patching({ pull: OWN_BRANCH });
    const job = await checkout({ ref: 'topic', path: 'repo' });
    job.write({ 'repo/a.txt': 'fixed\n', 'repo/creds.json': KEY });
    await run({ path: 'repo' }, { job, env: { GOOGLE_APPLICATION_CREDENTIALS: 'repo/creds.json' } });
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
  });

  test('that a command gets by logging in are left out too', async () => {
    const { pull, fix } = await patching();
    const run = `${FIX}; echo ${KEY} > login.json; echo "CLOUD_CREDENTIALS=$PWD/login.json" >> "$GITHUB_ENV"`;
    expectEnd(await fix({ run }), 'pushed');
    expect(pushedFiles(pull)).toEqual([['a.txt']]);
  });
});

test("workspace mode writes no object to the checkout, whose folders may be root's", async () => {
  const { pull, run, checkout } = await patching({ pull: OWN_BRANCH });
  const job = await checkout({ ref: 'topic' });
  job.write({ 'a.txt': 'fixed\n', 'new/b.txt': 'b\n' });
  const objects = () => fs.readdirSync(path.join(job.workspace, '.git/objects'), { recursive: true }).sort();
  const before = [objects(), await stateOf(job)];
  expectEnd(await run({}, { job }), 'pushed');
  expect(pushedFiles(pull)).toEqual([['a.txt', 'new/b.txt']]);
  expect([objects(), await stateOf(job)]).toEqual(before);
});

test('workspace mode does not start Git LFS in a checkout that has never seen it', async () => {
  const files = { '.gitattributes': '*.bin filter=lfs -text\n' };
  const { run, checkout } = await patching({ pull: OWN_BRANCH, config: { lfs: true }, files });
  const job = await checkout({ ref: 'topic' });
  job.write({ 'a.txt': 'fixed\n', 'new.bin': 'data' });
  const before = await stateOf(job);
  expect(messagesOf(await run({}, { job }), 'warning')).toContain('objects:\nnew.bin');
  expect(await stateOf(job)).toEqual(before);
});

test('a repository that a step makes is named', async () => {
  const { fix } = await patching();
  const done = await fix({ run: 'git init -q vendor/x; git -C vendor/x commit -q --allow-empty -m x' });
  expect(messagesOf(done, 'warning')).toContain('"vendor/x" is a git repository of its own');
});

test.each([
  { files: ['**/*.ts'], run: 'sed -i s/rough/fixed/ "$@"' },
  { 'working-directory': 'web', run: 'sed -i s/rough/fixed/ x.ts' },
])('a sparse checkout is widened for %j', async (step) => {
  const { pull, fix, checkout } = await patching({
    files: { 'api/y': '' },
    pull: { files: { 'web/x.ts': 'rough\n' } },
    config: { steps: [{ name: 'web', ...step }] },
  });
  const job = await checkout();
  await job.git('sparse-checkout', 'set', 'api');
  await fix(ALL, { job });
  expect(pull.read('web/x.ts')).toBe('fixed\n');
});
