export interface Queue<T> {
  items: readonly T[];
  /** How many visits may change something. */
  limit: number;
  atOnce: number;
  mustStop(): boolean;
  /** Says whether it changed anything. It must not reject. */
  visit(item: T, index: number): Promise<boolean>;
}

/** Visits the items in order, and gives those that it did not get to. A visit that changes nothing is free. */
export async function workThrough<T>(queue: Queue<T>): Promise<T[]> {
  const running = new Set<Promise<void>>();
  let changed = 0;
  let next = 0;
  for (const item of queue.items) {
    // Each running visit holds a place under the limit until it is known not to need it.
    while (running.size > 0 && (running.size >= queue.atOnce || changed + running.size >= queue.limit))
      await Promise.race(running);
    if (changed >= queue.limit || queue.mustStop()) break;
    const visiting = queue.visit(item, next++).then((didChange) => {
      if (didChange) changed++;
      running.delete(visiting);
    });
    running.add(visiting);
  }
  await Promise.all(running);
  return queue.items.slice(next);
}
