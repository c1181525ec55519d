// Builds the action and the CLI with ncc, into dist/ or into the folder that is given.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ncc from '@vercel/ncc';

const root = fileURLToPath(new URL('..', import.meta.url));
const out = resolve(process.argv[2] ?? join(root, 'dist'));

const bundles = [
  // As CommonJS it starts about a fifth sooner.
  { entry: 'src/action/index.ts', dir: out, type: 'commonjs' },
  { entry: 'src/cli/index.ts', dir: join(out, 'cli'), type: 'module' },
];

rmSync(out, { recursive: true, force: true });
for (const { entry, dir, type } of bundles) {
  const options = {
    esm: type === 'module',
    transpileOnly: true,
    cache: false,
    quiet: true,
    license: 'licenses.txt',
  };
  const { code, assets } = await ncc(join(root, entry), options);
  mkdirSync(dir, { recursive: true });
  for (const [name, { source }] of Object.entries(assets)) writeFileSync(join(dir, name), source);
  writeFileSync(join(dir, 'package.json'), `${JSON.stringify({ type })}\n`);
  writeFileSync(join(dir, 'index.js'), code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
}
