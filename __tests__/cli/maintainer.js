/**
 * A maintainer at their own machine, with a clone of a scenario's repository.
 *
 *   const { me, pull } = await cloned({ …options of scenario });
 *   await me.touchup('checkout', '1');                  // { exitCode, stdout, stderr }
 *   await me.touchup(['list'], { cwd, env });
 *   await me.commit({ 'a.txt': 'fixed\n' }, 'Fix');     // the SHA
 *   const terminal = me.onTerminal(['push']);           // .waitFor(text), .type(text), await .ended
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Job } from '../support/job.js';
import { PROJECT_ROOT, scenario } from '../support/index.js';

export const CLI = path.resolve(PROJECT_ROOT, process.env.TOUCHUP_DIST || 'dist', 'cli', 'index.js');
export const NODE = process.env.TOUCHUP_TEST_NODE || process.execPath;
export const posixOnly = process.platform === 'win32' ? test.skip : test;

const started = new Set();
afterEach(() => started.forEach((child) => child.kill('SIGKILL')));

class Maintainer extends Job {
  constructor(github) {
    super(github);
    this.token = github.createToken({ kind: 'pat', login: 'maintainer', scopes: ['repo', 'workflow'] });
    this.env.GH_TOKEN = this.token;
    this.addSettings('[user]\nname = Mona Maintainer\nemail = mona@example.com\n');
  }

  /** To the global config. */
  addSettings(text) {
    fs.appendFileSync(path.join(this.home, '.gitconfig'), text);
  }

  touchup(...words) {
    const [args, options] = Array.isArray(words[0]) ? words : [words];
    return this.exec(NODE, [CLI, ...args], options);
  }

  /** Throws unless it ends with status 0. */
  async succeed(...words) {
    const result = await this.touchup(...words);
    if (result.exitCode !== 0) throw new Error(`touchup exited with ${result.exitCode}:\n${result.stderr}`);
    return result;
  }

  async git(...args) {
    const { exitCode, stdout, stderr } = await this.exec('git', args, { env: { GIT_EDITOR: 'true' } });
    if (exitCode !== 0) throw new Error(`git exited with ${exitCode}:\n${stderr}`);
    return stdout.trimEnd();
  }

  async commit(files, message = 'Fix it') {
    this.write(files);
    await this.git('add', '--', ...Object.keys(files));
    await this.git('commit', '--quiet', '--message', message);
    return this.head();
  }

  head() {
    return this.git('rev-parse', 'HEAD');
  }

  /** What Touchup must leave as it was, unless it is asked. */
  async traces() {
    return { refs: await this.git('for-each-ref'), config: this.read('.git/config') };
  }

  /** Writes a shell script, and gives its path. */
  script(file, body) {
    const full = path.resolve(this.workspace, file);
    fs.mkdirSync(path.dirname(full), { recursive: true });
    fs.writeFileSync(full, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    return full;
  }

  /** Runs the CLI on a pseudo-terminal, by util-linux's `script`. */
  onTerminal(args, { env } = {}) {
    const line = [NODE, CLI, ...args].map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ');
    const child = spawn('script', ['--quiet', '--return', '--command', `exec ${line}`, '/dev/null'], {
      cwd: this.workspace,
      env: { ...this.env, TERM: 'xterm', SHELL: '/bin/sh', ...env },
    });
    started.add(child);
    let output = '';
    child.stdout.setEncoding('utf8').on('data', (text) => (output += text));
    const ended = once(child, 'close').then(([exitCode]) => {
      started.delete(child);
      return { exitCode, output };
    });
    return {
      ended,
      type: (text) => child.stdin.write(text),
      async waitFor(text) {
        while (!output.includes(text)) {
          const end = await Promise.race([once(child.stdout, 'data').then(() => false), ended]);
          if (end && !output.includes(text)) throw new Error(`It ended without "${text}":\n${output}`);
        }
      },
    };
  }
}

export const createMaintainer = (github) => new Maintainer(github);

export async function cloned({ cloneFlags = [], ...options } = {}) {
  const world = await scenario(options);
  const me = createMaintainer(world.github);
  await me.git('clone', '--quiet', ...cloneFlags, world.repo.cloneUrl, '.');
  return { ...world, me };
}

/** The same, with pull request 1 checked out and `fix`, a commit that adds fix.txt, on top. */
export async function withFix(options) {
  const world = await cloned(options);
  await world.me.succeed('checkout', '1');
  return { ...world, fix: await world.me.commit({ 'fix.txt': 'fixed\n' }) };
}
