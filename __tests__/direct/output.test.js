import { endOfOutput, Tail } from '../../src/core/output.js';

test.each([
  ['colours', '\x1b[1;31mred\x1b[0m \x1b[38:5:196mtoo\x1b[m\x1b[2K', 'red too'],
  ['a link', '\x1b]8;;https://example.com/a b\x07rule\x1b]8;;\x1b\\', 'rule'],
  ['a progress bar', '10%\r50%\r100%\r\ndone\r\n\n', '100%\ndone'],
])('%s is shown as a terminal would leave it', (_, output, shown) => {
  expect(endOfOutput(output)).toBe(shown);
});

test('a long output keeps its end, also of one long line', () => {
  expect(endOfOutput(`${'line\n'.repeat(100)}last`).split('\n')).toHaveLength(40);
  expect(endOfOutput(`${'x'.repeat(9000)}last`)).toBe(`${'x'.repeat(2996)}last`);
});

test('a secret is masked across chunks and colours, and a short value or an author is not', () => {
  const tail = new Tail(['known-token']);
  for (const part of ['known-', 'to\x1b[1mken line-of-a-key yes alice-author ghp_', 'a'.repeat(36)])
    tail.add(Buffer.from(part));
  const env = {
    DEPLOY_KEY: 'first-line\nline-of-a-key',
    HAS_TOKEN: 'yes',
    TOUCHUP_PR_AUTHOR: 'alice-author',
  };
  expect(tail.end(env)).toBe('*** *** yes alice-author ***');
});

test('a short last line does not hide the long one before it', () => {
  expect(endOfOutput(`${'x'.repeat(3500)}cause\nfailed`)).toMatch(/xcause\nfailed$/);
});

test('a password with no underscore in its name, and a token as the user of a URL, are masked', () => {
  const tail = new Tail([]);
  tail.add(Buffer.from('hunter2hunter2 https://0123456789abcdef0123@example.com ssh://git@example.com'));
  expect(tail.end({ PGPASSWORD: 'hunter2hunter2' })).toBe(
    '*** https://***@example.com ssh://git@example.com',
  );
});
