import { findStep } from '../config/steps.js';
import { renderTemplate, type TemplateValues } from '../fields/template.js';
import { formatIdentity, type Identity } from '../core/identity.js';
import { withTrailers } from '../core/trailers.js';
import { type Commit, readCommit, subjectOf } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { VerifiedCommit } from '../patch-set/verify.js';
import { type Args, argsOf } from '../steps/args.js';
import { provenance } from '../steps/kinds/pick.js';
import { type Step, unconfigured } from '../steps/step.js';

/** What a commit's message is made from. */
export interface Wording {
  store: Store;
  config: { steps: readonly Step[] };
  values: Omit<TemplateValues, 'step'>;
  options: { args: Args; run?: string; commitMessage?: string; author: Identity; signoff: boolean };
}

/** The message and author of a commit. Nothing in a patch set has a say in either. */
export async function describeCommit(
  wording: Wording,
  commit: VerifiedCommit,
  trailer: string,
): Promise<{ message: string; author: Identity }> {
  const { store, options, values } = wording;
  const { kind, source } = commit;
  const original = source && kind !== 'merge' ? await readCommit(store.git, source) : undefined;
  const paragraphs = [(commit.message?.trim() || messageFor(wording, commit, original)).trim()];
  if (original && kind !== 'edit' && kind !== 'merge') paragraphs.push(provenance(kind, original.sha));
  // Without it, Dependabot stops rebasing a branch that somebody else has added to.
  if (values.author === 'dependabot[bot]' && !commit.author) paragraphs.push('[dependabot skip]');

  return {
    message: withTrailers(paragraphs.join('\n\n').replaceAll('\0', ''), trailersFor(options, trailer)),
    author: original && kind === 'cherry-pick' ? original.author : (commit.author ?? options.author),
  };
}

export function trailersFor({ signoff, author }: Wording['options'], trailer: string): string[] {
  return [...(signoff ? [`Signed-off-by: ${formatIdentity(author)}`] : []), trailer];
}

function messageFor(
  { config, options, values }: Wording,
  { step: claimed, kind }: VerifiedCommit,
  original?: Commit,
): string {
  const configured = findStep(config, claimed);
  const isScript = options.run !== undefined;
  const name = configured || claimed === unconfigured.workspace ? claimed : unconfigured.run;
  const template =
    (isScript ? undefined : configured?.['commit-message']) ??
    (kind === 'edit' ? options.commitMessage : undefined);
  const args = configured && argsOf(configured, options.args);
  const rendered = template && renderMessage(template, { ...values, step: name, args });
  // An argument may have left its subject empty.
  if (rendered && /^.*\S/.test(rendered)) return rendered;
  if (original) return kind === 'revert' ? `Revert "${subjectOf(original.message)}"` : original.message;
  return kind === 'merge' ? `Merge branch '${values.base}'` : `Touch up: ${name}`;
}

/** In the body git takes any `key:` for a trailer. A subject may start with `fix:`, but not with a key that GitHub reads. */
const trailerKeys = { subject: /^\s*([\w-]*-[\w-]*|cc|fixes|closes|refs)\s*:/i, body: /^\s*[\w-]+\s*:/ };

const skipsCi = /\[((?:skip|no) (?:ci|actions)|(?:ci|actions) skip)\]/gi;

function renderMessage(template: string, values: TemplateValues): string {
  const lines = template
    .trim()
    .split('\n')
    .map((line, index) => {
      const trailerKey = index === 0 ? trailerKeys.subject : trailerKeys.body;
      const rendered = renderTemplate(line, values, (value, before) =>
        asMessageText(value, before, trailerKey),
      );
      // Values that are harmless alone can also spell such a thing together, or with the text around them.
      const text = rendered.replace(skipsCi, (whole, words: string) =>
        line.includes(whole) ? whole : `(${words})`,
      );
      return trailerKey.test(text) && !trailerKey.test(line) ? `"${text}"` : text;
    });
  return `${lines.join('\n')}\n`;
}

/** Keeps a value from becoming a trailer or a mention. */
function asMessageText(value: string, before: string, trailerKey: RegExp): string {
  const text = value.replace(/(?<!\w)@(?=\w)/g, '@\u200b');
  return trailerKey.test(before + text) && !before.includes(':') ? `"${text}"` : text;
}
