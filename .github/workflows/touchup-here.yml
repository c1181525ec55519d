# This repository's own caller file.
name: Touchup here

on:
  workflow_run: # zizmor: ignore[dangerous-triggers] It checks CI's patch set, and runs none of the pull request's code.
    workflows: [CI]
    types: [completed]
  issue_comment: # zizmor: ignore[dangerous-triggers] The commenter's role is checked, and commands get no write token.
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
    uses: ./.github/workflows/touchup.yml # zizmor: ignore[self-repository] For a workflow, ./ is this very commit too.
    permissions:
      contents: write # to push
      pull-requests: write # to comment and to label
      issues: write # to react to a comment
      actions: read # to download CI's patch sets
    with:
      pull-request: ${{ inputs.pull-request }}
      steps: ${{ inputs.steps }}
