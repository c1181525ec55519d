import type { Target } from '../../core/target.js';
import { boundedDiff, type Hunk, parseHunks, patchesByFile } from '../../git/diff.js';
import type { Store } from '../../git/store.js';
import type { Client } from '../../github/client.js';
import { addReview, type LineComment, listPullFiles } from '../../github/pulls.js';
import { reviewBody, suggestionComment } from '../../report/comments.js';
import type { Line } from '../patch.js';

const most = { suggestions: 50, characters: 20_000 };

interface Edit {
  firstLine: number;
  lastLine: number;
  lines: string[];
}

/** Adds a review with the edits that lie inside one hunk of the pull request. GitHub refuses it whole for any other. */
export async function suggest(
  { client, store, target }: { client: Client; store: Store; target: Target },
  { head, tip, commits }: Line,
): Promise<void> {
  if (commits.some(({ merged }) => merged)) return;
  const { stats, patch, isCut } = await boundedDiff(store, head, tip, {
    files: 300,
    bytes: 1024 * 1024,
    flags: ['--unified=1'],
  });
  const ours = [...patchesByFile(stats, patch.toString())].slice(0, isCut ? -1 : undefined);
  const theirs = new Map(
    (await listPullFiles(client, target.number)).map((file) => [file.path, parseHunks(file.patch ?? '')]),
  );

  const comments = ours.flatMap(([path, text]): LineComment[] => {
    // A suggestion cannot add or delete a file, nor change a link or a submodule.
    if (/^(deleted|new) file mode |^index \S+ 1[26]0000$/m.test(text)) return [];
    const fits = ({ firstLine, lastLine }: Edit): boolean =>
      (theirs.get(path) ?? []).some(
        ({ newStart, newCount }) => firstLine >= newStart && lastLine < newStart + newCount,
      );
    return parseHunks(text)
      .filter(isPlainText)
      .flatMap(editsOf)
      .filter(fits)
      .map(({ firstLine, lastLine, lines }) => ({
        path,
        firstLine,
        lastLine,
        body: suggestionComment(lines),
      }))
      .filter(({ body }) => body.length <= most.characters);
  });
  if (comments.length > 0) await addReview(client, target, reviewBody, comments.slice(0, most.suggestions));
}

/** A suggestion cannot carry a CR, other bytes than UTF-8, or the want of a last line end. */
function isPlainText({ lines }: Hunk): boolean {
  return !lines.some((line) => /^\\|[\r\ufffd]/.test(line));
}

/** Each run of changed lines. A suggestion must replace something, so an insertion takes a neighbour with it. */
function editsOf(hunk: Hunk): Edit[] {
  const edits: Edit[] = [];
  let number = hunk.oldStart;
  let open: Edit | undefined;
  let before: string | undefined;
  const close = (after?: string): void => {
    if (!open) return;
    const last = edits.at(-1);
    if (open.lastLine >= open.firstLine) edits.push(open);
    // Of two suggestions for one line, only one could be applied.
    else if (last?.lastLine === open.lastLine) last.lines.push(...open.lines);
    else if (before !== undefined)
      edits.push({ firstLine: open.lastLine, lastLine: open.lastLine, lines: [before, ...open.lines] });
    else if (after !== undefined)
      edits.push({ firstLine: number, lastLine: number, lines: [...open.lines, after] });
    open = undefined;
  };
  for (const line of hunk.lines) {
    if (line.startsWith(' ')) {
      close(line.slice(1));
      before = line.slice(1);
      number++;
      continue;
    }
    open ??= { firstLine: number, lastLine: number - 1, lines: [] };
    if (line.startsWith('+')) open.lines.push(line.slice(1));
    else open.lastLine = number++;
  }
  close();
  return edits;
}
