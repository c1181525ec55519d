import fs from 'node:fs';
import path from 'node:path';

/** A new `ssh` or `openpgp` key on a job's machine: `{ key, verifies(repo, sha) }`, which asks `git verify-commit`. */
export async function createSigningKey(machine, kind, passphrase = '') {
  const env = { GNUPGHOME: machine.home };
  const must = async (program, ...args) => {
    const { exitCode, stdout, stderr } = await machine.exec(program, args, { env });
    if (exitCode !== 0) throw new Error(`${program} failed: ${stderr}`);
    return stdout;
  };
  let key;
  if (kind === 'ssh') {
    await must('ssh-keygen', '-q', '-t', 'ed25519', '-N', passphrase, '-f', 'key');
    machine.write({ signers: `* ${machine.read('key.pub')}` });
    key = machine.read('key');
  } else {
    fs.chmodSync(machine.home, 0o700);
    // The agent would otherwise stretch the passphrase for seconds.
    fs.writeFileSync(path.join(machine.home, 'gpg-agent.conf'), 's2k-count 65536\n');
    const gpg = ['gpg', '--batch', '--pinentry-mode', 'loopback', '--passphrase', passphrase];
    try {
      await must(...gpg, '--quick-generate-key', 'Fixer <fixer@example.com>', 'ed25519', 'sign', 'never');
      key = await must(...gpg, '--armor', '--export-secret-keys');
    } finally {
      await must('gpgconf', '--kill', 'all');
    }
  }
  const signers = `gpg.ssh.allowedSignersFile=${path.join(machine.workspace, 'signers')}`;
  const verifies = async (repo, sha) => {
    const args = [`--git-dir=${repo.gitDir}`, '-c', signers, 'verify-commit', sha];
    return (await machine.exec('git', args, { env })).exitCode === 0;
  };
  return { key, verifies };
}
