import fc from 'fast-check';
import { expectEnd, patching } from '../action/patching.js';
import { cleanUp, daysAgo } from '../support/index.js';
import { ALLOW } from '../promises/paths.js';

const COUNT = 24;
/** For each commit, how far back its parents are, and its age, which need not fit its place. */
const graphs = fc.array(
  fc.record({
    back: fc.uniqueArray(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 2 }),
    skew: fc.integer({ min: 0, max: 2 }),
  }),
  { minLength: COUNT, maxLength: COUNT },
);

const QUESTIONS = [
  ['merge-base', '--all', 'HEAD', 'BASE'],
  ['rev-list', 'HEAD..BASE'],
  ['rev-list', 'BASE..HEAD'],
];
const sorted = (text) => text.split('\n').filter(Boolean).sort();

test('in any history, a command gets the answers that a full clone gives', async () => {
  const run = QUESTIONS.map(
    (words, index) => `git ${words.join(' ').replace('BASE', 'origin/main')} > ${index}.out`,
  );
  await fc.assert(
    fc.asyncProperty(graphs, fc.boolean(), async (graph, isLent) => {
      const world = await patching({ pull: null, repo: { private: true, date: daysAgo(100) } });
      const { repo } = world;
      const drafts = graph.map(({ back, skew }, index) =>
        repo.draftCommit({
          files: { [`file-${index}`]: `${index}\n` },
          parents: [...new Set(back.map((steps) => (index < steps ? repo.sha() : index - steps)))],
          date: daysAgo(90 - index + skew),
        }),
      );
      const commits = repo.store.writeCommits(drafts);
      const pull = repo.openPull({ at: commits.at(-2), files: { 'a.txt': 'topic\n' } });
      repo.setRef('main', commits.at(-1));
      const job = isLent ? await world.checkout({ depth: 2, persistCredentials: false }) : world.job();

      const script = [...run, 'git log -p HEAD origin/main >/dev/null'].join('\n');
      expectEnd(await world.run({ ...ALLOW, 'pull-request': 1, run: script }, { job }), 'pushed');
      for (const [index, words] of QUESTIONS.entries()) {
        const named = words.map((word) => word.replace('HEAD', pull.originalSha).replace('BASE', repo.sha()));
        expect(sorted(pull.read(`${index}.out`))).toEqual(sorted(repo.git(...named)));
      }
      await cleanUp();
    }),
    { seed: 11, numRuns: Number(process.env.SPANS ?? 8), endOnFailure: true },
  );
});
