import { actionsBot } from '../../src/core/identity.js';
import { prepare } from '../../src/flows/prepare.js';
import { publish } from '../../src/flows/publish.js';
import { run } from '../../src/flows/run.js';
import { basicCredential } from '../../src/git/transport.js';
import { startGitHub } from '../stand-in/index.js';
import * as events from '../support/events.js';
import { callFlow } from './context.js';

/** No step overwrites its file, so a run that starts after ours landed has nothing to do. */
const config = `steps:
  - { name: update, merge: true }
  - { name: note, write: { path: note.txt, content: ours } }
  - { name: credits, write: { path: credits.txt, content: ours } }
  - { name: command, run: 'test -e command.txt || printf ours > command.txt' }
`;

export const FILE_OF_STEP = {
  update: 'base.txt',
  note: 'note.txt',
  credits: 'credits.txt',
  command: 'command.txt',
};

/** Plays one schedule, and hands all that happened to `judge` while the stand-in is still there. */
export async function play(schedule, judge, { env } = {}) {
  const github = await startGitHub({ validate: false, workflowRule: false });
  try {
    const race = new Race(github, schedule, env);
    await race.start();
    judge(race);
    return race;
  } finally {
    await github.close();
  }
}

class Race {
  /** Each move of the branch: `{ by: 'author' | a run, before, after }`. */
  moves = [];
  /** Each run: `{ outcome, token, eventSha }`. The first is the schedule's own. */
  runs = [];
  /** The acts and faults that came to pass. */
  happened = [];
  #events;
  #env;
  #push;

  constructor(github, { head = 'fork', steps = 'note', trigger = 'dispatch', twins, events }, env) {
    Object.assign(this, { github, head, trigger, twins, steps: steps.split(',') });
    this.#events = events.map((event) => ({ skip: 0, times: 1, phase: 'before', ...event }));
    this.#env = env;
    this.repo = github.createRepo('acme/widgets', { files: { '.github/touchup.yml': config } });
    if (head === 'same-repository') this.repo.setRole('alice', 'write');
    this.pull = this.repo.openPull({
      sameRepo: head === 'same-repository',
      maintainerCanModify: head === 'fork',
      commits: [{ files: { 'a.txt': 'one\n' } }, { files: { 'b.txt': 'two\n' } }],
    });
    this.repo.commit('main', { 'base.txt': 'later\n' });
    this.refsAtStart = github.refs();
  }

  start() {
    const always = { times: Infinity };
    this.github.before(['api', 'git'], (request) => this.#beforeRequest(request), always);
    this.github.after(['api', 'git'], (request) => this.#afterRequest(request), always);
    return this.#runTouchup();
  }

  async #beforeRequest(request) {
    await this.#actAt(request.names, 'before');
    const [{ fault } = {}] = this.#due(request.names, (event) => event.fault);
    if (fault) {
      this.happened.push(fault);
      this.github.fail((other) => other === request, Number(fault) || fault, { retryAfter: 0 });
    }
    if (!request.updates?.length || (fault && fault !== 'lose-answer')) return;
    while (this.#push) await this.#push.done;
    this.#push = { request, tip: this.pull.branchSha };
    this.#push.done = new Promise((resolve) => (this.#push.end = resolve));
  }

  async #afterRequest(request) {
    if (this.#push?.request === request) {
      const { tip, end } = this.#push;
      const by = this.runs.find(({ token }) =>
        request.headers.authorization.endsWith(basicCredential(token)),
      );
      const after = this.pull.branchSha;
      const isAnswered = !request.fault;
      if (after !== tip) this.moves.push({ by, before: tip, after, isAnswered });
      this.#push = undefined;
      end();
    }
    await this.#actAt(request.names, 'after');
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
      this.happened.push(act);
      if (act === 'second-run') await this.#runTouchup();
      else if (act.startsWith('lag-')) this.pull.lag({ ref: act !== 'lag-api', api: act !== 'lag-ref' });
      else if (this.pull.branchSha) this.#actAsAuthor(act);
    }
  }

  #actAsAuthor(act) {
    const { pull, repo } = this;
    const before = pull.branchSha;
    const mark = `theirs-${this.happened.length}`;
    const ourFile = FILE_OF_STEP[this.steps.at(-1)];
    const hasOwnCommit = () => !repo.store.isAncestor(before, repo.sha());
    const acts = {
      'add-unrelated': () => pull.push({ [mark]: mark }),
      'add-related': () => pull.push({ [ourFile]: mark }),
      'undo-ours': () => pull.push({ [ourFile]: null }),
      amend: () => hasOwnCommit() && pull.amend({ [mark]: mark }),
      rebase: () => pull.rebase(),
      rewind: () => hasOwnCommit() && pull.rewind(),
      'delete-branch': () => pull.deleteBranch(),
      close: () => pull.close(),
    };
    acts[act]();
    if (pull.branchSha !== before) this.moves.push({ by: 'author', before, after: pull.branchSha });
  }

  async #runTouchup() {
    const { github, repo, pull, trigger } = this;
    const record = { token: github.createToken(), eventSha: pull.headSha };
    const bot = { ...actionsBot, date: `${1_700_000_000 + (this.twins ? 0 : this.runs.length)} +0000` };
    this.runs.push(record);
    const given = {
      token: record.token,
      env: this.#env,
      steps: this.steps,
      author: bot,
      committer: bot,
      allowUnsafeCheckout: true,
    };
    if (trigger === 'two-jobs') {
      record.outcome = await this.#runTwoJobs(given);
    } else {
      const event = trigger === 'dispatch' ? events.workflowDispatch(repo) : events.pullRequestTarget(pull);
      await this.#actAt(['start']);
      record.outcome = await callFlow(run, { ...given, event, pulls: [pull.number] });
    }
  }

  async #runTwoJobs(given) {
    const { github, pull } = this;
    const [opened, finished] = [events.pullRequestTarget(pull), events.workflowRun(pull)];
    await this.#actAt(['start']);
    const prepared = await callFlow(prepare, { ...given, event: opened, token: github.tokens.read });
    if (!prepared.patchSet) return prepared;
    await this.#actAt(['handover']);
    return callFlow(publish, { ...given, event: finished, patchSetDir: prepared.patchSet });
  }
}
