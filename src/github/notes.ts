import { actionsBot } from '../core/identity.js';
import { formatMarked, type Marker, type NoteKind, parseMarker } from '../core/markers.js';
import { retrying } from '../core/retry.js';
import { sameName } from '../core/text.js';
import type { Client } from './client.js';
import { type Account, accountOf, type Pull } from './pulls.js';

/** A comment that starts with a marker. */
export interface Note {
  id: number;
  author: Account;
  marker: Marker;
  body: string;
  /** When it was last written, where the listing says. */
  writtenAt?: number;
}

export function toNote(id: number, author: Account, body: string, writtenAt?: number): Note | undefined {
  const marker = parseMarker(body);
  return marker && { id, author, marker, body, writtenAt };
}

/** The account that the token acts as. */
export async function viewerOf(client: Client): Promise<string> {
  const { viewer } = await client.memo.get('viewer', () =>
    client.query<{ viewer: { login: string } }>('query { viewer { login } }'),
  );
  return viewer.login;
}

/** Whether the account is the token's own, or the default token's, which a project may have used before. */
export async function isOurs(client: Client, { login }: Account): Promise<boolean> {
  return login === actionsBot.name || sameName(login, await viewerOf(client));
}

/** Touchup's comments on one pull request. */
export class Notes {
  private known?: Note[];

  /** `seen` spares a request when the caller has already read the latest comments, or all of them. */
  constructor(
    private readonly client: Client,
    private readonly pull: Pick<Pull, 'number' | 'commentCount'>,
    private readonly seen: { notes: Note[]; isAll: boolean } = { notes: [], isAll: false },
  ) {
    if (seen.isAll || pull.commentCount === 0) this.known = seen.notes;
  }

  /** Every comment with a marker, whoever wrote it. */
  async marked(): Promise<Note[]> {
    if (this.known) return this.known;
    const comments = await this.client.readAll((rest, params) =>
      rest.issues.listComments({ ...params, issue_number: this.pull.number }),
    );
    return (this.known = comments.flatMap(
      ({ id, user, body = '', updated_at: at }) => toNote(id, accountOf(user), body, Date.parse(at)) ?? [],
    ));
  }

  /** For when another run may have commented since. */
  markedAnew(): Promise<Note[]> {
    this.known = undefined;
    return this.marked();
  }

  /** Whether a standing one of that kind is among the comments that cost no request. */
  hasSeen(kind: NoteKind): boolean {
    return (this.known ?? this.seen.notes).some(({ marker }) => marker.kind === kind && !marker.retired);
  }

  /** Ours of that kind, the latest first. */
  async findAll(kind: NoteKind, among?: readonly Note[]): Promise<Note[]> {
    const found = [];
    for (const note of (among ?? (await this.marked())).toReversed())
      if (note.marker.kind === kind && (await isOurs(this.client, note.author))) found.push(note);
    return found;
  }

  /** The latest of ours of that kind. */
  async find(kind: NoteKind): Promise<Note | undefined> {
    return (await this.findAll(kind, this.known ?? this.seen.notes))[0] ?? (await this.findAll(kind))[0];
  }

  /** Rewrites the one comment of that kind, or writes it. */
  async put(marker: Marker, text: string): Promise<void> {
    const note = await this.find(marker.kind);
    const body = formatMarked({ marker, text });
    return note ? this.rewrite(note, body) : this.add(body);
  }

  async rewrite(note: Note, body: string): Promise<void> {
    if (note.body === body) return;
    await this.client.write((rest, repo) =>
      rest.issues.updateComment({ ...repo, comment_id: note.id, body }),
    );
    Object.assign(note, toNote(note.id, note.author, body));
  }

  async add(body: string): Promise<void> {
    const earlier = new Set((this.known ?? this.seen.notes).map(({ id }) => id));
    await retrying(this.client.options, async (attempt) => {
      // The comment may be there although the answer was lost.
      const now = attempt > 1 ? await this.markedAnew() : [];
      for (const note of now)
        if (note.body === body && !earlier.has(note.id) && (await isOurs(this.client, note.author))) return;
      const { id, user } = await this.client.writeOnce((rest, repo) =>
        rest.issues.createComment({ ...repo, issue_number: this.pull.number, body }),
      );
      const note = toNote(id, accountOf(user), body);
      if (note) this.known?.push(note);
    });
  }
}
