import { Failure } from '../core/failure.js';
import { quoted, suggest } from '../core/text.js';
import type { Step } from '../steps/step.js';
import type { Config } from './schema.js';

export function findStep({ steps }: { steps: readonly Step[] }, name: string): Step | undefined {
  return steps.find((step) => step.name === name);
}

export const verbs = ['accept', 'adopt'] as const;
export type Verb = (typeof verbs)[number];

/** The first word of a request, if it is one of Touchup's own. A step of that name wins. */
export function verbOf(config: Pick<Config, 'steps'>, [first]: readonly string[]): Verb | undefined {
  return verbs.find((verb) => verb === first && !findStep(config, verb));
}

/** What the words of a request ask for. `accept` runs no step, and those after it choose among the offers. */
export function readRequest(
  config: Config,
  words: readonly string[],
  verb = verbOf(config, words),
): { verb?: Verb; steps: Step[] } {
  const names = words.slice(verb ? 1 : 0);
  return { verb, steps: selectSteps(config, verb === 'adopt' && names.length === 0 ? ['all'] : names) };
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
