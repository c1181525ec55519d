# One pull request's two halves. touchup.yml calls it, and describes its inputs. It is not for other callers.
name: Touchup one pull request

on:
  workflow_call:
    inputs:
      pull-request: { type: string, required: true }
      expected-sha: { type: string, required: true }
      steps: { type: string, required: true }
      args: { type: string, required: true }
      requested-by: { type: string, required: true }
      jobs: { type: string, required: true }
      config: { type: string, required: true }
      prefix: { type: string, required: true }
      dry-run: { type: boolean, required: true }
      fallback: { type: string, required: true }
      author: { type: string, required: true }
      committer: { type: string, required: true }
      signoff: { type: boolean, required: true }
      sign-commits: { type: boolean, required: true }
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
  # The pull request's code runs there. It is handed no secret, so no slip in that file can leak one.
  prepare:
    name: prepare
    permissions:
      contents: read
      pull-requests: read # to read the pull request
    uses: ./.github/workflows/touchup-prepare.yml # zizmor: ignore[self-repository] For a workflow, ./ is this very commit too.
    with:
      pull-request: ${{ inputs.pull-request }}
      expected-sha: ${{ inputs.expected-sha }}
      steps: ${{ inputs.steps }}
      args: ${{ inputs.args }}
      jobs: ${{ inputs.jobs }}
      config: ${{ inputs.config }}
      author: ${{ inputs.author }}
      committer: ${{ inputs.committer }}
      runs-on: ${{ inputs.runs-on }}
      setup-action: ${{ inputs.setup-action }}

  publish:
    name: publish
    needs: prepare
    # Also after a failure, which whoever asked must hear of.
    if: ${{ !cancelled() }}
    runs-on: ${{ inputs.runs-on }}
    timeout-minutes: 30
    permissions:
      contents: write # to push, and to keep an offer's ref
      pull-requests: write # to comment and to label
      issues: write # to react to a comment
    steps:
      # By their ids, since any job of the run can replace an artifact by name.
      - if: needs.prepare.outputs.artifact-ids
        uses: actions/download-artifact@9000827ccba6bdab643e8b6fd33ac0654aef8333 # v8.0.2
        # With no patch set, publish says so in its reply.
        continue-on-error: true
        with:
          artifact-ids: ${{ needs.prepare.outputs.artifact-ids }}
          path: ${{ runner.temp }}/touchup-patch-set
      - id: app
        if: inputs.app-client-id
        uses: actions/create-github-app-token@bcd2ba49218906704ab6c1aa796996da409d3eb1 # v3.2.0
        with:
          client-id: ${{ inputs.app-client-id }}
          private-key: ${{ secrets.app-private-key }}
      - uses: $/.github/actions/touchup
        with:
          mode: publish
          token: ${{ steps.app.outputs.token || secrets.token || github.token }}
          patch-set: ${{ runner.temp }}/touchup-patch-set
          pull-request: ${{ inputs.pull-request }}
          expected-sha: ${{ inputs.expected-sha }}
          steps: ${{ inputs.steps }}
          args: ${{ inputs.args }}
          requested-by: ${{ inputs.requested-by }}
          config: ${{ inputs.config }}
          prefix: ${{ inputs.prefix }}
          dry-run: ${{ inputs.dry-run }}
          fallback: ${{ inputs.fallback }}
          author: ${{ inputs.author }}
          committer: ${{ inputs.committer }}
          signoff: ${{ inputs.signoff }}
          sign-commits: ${{ inputs.sign-commits }}
          signing-key: ${{ secrets.signing-key }}
          signing-passphrase: ${{ secrets.signing-passphrase }}
