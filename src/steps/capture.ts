import { together } from '../core/async.js';
import { type Change, isRegularFile } from '../git/changes.js';
import { emptyBlob } from '../git/objects.js';
import type { Store } from '../git/store.js';
import type { Clone } from '../git/work-tree/clone.js';
import { pathsInLfs } from '../git/work-tree/conversions.js';
import type { Env } from '../system/environment.js';
import { credentialFiles, holdingSecrets } from './credentials.js';
import type { Addition, Drafter } from './draft.js';
import { gatherLfsContent } from './lfs-content.js';
import { without } from './paths.js';

/** Where changes were made. */
export interface Scene {
  clone: Clone;
  store: Store;
  env: Env;
  /** The one that a command ran in. */
  folder?: string;
  /** Tokens that the maker of the changes could have had. */
  secrets: readonly string[];
}

/** Adds the changes of one step, a commit at a time, without those that must never leave the machine. */
export class Capture {
  private readonly isCredential: (path: string) => boolean;

  constructor(
    private readonly draft: Drafter,
    private readonly scene: Scene,
  ) {
    this.isCredential = credentialFiles(scene.clone.dir, scene.env, scene.folder);
  }

  async add(changes: Change[], { omits, ...addition }: Addition): Promise<void> {
    const { draft, scene } = this;
    const written = changes.filter(
      (change) => isRegularFile(change.mode) && draft.isAllowed(change.path) && !omits?.(change),
    );
    const known = new Set(changes.map(({ oldId }) => oldId));
    const fresh = written.filter(({ id }) => !known.has(id));
    const [inLfs, withSecret] = await together([
      pathsInLfs(
        scene.clone,
        fresh.map(({ rawPath }) => rawPath),
      ),
      holdingSecrets(scene.store, written, scene.secrets),
    ]);

    const credentials = written.filter(
      ({ path, rawPath }) => withSecret.has(rawPath) || this.isCredential(path),
    );
    // Git LFS leaves an empty file as it is.
    const pointers = fresh.filter(({ rawPath, id }) => inLfs.has(rawPath) && id !== emptyBlob);
    const content = await gatherLfsContent(scene, without(pointers, credentials), draft.lfsObjects);
    credentials.push(...content.withSecret);
    // The object would stay behind in the clone, and the branch would get a pointer to nothing.
    const dangling = pointers.filter((change) => !content.held.has(change));
    draft.leaveOut(credentials, 'credentials');
    draft.leaveOut(content.tooLarge, 'lfs-limit');
    draft.leaveOut(dangling, 'lfs');
    draft.carry(content.held.values());
    const held = new Set([...credentials, ...dangling]);
    await draft.add(changes, {
      ...addition,
      omits: (change) => held.has(change) || Boolean(omits?.(change)),
    });
  }
}
