import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const made = [];
afterEach(() => made.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true })));

/** A temporary folder with these files. It goes after the test. */
export function folderWith(files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'touchup-test-'));
  made.push(folder);
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
  return folder;
}
