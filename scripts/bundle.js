// Builds the action and the CLI with ncc, into dist/ or into the folder that is given.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const out = resolve(process.argv[2] ?? join(root, 'dist'));
const ncc = createRequire(import.meta.url).resolve('@vercel/ncc/dist/ncc/cli.js');

const bundles = [
  ['src/action/index.ts', out],
  ['src/cli/index.ts', join(out, 'cli')],
];

rmSync(out, { recursive: true, force: true });
for (const [entry, dir] of bundles.filter(([entry]) => existsSync(join(root, entry)))) {
  const flags = ['--transpile-only', '--no-cache', '--quiet', '--license', 'licenses.txt'];
  execFileSync(process.execPath, [ncc, 'build', entry, '--out', dir, ...flags], {
    cwd: root,
    stdio: 'inherit',
  });
}
