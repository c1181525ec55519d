import { configRecipes } from '../../__tests__/support/doc-examples.js';
import { scenario } from '../../__tests__/support/index.js';

/** The sample's config: its recipe as docs/recipes.md prints it, but for the words that it would `swap`. */
export function configOf({ recipe, swap }) {
  const { text } = configRecipes().find(({ heading }) => heading === recipe) ?? {};
  if (!text) throw new Error(`docs/recipes.md has no config under "${recipe}".`);
  if (swap && !text.includes(swap[0])) throw new Error(`The recipe "${recipe}" has no ${swap[0]}.`);
  return swap ? text.replace(...swap) : text;
}

/**
 * A repository with the release v1.4.0, and a fork's pull request that began a commit later. Since then the
 * base has moved, and has released v2.0.0.
 */
export async function openProject(sample, { lock }, visibility) {
  const world = await scenario({
    config: configOf(sample),
    files: { ...sample.files, ...lock },
    repo: { private: visibility === 'private' },
    pull: null,
  });
  const { repo } = world;
  const identity = ['-c', 'user.name=Maintainer', '-c', 'user.email=maintainer@example.com'];
  const release = (tag) => repo.git(...identity, 'tag', '--message', 'Release', tag, 'main');

  release('v1.4.0');
  repo.commit('main', { 'a.txt': 'after the release\n' });
  // The fixer's work is in the first commit, where one that sees only the last would miss it.
  const commits = [{ files: sample.ours }, { files: { 'b.txt': 'an afterthought\n' } }];
  const pull = repo.openPull({ title: 'Count "empty" lists', commits });
  repo.commit('main', sample.theirs);
  repo.commit('main', { 'a.txt': 'the next release\n' });
  release('v2.0.0');
  return { ...world, pull };
}
