import { text } from '../../fields/fields.js';
import type { StepKind } from '../kind.js';

export const run: StepKind<string> = {
  description: 'A command: a script that runs in a checkout of the pull request.',
  field: text(),
  run: (script, { runCommand }) => runCommand(script),
};
