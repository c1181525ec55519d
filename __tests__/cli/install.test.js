import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROJECT_ROOT } from '../support/index.js';
import { CLI, cloned, createMaintainer, NODE, posixOnly } from './maintainer.js';

const ways = {
  async tarball(packager, npm) {
    return path.join(packager.workspace, (await npm('pack', '--silent')).trim());
  },
  async 'git repository'(packager) {
    await packager.git('init', '--quiet');
    await packager.git('add', '--all');
    await packager.git('commit', '--quiet', '--message', 'Release');
    return `git+${pathToFileURL(packager.workspace)}`;
  },
};

// On Windows both npm and what it installs are batch files, which need a shell to start.
posixOnly.each(Object.keys(ways))('installed from a %s, touchup does the main job', async (way) => {
  const { github, me, pull } = await cloned();
  const packager = createMaintainer(github);
  for (const name of ['package.json', 'package-lock.json'])
    fs.copyFileSync(path.join(PROJECT_ROOT, name), path.join(packager.workspace, name));
  fs.cpSync(path.dirname(CLI), path.join(packager.workspace, 'dist', 'cli'), { recursive: true });
  const npm = async (...args) => {
    const { exitCode, stdout, stderr } = await packager.exec('npm', [
      ...args,
      '--offline',
      '--no-audit',
      '--no-update-notifier',
    ]);
    if (exitCode !== 0) throw new Error(`npm ${args[0]} failed:\n${stderr}`);
    return stdout;
  };
  const prefix = path.join(me.root, 'global');
  await npm('install', '--global', '--prefix', prefix, await ways[way](packager, npm));
  fs.rmSync(packager.root, { recursive: true });

  const PATH = [path.join(prefix, 'bin'), path.dirname(NODE), me.env.PATH].join(path.delimiter);
  const touchup = async (...args) =>
    expect(await me.exec('touchup', args, { env: { PATH } })).toMatchObject({ exitCode: 0 });
  await touchup('run', '1', '--run', 'echo tidy > a.txt', '--allow-unsafe-pr-checkout');
  await touchup('checkout', '1');
  await me.commit({ 'fix.txt': 'fixed\n' });
  await touchup('push', '--yes');
  expect([pull.read('a.txt'), pull.read('fix.txt')]).toEqual(['tidy\n', 'fixed\n']);
});
