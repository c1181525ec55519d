import { EXAMPLE, mistakesIn } from '../config/example.js';

const step = (...lines) => ['steps:', '  - name: a', ...lines.map((line) => `    ${line}`), ''].join('\n');

describe('a mistake is reported with file, line, key and the nearest name', () => {
  // prettier-ignore
  test.each([
    ['\nmax_rounds: 1', '2:1: max_rounds:', 'Did you mean "max-rounds"?'],
    [step('run: x', 'file: a'), '4:5: steps[0].file:', 'Did you mean "files"?'],
    [step('write: { path: a, contents: b }'), '3:23: steps[0].write.contents:', 'Did you mean "content"?'],
    ['sweep:\n  daysBeforeStale: 1', '2:3: sweep.daysBeforeStale:', 'Did you mean "days-before-stale"?'],
    ['jobs: {}', '1:1: jobs:', 'Use one of: steps, setup'],
    ['__proto__: { checkout: changed }', '1:1: __proto__:', 'is not a key'],
    ['x-a: &a\n  shel: sh\nsteps: [{ <<: *a, name: a, run: x }]', '2:3: steps[0].shel:', 'Did you mean "shell"?'],
    ['commands:\n  permission: wirte', '2:3: commands.permission:', 'Did you mean "write"?'],
    [step('merge: { resolve: { a: ours } }'), '3:25: steps[0].merge.resolve.a:', 'base, head'],
    [step('run: x', 'shell: bsh'), '4:5: steps[0].shell:', 'Did you mean "bash"?'],
    [step('run: x', 'commit-message: Fix {{ titel }}'), '4:5: steps[0].commit-message:', 'Did you mean "title"?'],
    [step('run: x', 'commit-message: Fix {{ title | up }}'), '4:5: steps[0].commit-message:', '"up" is not a template filter'],
    [`${step('merge: true')}sweep:\n  steps: [b]`, '5:11: sweep.steps[0]:', 'Did you mean "a"?'],
    [step(), '2:5: steps[0]:', 'needs one of: run, write'],
    [step('run: x', 'merge: true'), '2:5: steps[0]:', 'both "run" and "merge"'],
    [step('merge: false'), '3:5: steps[0].merge:', 'must be true or a mapping'],
    [step('merge: true', 'shell: sh'), '4:5: steps[0].shell:', 'only for a step with "run"'],
    [step('run:'), '3:5: steps[0].run:', 'has no value'],
    [step('write: { path: ../a }'), '3:14: steps[0].write.path:', 'inside the repository'],
    [step('revert: a...b'), '3:5: steps[0].revert:', 'a range such as'],
    [step('run: x', 'on-request: maybe'), '4:5: steps[0].on-request:', 'true or false'],
    [step('run: x', 'success-codes: [0, 256]'), '4:24: steps[0].success-codes[1]:', 'from 0 to 255'],
    ['steps:\n  - run: x', '2:5: steps[0].name:', 'is missing'],
    ['steps:\n  - { name: all, run: x }', '2:7: steps[0].name:', 'stands for every step'],
    [`${step('run: x')}  - { name: a, run: y }`, '4:7: steps[1].name:', 'also named "a"'],
    ['history: merge_base', '1:1: history:', 'Did you mean "merge-base"?'],
    ['submodules: all', '1:1: submodules:', 'true, false or "recursive"'],
    ['env: [A=1]', '1:1: env:', 'map names to values'],
    ['env: { A: }', '1:8: env.A:', 'Write "" for an empty value'],
    ['env: { GITHUB_ENV: x }', '1:1: env:', 'is set by Touchup'],
    [step('run: x', 'working-directory: ../a'), '4:5: steps[0].working-directory:', 'inside the repository'],
    [step('run: x', 'working-directory: packages/*'), '4:5: steps[0].working-directory:', 'must be one folder'],
    [step('merge: true', 'env: { A: b }'), '4:5: steps[0].env:', 'only for a step with "run"'],
    [step('run: x', 'args: { type: }'), '4:13: steps[0].args.type:', 'needs a default: the step runs unasked'],
    [step('run: x', 'on-request: true', 'label: go', 'args: { type: }'), '6:13: steps[0].args.type:', 'from the label "go"'],
    [`${step('run: x', 'on-request: true', 'args: { type: }')}sweep: { steps: a }`, '5:13: steps[0].args.type:', 'in the sweep'],
    [step('run: x', 'args: { a: { default: c, choices: [b] } }'), '4:13: steps[0].args.a:', 'has a default that is not one of: b'],
    [step('run: x', 'args: { a: { default: c, pattern: "a)(b" } }'), '4:30: steps[0].args.a.pattern:', 'not a regular expression'],
    [step('run: x', 'args: { Type: { default: c } }'), '4:5: steps[0].args:', 'in lower case'],
    [step("write: { path: '{{ args.typ }}' }", 'args: { type: { default: a } }'), '3:14: steps[0].write.path:', 'Did you mean "type"?'],
    [step('run: x', 'label: No-Touchup'), '4:5: steps[0].label:', '"exclude-labels"'],
    [step('run: x', 'runs-on: ${{ vars.A }}'), '4:5: steps[0].runs-on:', 'must be written out'],
    [step('run: x', 'container: { image: a, credentials: {} }'), '4:28: steps[0].container.credentials:', 'Use one of: image, options'],
    [step('run: echo {{ args.a }}', 'args: { a: { default: b } }'), '3:5: steps[0].run:', 'never a template'],
    [step('run: x', `matrix: [${Array(9).fill('{}')}]`), '4:5: steps[0].matrix:', '1 to 8 entries'],
    [`${step('run: x', 'runs-on: one')}  - { name: b, run: y, runs-on: two }`, '5:5: steps[1]:', '"a" and "b" name different runners'],
    ['max-rounds: 1.5', '1:1: max-rounds:', 'whole number'],
    ['protected-paths:', '1:1: protected-paths:', 'has no value'],
    ['sweep: { days-before-close: 7 }', '1:10: sweep.days-before-close:', 'needs "stale-label"'],
  ])('%j', (text, place, words) => {
    const [line, ...others] = mistakesIn(text);
    expect(line).toContain(`touchup.yml:${place} `);
    expect(line).toContain(words);
    expect(others).toEqual([]);
  });

  test('all at once and in order, on the same lines under CRLF and UTF-16', () => {
    const text = EXAMPLE.replace('setup:', 'set-up:')
      .replace('files:', 'file:')
      .replace('limit: 30', 'limit: many');
    const lines = mistakesIn(text);
    expect(lines.map((line) => line.split(' ', 2).join(' '))).toEqual([
      'touchup.yml:2:1: set-up:',
      'touchup.yml:9:5: steps[1].file:',
      'touchup.yml:36:3: sweep.limit:',
    ]);
    expect(mistakesIn(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'))).toEqual(lines);
  });
});

describe('what is ambiguous gets one message, which names the cause', () => {
  // prettier-ignore
  test.each([
    ['tabs', EXAMPLE.replaceAll('\n  ', '\n\t'), 4, /tab/],
    ['a tab in a script', `${step('run: |')}\techo`, 4, /tab/],
    ['no-break spaces as indent', EXAMPLE.replace('\n    run: npx', '\n\u00a0\u00a0\u00a0\u00a0run: npx'), 10, /no-break space/],
    ['a no-break space after a key', EXAMPLE.replace('setup: ', 'setup:\u00a0'), 2, /no-break space/],
    ['no space after a key', 'max-rounds:3\ncheckout: full', 1, /needs a space/],
    ['a repeated key', `${EXAMPLE}max-rounds: 5`, 44, /"max-rounds" is repeated/],
    ['a repeated key in a step', step('run: a', 'run: b'), 4, /"run" is repeated/],
    ['Windows-1252', Buffer.from(step('run: echo café'), 'latin1'), 3, /legacy encoding.*Save it as UTF-8/],
    ['Shift JIS', Buffer.from('\n# \x93\xfa\x96\x7b', 'latin1'), 2, /not UTF-8/],
    ['UTF-16 that is cut off', Buffer.from('\ufeffsetup: a', 'utf16le').subarray(0, -1), 1, /broken UTF-16/],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 1, /UTF-32/],
    ['a Markdown fence', `\`\`\`yaml\n${EXAMPLE}\`\`\`\n`, 1, /code fence/],
    ['a merge conflict', '<<<<<<< HEAD\nsetup: a\n=======\nsetup: b\n>>>>>>> x\n', 1, /merge conflict/],
    ['two documents', 'setup: a\n---\nsetup: b', 2, /more than one YAML document/],
    ['curly quotes', '\nprotected-paths: [‘secrets/**’]', 2, /curly quotes/],
    ['a colon in a message', step('run: x', 'commit-message: style: format'), 4, /in quotes/],
    ['a bracket before a message', step('run: x', 'commit-message: [bot] Format'), 4, /in quotes/],
    ...['**/*.ts', '[*.ts]', '*', '!vendor/**', '{a,b}/*.ts', '[src/*.{js,ts}]', '[ab]*.ts'].map((glob) =>
      [`the bare glob ${glob}`, step('run: x', `files: ${glob}`), 4, /glob, put it in quotes/]),
    ...['write:\n      path: {{ number }}.md', 'run: x\n    commit-message: {{ title }}', '\n    write: { path: a/{{ slug }} }'].map((text) =>
      [`the bare template in ${JSON.stringify(text)}`, step(text), 4, /"\{\{".* quotes/]),
    ['an alias in its own anchor', 'steps: &a [*a]', 1, /inside its own anchor/],
  ])('%s', (_name, content, line, cause) => {
    const [message, ...others] = mistakesIn(content);
    expect(message).toMatch(new RegExp(`^touchup.yml:${line}:\\d+: `));
    expect(message).toMatch(cause);
    expect(others).toEqual([]);
  });
});

test.each([
  ['a misspelt key', '    fiels: [a]\n', /touchup\.yml:4\b.*fiels.*"files"/],
  ['broken YAML', '  - name: [x\n', /touchup\.yml:[45]\b/],
])('%s after a sound step is placed', (_name, rest, message) => {
  expect(mistakesIn(step('run: echo ran > a.txt') + rest).join('\n')).toMatch(message);
});
