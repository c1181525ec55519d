// Plays the seeded race model of __tests__/races on every core. Its `schedules.js` has the words of a schedule.
import { fork } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { drawSchedules } from '../__tests__/races/schedules.js';

const usage = `Usage: npm run races -- [options]
  --count N     schedules to draw (2000)
  --seed N      which ones (1)
  --only LIST   play just those of them whose JSON holds every one of these words
  --bail        stop at the first that breaks a promise`;

const WORKER = new URL('../__tests__/races/worker.js', import.meta.url);
/** A schedule spends some of its time waiting, as the CLI does between two tries. */
const workerCount = os.availableParallelism() + 1;
const MOST_SECONDS = 180;

function readOptions() {
  try {
    const options = {
      count: { type: 'string', default: '2000' },
      seed: { type: 'string', default: '1' },
      only: { type: 'string', default: '' },
      bail: { type: 'boolean', default: false },
    };
    const { count, seed, only, bail } = parseArgs({ options }).values;
    if (/^[1-9]\d*$/.test(count) && /^\d+$/.test(seed))
      return { count: Number(count), seed: Number(seed), words: only.split(','), bail };
  } catch (error) {
    console.error(error.message);
  }
  console.error(usage);
  return process.exit(2);
}

/** Plays one schedule at a time in a process of its own, and starts another if that one dies or hangs. */
class Worker {
  #child;

  constructor(folder) {
    this.env = { ...process.env, TMPDIR: folder, TEMP: folder, TMP: folder };
  }

  play(schedule) {
    const child = (this.#child ??= fork(WORKER, { env: this.env }));
    return new Promise((resolve) => {
      const end = (report) => {
        clearTimeout(timer);
        child.off('message', end).off('exit', died);
        resolve({ runs: [], happened: [], ...report });
      };
      const giveUp = (why) => {
        this.stop();
        end({ breaches: [why] });
      };
      const died = () => giveUp('The process died.');
      const timer = setTimeout(giveUp, MOST_SECONDS * 1000, `It did not end in ${MOST_SECONDS} seconds.`);
      child.on('message', end).on('exit', died).send(schedule);
    });
  }

  stop() {
    this.#child?.kill();
    this.#child = undefined;
  }
}

function printBroken(schedule, { breaches, runs, happened }) {
  const told = runs.map(
    ({ trigger, label, detail }) => `${trigger}: ${label} ${JSON.stringify(detail) ?? ''}`,
  );
  const lines = [...breaches, `after: ${happened.join(', ') || 'nothing'}`, ...told];
  console.log(`\nBroken: ${JSON.stringify(schedule)}\n${lines.map((line) => `  ${line}`).join('\n')}\n`);
}

function printCounts(title, words) {
  if (words.length === 0) return;
  const counts = new Map();
  for (const word of words.toSorted()) counts.set(word, (counts.get(word) ?? 0) + 1);
  console.log(`\n${title}`);
  for (const [word, count] of counts) console.log(`${String(count).padStart(7)}  ${word}`);
}

const { count, seed, words, bail } = readOptions();
const schedules = drawSchedules(count, seed).filter((schedule) =>
  words.every((word) => JSON.stringify(schedule).includes(word)),
);
if (schedules.length === 0) {
  console.error(`None of the ${count} schedules holds all of: ${words.join(', ')}.`);
  process.exit(2);
}

const played = [];
const queue = schedules.values();
const startedAt = Date.now();
const seconds = () => Math.round((Date.now() - startedAt) / 1000);
const countBroken = () => played.filter(({ breaches }) => breaches.length > 0).length;
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'races-'));

async function work(worker) {
  for (const schedule of queue) {
    if (bail && countBroken() > 0) break;
    const report = await worker.play(schedule);
    played.push({ ...schedule, ...report });
    if (report.breaches.length > 0) printBroken(schedule, report);
    if (played.length % 50 === 0)
      console.log(`${played.length}/${schedules.length} played, ${countBroken()} broken, ${seconds()} s`);
  }
  worker.stop();
}

console.log(`Playing ${schedules.length} schedules of seed ${seed}, in ${workerCount} processes.`);
await Promise.all(Array.from({ length: workerCount }, () => work(new Worker(folder))));
fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });

const runs = played.flatMap((one) => one.runs);
printCounts(
  'Results',
  runs.map(({ label }) => label),
);
printCounts(
  'Triggers',
  runs.map(({ trigger }) => trigger),
);
printCounts(
  'Settings',
  played.flatMap(({ head, steps, clone, habits = [], sibling }) =>
    [
      `head ${head}`,
      `steps ${steps}`,
      clone && `clone ${clone}`,
      ...habits.map((habit) => `habit ${habit}`),
      sibling && 'sibling',
    ].filter(Boolean),
  ),
);
printCounts(
  'Events that came to pass',
  played.flatMap(({ happened }) => happened),
);
printCounts(
  'Broken promises',
  played.flatMap(({ breaches }) => breaches.map((line) => line.split(/: |\n/)[0])),
);
console.log(
  `\n${played.length - countBroken()} of ${played.length} schedules hold (seed ${seed}, ${seconds()} s).`,
);
process.exitCode = countBroken() > 0 ? 1 : 0;
