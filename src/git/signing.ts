import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../core/failure.js';
import { withScratch } from '../system/cleanup.js';
import type { Env } from '../system/environment.js';
import { runTool } from '../system/tool.js';
import { isWindows, toMsysPath } from '../system/windows.js';
import { type Git, GitError } from './git.js';

export type Signing =
  | { kind: 'ssh' | 'openpgp'; key: string; passphrase: string }
  /** With whatever key git's own settings name. */
  | { kind: 'git-config' };

export function parseSigningKey(text: string, passphrase: string): Signing | undefined {
  const key = `${text.replaceAll('\r\n', '\n').trim()}\n`;
  if (key.includes('-----BEGIN PGP PRIVATE KEY BLOCK-----')) return { kind: 'openpgp', key, passphrase };
  return /^-----BEGIN [A-Z ]*PRIVATE KEY-----/.test(key) ? { kind: 'ssh', key, passphrase } : undefined;
}

/** Lends the work a git that can sign. The key is on disk for just that long, when no command of a step runs. */
export async function withSigner<T>(
  git: Git,
  signing: Signing | undefined,
  { env, tempDir }: { env: Env; tempDir: string },
  work: (signer: Git) => Promise<T>,
): Promise<T> {
  if (!signing) return work(git);
  try {
    if (signing.kind === 'git-config') return await work(git);
    return await withScratch(tempDir, async (dir) => {
      if (signing.kind === 'ssh') return work(sshSigner(git, dir, signing));
      const home = { ...env, GNUPGHOME: await asGpgSpellsIt(dir, env) };
      try {
        return await work(await openPgpSigner(git, dir, home, signing));
      } finally {
        await runTool('gpgconf', ['--kill', 'all'], home);
      }
    });
  } catch (error) {
    const isSigning = error instanceof GitError && error.message.startsWith('git commit-tree');
    throw isSigning ? new Failure('signing-failed', error.stderr.trim()) : error;
  }
}

interface Key {
  key: string;
  passphrase: string;
}

function sshSigner(git: Git, dir: string, { key, passphrase }: Key): Git {
  const [keyFile, askPass] = [join(dir, 'key'), join(dir, 'askpass.sh')];
  writeFileSync(keyFile, key, { mode: 0o600 });
  writeFileSync(askPass, '#!/bin/sh\nprintf "%s\\n" "$TOUCHUP_PASSPHRASE"\n', { mode: 0o700 });
  return git.with({
    env: {
      SSH_ASKPASS: askPass,
      SSH_ASKPASS_REQUIRE: 'force',
      SSH_AUTH_SOCK: undefined,
      TOUCHUP_PASSPHRASE: passphrase,
    },
    settings: [
      ['gpg.format', 'ssh'],
      ['user.signingKey', keyFile],
    ],
  });
}

async function openPgpSigner(git: Git, dir: string, home: Env, { key, passphrase }: Key): Promise<Git> {
  const [keyFile, passphraseFile] = [join(dir, 'key.asc'), join(dir, 'passphrase')];
  writeFileSync(keyFile, key, { mode: 0o600 });
  writeFileSync(passphraseFile, `${passphrase}\n`, { mode: 0o600 });
  writeFileSync(
    join(dir, 'gpg.conf'),
    `batch\npinentry-mode loopback\npassphrase-file ${home.GNUPGHOME}/passphrase\n`,
  );
  const imported = await runTool('gpg', ['--status-fd', '1', '--import', keyFile], home);
  const fingerprint = /IMPORT_OK \d+ (\w+)/.exec(imported.stdout)?.[1];
  if (!fingerprint) throw new Failure('signing-failed', imported.stderr.trim());
  return git.with({
    env: { GNUPGHOME: home.GNUPGHOME },
    settings: [
      ['gpg.format', 'openpgp'],
      ['user.signingKey', fingerprint],
    ],
  });
}

async function asGpgSpellsIt(dir: string, env: Env): Promise<string> {
  const isMsys =
    isWindows && (await runTool('gpgconf', ['--list-dirs', 'bindir'], env)).stdout.startsWith('/');
  return isMsys ? toMsysPath(dir) : dir;
}
