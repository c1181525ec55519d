name: Touchup

on:
  workflow_run:
    workflows: [CI]
    types: [completed]
  issue_comment:
    types: [created]
  workflow_dispatch:
    inputs:
      pull-request: { description: Pull requests, required: true }
      steps: { description: Steps (all unless set) }
  schedule:
    - cron: '17 4 * * 1'

permissions: {}

jobs:
  touchup:
    uses: OWNER/touchup/.github/workflows/touchup.yml@v1
    permissions: { contents: write, pull-requests: write, issues: write, actions: read }
    with:
      pull-request: ${{ inputs.pull-request }}
      steps: ${{ inputs.steps }}
