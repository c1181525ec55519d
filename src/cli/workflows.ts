import { at, entriesOf, itemsOf, type Project, textOf } from './project.js';

/** A file in `.github/workflows`, as far as it can be read. */
export interface Workflow {
  path: string;
  name: string;
  events: string[];
  /** The whole file. Unset if it is not YAML. */
  data: unknown;
  jobs: WorkflowJob[];
}

export interface WorkflowJob {
  id: string;
  data: unknown;
  steps: unknown[];
}

export function readWorkflows(project: Project): Workflow[] {
  return project.matching(/^\.github\/workflows\/[^/]+\.ya?ml$/).map((path) => {
    const data = project.data(path);
    const on = at(data, 'on');
    const events =
      Array.isArray(on) || typeof on === 'string' ? itemsOf(on) : entriesOf(on).map(([key]) => key);
    return {
      path,
      // GitHub calls a workflow that has no name by its path.
      name: textOf(at(data, 'name'))?.trim() ?? path,
      events: events.map(String),
      data,
      jobs: entriesOf(at(data, 'jobs')).map(([id, job]) => ({
        id,
        data: job,
        steps: itemsOf(at(job, 'steps')),
      })),
    };
  });
}

/** What a job or a step `uses`, without its version. */
export function usedBy(jobOrStep: unknown): string {
  return textOf(at(jobOrStep, 'uses'))?.replace(/@.*/, '') ?? '';
}

export function inputOf(jobOrStep: unknown, name: string): string | undefined {
  return textOf(at(jobOrStep, 'with', name));
}

export function callsTouchup({ data }: WorkflowJob): boolean {
  return usedBy(data).endsWith('/.github/workflows/touchup.yml');
}

export function runsTouchup(step: unknown): boolean {
  return /^([\w.-]+|\$\/\.github\/actions)\/touchup$/i.test(usedBy(step));
}
