import fs from 'node:fs';
import path from 'node:path';
import { cloned, withFix } from './maintainer.js';

// The pseudo-terminal comes from util-linux.
const onLinux = process.platform === 'linux' ? test : test.skip;
const ESC = '\x1b';

onLinux("diff has colour and git's pager on a terminal only, and a stranger's text stays text", async () => {
  const { me } = await withFix({ pull: { title: `Wipe ${ESC}[2J it` } });
  await me.git('config', 'core.pager', 'sed s/^/paged:/');

  const { output } = await me.onTerminal(['diff']).ended;
  expect(output).toContain(`paged:${ESC}[32m+fixed`);
  expect(output).toContain(String.raw`Wipe \u001b[2J it`);
  const plain = await me.onTerminal(['diff', '--no-pager'], { env: { NO_COLOR: '1' } }).ended;
  const piped = await me.succeed('diff');
  for (const text of [plain.output, piped.stdout + piped.stderr]) {
    expect(text).toMatch(/^\+fixed/m);
    expect(text).not.toContain(ESC);
  }
});

onLinux('push asks first, and only a yes pushes', async () => {
  const { me, pull, fix } = await withFix();
  const answer = async (keys) => {
    const terminal = me.onTerminal(['push']);
    await terminal.waitFor('Push 1 commit to alice/widgets:topic?');
    terminal.type(keys);
    return [(await terminal.ended).exitCode, pull.branchSha];
  };
  expect(await answer('\n')).toEqual([1, pull.originalSha]);
  expect(await answer('\x03')).toEqual([130, pull.originalSha]);
  expect(await answer('y\n')).toEqual([0, fix]);
});

onLinux("a yes to running a fork's code holds for the commit that was named", async () => {
  const { me, pull } = await cloned();
  const mark = path.join(me.root, 'ran');
  const terminal = me.onTerminal(['run', '1', '--run', `touch ${mark}`]);
  await terminal.waitFor('Run it?');
  pull.push({ 'b.txt': 'unread\n' });
  terminal.type('y\n');
  expect(await terminal.ended).toMatchObject({ exitCode: 1, output: expect.stringContaining('has moved') });
  expect(fs.existsSync(mark)).toBe(false);
});

onLinux('Ctrl-C ends the command, and leaves no scratch work tree behind', async () => {
  const { github, me } = await cloned();
  const terminal = me.onTerminal([
    'run',
    '1',
    '--run',
    'echo x > a.txt; echo "pid $$ is at work"; exec sleep 600',
  ]);
  await terminal.waitFor('Run it?');
  terminal.type('y\n');
  await terminal.waitFor('is at work');
  expect(fs.readdirSync(me.systemTemp)).not.toEqual([]);
  terminal.type('\x03');

  const { exitCode, output } = await terminal.ended;
  expect([exitCode, fs.readdirSync(me.systemTemp), github.writes()]).toEqual([130, [], []]);
  const { stdout: state } = await me.exec('cat', [`/proc/${/pid (\d+)/.exec(output)[1]}/status`]);
  expect(state).not.toMatch(/^State:\s+S/m);
});
