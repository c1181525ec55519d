// No token reaches a disk, nothing of the pull request's choosing runs, and a checkout ends as it began.
import path from 'node:path';
import { readFolder } from '../disk.js';
import { HOSTILE_FILE } from '../world.js';

export function* checkMachines({ runs }) {
  for (const run of runs) {
    run.lookForLeaks();
    if (run.leaks.size > 0) yield `A token was written to disk: ${[...run.leaks].join(', ')}.`;
    if (run.traces.length > 0) yield `A checkout was not left as it began: ${run.traces.join(', ')}.`;
    const names = run.jobs.flatMap(({ root }) => [...readFolder(root).keys()]);
    if (names.some((name) => path.basename(name) === HOSTILE_FILE))
      yield "The pull request's config or title was run.";
  }
}
