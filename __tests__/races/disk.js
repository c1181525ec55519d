// Reads a job's folders, for the promises about the disk.
import fs from 'node:fs';
import path from 'node:path';
import { indexEntriesOf } from '../support/index-entries.js';

/** Every file under a folder, as a Map from its name to `{ mode, bytes }`. */
export function readFolder(root, isWanted = () => true) {
  const files = new Map();
  const visit = (name) => {
    const full = path.join(root, name);
    try {
      const stats = fs.lstatSync(full);
      if (stats.isFile()) files.set(name, { mode: stats.mode, bytes: fs.readFileSync(full) });
      if (stats.isSymbolicLink())
        files.set(name, { mode: stats.mode, bytes: fs.readlinkSync(full, 'buffer') });
      if (!stats.isDirectory()) return;
      const inside = fs.readdirSync(full).map((entry) => path.posix.join(name, entry));
      inside.filter(isWanted).forEach(visit);
    } catch (error) {
      // A job that is at work deletes files.
      if (error.code !== 'ENOENT') throw error;
    }
  };
  visit('');
  return files;
}

/** A checkout may gain objects, so they are left out. */
export function readCheckout(job) {
  const files = readFolder(job.workspace, (name) => name !== '.git/objects');
  if (files.has('.git/index')) files.get('.git/index').bytes = indexEntriesOf(job);
  return files;
}

/** The names of the files that two readings do not have alike. */
export function differences(before, after) {
  const isSame = (one, other) => one && other && one.mode === other.mode && one.bytes.equals(other.bytes);
  const names = new Set([...before.keys(), ...after.keys()]);
  return [...names].filter((name) => !isSame(before.get(name), after.get(name)));
}

const base64 = (text) => Buffer.from(text).toString('base64').replace(/=+$/, '');

export const formsOf = (token) => [token, base64(token), base64(`x-access-token:${token}`)];

/** The names of the files on a job's machine that hold one of the tokens. */
export function filesHolding({ root }, tokens) {
  const forms = tokens.flatMap(formsOf);
  const holding = [...readFolder(root)].filter(([, { bytes }]) => forms.some((form) => bytes.includes(form)));
  return holding.map(([name]) => name);
}
