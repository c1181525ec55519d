import { expectEnd, patching, pushedFiles } from '../action/patching.js';

test('a glob matches the path that it spells, in protected-paths, add-paths and files', async () => {
  const pages = ['app/(admin)/page.ts', 'app/[...slug]/page.ts', 'app/(shop)/[id]/page.ts', 'app/page.ts'];
  const edit = {
    name: 'edit',
    files: ['**/*.ts', '!app/(shop)/[id]/*.[jt]s'],
    run: 'for file; do echo fixed > "$file"; done',
  };
  const { pull, fix } = await patching({
    config: {
      steps: [edit],
      'protected-paths': ['app/(admin)/**'],
      'add-paths': ['app/**', '!app/[...slug]/**'],
    },
    pull: { files: Object.fromEntries(pages.map((page) => [page, 'rough\n'])) },
  });

  expectEnd(await fix({ steps: 'edit' }), 'pushed');
  expect(pushedFiles(pull)).toEqual([['app/page.ts']]);
});
