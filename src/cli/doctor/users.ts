import { at, itemsOf } from '../project.js';
import { callsTouchup, runsTouchup, usedBy, type Workflow, type WorkflowJob } from '../workflows.js';

// The jobs that use Touchup, and how their workflows hang together.

export interface Caller {
  workflow: Workflow;
  job: WorkflowJob;
}

/** A step that runs the action itself. */
export interface Direct extends Caller {
  step: unknown;
}

export function callersIn(workflows: readonly Workflow[]): Caller[] {
  return workflows.flatMap((workflow) =>
    workflow.jobs.filter(callsTouchup).map((job) => ({ workflow, job })),
  );
}

export function directIn(workflows: readonly Workflow[]): Direct[] {
  return workflows.flatMap((workflow) =>
    workflow.jobs.flatMap((job) => job.steps.filter(runsTouchup).map((step) => ({ workflow, job, step }))),
  );
}

export function lacking({ workflow, job }: Caller, wanted: Record<string, string>): string[] {
  const granted = at(job.data, 'permissions') ?? at(workflow.data, 'permissions');
  const levelOf = (scope: string): unknown =>
    typeof granted === 'string' ? granted.replace(/-all$/, '') : at(granted, scope);
  return Object.entries(wanted)
    .filter(([scope, level]) => levelOf(scope) !== 'write' && levelOf(scope) !== level)
    .map(([scope, level]) => `${scope}: ${level}`);
}

/** The workflow, and those of this repository that call it. */
export function startersOf(workflow: Workflow, workflows: readonly Workflow[]): Workflow[] {
  return [
    workflow,
    ...workflows.filter(({ jobs }) => jobs.some(({ data }) => usedBy(data).slice(2) === workflow.path)),
  ];
}

export function awaitedBy({ data }: Workflow): string[] {
  return itemsOf(at(data, 'on', 'workflow_run', 'workflows')).map(String);
}

/** By GitHub's syntax for filters. */
export function fitsPattern(pattern: string, name: string): boolean {
  const source = pattern.replace(/\\(.)|\*+|[.^$(){}|\\]/g, (whole, escaped?: string) =>
    whole.startsWith('*') ? '.*' : (escaped ?? whole).replace(/\W/, '\\$&'),
  );
  try {
    return new RegExp(`^${source}$`, 'i').test(name);
  } catch {
    return pattern === name;
  }
}
