import fs from 'node:fs';
import path from 'node:path';
import { expectInertMarkdown, HOSTILE } from '../support/hostile-text.js';
import { authorizationHeader } from '../support/index.js';
import { expectEnd, filesUnder, FIX, patching, posixTest, pushedFiles } from './patching.js';

function expectInert({ commands, summary }, pull) {
  const obeyed = commands.filter(({ name, message }) => message.startsWith('EVIL') || name === 'set-output');
  expect(obeyed).toEqual([]);
  const count = (wanted) => commands.filter(({ name }) => name === wanted).length;
  expect(count('endgroup')).toBe(count('group'));
  for (const markdown of [summary, ...pull.comments.map(({ body }) => body)]) expectInertMarkdown(markdown);
}

describe('hostile text is no workflow command, mention or markup', () => {
  const name = 'x\n::error::EVIL ##[error]EVIL ``` @EVIL <b>,line=9';
  const hostile = {
    config: {
      'protected-paths': ['kept/**'],
      steps: [
        {
          name: 'edit',
          files: ['x*'],
          run: 'echo "$TOUCHUP_PR_TITLE"; cat "$@"; mkdir kept; cp "$@" kept; echo "$1"; cat "$1" "$1" > y; mv y "$1"',
          'commit-message': '{{ title }}',
        },
      ],
    },
    pull: {
      title: '##[error]EVIL ``` @EVIL <img src=EVIL> $(touch pwned) `touch pwned`',
      branch: '@EVIL<b>`touch${IFS}pwned`',
      files: { [name]: HOSTILE },
    },
  };

  posixTest('in the title, branch, file names, output, diff and refusal of an offered fix', async () => {
    const { fork, pull, fix } = await patching(hostile);
    fork.refusePushes(HOSTILE);
    const run = await fix({ steps: 'all' });
    expectEnd(run, 'offered', 'push-refused');
    expect(JSON.parse(run.outputs['changed-files'])).toEqual([name]);
    expect(run.job.read('pwned')).toBeNull();
    expect(pull.comments[0].body).toContain('<img src=EVIL>');
    expectInert(run, pull);
  });

  posixTest('in the annotations of a run that cannot write', async () => {
    const { github, pull, fix } = await patching(hostile);
    const run = await fix({ steps: 'all' }, { token: github.tokens.read });
    expectEnd(run, 'prepared', 'read-only-token');
    expect(run.annotations.filter(({ file }) => file)).toHaveLength(1);
    expectInert(run, pull);
  });

  test("in a failed command's output", async () => {
    const { pull, fix } = await patching({ pull: { files: { 'a.txt': HOSTILE } } });
    const run = await fix({ run: 'cat a.txt; cat a.txt >&2; exit 1' });
    expectEnd(run, 'failed', 'step-failed');
    expect(run.annotations).toHaveLength(1);
    expectInert(run, pull);
  });
});

describe('a title', () => {
  test('becomes no trailer, mention or order to CI', async () => {
    const title = 'Co-authored-by: @EVIL [skip ci] <eve@example.com>';
    const step = { name: 'note', write: { path: 'n' }, 'commit-message': 'Add a note\n\n{{ title }}' };
    const { pull, run } = await patching({ config: { steps: [step] }, pull: { title } });
    expectEnd(await run({ steps: 'all' }), 'pushed');
    const trailers = pull.headRepo.git('log', '-1', '--format=%(trailers:only)', pull.branchSha);
    expect(trailers).toBe('Touchup-Round: 0');
    expect(pull.newCommits()[0].message).not.toMatch(/@EVIL|\[skip ci\]|^Co-authored-by:/m);
  });

  test('picks no folder, and is not read as a template', async () => {
    const title = '../../.git/hooks/{{ url }}';
    const step = { name: 'note', write: { path: 'news/{{ title }}', content: '{{ title }}' } };
    const { pull, run } = await patching({ config: { steps: [step] }, pull: { title } });
    expectEnd(await run({ steps: 'all' }), 'pushed');
    expect(pushedFiles(pull)).toEqual([[expect.stringMatching(/^news\/[^/]+$/)]]);
    expect(pull.read(pushedFiles(pull)[0][0])).toBe(title);
  });
});

describe('the token', () => {
  const formsOf = (token) => [token, authorizationHeader(token).split(' ').at(-1)];

  posixTest("is in no file and in none of git's arguments, while the run lasts or after it", async () => {
    const { github, fix, job: newJob } = await patching({ repo: { private: true } });
    const token = github.createToken({ kind: 'app' });
    const job = newJob();
    // Git's trace holds the arguments of every git process, and of all that they start.
    const trace = path.join(job.home, 'trace');
    let seen = '';
    github.before('receive-pack', () => (seen += JSON.stringify(filesUnder(job.root))));

    const run = await fix({ token }, { job, env: { GIT_TRACE: trace } });
    expectEnd(run, 'pushed');
    expect(fs.readFileSync(trace, 'utf8')).toMatch(/git fetch.*git push/s);
    seen += JSON.stringify(filesUnder(job.root)) + run.unmaskedLog;
    expect(
      [...formsOf(token), ...formsOf(github.tokens.write)].filter((form) => seen.includes(form)),
    ).toEqual([]);
    expect(run.masks).toEqual(expect.arrayContaining(formsOf(token)));
  });

  test('is hidden where a command or the server repeats it', async () => {
    const { github, fork, pull, fix, job: newJob } = await patching();
    const forms = formsOf(github.tokens.write);
    const withLeak = () => {
      const job = newJob();
      fs.writeFileSync(path.join(job.home, 'leak'), forms.join('\n'));
      return { job };
    };
    fork.refusePushes(`Not with ${forms[1]}`);
    const offered = await fix({ run: `cat ~/leak; ${FIX}` }, withLeak());
    expectEnd(offered, 'offered', 'push-refused');
    const failed = await fix({ run: 'cat ~/leak; exit 1' }, withLeak());
    expectEnd(failed, 'failed', 'step-failed');

    const shown = [offered.log, offered.summary, failed.log, failed.summary, pull.comments[0].body].join();
    expect(forms.filter((form) => shown.includes(form))).toEqual([]);
  });
});
