import { cleanUp } from '../../__tests__/support/index.js';
import { inFullClone } from './full-clone.js';
import { openProject } from './project.js';
import { inTwoJobs } from './two-jobs.js';

/** Runs one sample both ways. `faults` is empty if they agree, and did what the sample expects. */
export async function compare(sample, tools, visibility) {
  try {
    const world = await openProject(sample, tools, visibility);
    const { repo, pull } = world;
    const stranger = await world.job().exec('git', ['ls-remote', repo.cloneUrl]);
    const clone = await inFullClone(world, sample, tools);
    const { outputs, summary, log } = await inTwoJobs(world, tools);

    const git = (...args) => pull.headRepo.git(...args);
    const tree = git('rev-parse', `${pull.branchSha}^{tree}`);
    const changed = git('diff', '--name-only', pull.originalSha, tree).split('\n').filter(Boolean);
    const { result, reason } = outputs;
    const ending = result === reason ? result : `${result} (${reason})`;

    // Two runs that both do nothing, or both too much, would agree too.
    const { changes, holds = {}, shows = '' } = sample;
    const expected = sample.ending ?? (changes.length > 0 ? 'pushed' : 'unchanged (no-changes)');
    const faults = [
      tree !== clone.tree && 'THE TREES DIFFER',
      ending !== expected && `should end as ${expected}`,
      changed.join() !== changes.join() && `should change ${changes.join(', ') || 'nothing'}`,
      ...Object.entries(holds).map(
        ([file, text]) => !pull.read(file)?.includes(text) && `${file} should hold ${JSON.stringify(text)}`,
      ),
      !summary.includes(shows) && `the summary should show ${shows}`,
      (stranger.exitCode === 0) !== (visibility === 'public') && `the repository is not ${visibility}`,
    ].filter(Boolean);
    return { ending, changed, faults, logs: `In a full clone:\n${clone.log}\nUnder Touchup:\n${log}` };
  } finally {
    await cleanUp();
  }
}
