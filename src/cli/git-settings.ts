import { type Identity, parseIdentity } from '../core/identity.js';
import { Git, requireGit, type Setting } from '../git/git.js';
import { cleanEnvironment, type Env } from '../system/environment.js';
import { canAsk } from './terminal.js';

const followed = /^(url|credential|http|user|gpg|ssh|protocol)\.|^core\.(sshcommand|askpass)$/;

/** The environment for any child. Without a terminal, neither git nor SSH may wait for an answer. */
export function childEnvironment(secrets: readonly string[] = []): Env {
  const silent = { GIT_TERMINAL_PROMPT: '0', GCM_INTERACTIVE: 'never', SSH_ASKPASS_REQUIRE: 'force' };
  return { ...cleanEnvironment(process.env, secrets), ...(canAsk() ? {} : silent) };
}

/** Git as the person runs it in this folder, with their settings and hooks. */
export async function gitHere(): Promise<Git> {
  const env = childEnvironment();
  await requireGit(env);
  return new Git(process.cwd(), { env });
}

/** Every setting in force, in git's order. */
export async function readSettings(git: Git): Promise<Setting[]> {
  const entries = (await git.text(['config', '--list', '-z'])).split('\0').filter(Boolean);
  return entries.map((entry) => {
    const [key = '', ...lines] = entry.split('\n');
    return [key, lines.length > 0 ? lines.join('\n') : 'true'];
  });
}

/** What a scratch repository needs to reach the server, and to sign, as this clone does. */
export function settingsToFollow(settings: readonly Setting[]): Setting[] {
  const kept = settings.filter(([key]) => followed.test(key));
  // That repository reads the global ones by itself too. An empty value starts a list anew.
  const lists = new Set(kept.map(([key]) => key).filter((key) => /\.(helper|extraheader)$/.test(key)));
  return [...[...lists].map((key): Setting => [key, '']), ...kept];
}

export async function readIdentity(git: Git, role: 'AUTHOR' | 'COMMITTER'): Promise<Identity | undefined> {
  const { stdout } = await git.attempt(['var', `GIT_${role}_IDENT`]);
  return parseIdentity(stdout.toString().replace(/>[^>]*$/, '>'));
}

export async function signsCommits(git: Git): Promise<boolean> {
  return (await git.text(['config', '--type=bool', '--default=false', 'commit.gpgsign'])) === 'true';
}
