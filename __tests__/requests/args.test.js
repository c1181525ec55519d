import { events, scenario } from '../support/index.js';
import { cloned } from '../cli/maintainer.js';
import { call, dispatch, outcomes } from '../workflows/caller.js';

const args = {
  type: { choices: ['bugfix', 'feature'] },
  text: { default: '', pattern: '.{0,200}', description: 'One line' },
};
const steps = [
  {
    name: 'changelog',
    description: 'Add a changelog entry',
    'on-request': true,
    args,
    write: { path: 'news/{{ number }}.{{ args.type }}.{{ args.text }}', content: '{{ args.text }}' },
    'commit-message': 'News: {{ args.text }}',
  },
  { name: 'echo', 'on-request': true, args: { text: args.text }, run: 'printenv TOUCHUP_ARG_TEXT > a.txt' },
  { name: 'plain', run: 'env | grep -c ^TOUCHUP_ARG_ > count || true' },
];
const config = { steps };

test('an argument stays text from the comment, through the matrix and both jobs, to the file and the message', async () => {
  const { pull } = await scenario({ config });
  const text = "../${{ github.token }} {{ url }} $(touch x) `id` '); @all ::error::";

  const run = await call(
    events.issueComment(pull, ` /Touchup changelog echo plain Type=Bugfix text=“${text}”`),
  );

  expect(outcomes(run)).toMatchObject({ 'commands (1)/publish': 'pushed' });
  const [news, ...others] = pull.newCommits();
  expect(news.files).toEqual([expect.stringMatching(/^news\/1\.bugfix\.[^/]+$/)]);
  expect([pull.read(news.files[0]), pull.read('a.txt'), pull.read('count')]).toEqual([
    text,
    `${text}\n`,
    '0\n',
  ]);
  expect(news.message).toContain(`News: ${text.replace('@', '@\u200b')}`);
  expect(others.flatMap(({ files }) => files)).toEqual(['a.txt', 'count']);
  // A comment command takes at most three jobs in a row.
  expect(run.jobs).toHaveLength(3);
});

test.each([
  [
    '[{{ args.a }}] Note\n\n{{ args.b }}: x',
    'a=skip ci\nb=Co-authored-by',
    /^\(skip ci\) Note\n\n"Co-authored-by: x"\n\nTouchup/,
  ],
  ['{{ args.a }}: {{ args.b }} [skip ci]', 'a=fix\nb=it', /^fix: it \[skip ci\]\n/],
  ['{{ args.a }}', 'a=', /^Touch up: note\n/],
])('the message %j with %j gains no meaning that its template lacks', async (message, given, pattern) => {
  const step = {
    name: 'note',
    args: { a: { default: '' }, b: { default: '' } },
    write: { path: 'n' },
    'commit-message': message,
  };
  const { pull, run } = await scenario({ config: { steps: [step] } });
  await run({ steps: 'note', args: given });
  expect(pull.newCommits()[0].message).toMatch(pattern);
});

test('a dispatch gives them to a built-in step', async () => {
  const { repo, pull } = await scenario({ config });
  await call(dispatch(repo, 1, 'changelog'), { inputs: { args: 'type=feature\ntext=New' } });
  expect(pull.read('news/1.feature.New')).toBe('New');
});

test.each([
  ['changelog', 'needs the argument "type"'],
  ['changelog type=@everyone', 'is not one of: bugfix, feature'],
  ['changelog type=bugfix text=two words', 'in quotes'],
  ['plain type=bugfix', 'not an argument of that step'],
])('"/touchup %s" runs nothing, and the reply says what would fit', async (words, said) => {
  const { pull, run } = await scenario({ config });
  const { outputs } = await run({ mode: 'plan' }, { event: events.issueComment(pull, `/touchup ${words}`) });
  const { body } = pull.comments.at(-1);
  expect([outputs.result, outputs.route, body]).toEqual(['failed', '', expect.stringContaining(said)]);
  expect(body.replace(/^```[^]*?^```$/gm, '')).not.toContain('@everyone');
});

test('publish takes them from its input, and holds them to the rules itself', async () => {
  const { pull, run } = await scenario({ config });
  const { outputs } = await run({ mode: 'prepare', steps: 'changelog', args: 'type=bugfix\ntext=theirs' });
  const publish = (given) => run({ mode: 'publish', 'patch-set': outputs['patch-set'], args: given });
  expect((await publish('type=other')).outputs.reason).toBe('bad-input');
  await publish('text=ours');
  expect(pull.newCommits()[0].message).toMatch(/^News: ours\n/);
});

test('the CLI takes --arg, and refuses an unfit one before anything runs', async () => {
  const { me, pull } = await cloned({ config });
  expect(await me.touchup('run', '1', 'changelog')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('"type"'),
  });
  expect(
    (await me.succeed('try', 'changelog', '--arg', 'type=bugfix', '--arg', 'text=a=b')).stdout,
  ).toContain('+a=b');
  await me.succeed('run', '1', 'changelog', '--arg', 'type=bugfix', '--arg', 'text=Hi');
  expect(pull.read('news/1.bugfix.Hi')).toBe('Hi');
});

describe('help', () => {
  const ask = async (actor, options = { config }) => {
    const { pull, run } = await scenario(options);
    const event = events.issueComment(pull, '/touchup help', { actor });
    const { outputs } = await run({ mode: 'plan' }, { event });
    return { outputs, reply: pull.comments.find((one) => one !== event.comment)?.body };
  };

  test('lists the steps, for a maintainer and for the author', async () => {
    expect((await ask('maintainer')).reply).toContain(`- \`/touchup\` runs \`plain\`.
- \`/touchup changelog type=bugfix|feature [text="…"]\`: Add a changelog entry.
  - \`text\`: One line. It must match \`.{0,200}\`.
`);
    expect(await ask('alice')).toMatchObject({
      outputs: { reason: 'help', route: '' },
      reply: expect.stringContaining('ask a maintainer'),
    });
  });

  test('is for nobody else, and gives way to a step of that name', async () => {
    expect(await ask('bob')).toMatchObject({ outputs: { reason: 'not-permitted' }, reply: undefined });
    const own = { config: { steps: [{ name: 'help', run: 'true' }] } };
    expect([(await ask('maintainer', own)).outputs.route, (await ask('alice', own)).outputs.reason]).toEqual([
      'two-jobs',
      'not-permitted',
    ]);
  });
});

test.each([
  ['\r\n/touchup plain\r\n\r\n> On Monday, alice wrote:', 'pushed'],
  ['\u00a0/touchup plain', 'pushed'],
  ['\u200b/touchup plain', 'pushed'],
  ['    /touchup plain', 'skipped not-a-command'],
])('%j gets a reply, and ends as %s', async (body, end) => {
  const { pull } = await scenario({ config });
  const run = await call(events.issueComment(pull, body));
  expect([Object.values(outcomes(run)).at(-1), pull.comments.length]).toEqual([end, 2]);
});
