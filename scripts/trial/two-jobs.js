/** Runs `prepare` with a token that can only read, then `publish` in a job without the tools. */
export async function inTwoJobs({ github, pull, run, job: newJob }, tools) {
  const named = { 'pull-request': pull.number, 'expected-sha': pull.originalSha };
  const [first, second] = [newJob(), newJob()];
  const prepared = await run(
    { ...named, mode: 'prepare', steps: 'all' },
    { job: first, token: github.tokens.read, env: tools.envOf(first) },
  );
  const patchSet = prepared.outputs['patch-set'];
  if (!patchSet) return prepared;

  const published = await run(
    { ...named, mode: 'publish', 'patch-set': second.download(patchSet) },
    { job: second },
  );
  return { ...published, log: `${prepared.log}\n${published.log}` };
}
