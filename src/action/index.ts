import { exitCleanlyOnSignals } from '../system/cleanup.js';
import { main } from './main.js';

exitCleanlyOnSignals();
await main(process.env);
