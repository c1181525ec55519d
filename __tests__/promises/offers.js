/** The lines that take the offers of a comment, in its order. */
export const takeLinesOf = ({ body }) => [...body.matchAll(/^```sh\n(.*?)\n```$/gms)].map(([, line]) => line);

/** The commits that the refs of single offers keep. */
export const offerTips = (repo, number = 1) =>
  Object.entries(repo.refs())
    .filter(([ref]) => ref.startsWith(`refs/touchup/offers/${number}/`))
    .map(([, sha]) => sha);

export const ownRefs = (repo) => Object.keys(repo.refs()).filter((ref) => ref.startsWith('refs/touchup/'));

/** Runs an offer's line in a new clone of the author's branch, and gives the commit that it ends on. */
export async function take({ job: newJob }, pull, line) {
  const author = newJob();
  await author.git('clone', '--quiet', '--branch', pull.branch, pull.headRepo.cloneUrl, '.');
  const { exitCode, stderr } = await author.exec('sh', ['-c', line]);
  if (exitCode !== 0) throw new Error(`The offer's line exited with ${exitCode}:\n${stderr}`);
  return author.git('rev-parse', 'HEAD');
}
