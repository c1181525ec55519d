import type { Target } from '../../core/target.js';
import { blobsOf, parseRawDiff } from '../changes.js';
import { presentBlobs, presentCommits } from '../objects.js';
import { findSpan, type Span } from '../span.js';
import type { Store } from '../store.js';
import { copyObjects } from '../transfer.js';
import { ifNoSuchRef } from '../transport.js';
import type { Clone } from './clone.js';

/** What a clone has of the pull request's base. */
export interface Reach {
  tip: string;
  /** Unset if the two share no commit. */
  mergeBase?: string;
  /** Set if some commits came without their files. Cut off here, the clone lacks nothing. */
  wholeDownTo?: string[];
}

/** Past this many, the base's own commits come without their files, which would be much of a full clone. */
const mostWithFiles = 1000;
/** Commits alone are small, and most pull requests are not as far behind. */
const firstDepth = 128;

/** Gives the clone the base and the history that its options ask for. It begins while the head is on its way. */
export async function fetchBase(
  clone: Clone,
  store: Store,
  { number, head, base }: Target,
  headFetched: Promise<unknown>,
): Promise<Reach | undefined> {
  const { history } = clone.options;
  if (history === 'head') return undefined;
  const ref = `refs/heads/${base}`;

  const inFull = async (): Promise<Reach> => {
    const tip = await store.fetchRef(ref);
    await headFetched;
    if (history === 'full') await clone.fetchEverything();
    await clone.fetchCommit(tip, head);
    return { tip };
  };
  const toMergeBase = async (graph: Store): Promise<Reach> => {
    const tip = await graph.fetchRef(ref, firstDepth, [head]);
    // This saves rounds of deepening. If the ref trails or the server refuses, those make up for it.
    if (!(await graph.git.test(['merge-base', head, tip])))
      await graph.deepenUntil(tip, `refs/pull/${number}/head`).catch(() => undefined);
    const span = await findSpan(graph, head, tip);
    await headFetched;
    return { tip, wholeDownTo: await fetchSpan(clone, graph, span, { head, tip }) };
  };
  const isCut = history === 'merge-base' && (clone.isNew || clone.isShallow);
  // A command may not care that the base is gone.
  const reach = await (isCut ? store.withGraph(toMergeBase) : inFull()).catch(ifNoSuchRef);
  if (!reach) return undefined;

  const { stdout } = await clone.git.attempt(['merge-base', head, reach.tip]);
  return { ...reach, mergeBase: stdout.toString().trim() || undefined };
}

async function fetchSpan(
  clone: Clone,
  graph: Store,
  { commits, edge, footings, behind }: Span,
  { head, tip }: { head: string; tip: string },
): Promise<string[] | undefined> {
  const missingOf = async (shas: string[]): Promise<string[]> => {
    const present = await presentCommits(clone.git, shas);
    return shas.filter((sha) => !present.has(sha));
  };
  const fetchWhole = async (shas: string[], cut: string[]): Promise<void> => {
    const missing = await missingOf(shas);
    const implied = new Set(missing.flatMap((sha) => (cut.includes(sha) ? [] : (commits.get(sha) ?? []))));
    await clone.fetchCommits(
      missing.filter((sha) => !implied.has(sha)),
      { having: head, edge: cut },
    );
  };
  if (behind <= mostWithFiles) return fetchWhole([...commits.keys()], edge).then(() => undefined);

  const cut = [tip, ...footings];
  const whole = new Set([head, ...cut]);
  for (const sha of whole) if (!cut.includes(sha)) commits.get(sha)?.forEach((parent) => whole.add(parent));
  await fetchWhole([...whole], cut);
  const rest = await missingOf([...commits.keys()]);
  await clone.boundary.downTo(edge, () =>
    copyObjects(rest, { from: graph.git, to: clone.git, via: graph.dir }, ['--promisor']),
  );
  return cut;
}

/** A command has no credential to fetch with. So a partial clone gets the files that the usual diffs read. */
export async function fetchComparedFiles(
  clone: Clone,
  head: string,
  { tip, mergeBase }: Reach,
): Promise<void> {
  const own = await clone.git.lines(['rev-list', `${tip}..${head}`, '--']);
  const input = [...own, `${head} ${mergeBase ?? tip}`, `${head} ${tip}`, ''].join('\n');
  const flags = ['-r', '-z', '--raw', '--no-renames', '--no-abbrev', '--no-commit-id'];
  const changes = parseRawDiff(await clone.online.bytes(['diff-tree', '--stdin', ...flags], { input }));
  const ids = [...new Set(blobsOf(changes, 'both'))];
  const present = await presentBlobs(clone.git, ids);
  await clone.fetchBlobs(ids.filter((id) => !present.has(id)));
}
