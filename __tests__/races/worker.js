// A process of scripts/races.js. It answers each schedule with what came of it.
import { play } from './race.js';

process.on('message', async (schedule) => {
  process.send(await play(schedule).catch((error) => ({ breaches: [`The model failed: ${error.stack}`] })));
});
