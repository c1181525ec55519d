import fs from 'node:fs';
import path from 'node:path';

/** How far a fork's default branch trails the commit that its pull request starts from. */
const FORK_LAG = 20;

/**
 * Alternates would be simpler, but git updates the modification time of a pack whenever it is about to
 * write an object that the pack holds. It spares only cruft packs, which a `.mtimes` file marks.
 */
function borrowObjects(from, to) {
  const borrow = process.platform === 'win32' ? fs.copyFileSync : fs.symlinkSync;
  for (const name of fs.readdirSync(path.join(from, 'pack'))) {
    if (!/^pack-\w+\.(pack|idx|rev|bitmap)$/.test(name)) continue;
    const target = path.join(to, 'pack', name);
    borrow(path.join(from, 'pack', name), target);
    if (name.endsWith('.pack')) fs.writeFileSync(target.replace(/pack$/, 'mtimes'), '');
  }
  for (const loose of fs.readdirSync(from).filter((name) => /^[0-9a-f]{2}$/.test(name))) {
    fs.cpSync(path.join(from, loose), path.join(to, loose), { recursive: true });
  }
}

/** A local bare mirror with `refs/pull/*`, served as `repo`. Nothing in it is written to. */
export class Mirror {
  #gitDir;

  constructor(github, location, { name = 'upstream/mirror', at } = {}) {
    this.#gitDir = path.resolve(location);
    const head = path.join(this.#gitDir, 'HEAD');
    const defaultBranch = fs.existsSync(head) && /refs\/heads\/(.+)/.exec(fs.readFileSync(head, 'utf8'))?.[1];
    if (!defaultBranch) throw new Error(`${location} is not a bare git repository`);

    this.repo = github.createRepo(name, { defaultBranch, files: null });
    borrowObjects(path.join(this.#gitDir, 'objects'), this.repo.store.objects);
    this.repo.writeRef(defaultBranch, this.resolve(at ?? 'HEAD'));
  }

  /** The commit that a revision names in the mirror itself. */
  resolve(revision) {
    const sha = this.#git('rev-parse', '--verify', '--quiet', `${revision}^{commit}`);
    if (!sha) throw new Error(`The mirror has no ${revision}`);
    return sha;
  }

  /** The numbers of the mirror's pull requests, highest first. */
  pullNumbers() {
    const refs = this.#git('for-each-ref', '--format=%(refname)', 'refs/pull');
    return [...refs.matchAll(/^refs\/pull\/(\d+)\/head$/gm)].map(([, n]) => Number(n)).sort((a, b) => b - a);
  }

  /** Opens the mirror's pull request from a fork of its own. Takes the options of `repo.openPull`. */
  openPull(number, { author = `contributor-${number}`, ...options } = {}) {
    const { repo } = this;
    const head = this.resolve(`refs/pull/${number}/head`);
    const start = repo.store.mergeBase(repo.sha(), head) ?? head;
    const from = repo.fork(author, { at: repo.resolve(`${start}~${FORK_LAG}`) ?? start });
    const [title] = repo.store.log('-1', head)[0].message.split('\n');
    return repo.openPull({ number, from, author, title, at: head, ...options });
  }

  #git(...args) {
    return this.repo.store.git(args, { gitDir: this.#gitDir, optional: true })?.toString().trim();
  }
}
