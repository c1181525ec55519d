# .github/workflows/ci.yml
name: CI
on: pull_request
jobs:
  touchup:
    runs-on: ubuntu-latest
    permissions: { contents: write, pull-requests: write } # GitHub makes both read-only for a fork
    steps:
      - id: touchup
        uses: OWNER/touchup@v1
        with:
          steps: all
      - if: steps.touchup.outputs.patch-set
        uses: actions/upload-artifact@v7
        with:
          name: touchup
          path: ${{ steps.touchup.outputs.patch-set }}
