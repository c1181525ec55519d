import * as core from '@actions/core';
import type { Outcome, Result } from '../core/outcome.js';
import { checkout } from '../flows/checkout.js';
import type { Context } from '../flows/context.js';
import { plan } from '../flows/plan.js';
import { prepare } from '../flows/prepare.js';
import { publish } from '../flows/publish.js';
import { run } from '../flows/run.js';
import { endOf } from '../flows/subject.js';
import { sweep } from '../flows/sweep.js';
import type { Env } from '../system/environment.js';
import { createContext, readCredentials, readPlaces } from './context.js';
import { type Mode, readInputs } from './inputs.js';
import { show } from './show.js';

const flows: Record<Mode, (context: Context) => Promise<Outcome>> = {
  run,
  checkout,
  prepare,
  publish,
  plan,
  sweep,
};

export async function main(env: Env): Promise<void> {
  const credentials = readCredentials(env);
  credentials.secrets.forEach(core.setSecret);
  let failOn: Result[] = [];
  let outcome: Outcome;
  try {
    const places = readPlaces(env);
    const inputs = readInputs(env, places);
    failOn = inputs.failOn;
    const context = createContext(env, places, credentials, inputs.options);
    outcome = await flows[inputs.mode](context);
  } catch (error) {
    outcome = endOf(error);
  }
  await show(outcome, { failOn, ...credentials });
}
