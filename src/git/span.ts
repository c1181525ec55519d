import { connect } from './history.js';
import type { Store } from './store.js';

/** The least history in which git finds the same merge base, and the same commits on each side, as in all of it. */
export interface Span {
  /** Each commit with its parents. Those of the edge lie outside, and are left out. */
  commits: Map<string, string[]>;
  /** Where it is cut off. */
  edge: string[];
  /** The commits of the base that the head's own commits stand on. */
  footings: string[];
  /** How many commits only the base has. */
  behind: number;
}

export async function findSpan(graph: Store, head: string, base: string): Promise<Span> {
  const bases = await connect(graph, head, base);
  const rows = async (...args: string[]): Promise<string[][]> =>
    (await graph.git.lines(['rev-list', '--parents', ...args, '--'])).map((row) => row.split(' '));

  const commits = new Map<string, string[]>();
  const ownParents: string[] = [];
  let behind = 0;
  for (const [marked = '', ...parents] of await rows('--left-right', `${head}...${base}`)) {
    commits.set(marked.slice(1), parents);
    if (marked.startsWith('<')) ownParents.push(...parents);
    else behind++;
  }
  const outside = (shas: string[]): string[] => [...new Set(shas)].filter((sha) => !commits.has(sha));
  const footings = outside([...bases, ...ownParents]);

  const anchors = new Set(
    outside([...bases, ...[...commits.values()].flat(), ...(await basesOf(graph, bases))]),
  );
  // An older anchor counts as shared only if the way to it from the merge base is there too.
  const shared = anchors.size > 1 ? await rows('--topo-order', '--reverse', ...bases) : [];
  for (const [sha = '', ...parents] of shared)
    if (parents.some((parent) => anchors.has(parent) || commits.has(parent))) commits.set(sha, parents);

  const edge = outside([...anchors, ...[...commits.values()].flat()]);
  for (const sha of edge) commits.set(sha, []);
  return { commits, edge, footings, behind };
}

/** Where there are several merge bases, a merge starts from theirs. */
async function basesOf(graph: Store, bases: readonly string[]): Promise<string[]> {
  const found: string[] = [];
  for (const [index, one] of bases.entries())
    for (const other of bases.slice(index + 1)) found.push(...(await connect(graph, one, other)));
  return found;
}
