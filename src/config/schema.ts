import * as z from 'zod/mini';
import { roles } from '../github/repository.js';
import {
  checked,
  described,
  exitCodes,
  type Field,
  flag,
  globs,
  mapping,
  minutes,
  names,
  oneOf,
  orTrue,
  repoPath,
  template,
  text,
  wholeNumber,
} from './fields.js';
import { parseRange } from './range.js';
import { checkShell } from './shell.js';
import { checkTemplate } from './template.js';

function optional<T>(description: string, schema: Field<T>): z.ZodMiniOptional<Field<T>> {
  return described(description, z.optional(schema));
}

function withDefault<T>(
  description: string,
  schema: Field<T>,
  value: z.core.util.NoUndefined<T>,
): z.ZodMiniDefault<Field<T>> {
  return described(description, z._default(schema, value));
}

function range(): Field<string> {
  return checked(text(), (value) =>
    parseRange(value) ? undefined : 'must be a branch, tag or commit, or a range such as "main..fix".',
  );
}

export const stepName = /^[A-Za-z0-9][\w.-]{0,63}$/;

const merge = mapping(
  {
    resolve: withDefault(
      "Globs, each with `base` or `head`: a conflict in such a file takes that side's whole file. The first that fits decides.",
      z.record(text(), oneOf(['base', 'head']), {
        error: 'must map globs to "base" or "head".',
      }),
      {},
    ),
  },
  'true or a mapping',
);

const write = mapping({
  path: described("The file's path. A template.", repoPath(template())),
  content: withDefault(
    'Its content. A template.',
    checked(z.string({ error: 'must be text.' }), checkTemplate),
    '',
  ),
  overwrite: withDefault('Replace a file that is already there.', flag(), false),
});

const step = mapping({
  name: described(
    'What commands, inputs and commit messages call the step.',
    z
      .string({ error: 'must be text.' })
      .check(
        z.regex(stepName, { error: 'must be one word of at most 64 letters, digits, "-", "_" or ".".' }),
      ),
  ),
  run: optional('A command: a script that runs in a checkout of the pull request.', text()),
  write: optional('Built-in: writes one file.', write),
  merge: optional('Built-in: merges the base branch in. Plain `true` will do.', orTrue(merge)),
  restore: optional('Built-in: takes the files that match these globs back to the merge base.', globs()),
  apply: optional('Built-in: applies this patch file of the default branch.', repoPath()),
  'cherry-pick': optional(
    'Built-in: picks a commit or a range of the base repository, keeping the authors.',
    range(),
  ),
  revert: optional('Built-in: reverts a commit or a range of the base repository, newest first.', range()),
  'on-request': withDefault('Run only when named, not under `all`.', flag(), false),
  files: optional(
    'Skip the step unless the pull request changed such files. A command gets them as `"$@"`, without deleted files and links.',
    globs(),
  ),
  'unless-changed': optional('Skip the step if the pull request changed such files.', globs()),
  'add-paths': optional(
    "Commit only this step's changes that match these globs. A merge is always whole.",
    globs(),
  ),
  'commit-message': optional("The message of the step's commit. A template.", template()),
  shell: optional(
    'For `run`: `bash`, `sh`, `pwsh`, `python`, `node`, or a command line with `{0}` for the script.',
    checked(text(), checkShell),
  ),
  setup: optional('For `run`: `false` if the command does not need `setup`.', flag()),
  'success-codes': optional(
    'For `run`: the exit statuses that are no failure. Just 0 unless set.',
    exitCodes(),
  ),
  'timeout-minutes': optional('For `run`: in place of the top-level `timeout-minutes`.', minutes()),
});

const sweep = mapping({
  steps: optional('The steps to run on each stale pull request.', names()),
  'days-before-stale': withDefault(
    'Days since a person last did anything. Bots and Touchup do not count.',
    wholeNumber(0),
    30,
  ),
  limit: withDefault('How many pull requests one run may change.', wholeNumber(1), 30),
  base: withDefault('Only pull requests into these branches. Globs will do.', names(), []),
  'include-labels': withDefault('Only pull requests with one of these labels.', names(), []),
  'exclude-labels': withDefault(
    'Not pull requests with one of these labels. The top-level list holds too.',
    names(),
    [],
  ),
  'exclude-drafts': withDefault('Leave drafts alone.', flag(), true),
  'conflict-label': withDefault(
    'Added on a conflict, and removed when it is gone. Leave it empty for none.',
    z.nullable(text()),
    'needs-rebase',
  ),
  'stale-label': withDefault(
    'Added with one reminder, and removed when a person acts. Off unless set.',
    z.nullable(text()),
    null,
  ),
  'days-before-close': withDefault(
    'Close this many days after the reminder. Off unless set.',
    z.nullable(wholeNumber(1)),
    null,
  ),
});

const commands = mapping({
  permission: withDefault('The least role that may give a comment command.', oneOf(roles), 'write'),
  'allow-authors': withDefault(
    'Let the author of a pull request from a fork give commands on it.',
    flag(),
    false,
  ),
});

export const configSchema = mapping({
  steps: withDefault(
    'In order. Each that changes something makes a commit.',
    z.array(step, { error: 'must be a list of steps.' }),
    [],
  ),
  setup: optional(
    'A script that runs once, before the first command. Nothing that it changes is committed.',
    text(),
  ),
  'add-paths': withDefault('Commit only the changes that match these globs.', globs(), ['**']),
  'protected-paths': withDefault('Changes here are left out and named. The rest is delivered.', globs(), [
    '.github/workflows/**',
  ]),
  'exclude-labels': withDefault(
    'Leave pull requests with one of these labels alone. Case does not count.',
    names(),
    ['no-touchup'],
  ),
  'max-rounds': withDefault("Automatic pushes in a row with no person's commit between.", wholeNumber(1), 3),
  'timeout-minutes': withDefault('How long `setup` and each command may take.', minutes(), 30),
  checkout: withDefault(
    '`changed` checks out only the folders that the pull request touches, and the files above them. It holds for an empty `path`, without `lfs`.',
    oneOf(['full', 'changed']),
    'full',
  ),
  commands: described('Who may give comment commands.', z.prefault(commands, {})),
  sweep: described('The scheduled sweep.', z.prefault(sweep, {})),
});

export type Config = z.infer<typeof configSchema>;
export type Step = z.infer<typeof step>;
export type SweepConfig = Config['sweep'];
