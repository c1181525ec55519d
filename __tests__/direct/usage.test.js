import { jest } from '@jest/globals';

// No command may start from here: it would work on this very clone, and on its server.
const runCommand = jest.fn();
jest.unstable_mockModule('../../src/cli/commands/index.js', () => ({ runCommand }));
const { main } = await import('../../src/cli/program.js');

async function touchup(...args) {
  const written = { stdout: '', stderr: '' };
  const spies = Object.keys(written).map((name) =>
    jest.spyOn(process[name], 'write').mockImplementation((text) => (written[name] += text)),
  );
  const exitCode = await main(args).finally(() => spies.forEach((spy) => spy.mockRestore()));
  expect(runCommand).not.toHaveBeenCalled();
  return { exitCode, ...written };
}

test.each(['checkout', 'diff', 'sync', 'push', 'run', 'list', 'sweep', 'init', 'check'])(
  'the help lists %s, whose own help has examples',
  async (command) => {
    const help = (pattern) => ({ exitCode: 0, stdout: expect.stringMatching(pattern), stderr: '' });
    expect(await touchup('--help')).toEqual(help(new RegExp(`^  ${command} `, 'm')));
    expect(await touchup(command, '--help')).toEqual(help(`Examples:\n  touchup ${command}`));
  },
);

test('the first example of run names a pull request', async () => {
  expect((await touchup('run', '--help')).stdout).toMatch(/Examples:\n {2}touchup run 123/);
});

test.each([
  ['chekout', 'Did you mean checkout'],
  ['push --force', "unknown option '--force'"],
  ['checkout', 'missing required argument'],
])('"touchup %s" gets a line, a remedy and status 2, and no stack', async (line, words) => {
  const result = await touchup(...line.split(' '));
  expect(result).toEqual({ exitCode: 2, stdout: '', stderr: expect.stringContaining(words) });
  expect(result.stderr.trim().split('\n').length).toBeLessThanOrEqual(4);
});
