import { Failure } from '../core/failure.js';
import { quoted, suggest } from '../core/text.js';
import type { Step } from '../steps/step.js';
import type { Config } from './schema.js';

export function findStep({ steps }: { steps: readonly Step[] }, name: string): Step | undefined {
  return steps.find((step) => step.name === name);
}

/** The named steps, in the config's order. `all` stands for every step that is not `on-request`. */
export function selectSteps(config: Config, names: readonly string[]): Step[] {
  const known = config.steps.map(({ name }) => name);
  const unknown = names.find((name) => name !== 'all' && !known.includes(name));
  if (unknown !== undefined) {
    const hint = known.length > 0 ? suggest(unknown, [...known, 'all']) : 'The config has no steps.';
    throw new Failure('unknown-step', `${quoted(unknown)} is not a step. ${hint}`);
  }
  return config.steps.filter(
    (step) => names.includes(step.name) || (names.includes('all') && !step['on-request']),
  );
}
