import { parseCommand } from '../../src/flows/comment-command.js';

test.each([
  ['/touchup', { steps: [] }],
  ['/Touchup  one,two \r\nthree', { steps: ['one', 'two'] }],
  ['/touchup one ABCDEF012345', { steps: ['one'], sha: 'abcdef012345' }],
  ['/touchup defaced', { steps: ['defaced'] }],
  ...['> /touchup', '    /touchup', 'Try\n/touchup', '`/touchup`', '/touchups', ''].map((body) => [
    body,
    undefined,
  ]),
])('%j reads as %j', (body, command) => {
  expect(parseCommand(body, '/touchup', ['defaced'])).toEqual(command);
});
