import { exitCleanlyOnSignals } from '../system/cleanup.js';
import { main } from './main.js';

exitCleanlyOnSignals();
void main(process.env);
