import fs from 'node:fs';
import path from 'node:path';
import { expectRefusal, forgery } from './forge.js';

const ABSENT = '1'.repeat(40);
const onPosix = process.platform === 'win32' ? test.skip : test;

const sound = (forge, fields) => forge.patchSet([forge.commit({ 'a.txt': 'fixed\n' })], fields);

const damaged = (name, damage) => (forge) => {
  const folder = sound(forge);
  damage(path.join(folder, name));
  return folder;
};
const rewritten = (change) => (file) => fs.writeFileSync(file, change(fs.readFileSync(file)));
const cutOff = rewritten((bytes) => bytes.subarray(0, -30));

/** A commit whose tree has a folder of that name, with a file in it. */
const withFolder = (name) => (forge) => {
  const blob = forge.object('blob', 'text\n');
  const inner = forge.tree(['100644', 'config', blob]);
  const root = forge.tree(['40000', name, inner]);
  const commit = forge.commitOf(root);
  return forge.patchSet([commit], { objects: [commit, root, inner, blob] });
};

const withEntries = (makeEntries) => (forge) => {
  const root = forge.tree(...makeEntries(forge));
  const commit = forge.commitOf(root);
  return forge.patchSet([commit], { objects: [commit, root] });
};
const blobOfBase = ({ repo }) => repo.tree()['a.txt'].sha;

describe('publish refuses a patch set', () => {
  test.each([
    ['for another pull request', (forge) => sound(forge, { 'pull-request': 2 }), /another pull request: #2/],
    ['for another repository', (forge) => sound(forge, { repository: 'acme/other' }), /"acme\/other"/],
    ['for another commit', (forge) => sound(forge, { head: forge.repo.sha() }), /for another commit/],
    [
      'whose commits stand on another commit than it says',
      (forge) => forge.patchSet([forge.commit({ 'a.txt': 'fixed\n' }, { parents: [forge.repo.sha()] })]),
      /not built on what the manifest says/,
    ],
    ['whose manifest is cut off', damaged('manifest.json', cutOff), /manifest is cut off/],
    ['whose bundle is cut off', damaged('commits.bundle', cutOff), /bundle is cut off/],
    ['with no bundle', damaged('commits.bundle', fs.rmSync), /commits.bundle is missing/],
    ['whose bundle lacks its commit', (forge) => sound(forge, { objects: [] }), /lacks the commit/],
    ['with a .git folder', withFolder('.git'), /\.git/],
    ['with a folder that is .git on Windows', withFolder('GIT~1'), /\.git/],
    ['with a .. folder', withFolder('..'), /\.\./],
    ['with a .. between backslashes', withFolder('a\\..\\..'), /leads out of the work tree/],
    [
      'with a link as .gitmodules',
      withEntries((forge) => [['120000', '.gitmodules', blobOfBase(forge)]]),
      /link/,
    ],
    [
      'with a file whose content is nowhere',
      withEntries(() => [['100644', 'a.txt', ABSENT]]),
      /lacks the content of "a.txt"/,
    ],
    ['with a folder that is nowhere', withEntries(() => [['40000', 'sub', ABSENT]]), /broken object/],
    [
      'with a tree that names a file twice',
      withEntries((forge) => Array(2).fill(['100644', 'a.txt', blobOfBase(forge)])),
      /broken object/,
    ],
    [
      'with a commit in place of a file',
      withEntries(({ pull }) => [['100644', 'a.txt', pull.headSha]]),
      /broken object/,
    ],
  ])('%s', async (_, make, cause) => {
    const forge = await forgery();
    expectRefusal(forge, await forge.publish(make(forge)), cause);
  });

  onPosix('with a link in place of its bundle', async () => {
    const forge = await forgery();
    const folder = sound(forge);
    const [link, target] = [path.join(folder, 'commits.bundle'), `${folder}-target`];
    fs.renameSync(link, target);
    fs.symlinkSync(target, link);

    expectRefusal(forge, await forge.publish(folder), /is a link/);
  });

  test('with other steps than were asked for', async () => {
    const steps = ['format', 'bundle'].map((name) => ({ name, run: 'true' }));
    const forge = await forgery({ config: { steps } });
    const folder = forge.patchSet([{ step: 'bundle', commit: forge.commit({ b: '' }) }], {
      steps: ['format'],
    });

    expectRefusal(
      forge,
      await forge.publish(folder, { steps: 'format' }),
      /step "bundle", which was not asked for/,
    );
  });
});

test('a patch set cannot claim a success, nor speak to the runner', async () => {
  const forge = await forgery();
  const stopped = { reason: 'pushed', detail: '\n::set-output name=result::pushed\n##[error]Forged' };

  const { outputs, commands } = await forge.publish(forge.patchSet([], { stopped }));

  expect(outputs).toMatchObject({ result: 'failed', reason: 'step-failed', pushed: 'false' });
  expect(commands.map(({ name }) => name).filter((name) => name !== 'add-mask')).toEqual(['error']);
});
