import { defaultConfigPath } from '../config/location.js';
import type { Verb } from '../config/steps.js';
import { actionsBot, type Identity } from '../core/identity.js';
import type { Log } from '../core/log.js';
import type { Signing } from '../git/signing.js';
import type { Transport } from '../git/transport.js';
import type { CheckoutOptions } from '../git/work-tree/clone.js';
import type { Client } from '../github/client.js';
import type { Trigger } from '../github/event.js';
import type { Args } from '../steps/args.js';

/** What the caller asked for: the action's inputs, or the CLI's flags. Where those for a checkout are unset, the config speaks. */
export interface Options extends Partial<Omit<CheckoutOptions, 'history'>> {
  pulls: number[];
  /** At least 12 digits of it. */
  expectedSha?: string;
  run?: string;
  steps: string[];
  /** The first of `steps` is this, even if a step has that name. */
  verb?: Verb;
  args: Args;
  /** Which job of a step's matrix this is, from 1. */
  matrixJob?: number;
  /** Who asked by adding a label. */
  requestedBy?: string;
  configPath: string;
  commitMessage?: string;
  author: Identity;
  committer: Identity;
  signoff: boolean;
  signing?: Signing;
  /** GitHub signs them. */
  signCommits: boolean;
  vouchForCi: boolean;
  /** Git LFS files are downloaded even if the config has no `lfs`. */
  needsLfs?: boolean;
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
    args: {},
    configPath: defaultConfigPath,
    author: actionsBot,
    committer: actionsBot,
    signoff: false,
    signCommits: false,
    vouchForCi: false,
    addPaths: [],
    path,
    ref: 'head',
    prefix: '/touchup',
    fallback: 'comment',
    dryRun: false,
    allowUnsafeCheckout: false,
  };
}

/** Everything that an entry hands to a flow. Code below the flows takes just the parts that it needs. */
export interface Context {
  client: Client;
  transport: Transport;
  log: Log;
  tempDir: string;
  trigger: Trigger;
  options: Options;
  workflow?: {
    /** Where a person can read the log. */
    runUrl: string;
    /** A name for this very job. */
    jobId: string;
    /** A name for this step of the workflow, the same in every run. */
    stepId: string;
  };
}
