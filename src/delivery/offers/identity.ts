import { asValue, type Marker } from '../../core/markers.js';
import { byHand, isAmong, type Source } from '../../core/source.js';
import type { Target } from '../../core/target.js';
import { digest, short } from '../../core/text.js';
import type { Patch } from '../patch.js';

// An offer is known by its source and its head. Its marker records both, and so does the name of its ref.

export function markerFor(target: Target, { source, madeBy, tip, commits }: Patch): Marker {
  return {
    kind: 'offer',
    head: target.head,
    steps: madeBy.join(),
    made: madeBy.length > 1 ? commits.map(({ step = '' }) => madeBy.indexOf(step)).join() : undefined,
    source: source.id,
    tree: commits.at(-1)?.tree,
    tip,
    branch: asValue(target.branch),
    base: asValue(target.base),
  };
}

/** Whether what the source has now made of `head`, which is `tree` or nothing, takes the offer's place. */
export function isFrom(
  offer: Marker,
  source: Source,
  { head, tree }: { head: string; tree?: string },
): boolean {
  if (!offer.steps?.split(',').every((step) => source.steps.includes(step))) return false;
  const isUntold = !offer.base && !offer.source;
  if (isUntold ? source.id === undefined : isAmong(offer.source, source.id)) return true;
  // Release 1.0.0 noted neither a base nor which script it was. Another script must not end a fix that can still be taken.
  return isUntold && (offer.steps === byHand || offer.head !== head || offer.tree === tree);
}

export function folderOf(number: number): string {
  return `offers/${number}/`;
}

/** Keeps a name within what a file system takes. */
const mostStepCharacters = 150;

/** `STEPS[+SOURCE]-HEAD-TIP`. With the tip in its name, a ref never moves. */
export function refOf(number: number, offer: Marker): string {
  return `${folderOf(number)}${identityOf(offer)}-${offer.tip?.slice(0, 8)}`;
}

/** Two runs of one source at once make two refs, which share this part of their names. */
export function identityOf({ steps = '', source, head = '' }: Marker): string {
  // A step's name may hold `..`, and a ref's may not.
  const name = steps.length > mostStepCharacters ? digest(steps) : steps.replaceAll('.', '%');
  return `${name}${source ? `+${source}` : ''}-${short(head)}`;
}

/** What the name of a ref tells. Its `head` is cut short. */
export function parseRef(name: string): Marker | undefined {
  const [, steps, source, head] = /^offers\/\d+\/([\w%,-]+)(?:\+(\w+))?-(\w{12})-\w{8}$/.exec(name) ?? [];
  return steps ? { kind: 'offer', steps: steps.replaceAll('%', '.'), source, head } : undefined;
}
