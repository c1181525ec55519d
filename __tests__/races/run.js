import fs from 'node:fs';
import path from 'node:path';
import { READ_PERMISSIONS } from '../stand-in/index.js';
import { createJob } from '../support/job.js';
import { differences, filesHolding, formsOf, readCheckout } from './disk.js';
import { END_MARK } from './world.js';

const UNASKED = ['automatic', 'two-jobs', 'sweep'];

/** One run of Touchup, or one `touchup push`: what it was asked, what it was seen to do, and what it said. */
export class Run {
  jobs = [];
  requests = [];
  /** Each answered read of the pull request: `{ time, isAfterSteps }` and the race's `standing` then. */
  reads = [];
  /** The same for each start of a push to the branch's repository. */
  attempts = [];
  /** When it met a fault. */
  faults = [];
  /** The files that held a token, and those of a checkout that were not left as they began. */
  leaks = new Set();
  traces = [];
  /** The commit that an adoption was asked for. */
  named;
  /** What `callFlow` gives. */
  outcome;
  /** On the race's clock: the event or the checkout, the last call of Touchup, and its end. */
  began;
  called;
  ended = Infinity;

  constructor(race, { trigger, steps, clone }) {
    const { github, pull, repo } = race;
    Object.assign(this, { github, trigger, steps, clone });
    this.isAsked = !UNASKED.includes(trigger);
    this.token = github.createToken(trigger === 'by-hand' ? { kind: 'pat', scopes: ['repo'] } : {});
    this.readToken = github.createToken({ permissions: READ_PERMISSIONS });
    this.began = this.called = race.now();
    this.baseAtStart = pull.base;
    /** One commit, unless GitHub trails the branch. */
    this.headsAtStart = new Set([pull.branchSha, pull.headSha, repo.sha(`refs/pull/${pull.number}/head`)]);
    race.runs.push(this);
  }

  get label() {
    return `${this.outcome.result} ${this.outcome.reason}`;
  }

  newJob() {
    this.jobs.push(createJob(this.github));
    return this.jobs.at(-1);
  }

  hasSent({ headers: { authorization = '' } }, tokens = [this.token, this.readToken]) {
    return tokens.flatMap(formsOf).some((form) => authorization.includes(form));
  }

  /** False for as long as anything shows that the steps still run. */
  haveStepsEnded(request) {
    // Theirs ended before the call that pushes.
    if (this.trigger === 'by-hand') return true;
    if (this.trigger === 'two-jobs') return this.hasSent(request, [this.token]);
    if (this.trigger === 'workspace') return this.reads.length > 0;
    if (this.steps.some((step) => /command|script/.test(step)))
      return fs.existsSync(path.join(this.jobs[0].home, END_MARK));
    return this.requests.some(({ names, status }) => names.includes('upload-pack') && status === 200);
  }

  lookForLeaks() {
    for (const job of this.jobs)
      for (const name of filesHolding(job, [this.token, this.readToken])) this.leaks.add(name);
  }

  /** Does the work, and notes what it changed in the job's checkout. */
  async watching(job, work) {
    const before = readCheckout(job);
    const result = await work();
    if (before.size > 0) this.traces.push(...differences(before, readCheckout(job)));
    return result;
  }
}
