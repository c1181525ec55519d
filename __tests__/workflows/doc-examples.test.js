import { parseConfig } from '../../src/config/parse.js';
import { docExamples, workflowAround } from '../support/doc-examples.js';
import { checkWorkflow } from '../support/workflow-checks.js';

const examples = docExamples();
const ofKind = (wanted) => examples.filter(({ kind }) => kind === wanted);

test.each([...ofKind('workflow'), ...ofKind('steps')])(
  'the $kind at $page:$line passes the offline checks',
  async ({ kind, text }) => {
    expect(await checkWorkflow(kind === 'steps' ? workflowAround(text) : text)).toEqual([]);
  },
);

test.each(ofKind('config'))('the config at $page:$line is valid', ({ page, text }) => {
  expect(() => parseConfig(page, Buffer.from(text))).not.toThrow();
});
