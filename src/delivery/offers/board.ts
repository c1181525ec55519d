import { formatMarked, type Marked, type Marker, parseMarked } from '../../core/markers.js';
import type { Note, Notes } from '../../github/notes.js';
import { retiredOffer } from '../../report/comments.js';
import { identityOf } from './identity.js';

/** A comment holds 65,536. */
const mostCharacters = 65_000;

/** A new offer, written to fit the room that it is given. */
export interface Posting {
  marker: Marker;
  write: (room: number) => string;
}

export interface Revision {
  add?: readonly Posting[];
  /** Adds none whose source has an offer up for that head. */
  ifAbsent?: boolean;
  /** Gives each standing offer back, changed or not, or nothing to take it down. */
  revise?: (offer: Marked) => Marked | undefined;
  /** What a comment says once its last offer is down. */
  how?: 'pushed' | 'unchanged';
}

export function offersIn(notes: readonly Note[]): Marked[] {
  return notes
    .flatMap(({ body }) => parseMarked(body))
    .filter(({ marker }) => marker.kind === 'offer' && !marker.retired);
}

/** Our offers on the pull request, the newest first. */
export async function standingOffers(notes: Notes): Promise<Marked[]> {
  return offersIn(await notes.findAll('offer'));
}

/**
 * Rewrites the comment that holds the offers. There is a second one only if the first is full, if two runs began one
 * at once, or if it is by an account that this token cannot speak for.
 */
export async function reviseBoard(
  notes: Notes,
  { add = [], ifAbsent, revise = (offer) => offer, how = 'unchanged' }: Revision,
): Promise<void> {
  const comments: { note?: Note; offers: Marked[] }[] = (
    await notes.findAll('offer', await notes.markedAnew())
  ).map((note) => ({ note, offers: offersIn([note]).flatMap((offer) => revise(offer) ?? []) }));
  const rivals = ifAbsent ? offersIn(await notes.marked()).filter(revise) : [];
  for (const { marker, write } of add) {
    if (rivals.some((one) => identityOf(one.marker) === identityOf(marker))) continue;
    const fitted = (offers: Marked[]): Marked[] => [
      { marker, text: write(mostCharacters - bodyOf([{ marker, text: '' }, ...offers]).length) },
      ...offers,
    ];
    const [latest] = comments;
    const joined = latest && fitted(latest.offers);
    if (joined && bodyOf(joined).length <= mostCharacters) latest.offers = joined;
    else comments.unshift({ offers: fitted([]) });
  }
  for (const { note, offers } of comments) {
    if (!note) await notes.add(bodyOf(offers));
    else if (offers.length > 0) await notes.rewrite(note, bodyOf(offers));
    else if (!note.marker.retired)
      await notes.rewrite(
        note,
        formatMarked({ marker: { ...note.marker, retired: how }, text: retiredOffer(how) }),
      );
  }
}

function bodyOf(offers: readonly Marked[]): string {
  return offers.map(({ marker, text }) => formatMarked({ marker, text: `${text.trimEnd()}\n` })).join('\n');
}
