# Runs a pull request's code: with no write permission, no secret and no stored credential, and with a cache that it can
# only read. touchup-pull.yml calls it. It is not for other callers.
name: Touchup commands

on:
  workflow_call:
    inputs:
      pull-request: { type: string, required: true }
      expected-sha: { type: string, required: true }
      steps: { type: string, required: true }
      args: { type: string, required: true }
      jobs: { type: string, required: true }
      config: { type: string, required: true }
      author: { type: string, required: true }
      committer: { type: string, required: true }
      runs-on: { type: string, required: true }
      setup-action: { type: string, required: true }
    outputs:
      artifact-ids:
        description: Of the patch sets, between commas.
        value: >-
          ${{ format('{0}{1}{2}{3}{4}{5}{6}{7}', jobs.prepare.outputs.artifact-1,
          jobs.prepare.outputs.artifact-2 && format(',{0}', jobs.prepare.outputs.artifact-2),
          jobs.prepare.outputs.artifact-3 && format(',{0}', jobs.prepare.outputs.artifact-3),
          jobs.prepare.outputs.artifact-4 && format(',{0}', jobs.prepare.outputs.artifact-4),
          jobs.prepare.outputs.artifact-5 && format(',{0}', jobs.prepare.outputs.artifact-5),
          jobs.prepare.outputs.artifact-6 && format(',{0}', jobs.prepare.outputs.artifact-6),
          jobs.prepare.outputs.artifact-7 && format(',{0}', jobs.prepare.outputs.artifact-7),
          jobs.prepare.outputs.artifact-8 && format(',{0}', jobs.prepare.outputs.artifact-8)) }}

permissions: {}

jobs:
  prepare:
    name: ${{ matrix.job && format('job {0}', matrix.job) || 'steps' }}
    strategy:
      # Each job's failure is to be told.
      fail-fast: false
      matrix:
        include: ${{ fromJSON(inputs.jobs) }}
    runs-on: ${{ matrix.runs-on || inputs.runs-on }}
    container: ${{ matrix.container || '' }} # zizmor: ignore[unpinned-images] The default branch's config names it.
    permissions:
      contents: read
      pull-requests: read # to read the pull request
    cache-mode: read
    # The jobs of a matrix share their outputs, and an empty one leaves another's as it is.
    outputs:
      artifact-1: ${{ matrix.job <= 1 && steps.upload.outputs.artifact-id || '' }}
      artifact-2: ${{ matrix.job == 2 && steps.upload.outputs.artifact-id || '' }}
      artifact-3: ${{ matrix.job == 3 && steps.upload.outputs.artifact-id || '' }}
      artifact-4: ${{ matrix.job == 4 && steps.upload.outputs.artifact-id || '' }}
      artifact-5: ${{ matrix.job == 5 && steps.upload.outputs.artifact-id || '' }}
      artifact-6: ${{ matrix.job == 6 && steps.upload.outputs.artifact-id || '' }}
      artifact-7: ${{ matrix.job == 7 && steps.upload.outputs.artifact-id || '' }}
      artifact-8: ${{ matrix.job == 8 && steps.upload.outputs.artifact-id || '' }}
    steps:
      - name: Check the default branch out for its setup action
        if: inputs.setup-action
        uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
      # `uses` takes no expression, so a small action names it. It runs from a copy of the whole branch, which keeps the
      # files around it as they are while the workspace holds the pull request's.
      - name: Write an action that names the setup action
        if: inputs.setup-action
        shell: bash
        env:
          SETUP_ACTION: ${{ inputs.setup-action }}
        run: |
          git -c safe.directory='*' checkout-index --all --prefix=.git/touchup-default/
          mkdir .git/touchup-setup
          cat > .git/touchup-setup/action.yml <<END
          runs:
            using: composite
            steps:
              - uses: >-
                  ./.git/touchup-default/${SETUP_ACTION#./}
          END
      - if: inputs.setup-action
        uses: ./.git/touchup-setup # zizmor: ignore[self-repository] It is the caller's, and not this repository's.
      - id: prepare
        uses: $/.github/actions/touchup
        with:
          mode: prepare
          pull-request: ${{ inputs.pull-request }}
          expected-sha: ${{ inputs.expected-sha }}
          steps: ${{ inputs.steps }}
          args: ${{ inputs.args }}
          matrix-job: ${{ matrix.job || '' }}
          config: ${{ inputs.config }}
          author: ${{ inputs.author }}
          committer: ${{ inputs.committer }}
          path: ${{ inputs.setup-action && github.workspace || format('{0}/touchup-work', runner.temp) }}
      # Also after a failed step: the patch set then says what failed.
      - id: upload
        if: ${{ !cancelled() && steps.prepare.outputs.patch-set }}
        uses: actions/upload-artifact@cf430e030ddbb5b0abf93d22962f4752f3646cd9 # v7.0.2
        with:
          name: touchup-pull-${{ inputs.pull-request }}-${{ matrix.job }}-${{ github.run_attempt }}
          path: ${{ steps.prepare.outputs.patch-set }}
          overwrite: true
          retention-days: 1
