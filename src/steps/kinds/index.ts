import { apply } from './apply.js';
import { merge } from './merge.js';
import { cherryPick, revert } from './pick.js';
import { restore } from './restore.js';
import { run } from './run.js';
import { write } from './write.js';

/** By their key in the config. The validator, the JSON Schema, the reference and the runner all read this table. */
export const kinds = {
  run,
  write,
  merge,
  restore,
  apply,
  'cherry-pick': cherryPick,
  revert,
};
