# One pull request's pair of jobs. touchup.yml calls it, and describes its inputs. It is not for other callers.
name: Touchup one pull request

on:
  workflow_call:
    inputs:
      pull-request: { type: string, required: true }
      expected-sha: { type: string, required: true }
      steps: { type: string, required: true }
      config: { type: string, required: true }
      prefix: { type: string, required: true }
      dry-run: { type: boolean, required: true }
      fallback: { type: string, required: true }
      author: { type: string, required: true }
      committer: { type: string, required: true }
      signoff: { type: boolean, required: true }
      runs-on: { type: string, required: true }
      setup-action: { type: string, required: true }
      app-client-id: { type: string, required: true }
    secrets:
      token: { required: false }
      app-private-key: { required: false }
      signing-key: { required: false }
      signing-passphrase: { required: false }

permissions: {}

concurrency:
  group: touchup-pull-${{ inputs.pull-request }}
  queue: max

jobs:
  # The pull request's code runs here: no write permission, no secret, no stored credential, no cache.
  prepare:
    runs-on: ${{ inputs.runs-on }}
    permissions:
      contents: read
      pull-requests: read
    cache-mode: none
    outputs:
      artifact-id: ${{ steps.upload.outputs.artifact-id }}
    steps:
      - name: Check the default branch out for its setup action
        if: inputs.setup-action
        uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
      # `uses` takes no expression. Under .git, no checkout replaces a file and no formatter finds one.
      - name: Put the setup action where the next step can name it
        if: inputs.setup-action
        shell: bash
        env:
          SETUP_ACTION: ${{ inputs.setup-action }}
        run: cp -R "./$SETUP_ACTION" .git/touchup-setup
      - if: inputs.setup-action
        uses: ./.git/touchup-setup
      - name: Get the action at this workflow's own commit
        uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          repository: ${{ job.workflow_repository }}
          ref: ${{ job.workflow_sha }}
          path: .git/touchup
          persist-credentials: false
      - id: prepare
        uses: ./.git/touchup
        with:
          mode: prepare
          pull-request: ${{ inputs.pull-request }}
          expected-sha: ${{ inputs.expected-sha }}
          steps: ${{ inputs.steps }}
          config: ${{ inputs.config }}
          author: ${{ inputs.author }}
          committer: ${{ inputs.committer }}
          path: ${{ inputs.setup-action && github.workspace || format('{0}/touchup-work', runner.temp) }}
      # Also after a failed step: the patch set then says what failed.
      - id: upload
        if: ${{ !cancelled() && steps.prepare.outputs.patch-set }}
        uses: actions/upload-artifact@v7
        with:
          name: touchup-pull-${{ inputs.pull-request }}-${{ github.run_attempt }}
          path: ${{ steps.prepare.outputs.patch-set }}
          overwrite: true
          retention-days: 1

  publish:
    needs: prepare
    # Also after a failure, which whoever asked must hear of.
    if: ${{ !cancelled() }}
    runs-on: ${{ inputs.runs-on }}
    timeout-minutes: 30
    permissions:
      contents: write
      pull-requests: write
      issues: write
    steps:
      # By its id, since any job of the run can replace an artifact by name.
      - if: needs.prepare.outputs.artifact-id
        uses: actions/download-artifact@v8
        # With no patch set, publish says so in its reply.
        continue-on-error: true
        with:
          artifact-ids: ${{ needs.prepare.outputs.artifact-id }}
          merge-multiple: true
          path: ${{ runner.temp }}/touchup-patch-set
      - name: Get the action at this workflow's own commit
        uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          repository: ${{ job.workflow_repository }}
          ref: ${{ job.workflow_sha }}
          path: .touchup
          persist-credentials: false
      - id: app
        if: inputs.app-client-id
        uses: actions/create-github-app-token@v3
        with:
          client-id: ${{ inputs.app-client-id }}
          private-key: ${{ secrets.app-private-key }}
      - uses: ./.touchup
        with:
          mode: publish
          token: ${{ steps.app.outputs.token || secrets.token || github.token }}
          patch-set: ${{ runner.temp }}/touchup-patch-set
          pull-request: ${{ inputs.pull-request }}
          expected-sha: ${{ inputs.expected-sha }}
          steps: ${{ inputs.steps }}
          config: ${{ inputs.config }}
          prefix: ${{ inputs.prefix }}
          dry-run: ${{ inputs.dry-run }}
          fallback: ${{ inputs.fallback }}
          author: ${{ inputs.author }}
          committer: ${{ inputs.committer }}
          signoff: ${{ inputs.signoff }}
          signing-key: ${{ secrets.signing-key }}
          signing-passphrase: ${{ secrets.signing-passphrase }}
