import * as z from 'zod/mini';
import {
  checked,
  described,
  exitCodes,
  type Field,
  flag,
  flagOr,
  globs,
  mapping,
  minutes,
  optional,
  repoFolder,
  template,
  text,
  withDefault,
} from '../fields/fields.js';
import { checkShell } from '../fields/shell.js';
import { argRules } from './args.js';
import { variables } from './environment.js';
import type { StepKind } from './kind.js';
import { kinds } from './kinds/index.js';
import { machineFields } from './machines.js';

export const stepName = /^[A-Za-z0-9][\w.-]{0,63}$/;

/** The names of the two steps that are in no config. */
export const unconfigured = { run: 'run', workspace: 'workspace' };

type Kinds = typeof kinds;
export const stepKinds = Object.keys(kinds) as (keyof Kinds)[];

const kindFields = Object.fromEntries(
  stepKinds.map((key) => [key, optional<unknown>(kinds[key].description, kinds[key].field)]),
) as { [Key in keyof Kinds]: z.ZodMiniOptional<Field<z.infer<Kinds[Key]['field']>>> };

const commandFields = {
  shell: optional(
    'For `run`: `bash`, `sh`, `pwsh`, `python`, `node`, or a command line with `{0}` for the script.',
    checked(text(), checkShell),
  ),
  setup: optional(
    'For `run`: a script in place of the top-level `setup`, or `false` if the command needs none.',
    flagOr(text(), 'must be a script, or false.'),
  ),
  'working-directory': optional(
    'For `run`: the folder that it and its own `setup` run in. `"$@"` is the files under it, relative to it. Globs still start at the root.',
    repoFolder(),
  ),
  env: optional('For `run`: variables, over the top-level `env`.', variables()),
  'success-codes': optional(
    'For `run`: the exit statuses that are no failure. Just 0 unless set.',
    exitCodes(),
  ),
  'timeout-minutes': optional('For `run`: in place of the top-level `timeout-minutes`.', minutes()),
  ...machineFields,
};
export const commandKeys = Object.keys(commandFields);

export const stepSchema = mapping({
  name: described(
    'What commands, inputs and commit messages call the step.',
    z
      .string({ error: 'must be text.' })
      .check(
        z.regex(stepName, { error: 'must be one word of at most 64 letters, digits, "-", "_" or ".".' }),
      ),
  ),
  description: optional('What it does, as `help` shows it.', text()),
  ...kindFields,
  'on-request': withDefault('Run only when named, not under `all`.', flag(), false),
  ask: optional('In place of the top-level `ask`, and of `sweep.ask`.', flag()),
  label: optional(
    'Adding this label to a pull request asks for the step. It comes off when the run is taken.',
    text(),
  ),
  args: optional(
    'The arguments that a request may give it, by name. `write` and `commit-message` read `{{ args.NAME }}`, and a command `TOUCHUP_ARG_NAME`.',
    argRules(),
  ),
  files: optional(
    'Skip the step unless the pull request changed such files. A command gets them as `"$@"`, without deleted files, links and Git LFS pointers.',
    globs(),
  ),
  'unless-changed': optional('Skip the step if the pull request changed such files.', globs()),
  'add-paths': optional(
    "Commit only this step's changes that match these globs. A merge is always whole.",
    globs(),
  ),
  'commit-message': optional("The message of the step's commit. A template.", template()),
  ...commandFields,
});

export type Step = z.infer<typeof stepSchema>;

/** The step's kind, and what the config says under that key. Nothing for the workspace, which has no kind. */
export function kindOf(step: Step): { kind: StepKind<unknown>; spec: unknown } | undefined {
  const key = stepKinds.find((one) => step[one] !== undefined);
  return key && { kind: kinds[key], spec: step[key] };
}

export function isCommand(step: Step): boolean {
  return step.run !== undefined;
}
