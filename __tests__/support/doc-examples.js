import fs from 'node:fs';
import path from 'node:path';
import { PROJECT_ROOT } from './run-action.js';

/**
 * Every yaml block of the manual, as `{ page, line, heading, kind, text }`. A kind is `workflow`, `steps` or
 * `config`.
 */
export function docExamples() {
  const docs = fs.readdirSync(path.join(PROJECT_ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...docs.map((name) => `docs/${name}`)].flatMap((page) => {
    const markdown = fs.readFileSync(path.join(PROJECT_ROOT, page), 'utf8');
    return [...markdown.matchAll(/^( *)```ya?ml\n([^]*?)^\1```$/gm)].map(({ 1: indent, 2: body, index }) => {
      const text = body.replace(new RegExp(`^${indent}`, 'gm'), '');
      const above = markdown.slice(0, index).split('\n');
      const heading = above.findLast((line) => /^##+ /.test(line))?.replace(/^#+ /, '');
      return { page, line: above.length, heading, kind: kindOf(text), text };
    });
  });
}

export const configRecipes = () =>
  docExamples().filter(({ page, kind }) => page === 'docs/recipes.md' && kind === 'config');

function kindOf(text) {
  if (/^jobs:/m.test(text)) return 'workflow';
  return /^(#.*\n|\n)*- /.test(text) ? 'steps' : 'config';
}

export function workflowAround(steps) {
  return `on: pull_request\njobs:\n  example:\n    runs-on: ubuntu-latest\n    steps:\n${steps.replace(/^(?=.)/gm, '      ')}`;
}
