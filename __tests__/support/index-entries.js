import { execFileSync } from 'node:child_process';

/** What a checkout's index holds, without the file times that git caches there and may refresh at any moment. */
export function indexEntriesOf({ workspace, env }) {
  return execFileSync('git', ['ls-files', '--stage', '-v', '-z'], { cwd: workspace, env });
}
