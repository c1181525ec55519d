import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { patienceFrom } from '../../core/retry.js';
import { defaultOptions } from '../../flows/context.js';
import { lookupsIn } from '../../flows/job.js';
import { withStore } from '../../flows/subject.js';
import type { Trial } from '../../flows/trial.js';
import { withLocalServer } from '../../git/local-server.js';
import { readCommit, subjectOf } from '../../git/objects.js';
import { holdsForkCode } from '../../github/pulls.js';
import { lstat } from '../../system/files.js';
import { findBase, readRefs, type Upstream } from '../clone/own-branch.js';
import { readPull } from '../clone/standing.js';
import { headsOf, readCheckouts } from '../clone/state.js';
import type { OwnWorkTree } from '../clone/work-tree.js';
import { createContext } from '../context.js';
import { childEnvironment, readSettings, settingsToFollow } from '../git-settings.js';
import { consoleLog } from '../terminal.js';

// What a config is tried on: a pull request, or the current branch as if it were one.

export interface Subject extends Omit<Trial, 'config' | 'steps' | 'takesAllFiles'> {
  /** As the person would call it. */
  label: string;
  isFromFork: boolean;
}

type Work<T> = (subject: Subject) => Promise<T>;

/** The files that steps take from the default branch come from the disk, as the config does. */
function filesOnDisk({ git }: OwnWorkTree): Subject['lookups']['readFile'] {
  return (path) => {
    const file = join(git.dir, path);
    return Promise.resolve(lstat(file)?.isFile() ? readFileSync(file) : undefined);
  };
}

export async function withPull<T>(
  tree: OwnWorkTree,
  repo: string | undefined,
  named: string,
  work: Work<T>,
): Promise<T> {
  const context = await createContext(tree.git, { repo }, named);
  const { client, transport, log, tempDir, options } = context;
  const { pull, target } = await withStore(context, (store) =>
    readPull(context, store, options.pulls[0] ?? 0),
  );
  return work({
    ...{ transport, log, tempDir, options, target },
    label: `#${pull.number}`,
    isFromFork: holdsForkCode(pull),
    defaultBranch: pull.base.defaultBranch,
    described: { ...pull, author: pull.author.login, base: target.base },
    commitCount: pull.commitCount,
    lookups: { ...lookupsIn(client), readFile: filesOnDisk(tree) },
    secrets: client.options.secrets,
  });
}

/** It needs no token and no network. */
export async function withOwnBranch<T>(
  tree: OwnWorkTree,
  { upstream, head, base: wanted }: { upstream: Upstream; head: string; base?: string },
  work: Work<T>,
): Promise<T> {
  const { git } = tree;
  const unmerged = new Set(await git.lines(['rev-list', '--first-parent', head, '--not', '--remotes', '--']));
  const recorded = readCheckouts(tree.gitDir).find((one) =>
    headsOf(one).some((sha) => unmerged.has(sha)),
  )?.pull;
  const base = await findBase(git, upstream, head, wanted ?? recorded?.base);
  const branch = (await git.text(['branch', '--show-current'])) || 'HEAD';
  const { message, author } = await readCommit(git, head);
  const number = recorded?.number ?? 1;
  const branches = new Map([...upstream.branches, [base.name, base.tip]]);
  const refs = new Map([
    ...[...(await readRefs(git, 'refs/tags/'))].map(([name, id]) => [`refs/tags/${name}`, id] as const),
    ...[...branches].map(([name, sha]) => [`refs/heads/${name}`, sha] as const),
    [`refs/pull/${number}/head`, head],
  ]);
  const resolveCommit = async (name: string): Promise<string | undefined> => {
    const { stdout } = await git.attempt([
      'rev-parse',
      '--quiet',
      '--verify',
      '--end-of-options',
      `${branches.get(name) ?? name}^{commit}`,
    ]);
    return stdout.toString().trim() || undefined;
  };

  return withLocalServer(git, tmpdir(), refs, async (url) =>
    work({
      transport: {
        ...patienceFrom(process.env),
        // A partial clone's missing files are fetched on the serving side.
        env: { ...childEnvironment(), GIT_NO_LAZY_FETCH: '0' },
        urlOf: () => url,
        home: {
          url: upstream.remote && (await git.text(['remote', 'get-url', '--', upstream.remote])),
          objects: await git.text(['rev-parse', '--path-format=absolute', '--git-path', 'objects']),
        },
        settings: settingsToFollow(await readSettings(git)),
      },
      log: consoleLog,
      tempDir: tmpdir(),
      options: defaultOptions(git.dir),
      target: { repo: 'this clone', number, headRepo: 'this clone', branch, head, base: base.name },
      label: branch === base.name ? branch : `${branch} against ${base.name}`,
      isFromFork: false,
      defaultBranch: upstream.defaultBranch ?? base.name,
      described: { number, title: subjectOf(message), author: author.name, url: '', base: base.name },
      commitCount: Number(await git.text(['rev-list', '--count', `${base.tip}..${head}`, '--'])),
      lookups: { readFile: filesOnDisk(tree), resolveCommit },
      secrets: [],
    }),
  );
}
