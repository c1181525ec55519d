// Runs real fixers through `prepare` and `publish` of the built action, against the GitHub stand-in on
// loopback. Each must give the tree that it gives in a full clone. It needs python3, PyPI and npm.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { printTable } from './bench/table.js';
import { compare } from './trial/compare.js';
import { samples } from './trial/samples/index.js';
import { install } from './trial/tools.js';

const names = [...new Set(samples.map(({ name }) => name))];
const usage = `Usage: npm run trial [-- --only LIST]
  --only LIST  of ${names.join(', ')} (all unless set)`;

function chooseSamples() {
  try {
    const only = parseArgs({ options: { only: { type: 'string' } } }).values.only?.split(',') ?? names;
    if (only.every((name) => names.includes(name))) return samples.filter(({ name }) => only.includes(name));
  } catch (error) {
    console.error(error.message);
  }
  console.error(usage);
  return process.exit(2);
}

async function tryOut(sample, scratch) {
  const rows = [];
  const tools = await install(sample, scratch);
  for (const visibility of ['public', 'private']) {
    console.error(`${sample.name}, ${sample.case}, ${visibility}`);
    const { ending, changed, faults, logs } = await compare(sample, tools, visibility);
    if (faults.length > 0) {
      console.error(logs);
      process.exitCode = 1;
    }
    rows.push([
      sample.name,
      sample.case,
      visibility,
      ending,
      changed.join(', '),
      faults.join('; ') || 'same',
    ]);
  }
  return rows;
}

const chosen = chooseSamples();
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'touchup-trial-'));
try {
  const rows = [];
  for (const sample of chosen) rows.push(...(await tryOut(sample, scratch)));
  const columns = ['fixer', 'case', 'repository', 'result', 'changed', 'beside a full clone'];
  printTable(`Real fixers, on Node ${process.version}`, columns, rows);
} catch (error) {
  console.error(`\n${error.message}`);
  process.exitCode = 1;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
