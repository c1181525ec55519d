import { randomBytes } from 'node:crypto';

export const ACTIONS_BOT = 'github-actions[bot]';
export const WRITE_PERMISSIONS = {
  contents: 'write',
  'pull-requests': 'write',
  issues: 'write',
  actions: 'read',
};
export const READ_PERMISSIONS = {
  contents: 'read',
  'pull-requests': 'read',
  issues: 'read',
  actions: 'read',
};

const WELL_KNOWN_IDS = { [ACTIONS_BOT]: 41898282, 'dependabot[bot]': 49699333 };
const LEVELS = { none: 0, read: 1, write: 2, admin: 3 };

/** Users, organisations, bots and their tokens. */
export class Accounts {
  #users = new Map();
  #tokens = new Map();

  find(login) {
    return this.#users.get(login.toLowerCase());
  }

  /** The account with this login, created on first mention. A `[bot]` suffix makes a Bot. */
  user(login, type = login.endsWith('[bot]') ? 'Bot' : 'User') {
    if (!this.find(login)) {
      const id = WELL_KNOWN_IDS[login] ?? 1000 + this.#users.size;
      const email = `${id}+${login}@users.noreply.github.com`;
      this.#users.set(login.toLowerCase(), { login, id, type, email });
    }
    return this.find(login);
  }

  findByEmail(email) {
    const login = /^(?:\d+\+)?(.+)@users\.noreply\.github\.com$/.exec(email)?.[1];
    return login && this.find(login);
  }

  /** A git identity for a login, `Name <email>` or `{ name, email }`. */
  identity(who) {
    if (typeof who !== 'string') return who;
    const [, name, email] = /^(.*) <(.*)>$/.exec(who) ?? [];
    return name === undefined ? { name: who, email: this.user(who).email } : { name, email };
  }

  createToken({ kind = 'actions', login, permissions = WRITE_PERMISSIONS, scopes = ['repo'], repo } = {}) {
    const random = (bytes) => randomBytes(bytes).toString('hex');
    const [secret, defaultLogin] = {
      actions: [`ghs_${random(18)}`, ACTIONS_BOT],
      // An App's token can be over 500 characters long and hold dots.
      app: [`ghs_${random(20)}.${random(200)}.${random(40)}`, 'fixer[bot]'],
      pat: [`ghp_${random(18)}`, 'maintainer'],
    }[kind];
    this.#tokens.set(secret, { kind, user: this.user(login ?? defaultLogin), permissions, scopes, repo });
    return secret;
  }

  revokeToken(secret) {
    this.#tokens.delete(secret);
  }

  /** The token in an Authorization header: null without a header, undefined for a bad one. */
  authenticate(header) {
    if (!header) return null;
    const [scheme, value = ''] = header.split(/ +/);
    if (scheme.toLowerCase() !== 'basic') return this.#tokens.get(value);
    const [name, password] = Buffer.from(value, 'base64').toString().split(':');
    return this.#tokens.get(password) ?? this.#tokens.get(name);
  }
}

/** Whether a token (null for nobody) has `level` of the permission `scope` on a repository. */
export function allows(token, repo, scope, level) {
  if (level === 'read' && !repo.private) return true;
  if (!token) return false;
  if (token.kind === 'pat') {
    return token.scopes.includes('repo') && LEVELS[repo.roleOf(token.user.login).permission] >= LEVELS[level];
  }
  const installed = token.repo ? token.repo === repo : !repo.parent;
  // An installation on a private repository reads its forks, which are private too.
  const readsFork = level === 'read' && repo.parent && allows(token, repo.parent, scope, level);
  const granted = scope === 'metadata' ? 'read' : (token.permissions[scope] ?? 'none');
  return Boolean(readsFork) || (installed && LEVELS[granted] >= LEVELS[level]);
}
