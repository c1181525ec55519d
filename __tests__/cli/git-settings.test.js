import fs from 'node:fs';
import path from 'node:path';
import { authorizationHeader } from '../support/index.js';
import { cloned, posixOnly, withFix } from './maintainer.js';

const config = { steps: [{ name: 'note', write: { path: 'news.md', content: 'news\n' } }] };
const pushers = (github) => github.requestsTo('receive-pack').map(({ login }) => login);

/** Stands in for `ssh`: serves the stand-in's repositories, and notes each host and command. */
function sshScript(me, ...repos) {
  const cases = repos.map(({ fullName, gitDir }) => `*${fullName}.git*) dir='${gitDir}' ;;`);
  const log = path.join(me.root, 'ssh.log');
  const body = `for word; do host=$command; command=$word; done
echo "$host $command" >> '${log}'
case $command in ${cases.join(' ')} *) exit 1 ;; esac
service=\${command%% *}
exec git -c uploadpack.allowFilter=true -c uploadpack.allowAnySHA1InWant=true "\${service#git-}" "$dir"`;
  return {
    file: me.script(path.join(me.root, 'bin', 'ssh'), body),
    calls: () => fs.readFileSync(log, 'utf8'),
  };
}

posixOnly(
  "over SSH, the fork is reached in the remote's own form, with the clone's ssh command",
  async () => {
    const { github, me, repo, fork, pull } = await cloned({ config });
    const ssh = sshScript(me, repo, fork);
    await me.git('config', 'core.sshCommand', ssh.file);
    await me.git('remote', 'set-url', 'origin', 'git@git.invalid:acme/widgets.git');
    github.resetTraffic();

    await me.succeed('checkout', '1');
    const fix = await me.commit({ 'fix.txt': 'fixed\n' });
    await me.succeed('push', '--yes');
    expect(pull.branchSha).toBe(fix);
    // The stand-in has not seen that push.
    pull.catchUp();
    await me.succeed('run', '1');
    expect(pull.read('news.md')).toBe('news\n');
    expect(ssh.calls()).toContain("git@git.invalid git-receive-pack 'alice/widgets.git'");
    expect(github.requestsTo('git')).toEqual([]);
  },
);

posixOnly('insteadOf and pushInsteadOf hold, for push and for run', async () => {
  const { github, me, repo, fork, pull } = await cloned({ config });
  const ssh = sshScript(me, repo, fork);
  me.env.GIT_SSH_COMMAND = ssh.file;
  await me.git('remote', 'set-url', 'origin', 'git@git.invalid:acme/widgets');
  await me.git('config', `url.${github.url}/.insteadOf`, 'git@git.invalid:');
  await me.git('config', 'url.git@push.invalid:.pushInsteadOf', 'git@git.invalid:');

  await me.succeed('run', '1');
  pull.catchUp();
  await me.succeed('checkout', '1');
  await me.commit({ 'fix.txt': 'fixed\n' });
  await me.succeed('push', '--yes');
  expect(pull.newCommits()).toHaveLength(2);
  expect(ssh.calls()).toBe("git@push.invalid git-receive-pack 'alice/widgets.git'\n".repeat(2));
});

posixOnly("git signs in with the person's credential helper, and gh gives the API its token", async () => {
  const { github, me, repo } = await withFix({ config });
  repo.setRole('other', 'write');
  const password = github.createToken({ kind: 'pat', login: 'other' });
  await me.git(
    'config',
    'credential.helper',
    me.script(path.join(me.root, 'helper'), `echo username=other; echo password=${password}`),
  );
  me.script(
    path.join(me.root, 'bin', 'gh'),
    `test "$*" = "auth token --hostname ${new URL(github.url).host}" && echo ${me.token}`,
  );
  me.env.PATH = path.join(me.root, 'bin') + path.delimiter + me.env.PATH;
  delete me.env.GH_TOKEN;

  await me.succeed('push', '--yes');
  await me.succeed('run', '1');
  expect(pushers(github)).toEqual(['other', 'other']);
  expect(new Set(github.requestsTo('api').map(({ login }) => login))).toEqual(new Set(['maintainer']));
});

test("a header in the person's global config is sent once, and upstream comes before origin", async () => {
  const { github, me, repo, pull } = await cloned({ config, github: { enterprise: true } });
  me.addSettings(`[http]\nextraHeader = ${authorizationHeader(me.token)}\n[credential]\nhelper = store\n`);
  await me.git('remote', 'set-url', 'origin', repo.fork('maintainer').cloneUrl);
  await me.git('remote', 'add', 'upstream', repo.cloneUrl);
  // The remote's host gives the API.
  delete me.env.GITHUB_API_URL;

  await me.succeed('run', '1');
  expect(pull.read('news.md')).toBe('news\n');
  expect(pushers(github)).toEqual(['maintainer']);
});

posixOnly("run signs with the clone's own key if commit.gpgsign is set", async () => {
  const { me, fork, pull } = await cloned({ config });
  const key = path.join(me.home, 'key');
  await me.exec('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
  fs.writeFileSync(`${key}.signers`, `mona@example.com ${fs.readFileSync(`${key}.pub`, 'utf8')}`);
  const settings = {
    'commit.gpgsign': 'yes',
    'gpg.format': 'ssh',
    'user.signingkey': key,
    'gpg.ssh.allowedSignersFile': `${key}.signers`,
  };
  for (const setting of Object.entries(settings)) await me.git('config', ...setting);
  fork.requireSignatures = true;

  await me.succeed('run', '1');
  await me.git('fetch', 'origin', 'refs/pull/1/head');
  expect(await me.git('log', '-1', '--format=%G? %H', 'FETCH_HEAD')).toBe(`G ${pull.branchSha}`);
});
