import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';

/** What programs need from this machine to start at all. No proxy, token or git setting is among them. */
const INHERITED = ['PATH', 'PATHEXT', 'SystemRoot', 'ComSpec', 'ProgramFiles'];

/** One job's machine: a workspace, a temporary folder and a home. It goes when the stand-in closes. */
export class Job {
  constructor(github, { name = 'touchup' } = {}) {
    this.github = github;
    this.name = name;
    this.root = fs.mkdtempSync(path.join(github.root, 'job-'));
    for (const folder of ['workspace', 'temp', 'home', 'systemTemp', 'fileCommands']) {
      this[folder] = path.join(this.root, folder);
      fs.mkdirSync(this[folder]);
    }
    const inherited = INHERITED.filter((key) => process.env[key]).map((key) => [key, process.env[key]]);
    /** Every step's environment. `GITHUB_ENV` adds to it. */
    this.env = {
      ...Object.fromEntries(inherited),
      HOME: this.home,
      USERPROFILE: this.home,
      TMPDIR: this.systemTemp,
      TEMP: this.systemTemp,
      TMP: this.systemTemp,
      LANG: 'C.UTF-8',
      GIT_CONFIG_NOSYSTEM: '1',
      GITHUB_SERVER_URL: github.url,
      GITHUB_API_URL: github.apiUrl,
      GITHUB_GRAPHQL_URL: github.graphqlUrl,
    };
  }

  /** Runs a program in the workspace, and returns `{ exitCode, stdout, stderr }`. */
  async exec(program, args, { cwd = '.', env, input } = {}) {
    const child = spawn(program, args, {
      cwd: path.resolve(this.workspace, cwd),
      env: { ...this.env, GIT_TERMINAL_PROMPT: '0', ...env },
    });
    child.stdin.on('error', () => {}).end(input);
    const [stdout, stderr, [exitCode]] = await Promise.all([
      buffer(child.stdout),
      buffer(child.stderr),
      once(child, 'close'),
    ]);
    return { exitCode, stdout: stdout.toString(), stderr: stderr.toString() };
  }

  /** Runs git in the workspace, and returns its trimmed output. A failure throws git's words. */
  async git(...args) {
    const identity = ['-c', 'user.name=Earlier Step', '-c', 'user.email=step@example.com'];
    const { exitCode, stdout, stderr } = await this.exec('git', [...identity, ...args]);
    if (exitCode !== 0) throw new Error(`git exited with ${exitCode}:\n${stderr}`);
    return stdout.trimEnd();
  }

  /** Writes files in the workspace, or deletes them with null, as an earlier step would. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const file = path.join(this.workspace, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      if (content === null) fs.rmSync(file, { recursive: true });
      else fs.writeFileSync(file, content);
    }
  }

  /** A workspace file's text, or null. */
  read(name) {
    const file = path.join(this.workspace, name);
    return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : null;
  }

  /** Copies in another job's folder as an artifact arrives, without dotfiles or modes. Returns the copy. */
  download(folder, target = fs.mkdtempSync(path.join(this.temp, 'artifact-'))) {
    fs.mkdirSync(target, { recursive: true });
    for (const name of fs.readdirSync(folder).filter((entry) => !entry.startsWith('.'))) {
      const [from, to] = [path.join(folder, name), path.join(target, name)];
      if (fs.statSync(from).isDirectory()) this.download(from, to);
      else fs.writeFileSync(to, fs.readFileSync(from));
    }
    return target;
  }
}

export const createJob = (github, options) => new Job(github, options);
