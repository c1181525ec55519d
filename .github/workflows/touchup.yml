# Serves workflow_dispatch, issue_comment, workflow_run and schedule from one caller file. No job here has a pull
# request's code checked out: commands run in touchup-pull.yml.
name: Touchup

on:
  workflow_call:
    inputs:
      pull-request:
        description: 'For a dispatch: one pull request, or several.'
        type: string
      steps:
        description: 'For a dispatch: names of steps. All that are not on request, unless set.'
        type: string
      expected-sha:
        description: 'For a dispatch of one pull request: the commit that it must be at.'
        type: string
      config:
        description: The path of the config on the default branch.
        type: string
        default: .github/touchup.yml
      prefix:
        description: What a comment command starts with.
        type: string
        default: /touchup
      dry-run:
        description: Show the changes, and write nothing to GitHub.
        type: boolean
        default: false
      fallback:
        description: 'What becomes of a fix that cannot be pushed: comment, suggestions or none.'
        type: string
        default: comment
      author:
        description: Name <email>. The Actions bot unless set.
        type: string
      committer:
        description: Name <email>. The Actions bot unless set.
        type: string
      signoff:
        description: Add the author's Signed-off-by.
        type: boolean
        default: false
      runs-on:
        description: The label of the runners. Each job must get a fresh machine, as one of them runs a fork's code.
        type: string
        default: ubuntu-latest
      setup-action:
        description: The folder of a composite action on the default branch, which runs before the commands.
        type: string
      app-client-id:
        description: The client ID of an App to push and comment as. Needs the secret app-private-key.
        type: string
      vouch-for-ci:
        description: Sign and sign off under workflow_run too, where the pull request's own CI chose the content.
        type: boolean
        default: false
    secrets:
      token:
        description: A token to push and comment with, in place of the default one.
        required: false
      app-private-key:
        description: The private key of the App that `app-client-id` names.
        required: false
      signing-key:
        description: An SSH or OpenPGP private key that signs the commits.
        required: false
      signing-passphrase:
        description: The passphrase of `signing-key`.
        required: false

permissions: {}

