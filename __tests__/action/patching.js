import fs from 'node:fs';
import path from 'node:path';
import { scenario } from '../support/index.js';

export const FIX = 'echo fixed > a.txt';
export const IS_WINDOWS = process.platform === 'win32';
export const posixTest = IS_WINDOWS ? test.skip : test;

/** A scenario whose `fix` runs a command (by default, one that rewrites a.txt) with a fork's checkout allowed. */
export async function patching(options) {
  const context = await scenario(options);
  const fix = (inputs = {}, how = {}) =>
    context.run({ 'allow-unsafe-pr-checkout': true, ...(inputs.steps ? {} : { run: FIX }), ...inputs }, how);
  return { ...context, fix };
}

/** Checks the result, the reason and what follows from them. A mismatch shows the log. */
export function expectEnd({ outputs, exitCode, log }, result, reason = result) {
  const expected = { result, reason, pushed: String(result === 'pushed'), exitCode: +(result === 'failed') };
  const actual = { result: outputs.result, reason: outputs.reason, pushed: outputs.pushed, exitCode };
  const differs = Object.keys(expected).some((key) => actual[key] !== expected[key]);
  expect(differs ? { ...actual, log } : actual).toEqual(expected);
  expect(log).not.toMatch(/^\s+at .*:\d+:\d+\)?$/m);
}

/** The files of each commit that the branch gained. */
export const pushedFiles = (pull, since) => pull.newCommits(since).map(({ files }) => files);

export const messagesOf = ({ annotations }, level) =>
  annotations
    .filter((annotation) => annotation.level === level)
    .map(({ message }) => message)
    .join('\n');

/** Every file and link under a folder, with its content and whether it is executable. */
export function filesUnder(root, { skip = [] } = {}, folder = '') {
  const files = {};
  for (const entry of fs.readdirSync(path.join(root, folder), { withFileTypes: true })) {
    const name = path.posix.join(folder, entry.name);
    const file = path.join(root, name);
    if (skip.includes(name)) continue;
    if (entry.isDirectory()) Object.assign(files, filesUnder(root, { skip }, name));
    else if (entry.isSymbolicLink()) files[name] = `link to ${fs.readlinkSync(file)}`;
    else
      files[name] =
        `${fs.statSync(file).mode & 0o100 ? '(executable) ' : ''}${fs.readFileSync(file, 'latin1')}`;
  }
  return files;
}

/** All that a later workflow step could notice of a clone. */
export async function stateOf(job) {
  return {
    head: job.read('.git/HEAD'),
    config: job.read('.git/config'),
    refs: await job.git('for-each-ref'),
    history: await job.git('rev-list', '--all', 'HEAD'),
    index: await job.git('ls-files', '--stage', '-v'),
    status: await job.git('status', '--porcelain', '-uall', '--ignored'),
    files: filesUnder(job.workspace, { skip: ['.git'] }),
    leftovers: [...fs.readdirSync(path.join(job.workspace, '.git')), ...fs.readdirSync(job.temp)].filter(
      (name) => /^touchup-(?!fork-code)/.test(name),
    ),
  };
}
