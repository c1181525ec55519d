/** Does each piece of work once, unless it failed. Callers that come meanwhile share the one run. */
export class Memo {
  private readonly values = new Map<string, Promise<unknown>>();

  get<T>(key: string, work: () => Promise<T>): Promise<T> {
    let value = this.values.get(key) as Promise<T> | undefined;
    if (!value) {
      this.values.set(key, (value = work()));
      value.catch(() => this.values.delete(key));
    }
    return value;
  }
}

/** The same for one piece of work. */
export function once<T>(work: () => Promise<T>): () => Promise<T> {
  const memo = new Memo();
  return () => memo.get('', work);
}

/** Like `Promise.all`, but nothing still runs when it rejects, so the caller can clean up at once. */
export async function together<T extends readonly unknown[] | []>(
  work: T,
): Promise<{ -readonly [K in keyof T]: Awaited<T[K]> }> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

/** Many readers or one writer, first come first served. */
export class ReadWriteLock {
  private writer: Promise<unknown> = Promise.resolve();
  private readonly readers = new Set<Promise<unknown>>();

  read<T>(work: () => Promise<T>): Promise<T> {
    const reading = this.writer.then(work);
    const leave = (): boolean => this.readers.delete(reading);
    this.readers.add(reading);
    reading.then(leave, leave);
    return reading;
  }

  write<T>(work: () => Promise<T>): Promise<T> {
    const writing = Promise.allSettled([this.writer, ...this.readers]).then(work);
    this.writer = Promise.allSettled([writing]);
    return writing;
  }
}