jobs:
  plan:
    # An ordinary comment starts no runner.
    if: >-
      github.event_name == 'workflow_dispatch' || github.event_name == 'schedule' ||
      (github.event_name == 'issue_comment' && github.event.action == 'created' &&
      github.event.issue.pull_request && github.event.comment.user.type != 'Bot' &&
      startsWith(github.event.comment.body, inputs.prefix || '/touchup'))
    runs-on: ${{ inputs.runs-on }}
    timeout-minutes: 60
    # It reacts to a command, and for a sweep with commands it keeps the labels and refs up.
    permissions:
      contents: write
      pull-requests: write
      issues: write
    outputs:
      route: ${{ steps.plan.outputs.route }}
      matrix: ${{ steps.plan.outputs.matrix }}
    steps:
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
      - id: plan
        uses: ./.touchup
        with:
          mode: plan
          token: ${{ steps.app.outputs.token || secrets.token || github.token }}
          pull-request: ${{ inputs.pull-request }}
          steps: ${{ inputs.steps }}
          expected-sha: ${{ inputs.expected-sha }}
          config: ${{ inputs.config }}
          prefix: ${{ inputs.prefix }}
          dry-run: ${{ inputs.dry-run }}
          fallback: ${{ inputs.fallback }}
          committer: ${{ inputs.committer }}

  commands:
    name: '#${{ matrix.pull-request }}'
    needs: plan
    if: needs.plan.outputs.route == 'two-jobs'
    strategy:
      fail-fast: false
      max-parallel: 8
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    permissions:
      contents: write
      pull-requests: write
      issues: write
    uses: ./.github/workflows/touchup-pull.yml
    with:
      pull-request: ${{ format('{0}', matrix.pull-request) }}
      expected-sha: ${{ matrix.sha }}
      steps: ${{ matrix.steps }}
      config: ${{ inputs.config }}
      prefix: ${{ inputs.prefix }}
      dry-run: ${{ inputs.dry-run }}
      fallback: ${{ inputs.fallback }}
      author: ${{ inputs.author }}
      committer: ${{ inputs.committer }}
      signoff: ${{ inputs.signoff }}
      runs-on: ${{ inputs.runs-on }}
      setup-action: ${{ inputs.setup-action }}
      app-client-id: ${{ inputs.app-client-id }}
    secrets:
      token: ${{ secrets.token }}
      app-private-key: ${{ secrets.app-private-key }}
      signing-key: ${{ secrets.signing-key }}
      signing-passphrase: ${{ secrets.signing-passphrase }}

  # Built-in steps run nothing of the pull request's, so they can share a job with the token.
  built-in:
    name: '#${{ matrix.pull-request }}'
    needs: plan
    if: needs.plan.outputs.route == 'one-job'
    strategy:
      fail-fast: false
      max-parallel: 8
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    concurrency:
      group: touchup-pull-${{ matrix.pull-request }}
      queue: max
    runs-on: ${{ inputs.runs-on }}
    timeout-minutes: 30
    permissions:
      contents: write
      pull-requests: write
      issues: write
    steps:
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
          mode: run
          token: ${{ steps.app.outputs.token || secrets.token || github.token }}
          pull-request: ${{ matrix.pull-request }}
          expected-sha: ${{ matrix.sha }}
          steps: ${{ matrix.steps }}
          path: ${{ runner.temp }}/touchup-work
          config: ${{ inputs.config }}
          prefix: ${{ inputs.prefix }}
          dry-run: ${{ inputs.dry-run }}
          fallback: ${{ inputs.fallback }}
          author: ${{ inputs.author }}
          committer: ${{ inputs.committer }}
          signoff: ${{ inputs.signoff }}
          signing-key: ${{ secrets.signing-key }}
          signing-passphrase: ${{ secrets.signing-passphrase }}

  sweep:
    needs: plan
    if: needs.plan.outputs.route == 'sweep'
    concurrency:
      group: touchup-sweep
    runs-on: ${{ inputs.runs-on }}
    # An App's token lasts no longer. The next run goes on where this one ends.
    timeout-minutes: 60
    permissions:
      contents: write
      pull-requests: write
      issues: write
    steps:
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
          mode: sweep
          token: ${{ steps.app.outputs.token || secrets.token || github.token }}
          path: ${{ runner.temp }}/touchup-work
          steps: ${{ inputs.steps }}
          config: ${{ inputs.config }}
          dry-run: ${{ inputs.dry-run }}
          fallback: ${{ inputs.fallback }}
          author: ${{ inputs.author }}
          committer: ${{ inputs.committer }}
          signoff: ${{ inputs.signoff }}
          signing-key: ${{ secrets.signing-key }}
          signing-passphrase: ${{ secrets.signing-passphrase }}

  publish-ci:
    if: github.event_name == 'workflow_run' && github.event.workflow_run.event == 'pull_request'
    # The event names a fork's pull request only by its branch.
    concurrency:
      group: touchup-ci-${{ github.event.workflow_run.head_repository.id }}-${{ github.event.workflow_run.head_branch }}
      queue: max
    runs-on: ${{ inputs.runs-on }}
    timeout-minutes: 30
    permissions:
      contents: write
      pull-requests: write
      issues: write
      actions: read
    steps:
      # Unlike a name, a pattern that matches nothing is no error.
      - uses: actions/download-artifact@v8
        with:
          pattern: touchup
          merge-multiple: true
          run-id: ${{ github.event.workflow_run.id }}
          github-token: ${{ github.token }}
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
          config: ${{ inputs.config }}
          dry-run: ${{ inputs.dry-run }}
          fallback: ${{ inputs.fallback }}
          author: ${{ inputs.author }}
          committer: ${{ inputs.committer }}
          signoff: ${{ inputs.vouch-for-ci && inputs.signoff }}
          signing-key: ${{ inputs.vouch-for-ci && secrets.signing-key || '' }}
          signing-passphrase: ${{ inputs.vouch-for-ci && secrets.signing-passphrase || '' }}
