import { Document, isScalar, parse, visit } from 'yaml';
import type { Project } from './project.js';
import type { Findings, WrittenStep } from './tools.js';

export const home = 'OWNER/touchup';
export const callerPath = '.github/workflows/touchup.yml';

const update: WrittenStep = { name: 'update', 'on-request': true, merge: true };

export function configText({ setup, steps }: Findings): string {
  const document = new Document({ setup, steps: [update, ...steps] });
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  const yaml = document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false });
  const example = `  # - name: format\n  #   run: make format\n`;
  return `# yaml-language-server: $schema=https://raw.githubusercontent.com/${home}/v1/docs/config.schema.json
# Touchup reads this file from the default branch only. "touchup check" validates it.
${yaml}${steps.length === 0 ? example : ''}
# On the caller workflow's schedule, the base is merged into pull requests that have gone stale.
sweep:
  steps: [update]
  days-before-stale: 30
`;
}

export function callerText(ci: string, { hasSweep }: { hasSweep: boolean }): string {
  // That key takes patterns.
  const pattern = ci.replace(/[*+?![\]\\]/g, '\\$&');
  const name =
    /^[A-Za-z][\w -]*$/.test(pattern) && parse(pattern) === pattern
      ? pattern
      : `'${pattern.replaceAll("'", "''")}'`;
  return `name: Touchup

on:
  workflow_run:
    workflows: [${name}]
    types: [completed]
  issue_comment:
    types: [created]
  workflow_dispatch:
    inputs:
      pull-request: { description: Pull requests, required: true }
      steps: { description: Steps (all unless set) }
${hasSweep ? "  schedule:\n    - cron: '17 4 * * 1'\n" : ''}
permissions: {}

jobs:
  touchup:
    uses: ${home}/.github/workflows/touchup.yml@v1
    permissions: { contents: write, pull-requests: write, issues: write, actions: read }
    with:
      pull-request: \${{ inputs.pull-request }}
      steps: \${{ inputs.steps }}
`;
}

/** The job that prepares the fix in CI, indented to go under `jobs:`. */
export const ciJob = `  touchup:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    permissions: { contents: read, pull-requests: read }
    steps:
      - id: touchup
        uses: ${home}@v1
        with: { mode: prepare, steps: all }
      - if: steps.touchup.outputs.patch-set
        uses: actions/upload-artifact@v7
        with:
          name: touchup
          path: \${{ steps.touchup.outputs.patch-set }}`;

export interface Workflow {
  path: string;
  name: string;
  runsOnPulls: boolean;
  callsTouchup: boolean;
}

export function readWorkflows(project: Project): Workflow[] {
  const files = project.names('.github/workflows').filter((name) => /\.ya?ml$/.test(name));
  return files.map((file) => {
    const path = `.github/workflows/${file}`;
    const { name, on } = project.parsed<{ name: unknown; on: unknown }>(path, (text) =>
      parse(text, { logLevel: 'error' }),
    );
    const events: unknown[] =
      typeof on === 'object' && on && !Array.isArray(on) ? Object.keys(on) : [on].flat();
    return {
      path,
      // GitHub calls a workflow that has no name by its path.
      name: typeof name === 'string' ? name.trim() : path,
      runsOnPulls: events.includes('pull_request'),
      callsTouchup: /^\s*uses:.*\/workflows\/touchup\.yml\b/m.test(project.text(path)),
    };
  });
}

/** The likeliest home for the job that prepares the fix. */
export function findCi(workflows: readonly Workflow[]): Workflow | undefined {
  const onPulls = workflows.filter(({ runsOnPulls }) => runsOnPulls);
  const named = [/\bci\b/i, /\b(lint|format)/i, /\b(test|build)/i].flatMap((word) =>
    onPulls.filter(({ name, path }) => word.test(`${name} ${path}`)),
  );
  return named[0] ?? onPulls[0];
}
