import fs from 'node:fs';
import path from 'node:path';
import { ObjectStore } from '../stand-in/object-store.js';
import { scenario } from '../support/index.js';

export const FORGER = { name: 'Mallory', email: 'mallory@example.com', time: 1_700_000_000_000 };

/** A scenario, and the means to write patch sets that `prepare` never would. The server has none of their objects. */
export async function forgery(options = {}) {
  const world = await scenario({ config: { steps: [{ name: 'format', run: 'true' }] }, ...options });
  const { github, repo, pull } = world;
  const { temp } = world.job();
  const store = new ObjectStore(path.join(temp, 'store'), github.gitEnvironment);
  fs.writeFileSync(path.join(store.objects, 'info', 'alternates'), `${repo.store.objects}\n`);
  const head = pull.headSha;

  const object = (type, input) =>
    store.git(['hash-object', '-w', '--literally', '-t', type, '--stdin'], { input }).toString().trim();

  return {
    ...world,
    object,

    commit: (files, { parents = [head], tree } = {}) =>
      store.writeCommits([{ files, parents, tree, message: 'Forged', author: FORGER, committer: FORGER }])[0],

    /** Of `[mode, name, id]` entries, as they are. */
    tree: (...entries) =>
      object(
        'tree',
        Buffer.concat(
          entries.flatMap(([mode, name, id]) => [Buffer.from(`${mode} ${name}\0`), Buffer.from(id, 'hex')]),
        ),
      ),

    commitOf: (tree) =>
      object(
        'commit',
        `tree ${tree}\nparent ${head}\nauthor M <m@x> 1 +0000\ncommitter M <m@x> 1 +0000\n\nForged\n`,
      ),

    /** Each commit is a SHA or an entry of the manifest. `objects` are packed in place of all that those need. */
    patchSet(list, { objects, ...fields } = {}) {
      const commits = list.map((one) => ({
        step: 'format',
        kind: 'edit',
        ...(one.commit ? one : { commit: one }),
      }));
      const folder = fs.mkdtempSync(path.join(temp, 'patch-set-'));
      const manifest = {
        version: 1,
        repository: repo.fullName,
        'pull-request': pull.number,
        head,
        steps: [...new Set(commits.map(({ step }) => step))],
        commits,
        'left-out': [],
        ...fields,
      };
      fs.writeFileSync(path.join(folder, 'manifest.json'), JSON.stringify(manifest));
      const tip = commits.at(-1)?.commit ?? head;
      const input = [...(objects ?? [tip, `^${head}`, `^${repo.sha()}`]), ''].join('\n');
      const pack = store.git(['pack-objects', '--stdout', ...(objects ? [] : ['--revs'])], { input });
      const header = `# v2 git bundle\n-${head}\n${tip} refs/heads/touchup\n\n`;
      fs.writeFileSync(path.join(folder, 'commits.bundle'), Buffer.concat([Buffer.from(header), pack]));
      return folder;
    },

    publish: (folder, inputs, how) => world.run({ mode: 'publish', 'patch-set': folder, ...inputs }, how),
  };
}

export function expectRefusal(
  { github },
  { exitCode, outputs, annotations },
  cause,
  reason = 'bad-patch-set',
) {
  expect(annotations).toEqual([{ level: 'error', message: expect.stringMatching(cause) }]);
  expect({ exitCode, ...outputs }).toMatchObject({ exitCode: 1, result: 'failed', reason, pushed: 'false' });
  expect(github.writes()).toEqual([]);
}
