import { isIndented, parseCommand } from '../../src/flows/comment-command.js';

const read = (body) => parseCommand(body, '/touchup', ['defaced', 'fix', 'news']);

// prettier-ignore
test.each([
  ['/touchup', { steps: [], args: [] }],
  ['/Touchup  one,two \r\nthree', { steps: ['one', 'two'], args: [] }],
  ['/touchup one ABCDEF012345', { steps: ['one'], args: [], sha: 'abcdef012345' }],
  ['/touchup defaced', { steps: ['defaced'], args: [] }],
  ...[' /touchup fix', '\r\n\r\n/touchup fix\r\n\r\nSent from my phone', '\ufeff\u00a0/touchup\u00a0fix\u200b', '/Touchup Fix.', '/touchup: fix', '\u2066/touchup, fix', '/touchup fix!\n> /touchup news'].map(
    (body) => [body, { steps: ['fix'], args: [] }],
  ),
  ['/touchup.', { steps: [], args: [] }],
  ...['> /touchup', ' > /touchup', 'Try\n/touchup', '`/touchup`', '```\n/touchup\n```', '/touchups', '/touchup.yml is wrong', ''].map((body) => [body, undefined]),
])('%j reads as %j', (body, command) => {
  expect(read(body)).toEqual(command);
});

// prettier-ignore
test.each([
  ['type=bugfix text="Fix the frob, twice"', ['type=bugfix', 'text=Fix the frob, twice']],
  ['text=“Don’t stop” type = bugfix', ['text=Don’t stop', 'type=bugfix']],
  ["text='It's fine'.", ["text=It's fine"]],
  ['text=„so“', ['text=so']],
  ['text="Wrapped by a\r\nmail program"\r\nBest wishes', ['text=Wrapped by a mail program']],
  [String.raw`text="Say \"hi\" $(id)"`, ['text=Say "hi" $(id)']],
  ['text= type=a=b,c', ['text=', 'type=a=b,c']],
  ['type=a, text="a « b » c"', ['type=a', 'text=a « b » c']],
  ['type=a\r\ntext=b\r\n\r\nx=signature', ['type=a', 'text=b']],
  ['text=""', ['text=']],
  ['ref=0123456789abcdef', ['ref=0123456789abcdef']],
])('the arguments %j read as %j', (words, args) => {
  expect(read(`/touchup news ${words}`)).toEqual({ steps: ['news'], args });
});

test('a commit may follow the arguments, and a quote must be closed', () => {
  expect(read('/touchup news text="a b" 0123456789ab').sha).toBe('0123456789ab');
  expect(read('/touchup news\n0123456789ab').sha).toBe('0123456789ab');
  expect(() => read('/touchup news text=Please fix')).toThrow('in quotes');
  expect(() => read('/touchup news text="a b\n\nThey said "no"')).toThrow('no closing quote');
});

test.each([
  ['   /touchup', false],
  ['\n    /touchup', true],
  ['\t/touchup', true],
])('%j is shown as code: %s', (body, isCode) => {
  expect(isIndented(body)).toBe(isCode);
});
