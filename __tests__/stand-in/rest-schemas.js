import fs from 'node:fs';

/** Where GitHub is known to depart from what it publishes. Each changes the schemas in place. */
const DEVIATIONS = {
  'head.repo is null once the fork is deleted'(schemas) {
    for (const name of ['pull-request', 'pull-request-simple']) {
      const head = schemas[name].properties.head.properties;
      head.repo = { anyOf: [head.repo, { type: 'null' }] };
    }
  },
};

let loading;

async function load() {
  const [{ default: Ajv }, { default: addFormats }] = await Promise.all([
    import('ajv'),
    import('ajv-formats'),
  ]);
  const { responses, schemas } = JSON.parse(
    fs.readFileSync(new URL('openapi-subset.json', import.meta.url), 'utf8'),
  );
  for (const deviate of Object.values(DEVIATIONS)) deviate(schemas);

  // Most validators run a few times only, so they are compiled quickly rather than well.
  const ajv = new Ajv({ strict: false, validateSchema: false, inlineRefs: false, code: { optimize: false } });
  addFormats(ajv);
  for (const [name, schema] of Object.entries(schemas)) ajv.addSchema(schema, name);
  return { ajv, responses };
}

/** How an answer breaks GitHub's published schema for its route, or undefined if it does not. */
export async function findViolation(route, status, data) {
  const { ajv, responses } = await (loading ??= load());
  const schema = responses[route]?.[status];
  if (!schema) return `no schema for status ${status}; see scripts/extract-openapi.js`;
  const validate = ajv.compile(schema);
  return validate(data) ? undefined : ajv.errorsText(validate.errors);
}
