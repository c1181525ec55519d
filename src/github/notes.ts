import { memoizeFor } from '../core/async.js';
import { actionsBot } from '../core/identity.js';
import { retrying } from '../core/retry.js';
import { sameName } from '../core/text.js';
import type { Client } from './client.js';
import { type Account, accountOf, type Pull } from './pulls.js';

export type NoteKind = 'offer' | 'conflict' | 'reminder' | 'reply';

/** What a comment of Touchup's remembers, in a marker on its first line. A stored format: keys are only ever added. */
export interface Marker {
  kind: NoteKind;
  /** The commit that the comment speaks of. */
  head?: string;
  /** Step names, between commas. */
  steps?: string;
  /** The tree that was offered. */
  tree?: string;
  /** The commit that `head` was moved to. */
  pushed?: string;
  /** The comment that a reply answers. */
  to?: string;
  retired?: string;
}

export interface Note {
  id: number;
  author: Account;
  marker: Marker;
  /** Unset where only the marker was kept. */
  body?: string;
}

export function formatMarker({ kind, ...values }: Marker): string {
  const pairs = Object.entries(values).filter(([, value]) => value);
  return `<!-- touchup:${kind} v1${pairs.map(([key, value]) => ` ${key}=${value}`).join('')} -->`;
}

/** Only at the very start, so that a quoted or echoed marker is none. */
export function parseMarker(body: string): Marker | undefined {
  const [, kind, pairs = ''] =
    /^<!-- touchup:(offer|conflict|reminder|reply) v1((?: [a-z]+=[\w.,-]+)*) -->/.exec(body) ?? [];
  if (!kind) return undefined;
  const values = [...pairs.matchAll(/ (\w+)=(\S+)/g)].map(
    ([, key = '', value = '']) => [key, value] as const,
  );
  return { ...Object.fromEntries(values), kind: kind as NoteKind };
}

/** Whether the account is the token's own, or the default token's, which a project may have used before. */
export async function isOurs(client: Client, { login }: Account): Promise<boolean> {
  if (login === actionsBot.name) return true;
  const { viewer } = await memoizeFor(client, 'viewer', () =>
    client.query<{ viewer: { login: string } }>('query { viewer { login } }'),
  );
  return sameName(login, viewer.login);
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
    return (this.known = comments.flatMap(({ id, user, body = '' }) => {
      const marker = parseMarker(body);
      return marker ? [{ id, author: accountOf(user), marker, body }] : [];
    }));
  }

  /** Whether a standing one of that kind is among the comments that cost no request. */
  hasSeen(kind: NoteKind): boolean {
    return (this.known ?? this.seen.notes).some(({ marker }) => marker.kind === kind && !marker.retired);
  }

  /** The latest of ours of that kind. */
  async find(kind: NoteKind): Promise<Note | undefined> {
    const latest = async (notes: Note[]): Promise<Note | undefined> => {
      for (const note of notes.toReversed())
        if (note.marker.kind === kind && (await isOurs(this.client, note.author))) return note;
      return undefined;
    };
    return (await latest(this.known ?? this.seen.notes)) ?? latest(await this.marked());
  }

  /** Rewrites the one comment of that kind, or writes it. */
  async put(marker: Marker, text: string): Promise<void> {
    const note = await this.find(marker.kind);
    if (!note) return this.add(marker, text);
    const body = `${formatMarker(marker)}\n${text}`;
    if (note.body === body) return;
    await this.client.write((rest, repo) =>
      rest.issues.updateComment({ ...repo, comment_id: note.id, body }),
    );
    Object.assign(note, { marker, body });
  }

  async add(marker: Marker, text: string): Promise<void> {
    const body = `${formatMarker(marker)}\n${text}`;
    const earlier = new Set((this.known ?? this.seen.notes).map(({ id }) => id));
    await retrying(this.client.options, async (attempt) => {
      // The comment may be there although the answer was lost.
      if (attempt > 1) {
        const latest = await this.findAnew(marker.kind);
        if (latest?.body === body && !earlier.has(latest.id)) return;
      }
      const { id, user } = await this.client.writeOnce((rest, repo) =>
        rest.issues.createComment({ ...repo, issue_number: this.pull.number, body }),
      );
      this.known?.push({ id, author: accountOf(user), marker, body });
    });
  }

  /** For after a long step, during which another run may have commented. */
  async findAnew(kind: NoteKind): Promise<Note | undefined> {
    this.known = undefined;
    await this.marked();
    return this.find(kind);
  }
}
