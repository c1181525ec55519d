// The heap is capped, so a refusal that first builds what it refuses would crash. The timeout caps the time.
import fs from 'node:fs';
import path from 'node:path';
import { events, scenario } from '../support/index.js';
import { parse } from './example.js';

const MiB = 1024 * 1024;
const capped = { nodeArgs: ['--max-old-space-size=128'] };
const repeated = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

function expectRefusal({ exitCode, outputs, log }, reason, words) {
  expect([exitCode, outputs.result, outputs.reason]).toEqual([1, 'failed', reason]);
  expect(log).toMatch(words);
}

describe('a config', () => {
  const padded = (bytes) => `max-rounds: 7\n${`#${'-'.repeat(78)}\n`.repeat(bytes / 64)}`.slice(0, bytes);
  const doubling = (first, next) =>
    `x-0: &a0 ${first}\n${repeated(40, (at) => `x-${at + 1}: &a${at + 1} ${next(`*a${at}, `.repeat(9))}`)}`;
  const inEachStep = (list) =>
    `x-s: &s { name: a, run: x, success-codes: ${list} }\nsteps: [${'*s, '.repeat(490)}]`;

  test('of just 1 MiB is read, and so are a thousand steps', () => {
    expect(parse(padded(MiB))['max-rounds']).toBe(7);
    expect(parse(`steps:\n${repeated(1000, (at) => `- { name: s${at}, run: x }`)}`).steps).toHaveLength(1000);
  });

  test('of more than 1 MiB is refused', async () => {
    const { run } = await scenario({ config: padded(MiB + 1) });
    expectRefusal(await run({ steps: 'all' }, capped), 'limit-exceeded', /limit.* 1 MiB/);
  });

  test.each([
    ['aliases that multiply', doubling('[x]', (aliases) => `[${aliases}]`), /aliases expand past the limit/],
    ['merge keys that multiply', doubling('{}', (aliases) => `{ <<: [${aliases}] }`), /aliases expand/],
    ['a long list in many steps', inEachStep(`[${'[],'.repeat(10_000)}]`), /aliases expand/],
    ['a long text in many steps', inEachStep(`"${'x,'.repeat(20_000)}"`), /aliases expand/],
    ['endless aliases', `x-a: &- a\nx-b: [${'*-, '.repeat(25_000)}]`, /more than 500 aliases/],
    ['deep brackets', '['.repeat(MiB), /nested more than 100 deep/],
    ['deep lists', '- '.repeat(MiB / 2), /nested more than 100 deep/],
    ['endless keys', repeated(40_000, (at) => `k${at}: v`), /too many keys/],
    ['endless escapes', `setup: "${'\\q'.repeat(500_000)}"`, /too many keys/],
    ['endless lines', '\r'.repeat(MiB), /more than 50000 lines/],
  ])('with %s is refused', async (_name, config, words) => {
    const { run } = await scenario({ config });
    expectRefusal(await run({ steps: 'all' }, capped), 'bad-config', words);
  });
});

test('a matrix of 257 pull requests is refused before any is read', async () => {
  const { run, github } = await scenario();
  const numbers = repeated(257, (at) => at + 1);
  const result = await run({ mode: 'plan', 'pull-request': numbers }, capped);
  expectRefusal(result, 'limit-exceeded', /limit.* 256/);
  expect(result.outputs).toMatchObject({ route: '', matrix: '{"include":[]}' });
  expect(github.requestsTo('pulls.get')).toEqual([]);
});

describe('a patch set', () => {
  /** Publishes the commits as a job that kept to no limit would hand them on. */
  async function publish(makeCommits, editBundle = () => {}) {
    const { github, repo, pull, run, job } = await scenario();
    const { store } = repo;
    const shas = store.writeCommits(
      makeCommits(store).map((commit, at) =>
        repo.draftCommit({ parents: [at > 0 ? at - 1 : pull.headSha], ...commit }),
      ),
    );
    const folder = job().temp;
    const bundle = path.join(folder, 'commits.bundle');
    fs.writeFileSync(bundle, `# v2 git bundle\n-${pull.headSha}\n${shas.at(-1)} refs/heads/touchup\n\n`);
    const input = `${shas.at(-1)}\n^${pull.headSha}\n`;
    fs.appendFileSync(bundle, store.git(['pack-objects', '--quiet', '--revs', '--stdout'], { input }));
    editBundle(bundle);
    const manifest = {
      version: 1,
      repository: repo.fullName,
      'pull-request': pull.number,
      head: pull.headSha,
      steps: ['run'],
      commits: shas.map((commit) => ({ step: 'run', kind: 'edit', commit })),
      'left-out': [],
    };
    fs.writeFileSync(path.join(folder, 'manifest.json'), JSON.stringify(manifest));

    const result = await run(
      { mode: 'publish', 'patch-set': folder },
      { event: events.workflowRun(pull), ...capped },
    );
    return { ...result, writes: github.writes().length };
  }

  /** A few small trees that name `width ** depth` files. */
  function wideTree(store, width, depth) {
    let entry = `100644 blob ${store.git(['hash-object', '-w', '--stdin'], { input: 'x' }).toString().trim()}`;
    for (let level = 0; level < depth; level++) {
      const input = `${repeated(width, (at) => `${entry}\t${at}`)}\n`;
      entry = `040000 tree ${store.git(['mktree'], { input }).toString().trim()}`;
    }
    return entry.slice(-40);
  }

  const oneEdit = () => [{ files: { 'a.txt': 'fixed\n' } }];

  test('within the limits is published under the same cap', async () => {
    expect((await publish(oneEdit)).outputs.result).toBe('pushed');
  });

  // prettier-ignore
  test.each([
    ['of more than 200 MiB', oneEdit, /limit.* 200 MiB/, (bundle) => fs.truncateSync(bundle, 200 * MiB + 1)],
    ['with a file of more than 100 MiB', () => [{ files: { big: Buffer.alloc(100 * MiB + 1) } }], /"big".*limit.* 100 MiB/, undefined],
    ['with just over 100,000 changed files', (store) => [{ tree: wideTree(store, 317, 2) }], /limit.* 100,000 changed files/, undefined],
    ['with a thousand million changed files', (store) => [{ tree: wideTree(store, 10, 9) }], /limit.* 100,000 changed files/, undefined],
    ['with 251 commits', () => Array.from({ length: 251 }, (_, at) => ({ files: { n: `${at}` } })), /limit.* 250/, undefined],
  ])('%s is refused, and nothing is written', async (_name, makeCommits, words, editBundle) => {
    const result = await publish(makeCommits, editBundle);
    expectRefusal(result, 'limit-exceeded', words);
    expect(result.annotations).toEqual([{ level: 'error', message: expect.stringMatching(words) }]);
    expect([result.outputs.pushed, result.writes]).toEqual(['false', 0]);
  });
});
