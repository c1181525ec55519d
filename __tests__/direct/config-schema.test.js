import Ajv from 'ajv';
import { parse } from 'yaml';
import { configJsonSchema } from '../../src/config/json-schema.js';
import { parseConfig } from '../../src/config/parse.js';
import { EXAMPLE } from '../config/example.js';

const schema = configJsonSchema();
const validate = new Ajv({ strictRequired: false, allowUnionTypes: true }).compile(schema);

function verdicts(text) {
  let validator = true;
  try {
    parseConfig('touchup.yml', Buffer.from(text));
  } catch {
    validator = false;
  }
  return { schema: validate(parse(text)), validator };
}

test.each([
  ['a config with every key', EXAMPLE],
  ['a plain merge: true', 'steps: [{ name: update, merge: true }]'],
  ['text for a list', 'exclude-labels: wip, on hold\nsteps: [{ name: a, run: b, files: "*.ts" }]'],
  ['one number for a list', 'steps: [{ name: a, run: b, success-codes: 1 }]'],
  ['top-level x- keys', 'x-files: &files ["*.ts"]\nsteps: [{ name: a, run: b, files: *files }]'],
])('the schema and the validator both take %s', (_, text) => {
  expect(verdicts(text)).toEqual({ schema: true, validator: true });
});

test.each([
  ['a misspelt key', 'stepz: []'],
  ['a misspelt key under merge', 'steps: [{ name: a, merge: { resolv: {} } }]'],
  ['merge: false', 'steps: [{ name: a, merge: false }]'],
  ['a step of no kind', 'steps: [{ name: a }]'],
  ['a step of two kinds', 'steps: [{ name: a, run: b, merge: true }]'],
  ['an exit status past 255', 'steps: [{ name: a, run: b, success-codes: [256] }]'],
])('the schema and the validator both refuse %s', (_, text) => {
  expect(verdicts(text)).toEqual({ schema: false, validator: false });
});

test('every key keeps its description, and its default', () => {
  const { steps, sweep, commands } = schema.properties;
  for (const { properties } of [schema, steps.items, sweep, commands])
    for (const key of Object.values(properties)) expect(key.description).toMatch(/\w/);
  expect(schema.properties['protected-paths'].default).toEqual(['.github/workflows/**']);
  expect(schema.properties['max-rounds'].default).toBe(3);
  expect(sweep.properties['exclude-drafts'].default).toBe(true);
});
