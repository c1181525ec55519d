import { matchGlobs } from '../../src/core/globs.js';
import { allowedPaths } from '../../src/steps/paths.js';

describe('a glob matches the path that it spells', () => {
  test.each([
    ['app/(admin)/**', 'app/(admin)/page.ts', 'app/page.ts'],
    ['app/(admin)', 'app/(admin)/users/page.ts', 'app/(shop)/page.ts'],
    ['app/[...slug]/**', 'app/[...slug]/page.ts', 'app/[id]/page.ts'],
    ['app/[[...slug]]/*.ts', 'app/[[...slug]]/page.ts', 'app/[[...slug]]/page.css'],
    ['app/@modal/(..)(..)photo/**', 'app/@modal/(..)(..)photo/page.ts', 'app/@modal/page.ts'],
    ['{{cookiecutter.name}}/**', '{{cookiecutter.name}}/setup.py', 'setup.py'],
    ['docs/{a,b}/**', 'docs/{a,b}/c.md', 'docs/c/c.md'],
    ['routes/(app)/+page.svelte', 'routes/(app)/+page.svelte', 'routes/(app)/page.svelte'],
    ['lib/c++ (old/**', 'lib/c++ (old/a.cc', 'lib/c/a.cc'],
    ['app/{(admin),(shop)}/**', 'app/(shop)/page.ts', 'app/page.ts'],
    ['app/[id]/*.[jt]s', 'app/[id]/page.ts', 'app/[id]/page.rs'],
    ['**/(admin)/**/*.{ts,tsx}', 'web/app/(admin)/a/page.tsx', 'web/app/(admin)/a/page.css'],
    ['app/\\(admin\\)/**', 'app/(admin)/page.ts', 'app/admin/page.ts'],
  ])('%s', (glob, inside, outside) => {
    expect([inside, outside].map(matchGlobs([glob]))).toEqual([true, false]);
    expect([inside, outside].map(matchGlobs(['**', `!${glob}`]))).toEqual([false, true]);
    expect(matchGlobs([glob], { ignoreCase: true })(inside.toUpperCase())).toBe(true);
  });

  test('also where it starts as an extended glob does', () => {
    const paths = ['(admin)/page.ts', 'page.ts', 'shop/page.ts'];
    expect(paths.filter(matchGlobs(['**', '!(admin)/**']))).toEqual(['page.ts', 'shop/page.ts']);
  });
});

test.each([
  ['*.[jt]s', ['a.js', 'a.ts']],
  ['*.{js,md}', ['a.js', 'a.md']],
  ['*.@(js|md)', ['a.js', 'a.md']],
  ['!(*.md)', ['a.js', 'a.ts']],
])('%s keeps its meaning as a glob', (glob, matches) => {
  expect(['a.js', 'a.ts', 'a.md'].filter(matchGlobs([glob]))).toEqual(matches);
});

test.each([
  [['**/*.md'], ['sub/b.md']],
  [['*.txt', '*.lock'], ['a.txt']],
  [['**/*'], ['.config/x', 'a.txt', 'c.js', 'sub/b.md']],
])('add-paths %j allows %j', (globs, allowed) => {
  expect(['.config/x', 'a.txt', 'c.js', 'sub/b.md'].filter(allowedPaths(globs))).toEqual(allowed);
});
