// Holds a workflow's use of the action and of the reusable workflows to what those declare.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { PROJECT_ROOT } from './run-action.js';

const LEVELS = ['none', 'read', 'write'];
const CHOICES = {
  mode: ['run', 'checkout', 'prepare', 'publish', 'plan', 'sweep'],
  fallback: ['comment', 'suggestions', 'none'],
  ref: ['head', 'merge'],
};

const readYaml = (file) => parse(fs.readFileSync(path.join(PROJECT_ROOT, file), 'utf8'));
const isExpression = (value) => String(value).includes('${{');
const unknownKeys = (given, declared) => Object.keys(given ?? {}).filter((key) => !(key in (declared ?? {})));
const namesAfter = (prefix, value) =>
  [...JSON.stringify(value).matchAll(new RegExp(`\\b${prefix}\\.outputs\\.([\\w-]+)`, 'g'))].map(
    ([, name]) => name,
  );

/** The project's own workflow that a job's `uses` names, if it is one. */
export function calledWorkflow(uses) {
  const file = /^(?:\.|[\w-]+\/touchup)\/(\.github\/workflows\/[\w.-]+)(?:@.+)?$/.exec(uses)?.[1];
  return file && fs.existsSync(path.join(PROJECT_ROOT, file)) ? readYaml(file) : undefined;
}

/** By its address, or by a folder of this project whose `action.yml` starts the bundle. */
export function isPublishedAction(uses = '') {
  if (!uses.startsWith('$/')) return /^[\w-]+\/touchup@.+$/.test(uses);
  const folder = uses.slice(2);
  return path.posix.join(folder, readYaml(`${folder}/action.yml`).runs.main) === 'dist/index.js';
}

/** The permissions that `asked` has beyond `granted`, as `scope: level`. */
export function beyond(asked, granted) {
  const levelOf = (scope) =>
    typeof granted === 'string' ? granted.replace('-all', '') : (granted[scope] ?? 'none');
  return Object.entries(asked)
    .filter(([scope, level]) => LEVELS.indexOf(level) > LEVELS.indexOf(levelOf(scope)))
    .map(([scope, level]) => `${scope}: ${level}`);
}

export function checkWiring(workflow) {
  return Object.entries(workflow?.jobs ?? {}).flatMap(([id, job]) =>
    (job?.uses ? checkCall(workflow, id, job) : checkSteps(job ?? {})).map(
      (problem) => `job ${id}: ${problem}`,
    ),
  );
}

function checkSteps(job) {
  const { inputs, outputs } = readYaml('action.yml');
  const steps = job.steps ?? [];
  const isAction = ({ uses }) => isPublishedAction(uses);
  return steps.filter(isAction).flatMap((step) => [
    ...unknownKeys(step.with, inputs).map((name) => `the action has no input ${name}`),
    ...wrongChoices(step.with),
    ...namesAfter(`steps\\.${step.id}`, job)
      .filter((name) => !(name in outputs))
      .map((name) => `the action has no output ${name}`),
  ]);
}

function wrongChoices(given = {}) {
  return Object.entries(given)
    .filter(([name, value]) => CHOICES[name] && !isExpression(value) && !CHOICES[name].includes(value))
    .map(([name, value]) => `${name} cannot be ${value}`);
}

function checkCall(workflow, id, job) {
  const called = calledWorkflow(job.uses);
  if (!called?.on?.workflow_call) return [`${job.uses} is not a reusable workflow of this project`];
  const { inputs = {}, secrets = {}, outputs = {} } = called.on.workflow_call;
  const given = job.with ?? {};
  const isMistyped = ([name, value]) =>
    name in inputs &&
    !isExpression(value) &&
    (inputs[name].type === 'boolean') !== (typeof value === 'boolean');
  // Even a job that would be skipped stops the whole run if it asks for more than the caller grants.
  const granted = job.permissions ?? workflow.permissions ?? { contents: 'read' };
  const lacking = Object.values(called.jobs).flatMap((one) =>
    beyond(one.permissions ?? called.permissions ?? {}, granted),
  );
  return [
    ...unknownKeys(given, inputs).map((name) => `the called workflow has no input ${name}`),
    ...Object.keys(inputs)
      .filter((name) => inputs[name].required && !(name in given))
      .map((name) => `the input ${name} is required`),
    ...Object.entries(given)
      .filter(isMistyped)
      .map(([name]) => `the input ${name} is a ${inputs[name].type}`),
    ...wrongChoices(given),
    ...unknownKeys(job.secrets === 'inherit' ? {} : job.secrets, secrets).map(
      (name) => `the called workflow has no secret ${name}`,
    ),
    ...namesAfter(`needs\\.${id}`, workflow)
      .filter((name) => !(name in outputs))
      .map((name) => `the called workflow has no output ${name}`),
    ...[...new Set(lacking)].map((permission) => `the caller must grant ${permission}`),
  ];
}
