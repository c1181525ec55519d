import { sweepScenario } from '../support/sweeping.js';
import { ALLOW } from './paths.js';

test('a sweep merges the base and then runs a command on the files of the pull request', async () => {
  const steps = [
    { name: 'update', merge: true },
    { name: 'format', files: ['*.txt'], run: 'for file; do echo fixed > "$file"; done' },
  ];
  const { repo, pulls, night } = await sweepScenario({
    config: { steps },
    sweep: { steps: ['update', 'format'] },
    pulls: Array(2).fill({ files: { 'b.txt': 'rough\n' } }),
  });

  expect((await night(ALLOW)).rows).toEqual({ 1: 'pushed pushed', 2: 'pushed pushed' });
  for (const pull of pulls)
    expect(pull.newCommits()).toMatchObject([
      { parents: [pull.originalSha, repo.sha()] },
      { files: ['b.txt'] },
    ]);
});
