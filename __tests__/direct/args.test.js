import { argsOf, checkArgs, formatArgs, readArgs } from '../../src/steps/args.js';

const news = {
  name: 'news',
  args: { type: { choices: ['bugfix', 'feature'] }, text: { default: '', pattern: '.{0,5}' } },
};

test.each([
  [{}, /news needs the argument "type"\.\nWrite: news type=bugfix\|feature \[text="…"\]/],
  [{ type: 'fix' }, /"fix" is not one of: bugfix, feature/],
  [{ type: 'bugfix', txt: 'a' }, /"txt" is not an argument of that step\. Did you mean "text"/],
  [{ type: 'bugfix', constructor: 'a' }, /"constructor" is not an argument/],
  [{ type: 'bugfix', text: 'too long' }, /does not match the pattern \.\{0,5\}/],
  [{ type: 'bugfix', text: 'a\nb' }, /line break/],
])('%j is refused', (given, message) => {
  expect(() => checkArgs([news], given)).toThrow(message);
});

test('the whole value must match, and no pattern takes long', () => {
  const check = (pattern, value) => () => checkArgs([{ name: 'a', args: { x: { pattern } } }], { x: value });
  expect(check('a|b', 'ab')).toThrow('does not match');
  expect(check('(a+)+b', 'a'.repeat(200))).toThrow('takes too long');
  expect(check(String.raw`[\w\-.]+\:`, 'a-b:')).not.toThrow();
  expect(check('.', '😀')).not.toThrow();
});

test("a step gets its own, with its defaults and its choice's spelling", () => {
  expect(argsOf(news, { type: 'BugFix', other: 'x' })).toEqual({ type: 'bugfix', text: '' });
});

test("the input's form keeps every value, and takes each key once", () => {
  const args = { text: '${{ github.token }} "a=b" \\n', type: '' };
  expect(readArgs(formatArgs(args))).toEqual(args);
  expect(() => readArgs('a=1\r\nA=2')).toThrow('given twice');
  expect(() => readArgs('bugfix')).toThrow('key=value');
});
