// GitHub's concurrency groups: one holder at a time, and one more that waits unless `queue` is `max`.

const groupsOf = new WeakMap();

/** Does the work once it has the group. Gives nothing if a later one has taken its place in the queue. */
export async function inGroup(repo, { group, queue } = {}, work) {
  if (group === undefined) return work();
  if (!groupsOf.has(repo)) groupsOf.set(repo, new Map());
  const [groups, name] = [groupsOf.get(repo), String(group).toLowerCase()];
  const waiting = groups.get(name);
  if (waiting) {
    if (queue !== 'max') for (const wake of waiting.splice(0)) wake(false);
    if (!(await new Promise((wake) => waiting.push(wake)))) return undefined;
  } else {
    groups.set(name, []);
  }
  try {
    return await work();
  } finally {
    const next = groups.get(name).shift();
    if (next) next(true);
    else groups.delete(name);
  }
}
