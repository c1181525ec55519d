#!/usr/bin/env node
import { exitCleanlyOnSignals } from '../system/cleanup.js';
import { main } from './program.js';

exitCleanlyOnSignals();
// A reader such as `head` may leave early. That must not end a push half-way.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}
process.exitCode = await main(process.argv.slice(2));
