import { parse } from 'yaml';
import { callerText, configText } from '../../src/cli/init/files.js';
import { Project } from '../../src/cli/init/project.js';
import { findTools } from '../../src/cli/init/tools.js';
import { parseConfig } from '../../src/config/parse.js';
import { folderWith } from './folder.js';

const manifest = JSON.stringify({ devDependencies: { prettier: '3', eslint: '10' } });

test.each([
  [{}, []],
  [{ 'package.json': '{ broken', '.prettierrc': '{}' }, ['prettier']],
  [{ 'package.json': manifest, 'pnpm-lock.yaml': '', 'go.mod': '' }, ['eslint', 'prettier', 'gofmt']],
  [{ 'pyproject.toml': '[tool.ruff.lint]\n[tool.isort]\nprofile = "black"\n' }, ['ruff']],
  [{ 'requirements-dev.txt': 'black==24.1\r\n', 'ruff.toml': '' }, ['ruff', 'black']],
  [{ 'pyproject.toml': '[tool.black]\n', '.pre-commit-config.yaml': '- id: black\n' }, ['pre-commit']],
  [{ 'Cargo.toml': '', 'news/post.md': '' }, ['cargo-fmt']],
  [{ 'changelogs/fragments/1.yml': '' }, ['changelog']],
  [{ 'news/1.bugfix.rst': '', 'towncrier.toml': '' }, ['changelog']],
])('a project with %j gets a valid config with the steps %j', (files, names) => {
  const config = parseConfig(
    'touchup.yml',
    Buffer.from(configText(findTools(new Project(folderWith(files))))),
  );
  expect(config.steps.map(({ name }) => name)).toEqual(['update', ...names]);
});

test("the name of the CI workflow stays one name, and a project's own config gets no schedule that it lacks a sweep for", () => {
  const { on } = parse(callerText("C++, it's [x]", { hasSweep: false }));
  expect(on.workflow_run.workflows).toEqual([String.raw`C\+\+, it's \[x\]`]);
  expect(on.schedule).toBeUndefined();
});
