import * as z from 'zod/mini';
import { writtenAs } from '../fields/fields.js';
import { configSchema } from './schema.js';
import { stepKinds } from '../steps/step.js';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

/** The config as people may write it, for editors. The rules that span steps are the validator's alone. */
export function configJsonSchema(): JsonSchema {
  const schema: JsonSchema = z.toJSONSchema(configSchema, {
    io: 'input',
    // The newest draft that every editor reads.
    target: 'draft-7',
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) => widen(zodSchema, jsonSchema),
  });
  return { ...schema, title: 'Touchup config', patternProperties: { '^x-': {} } };
}

/** Zod describes what a field is converted to. This adds the forms that it is converted from. */
function widen(field: z.core.$ZodTypes, json: JsonSchema): void {
  const { def } = field._zod;
  // Zod drops the default of a field that converts.
  if (def.type === 'default') json.default = def.defaultValue;
  if (def.type === 'object' && stepKinds.every((kind) => kind in def.shape))
    json.oneOf = stepKinds.map((kind) => ({ required: [kind] }));
  if (def.type !== 'pipe') return;

  const shortForms =
    writtenAs.get(field)?.anyOf?.filter(isNoList) ?? (json.type === 'object' ? [{ const: true }] : undefined);
  if (!shortForms) return;
  const { description, ...fullForm } = json;
  for (const key of Object.keys(fullForm)) delete json[key];
  Object.assign(json, description && { description }, { anyOf: [fullForm, ...shortForms] });
}

function isNoList({ type }: JsonSchema): boolean {
  return type !== 'array';
}
