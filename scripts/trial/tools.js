// Downloads what a sample needs, with the user's own settings for pip and npm. A recipe's `setup` then
// runs as printed and installs from those downloads, so a job needs no registry and gets the pinned versions.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { NPM, PYPI } from './versions.js';

async function run(cwd, program, ...args) {
  try {
    await promisify(execFile)(program, args, { cwd });
  } catch (error) {
    throw new Error(`Could not install a tool. ${error.message}${error.stdout ?? ''}`, { cause: error });
  }
}

function writeProject({ files }, scratch) {
  const folder = fs.mkdtempSync(path.join(scratch, 'project-'));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

const take = (folder, name) => ({ [name]: fs.readFileSync(path.join(folder, name), 'utf8') });
const pinned = (name) => `${name}==${PYPI[name]}`;

const installers = {
  async pipx({ wheels }, scratch) {
    const [venv, downloads] = [path.join(scratch, 'venv'), path.join(scratch, 'wheels')];
    const pip = path.join(venv, 'bin', 'pip');
    if (!fs.existsSync(venv)) {
      await run(scratch, 'python3', '-m', 'venv', venv);
      await run(scratch, pip, 'install', pinned('pipx'));
    }
    // pipx installs a pip of its own.
    await run(scratch, pip, 'download', '--dest', downloads, 'pip', ...wheels.map(pinned));
    return {
      programs: [path.join(venv, 'bin')],
      env: { PIP_NO_INDEX: '1', PIP_FIND_LINKS: downloads, PIPX_SHARED_LIBS: path.join(scratch, 'pipx') },
    };
  },

  async npm(sample, scratch) {
    const [folder, cache] = [writeProject(sample, scratch), path.join(scratch, 'npm-cache')];
    // With each package's address in the lock file, `npm ci` asks the cache for nothing but its content.
    await run(folder, 'npm', 'install', `--cache=${cache}`, '--omit-lockfile-registry-resolved=false');
    return { lock: take(folder, 'package-lock.json'), env: { npm_config_cache: cache } };
  },

  async pnpm(sample, scratch) {
    const folder = writeProject(sample, scratch);
    const [prefix, store, cache] = ['global', 'store', 'cache'].map((name) =>
      path.join(scratch, `pnpm-${name}`),
    );
    await run(scratch, 'npm', 'install', '--global', `--prefix=${prefix}`, `pnpm@${NPM.pnpm}`);
    const pnpm = path.join(prefix, 'bin', 'pnpm');
    await run(folder, pnpm, 'install', `--store-dir=${store}`, `--config.cache-dir=${cache}`);
    // `npx pnpm` takes a global one before it turns to the registry.
    const env = { npm_config_prefix: prefix, npm_config_store_dir: store };
    return { lock: take(folder, 'pnpm-lock.yaml'), env };
  },
};

/** Gives the sample's lock file, if it has one, and `envOf(job)`, which lets that job find the downloads. */
export async function install(sample, scratch) {
  const { lock, programs = [], env } = await installers[sample.installer](sample, scratch);
  const envOf = (job) => ({
    ...env,
    npm_config_offline: 'true',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    // The first is where pipx puts programs.
    PATH: [path.join(job.home, '.local', 'bin'), ...programs, job.env.PATH].join(path.delimiter),
  });
  return { lock, envOf };
}
