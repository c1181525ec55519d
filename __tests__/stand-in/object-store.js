import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const executable = (content) => ({ mode: '100755', content });
export const symlink = (target) => ({ mode: '120000', content: target });
export const gitlink = (sha) => ({ mode: '160000', sha });

const SERVER_CONFIG = `[core]
  fsync = none
[gc]
  auto = 0
[maintenance]
  auto = false
[fastimport]
  unpackLimit = 0
[http]
  receivepack = true
  maxRequestBuffer = 100M
[uploadpack]
  allowFilter = true
  allowAnySHA1InWant = true
[receive]
  autogc = false
  fsckObjects = true
  hideRefs = refs/pull
`;

/** The environment of every git process on the server's side: none of this machine's settings. */
export function createServerEnvironment(root) {
  const config = path.join(root, 'gitconfig');
  fs.writeFileSync(config, SERVER_CONFIG);
  return {
    PATH: process.env.PATH,
    SystemRoot: process.env.SystemRoot,
    HOME: root,
    LC_ALL: 'C',
    GIT_CONFIG_GLOBAL: config,
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_LITERAL_PATHSPECS: '1',
  };
}

const LOG_FORMAT = '--format=%H%x00%T%x00%P%x00%an%x00%ae%x00%at%x00%cn%x00%ce%x00%ct%x00%B';
const SCRATCH_REF = 'refs/scratch';

/** The objects that a repository and all its forks share. It has no refs of its own. */
export class ObjectStore {
  #answers = new Map();
  #gitDir;
  #env;

  /** How far `age()` has moved the reported dates of each commit, in milliseconds. */
  commitAges = new Map();
  lfsObjects = new Map();

  constructor(directory, env) {
    this.#env = env;
    // Beside a `refs` folder, git would take these objects for a repository's and read its refs.
    this.objects = path.join(directory, 'objects');
    fs.mkdirSync(path.join(this.objects, 'info'), { recursive: true });
    fs.mkdirSync(path.join(this.objects, 'pack'));
    this.#gitDir = path.join(directory, 'plumbing.git');
    this.createGitDir(this.#gitDir, 'main');
  }

  /** A bare repository on these objects. Writing the files is far quicker than `git init`. */
  createGitDir(directory, defaultBranch) {
    fs.mkdirSync(path.join(directory, 'refs'), { recursive: true });
    fs.writeFileSync(path.join(directory, 'HEAD'), `ref: refs/heads/${defaultBranch}\n`);
    fs.writeFileSync(path.join(directory, 'config'), '[core]\nrepositoryformatversion = 0\nbare = true\n');
    fs.symlinkSync(this.objects, path.join(directory, 'objects'), 'junction');
  }

  /** Git's output as bytes. A failure throws, or gives null when `optional`. */
  git(args, { input, optional = false, gitDir = this.#gitDir } = {}) {
    const run = spawnSync('git', [`--git-dir=${gitDir}`, ...args], {
      input,
      env: this.#env,
      maxBuffer: Infinity,
    });
    if (run.status === 0) return run.stdout;
    if (optional) return null;
    throw new Error(`git ${args.join(' ')} failed: ${run.error ?? run.stderr}`);
  }

  /** For questions about full SHAs, whose answer never changes. Null on failure. */
  ask(...args) {
    const key = args.join('\0');
    const answer = this.#answers.get(key) ?? this.git(args, { optional: true });
    if (answer && answer.length < 1_000_000) this.#answers.set(key, answer);
    return answer;
  }

  isAncestor(ancestor, descendant) {
    return this.ask('merge-base', '--is-ancestor', ancestor, descendant) !== null;
  }

  mergeBase(one, other) {
    return this.ask('merge-base', one, other)?.toString().trim() ?? null;
  }

  /** The tree of a clean merge, or null on a conflict. */
  mergeTree(one, other) {
    return this.ask('merge-tree', '--write-tree', one, other)?.toString().trim() ?? null;
  }

  /** The commits that `git log` lists for these arguments, oldest first. */
  log(...revisions) {
    const fields = this.ask('log', '-z', '--reverse', '--topo-order', LOG_FORMAT, ...revisions, '--');
    if (!fields) throw new Error(`git log ${revisions.join(' ')} failed`);
    const values = fields.toString().split('\0');
    const person = ([name, email, seconds]) => ({ name, email, time: seconds * 1000 });
    return Array.from({ length: Math.floor(values.length / 10) }, (_, index) => {
      const [sha, tree, parents, ...rest] = values.slice(index * 10, index * 10 + 10);
      return {
        sha,
        tree,
        parents: parents ? parents.split(' ') : [],
        author: person(rest),
        committer: person(rest.slice(3)),
        message: rest[6].trimEnd(),
      };
    });
  }

  /** The entries that `git ls-tree` lists for these arguments. */
  list(...args) {
    const lines = (this.ask('ls-tree', '-z', '--long', ...args) ?? '').toString().split('\0');
    return lines.filter(Boolean).map((line) => {
      const [, mode, type, sha, size, name] = /^(\d+) (\w+) (\w+) +(\S+)\t(.*)$/s.exec(line);
      return { mode, type, sha, size: Number(size) || 0, path: name };
    });
  }

  /**
   * Writes commits with one git process and returns their SHAs. Each is `{ parents, tree?, files?,
   * message, author, committer }`; a parent is a SHA, or the index of an earlier commit in the list.
   */
  writeCommits(commits) {
    const stream = commits.flatMap((commit, index) => {
      const person = ({ name, email, time }) => `${name} <${email}> ${Math.floor(time / 1000)} +0000`;
      const parent = (value, position) =>
        `${position ? 'merge' : 'from'} ${typeof value === 'number' ? `:${value + 1}` : value}\n`;
      return [
        `reset ${SCRATCH_REF}\ncommit ${SCRATCH_REF}\nmark :${index + 1}\n`,
        `author ${person(commit.author)}\ncommitter ${person(commit.committer)}\n`,
        ...data(`${commit.message}\n`),
        ...commit.parents.map(parent),
        commit.tree ? `M 040000 ${commit.tree} ""\n` : '',
        ...fileCommands(commit.files ?? {}),
        `\nget-mark :${index + 1}\n`,
      ];
    });
    stream.push(`reset ${SCRATCH_REF}\n`);
    const input = Buffer.concat(stream.map((part) => Buffer.from(part)));
    return this.git(['fast-import', '--quiet'], { input }).toString().split('\n').filter(Boolean);
  }
}

const data = (content) => [`data ${Buffer.byteLength(content)}\n`, content, '\n'];

/** Octal for every byte lets any name through, also one that is not UTF-8. */
const quote = (name) =>
  `"${[...Buffer.from(name)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('')}"`;

function fileCommands(files) {
  const entries = Symbol.iterator in files ? [...files] : Object.entries(files);
  return entries.flatMap(([name, file]) => {
    if (file === null) return [`D ${quote(name)}\n`];
    const { mode, content, sha } = file.mode ? file : { mode: '100644', content: file };
    return sha
      ? [`M ${mode} ${sha} ${quote(name)}\n`]
      : [`M ${mode} inline ${quote(name)}\n`, ...data(content)];
  });
}
