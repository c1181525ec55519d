# An exception stands beside its line, except where Dependabot needs that line's comment for the version.
rules:
  github-app:
    ignore:
      # The App is the caller's. To name a permission that it lacks would fail the run, so the token has the App's own.
      - touchup.yml
      - touchup-pull.yml
