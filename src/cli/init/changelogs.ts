import { posix } from 'node:path';
import { matchGlobs } from '../../core/globs.js';
import { isSafePath } from '../../core/paths.js';
import { at, entriesOf, itemsOf, type Project, textOf, textsIn } from '../project.js';
import { allMembersOf } from './evidence/packages.js';
import type { Proposal } from './tool.js';

/** A fragment that the project's own tool accepts. */
interface Form {
  title: string;
  source: string;
  folder: string;
  name: string;
  content: string;
  /** What the fragment says of the change. */
  kind: string;
  doubt?: string;
}

const changelogTools = [changesets, towncrier, antsibull];

/** It waits to be asked, as not every pull request needs an entry. */
export function findChangelog(project: Project): Proposal[] {
  const form = changelogTools.map((read) => read(project)).find((one) => one && isSafePath(one.folder));
  if (!form) return [];
  const { title, source, folder, name, content, kind, doubt } = form;
  const step = {
    name: 'changelog',
    'on-request': true,
    'unless-changed': [`${folder}/**`],
    write: { path: `${folder}/${name}`, content },
    'commit-message': 'Add a changelog entry',
  };
  const evidence = `${title}: it is set up in ${source}. "/touchup changelog" enters the pull request's title as ${kind}.`;
  return [{ step, evidence, doubt }];
}

/** The one that claims least of a change. */
function mildest(kinds: readonly string[]): string | undefined {
  const preferred = [
    'misc',
    'minor_changes',
    'other',
    'trivial',
    'changed',
    'change',
    'improvement',
    'bugfix',
    'fixed',
  ];
  const plain = kinds.filter((kind) => /^[\w-]+$/.test(kind));
  return preferred.find((kind) => plain.includes(kind)) ?? plain[0];
}

function changesets(project: Project): Form | undefined {
  const source = '.changeset/config.json';
  if (!project.has(source)) return undefined;
  const members = allMembersOf(project, '.');
  const isIgnored = matchGlobs(textsIn(project.data(source, 'ignore')));
  const packages = (members.length > 0 ? members : ['.'])
    .map((dir) => project.data(posix.join(dir, 'package.json')))
    .filter(
      (manifest) => at(manifest, 'version') && (members.length === 0 || at(manifest, 'private') !== true),
    )
    .flatMap((manifest) => /^[\w@./-]+$/.exec(textOf(at(manifest, 'name')) ?? '')?.[0] ?? [])
    .filter((name) => !isIgnored(name));
  const [name = 'PACKAGE'] = packages;
  return {
    title: 'Changesets',
    source,
    folder: '.changeset',
    name: '{{ number }}-{{ slug }}.md',
    content: `---\n'${name}': patch\n---\n\n{{ title }}\n`,
    kind: `a patch of ${name}`,
    doubt:
      packages.length === 1
        ? undefined
        : `a changeset must name its package, and the project has ${packages.length || 'none'} to choose from`,
  };
}

function towncrier(project: Project): Form | undefined {
  const source = ['towncrier.toml', 'pyproject.toml'].find((file) => project.data(file, 'tool', 'towncrier'));
  if (!source) return undefined;
  const settings = project.data(source, 'tool', 'towncrier');
  const setting = (key: string): string | undefined => textOf(at(settings, key));
  const home = setting('package')
    ? posix.join(setting('package_dir') ?? '.', setting('package') ?? '')
    : (setting('package_dir') ?? '.');
  const folder = posix.join(setting('directory') ?? posix.join(home, 'newsfragments'), '.');
  const own = [
    ...itemsOf(at(settings, 'type')).flatMap(
      (type) => textOf(at(type, 'directory')) ?? textOf(at(type, 'name'))?.toLowerCase() ?? [],
    ),
    ...entriesOf(at(settings, 'fragment')).map(([name]) => name),
  ];
  const type = mildest(own.length > 0 ? own : ['misc']);
  const sections = itemsOf(at(settings, 'section')).map((section) => textOf(at(section, 'path')) ?? '');
  const existing = project.files.find(
    (path) => path.startsWith(`${folder}/`) && /\/[\d+][^/]*\.[^/]+$/.test(path),
  );
  const extension = /\.(md|rst|txt)$/.exec(existing ?? setting('filename') ?? 'NEWS.rst')?.[0] ?? '';
  return {
    title: 'Towncrier',
    source,
    folder: folder.replace(/\/$/, ''),
    name: `{{ number }}.${type}${extension}`,
    content: '{{ title }}\n',
    kind: `the type "${type}"`,
    doubt:
      sections.length > 0 && !sections.includes('')
        ? 'a fragment must go into the folder of one of its sections'
        : !/^\^?\(?(\\d|\[0-9\])\+/.test(setting('issue_pattern') ?? '\\d+')
          ? `its issue_pattern may not take a pull request's number`
          : undefined,
  };
}

function antsibull(project: Project): Form | undefined {
  const source = project.find('changelogs', /^config\.ya?ml$/);
  if (!source) return undefined;
  const own = entriesOf(project.data(source, 'sections'));
  const section = mildest(
    own.length > 0 ? own.flatMap(([, pair]) => textsIn(pair)[0] ?? []) : ['minor_changes'],
  );
  return {
    title: 'antsibull-changelog',
    source,
    folder: posix.join('changelogs', textOf(project.data(source, 'notesdir')) ?? 'fragments'),
    name: '{{ number }}-{{ slug }}.yml',
    content: `${section}:\n  - {{ title | json }}\n`,
    kind: `"${section}"`,
  };
}
