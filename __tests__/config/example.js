import { parseConfig } from '../../src/config/parse.js';

/** Every kind of step and every key, written as people write them. */
export const EXAMPLE = `# .github/touchup.yml
setup: npm ci                        # once, before the first command
steps:
  - name: update
    on-request: true
    merge:
      resolve: { package-lock.json: base }
  - name: format
    files: ['**/*.ts']
    run: npx prettier --write "$@"
    commit-message: Format with Prettier
  - name: hooks
    run: pre-commit run --all-files
    success-codes: [0, 1]
    timeout-minutes: 15
  - name: changelog
    unless-changed: ['changelogs/fragments/*']
    write:
      path: changelogs/fragments/{{ number }}-{{ slug }}.yaml
      content: |
        bugfixes:
          - {{ title | json }}
  - { name: unlock, on-request: true, restore: [package-lock.json] }
  - { name: headers, on-request: true, apply: .github/patches/headers.patch }
  - { name: ci-fix, on-request: true, cherry-pick: main..ci-fix }
  - { name: undo, on-request: true, revert: 1a2b3c4..5d6e7f8 }
add-paths: ['**']
protected-paths: ['.github/workflows/**']
exclude-labels: [no-touchup]
max-rounds: 3
checkout: full
commands: { permission: write, allow-authors: false }
sweep:
  steps: [update]
  days-before-stale: 30
  limit: 30
  base: []
  include-labels: []
  exclude-labels: []
  exclude-drafts: true
  conflict-label: needs-rebase
  stale-label:                       # off unless set
  days-before-close:
`;

export const parse = (content) => parseConfig('touchup.yml', Buffer.from(content));

/** The lines of the refusal. */
export function mistakesIn(content) {
  try {
    parse(content);
  } catch (error) {
    if (error.reason !== 'bad-config') throw error;
    return error.message.split('\n');
  }
  return [];
}
