import type { Config, Step } from './config/schema.js';
import { defaultConfigPath } from './config/load.js';
import { actionsBot, type Identity } from './core/identity.js';
import type { Log } from './core/log.js';
import type { Signing } from './git/signing.js';
import type { Store } from './git/store.js';
import type { Transport } from './git/transport.js';
import type { CheckoutOptions } from './git/work-tree/clone.js';
import type { Client } from './github/client.js';
import type { Trigger } from './github/event.js';
import type { Notes } from './github/notes.js';
import type { Pull } from './github/pulls.js';

/** What the caller asked for: the action's inputs, or the CLI's flags. */
export interface Options extends CheckoutOptions {
  pulls: number[];
  /** At least 12 digits of it. */
  expectedSha?: string;
  run?: string;
  steps: string[];
  configPath: string;
  commitMessage?: string;
  author: Identity;
  committer: Identity;
  signoff: boolean;
  signing?: Signing;
  addPaths: string[];
  /** Where commands run. */
  path: string;
  ref: 'head' | 'merge';
  /** Unset where nobody would carry a patch set on. */
  patchSetDir?: string;
  prefix: string;
  fallback: 'comment' | 'suggestions' | 'none';
  dryRun: boolean;
  allowUnsafeCheckout: boolean;
}

export function defaultOptions(path: string): Options {
  return {
    pulls: [],
    steps: [],
    configPath: defaultConfigPath,
    author: actionsBot,
    committer: actionsBot,
    signoff: false,
    addPaths: [],
    path,
    ref: 'head',
    fetchDepth: 1,
    submodules: false,
    lfs: false,
    prefix: '/touchup',
    fallback: 'comment',
    dryRun: false,
    allowUnsafeCheckout: false,
  };
}

/** Everything that an entry hands to a flow. */
export interface Context {
  client: Client;
  transport: Transport;
  log: Log;
  tempDir: string;
  trigger: Trigger;
  options: Options;
  /** In a workflow: where a person can read the log, and a name for this very job. */
  workflow?: { runUrl: string; jobId: string };
}

/** A person's request passes the loop guard. A sweep neither counts rounds nor comments on the token's troubles. */
export type Cause = 'request' | 'automatic' | 'sweep';

/** The work on one pull request. `pull.head.sha` is the commit that is being patched. */
export interface Job extends Context {
  cause: Cause;
  config: Config;
  pull: Pull;
  steps: Step[];
  store: Store;
  notes: Notes;
}
