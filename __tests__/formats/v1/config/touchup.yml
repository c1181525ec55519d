# yaml-language-server: $schema=https://raw.githubusercontent.com/OWNER/touchup/v1/docs/config.schema.json
# Touchup reads this file from the default branch only. "touchup check" validates it.
setup: npm ci
steps:
  - name: update
    on-request: true
    merge: true
  - name: eslint
    files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}']
    run: npx eslint --fix "$@"
    commit-message: Apply ESLint's fixes
    success-codes: [0, 1]
  - name: prettier
    files: ['**']
    run: npx prettier --write --ignore-unknown "$@"
    commit-message: Format with Prettier
  - name: changelog
    unless-changed: [news/**]
    write:
      path: news/{{ number }}.misc.rst
      content: |
        {{ title }}
    commit-message: Add a changelog fragment

# On the caller workflow's schedule, the base is merged into pull requests that have gone stale.
sweep:
  steps: [update]
  days-before-stale: 30
