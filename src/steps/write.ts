import type { Step } from '../config/schema.js';
import { renderTemplate } from '../config/template.js';
import { together } from '../core/async.js';
import { Conflict, Failure } from '../core/failure.js';
import { foldersAbove, isSafePath } from '../core/paths.js';
import { quoted } from '../core/text.js';
import { isRegularFile, listTree, modes } from '../git/changes.js';
import { toRawPath } from '../git/git.js';
import type { Job } from '../job.js';
import { addChanges, type Draft, templateValues, tipOf } from './draft.js';

const folderMode = '040000';

export async function writeStep(
  job: Job,
  draft: Draft,
  step: Step,
  write: NonNullable<Step['write']>,
): Promise<void> {
  const { git } = job.store;
  const values = templateValues(job, step.name);
  const path = renderTemplate(write.path, values, asFileName).replace(/^\.\//, '');
  if (!isSafePath(path))
    throw new Failure('step-failed', `${step.name}: ${quoted(path)} is not a path inside the repository.`);

  const folders = foldersAbove(path);
  const [found, id] = await together([
    listTree(git, tipOf(draft), [...folders, path]),
    git.text(['hash-object', '-w', '--stdin', '--no-filters'], {
      input: renderTemplate(write.content, values),
    }),
  ]);
  const existing = found.find((entry) => entry.path === path);
  if (existing && !write.overwrite) return;
  const inTheWay = found.find((entry) =>
    entry === existing
      ? entry.mode === folderMode
      : folders.includes(entry.path) && entry.mode !== folderMode,
  );
  if (inTheWay)
    throw new Conflict(`${step.name}: something else stands where the file is to be written.`, [
      inTheWay.path,
    ]);

  const mode = existing && isRegularFile(existing.mode) ? existing.mode : modes.file;
  if (existing?.id === id && existing.mode === mode) return;
  await addChanges(job, draft, step, [{ path, rawPath: toRawPath(path), mode, id }]);
}

/** A value is part of one name: it picks no folder, and the file can be checked out on Windows. */
function asFileName(value: string): string {
  return value.replace(/[/\\:*?"<>|]|^\.+|[. ]$/g, '-').slice(0, 80);
}
