// Plays a schedule: starts the runs, makes its events happen at their requests, and keeps the record for the oracle.
import { startGitHub } from '../stand-in/index.js';
import { ACTS } from './acts.js';
import { byHand } from './by-hand.js';
import { formsOf } from './disk.js';
import { findBreaches } from './oracle/index.js';
import { Run } from './run.js';
import { TRIGGERS } from './triggers.js';
import { createWorld, EXCLUDED_LABEL } from './world.js';

/** Faults that let a push through, and lose its answer. */
const LANDING_FAULTS = ['lose-answer', 'resend'];

/** The acts that are runs from another source, with the one step of each. */
const OTHER_SOURCES = { 'other-steps': 'extra', 'other-script': 'other-script', 'idle-run': 'idle' };

/**
 * Gives `breaches`, a sentence for each promise that was broken; `runs`, each with its trigger and what it said;
 * and `happened`, the acts and faults that came to pass. `env` is added to Touchup's environment.
 */
export async function play(schedule, { env } = {}) {
  const github = await startGitHub({ validate: false, workflowRule: false });
  try {
    const race = new Race(github, schedule, env);
    await race.start();
    const runs = race.runs.map(({ trigger, label, outcome }) => ({ trigger, label, detail: outcome.detail }));
    return { breaches: findBreaches(race), runs, happened: race.happened };
  } finally {
    await github.close();
  }
}

class Race {
  /** Each move of the branch: `{ by: 'author' | a run, time, before, after, isAnswered }`. */
  moves = [];
  runs = [];
  /** The author's reverts of our commits: `{ sha, files }`. */
  reverts = [];
  happened = [];
  #clock = 0;
  #events;
  #own;
  #push;
  #started = [];

  constructor(github, schedule, env) {
    const {
      head = 'fork',
      trigger = 'dispatch',
      habits = [],
      events = [],
      sibling,
      sameSecond,
      clone,
      signing,
    } = schedule;
    const steps = (schedule.steps ?? { workspace: 'edit', 'by-hand': 'hand' }[trigger] ?? 'note').split(',');
    Object.assign(this, { github, env, head, trigger, steps, clone, habits, sameSecond, signing });
    Object.assign(this, createWorld(github, { head, sibling, habits, trigger, steps }));
    this.repo.signsCommits = signing !== 'declined';
    this.repo.knowsPushedTrees = signing !== 'from-blobs';
    this.#events = events.map((event) => ({ skip: 0, times: 1, phase: 'before', ...event }));
    this.refsAtStart = github.refs();
  }

  async start() {
    const always = { times: Infinity };
    const isTouchups = ({ headers: { authorization = '' } }) =>
      !formsOf(this.github.tokens.read).some((form) => authorization.includes(form));
    this.github.before(isTouchups, (request) => this.#beforeRequest(request), always);
    this.github.after(isTouchups, (request) => this.#afterRequest(request), always);

    await this.#actAt(['opening']);
    this.#own = new Run(this, this);
    await this.#carryOut(this.#own);
    await this.#actAt(['end']);
    // A run may have begun at a request that the other did not wait for.
    for (const run of this.#started) await run;
  }

  now() {
    return ++this.#clock;
  }

  /** Only the schedule's own run has events between its requests. */
  async reach(moment, run) {
    if (run === this.#own) await this.#actAt([moment]);
  }

  /** The commits that the branch pointed to at that time, or later. */
  tipsSince(time) {
    const later = this.moves.filter((move) => move.time > time);
    return [...later.map(({ before }) => before), this.pull.branchSha].filter(Boolean);
  }

  /** All that stands in the way of a push, but for the branch itself. */
  standing() {
    const { pull, sibling } = this;
    const isExcluded = [pull, sibling].some((one) => one?.state === 'open' && one.findLabel(EXCLUDED_LABEL));
    return { time: this.now(), isOpen: pull.state === 'open', base: pull.base, isExcluded };
  }

  /** Git reads a public repository without a token, and then the request is the latest run's. */
  #senderOf(request) {
    return (
      this.runs.find((run) => run.hasSent(request)) ??
      this.runs.findLast(({ ended }) => ended === Infinity) ??
      this.runs.at(-1)
    );
  }

  async #beforeRequest(request) {
    const run = (request.run = this.#senderOf(request));
    run.requests.push(request);
    const isToHead = request.repo === this.pull.headRepo.fullName;
    if (request.names.includes('advertise-push') && isToHead) run.attempts.push(this.standing());
    // A file may hold the token for just as long as git needs it.
    if (request.updates?.length) run.lookForLeaks();

    await this.#actAt(request.names, 'before');
    const [{ fault } = {}] = this.#due(request.names, (event) => event.fault);
    if (fault) {
      this.happened.push(fault);
      run.faults.push(this.now());
      this.github.fail((other) => other === request, Number(fault) || fault, { retryAfter: 0 });
    }
    if (!request.updates?.length || (fault && !LANDING_FAULTS.includes(fault))) return;
    while (this.#push) await this.#push.done;
    this.#push = { request, before: this.pull.branchSha };
    this.#push.done = new Promise((resolve) => (this.#push.end = resolve));
  }

  async #afterRequest(request) {
    const { run, fault, status } = request;
    if (this.#push?.request === request) {
      const { before, end } = this.#push;
      this.#noteMove({ by: run, before, isAnswered: !fault });
      this.#push = undefined;
      end();
    }
    if (!fault && status === 200 && this.#readsPull(request))
      run.reads.push({ ...this.standing(), isAfterSteps: run.haveStepsEnded(request) });
    await this.#actAt(request.names, 'after');
  }

  #readsPull({ names, url, body }) {
    if (names.includes('pulls.get')) return url.pathname.endsWith(`/${this.pull.number}`);
    return names.includes('pulls.list') || (names.includes('graphql') && body.query.includes('baseRefName'));
  }

  #noteMove(move) {
    const after = this.pull.branchSha;
    if (after !== move.before) this.moves.push({ ...move, after, time: this.now() });
  }

  #due(names, isOfKind) {
    const hasPushed = this.github.requests.some((one) => one.names.includes('advertise-push') && one.status);
    return this.#events
      .filter((event) => isOfKind(event) && names.includes(event.at) && (hasPushed || !event.sincePush))
      .filter((event) => event.skip-- <= 0 && event.times-- > 0);
  }

  async #actAt(names, phase) {
    for (const { act } of this.#due(names, (event) => event.act && (!phase || event.phase === phase))) {
      // The stand-in's author takes no lock on the ref, as a real push would.
      while (this.#push) await this.#push.done;
      const before = this.pull.branchSha;
      if (!ACTS[act]) {
        this.happened.push(act);
        await this.#carryOut(new Run(this, this.#runFor(act)));
      } else if (before && ACTS[act](this) !== false) {
        this.happened.push(act);
        this.#noteMove({ by: 'author', before });
      }
    }
  }

  #runFor(act) {
    if (act === 'offering-run') return { trigger: 'automatic', steps: this.steps };
    if (act !== 'second-run') return { trigger: 'dispatch', steps: [OTHER_SOURCES[act]] };
    // One person does not race with themselves.
    return this.trigger === 'by-hand' ? { trigger: 'dispatch', steps: ['note'] } : this;
  }

  #carryOut(run) {
    const work = async () => {
      run.outcome = await (run.trigger === 'by-hand' ? byHand : TRIGGERS[run.trigger])(this, run);
      run.ended = Math.min(run.ended, this.now());
    };
    this.#started.push(work());
    return this.#started.at(-1);
  }
}
