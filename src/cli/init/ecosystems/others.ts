import { posix } from 'node:path';
import { asShell } from '../evidence/shell.js';
import type { Ecosystem, Use } from '../tool.js';
import { pinnedToolchain, toolVersion } from './versions.js';

export const go: Ecosystem = {
  supply(use) {
    const module = use.project.findAbove(use.dir, /^go\.(mod|work)$/);
    const place = {
      action: 'actions/setup-go',
      input: 'go-version',
      file: /^\.go-version$/,
      names: ['golang', 'go'],
    };
    const version = pinnedToolchain(use, place) ?? (module ? { 'go-version-file': module } : undefined);
    return {
      start: 'gofmt',
      needs: ['gofmt'],
      actionSteps: version ? [{ uses: 'actions/setup-go', with: { ...version, cache: true } }] : [],
    };
  },
};

export const cargo: Ecosystem = {
  listing: (project) => project.find('.', /^Cargo\.toml$/),
  supply(use) {
    const file = use.project.findAbove(use.dir, /^rust-toolchain(\.toml)?$/);
    const given = use.call?.args.find((arg) => /^\+[\w.-]+$/.test(arg))?.slice(1);
    const version = given ?? (file ? undefined : toolchainInCi(use));
    const run = version
      ? `rustup toolchain install ${version} --profile minimal --component rustfmt && rustup default ${version}`
      : 'rustup toolchain install && rustup component add rustfmt';
    return {
      // Only a nightly rustfmt obeys all of its settings. The stable ones hardly differ.
      start: given || version?.startsWith('nightly') ? `cargo +${version}` : 'cargo',
      version,
      pinnedIn: version ? use.source : file,
      needs: ['cargo'],
      actionSteps: version || file ? [{ run, shell: 'bash' }] : [],
    };
  },
};

function toolchainInCi({ call }: Use): string | undefined {
  const toolchains = [...(call?.actions ?? [])]
    .filter(([name]) => /rust|toolchain/.test(name))
    .map(([, inputs]) => inputs.get('toolchain') ?? inputs.get('@'));
  return toolchains.find((name) => /^(nightly[\d-]*|1\.\d\d+(\.\d+)?)$/.test(name ?? ''));
}

export const ruby: Ecosystem = {
  listing: (project, name) =>
    project
      .matching(/^(Gemfile(\.lock)?|[^/]+\.gemspec)$/)
      .findLast((file) => project.text(file).includes(name)),
  supply(use) {
    const { project, dir, tool } = use;
    const lock = project.findAbove(dir, /^Gemfile\.lock$/) ?? '';
    const home = posix.dirname(project.findAbove(dir, /^Gemfile$/) ?? '.');
    const version = new RegExp(`^ {4}${tool.program} \\(([\\w.]+)\\)`, 'm').exec(project.text(lock))?.[1];
    const place = {
      action: 'ruby/setup-ruby',
      input: 'ruby-version',
      file: /^\.ruby-version$/,
      names: ['ruby'],
    };
    // That action finds the file by itself, and takes `ruby` for the newest release.
    const pinned = pinnedToolchain(use, place) ?? { 'ruby-version': 'ruby' };
    const inputs = {
      'ruby-version': pinned['ruby-version'],
      'working-directory': home === '.' ? undefined : home,
    };
    return {
      start: `bundle exec ${tool.program}`,
      version,
      pinnedIn: version ? lock : ruby.listing?.(project, tool.program),
      setup: `${home === '.' ? '' : `cd ${asShell([home])} && `}bundle config set --local path vendor/bundle && bundle install`,
      needs: ['bundle'],
      actionSteps: [{ uses: 'ruby/setup-ruby', with: { ...inputs, 'bundler-cache': true } }],
    };
  },
};

export const shfmt: Ecosystem = {
  supply(use) {
    const { call } = use;
    const { version, file } = call?.version
      ? { version: call.version, file: call.versionFrom ?? call.place }
      : (toolVersion(use, 'shfmt') ?? {});
    const run = `go install mvdan.cc/sh/v3/cmd/shfmt@${version ? `v${version}` : 'latest'}\necho "$(go env GOPATH)/bin" >> "$GITHUB_PATH"\n`;
    return {
      start: 'shfmt',
      version,
      pinnedIn: file,
      needs: ['shfmt'],
      actionSteps: [{ run, shell: 'bash' }],
    };
  },
};
