import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Accounts, READ_PERMISSIONS } from './accounts.js';
import { DAY } from './dates.js';
import { Interceptors, matches } from './interceptors.js';
import { Mirror } from './mirror.js';
import { createServerEnvironment, ObjectStore } from './object-store.js';
import { installHook } from './push-rules.js';
import { RateLimits } from './rate-limits.js';
import { Repository } from './repository.js';
import { createServer } from './server.js';

/** One GitHub, with its own port, folder and accounts. `index.js` has the guide. */
export class GitHub {
  accounts = new Accounts();
  interceptors = new Interceptors();
  requests = [];
  /** Schema violations, hooks that threw, and questions that the stand-in cannot answer. */
  problems = [];
  children = new Set();
  tokens = { read: this.createToken({ permissions: READ_PERMISSIONS }), write: this.createToken() };
  #repos = new Map();
  #server = createServer(this);
  #lastId = 1_000_000;

  constructor({ enterprise = false, validate = true, workflowRule = true, latency = 0 } = {}) {
    Object.assign(this, { enterprise, validate, workflowRule, latency });
    this.rateLimits = new RateLimits({ sendsHeaders: !enterprise });
    this.root = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'stand-in-')));
    this.gitEnvironment = createServerEnvironment(this.root);
    installHook(this.root);
  }

  async listen() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.#server.address().port}`;
    this.apiUrl = this.enterprise ? `${this.url}/api/v3` : this.url;
    this.graphqlUrl = this.enterprise ? `${this.url}/api/graphql` : `${this.url}/graphql`;
    return this;
  }

  /** Stops the server and removes its folder. Throws if there were problems. */
  async close() {
    this.#server.close();
    this.#server.closeAllConnections();
    for (const child of this.children) {
      child.stdin.destroy();
      child.stdout.destroy();
      child.kill();
    }
    await fs.promises.rm(this.root, { recursive: true, force: true, maxRetries: 5 });
    const problems = this.problems.splice(0);
    if (problems.length) throw new Error(`The GitHub stand-in met problems:\n${problems.join('\n')}`);
  }

  nextId() {
    return ++this.#lastId;
  }

  createToken(options) {
    return this.accounts.createToken(options);
  }

  revokeToken(secret) {
    this.accounts.revokeToken(secret);
  }

  createRepo(fullName = 'acme/widgets', options = {}) {
    const { files = { 'a.txt': 'one\n' }, defaultBranch = 'main', organization = true, date } = options;
    const [login, name] = fullName.split('/');
    const repo = this.addRepo({
      owner: this.accounts.user(login, organization ? 'Organization' : 'User'),
      name,
      store: new ObjectStore(path.join(this.root, 'networks', String(this.nextId())), this.gitEnvironment),
      defaultBranch,
      isPrivate: options.private,
    });
    repo.setRole('maintainer', 'write');
    if (files) repo.commit(defaultBranch, files, { message: 'Start the project', date });
    return repo;
  }

  addRepo(options) {
    const repo = new Repository(this, options);
    this.#repos.set(repo.fullName.toLowerCase(), repo);
    return repo;
  }

  findRepo(fullName) {
    const repo = this.#repos.get(fullName.toLowerCase());
    return repo?.deleted ? undefined : repo;
  }

  serveMirror(location, options) {
    return new Mirror(this, location, options);
  }

  /** Every ref of every repository, as `{ 'acme/widgets refs/heads/main': sha }`. */
  refs() {
    const ofRepo = (repo) =>
      Object.entries(repo.refs()).map(([ref, sha]) => [`${repo.fullName} ${ref}`, sha]);
    return Object.fromEntries([...this.#repos.values()].flatMap(ofRepo));
  }

  /** Makes all that the API reports so far older, commits included. The dates inside git stay. */
  age(days) {
    const pulls = [...this.#repos.values()].flatMap((repo) => [...repo.pulls.values()]);
    for (const pull of pulls) pull.age(days * DAY);
    for (const store of new Set(pulls.map((pull) => pull.repo.store))) {
      const heads = pulls.filter((pull) => pull.repo.store === store).map((pull) => `${pull.headSha}\n`);
      const shas = store.git(['rev-list', '--stdin'], { input: heads.join('') });
      for (const sha of shas.toString().trim().split('\n')) {
        store.commitAges.set(sha, (store.commitAges.get(sha) ?? 0) + days * DAY);
      }
    }
  }

  before(pattern, action, options) {
    return this.interceptors.add('before', pattern, action, options);
  }

  after(pattern, action, options) {
    return this.interceptors.add('after', pattern, action, options);
  }

  fail(pattern, fault, options) {
    return this.interceptors.add('fault', pattern, fault, options);
  }

  clearHooks() {
    this.interceptors.clear();
  }

  setBudget(budgets = {}) {
    this.rateLimits.setBudget(budgets);
  }

  requestsTo(pattern) {
    return this.requests.filter((request) => matches(pattern, request));
  }

  /** The requests that changed something, or tried to. */
  writes() {
    return this.requestsTo(['receive-pack', ({ kind, method }) => kind === 'rest' && method !== 'GET']);
  }

  /** Requests and bytes in both directions, headers included, since `resetTraffic`. */
  traffic() {
    const total = (...kinds) => {
      const requests = this.requests.filter(({ kind }) => kinds.includes(kind));
      return { requests: requests.length, bytes: requests.reduce((sum, { bytes }) => sum + bytes, 0) };
    };
    return { api: total('rest', 'graphql'), git: total('git'), lfs: total('lfs') };
  }

  resetTraffic() {
    this.requests.length = 0;
  }
}
