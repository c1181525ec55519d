// TOUCHUP_SCHEDULES and TOUCHUP_SEED set how many schedules are drawn, and which. A schedule that fails is
// printed whole, ready to join the table of landmarks.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pLimit from 'p-limit';
import { checkPromises } from './promises.js';
import { play } from './race.js';
import { drawSchedules } from './schedules.js';

const DEFAULT_SEED = 1;
const count = Number(process.env.TOUCHUP_SCHEDULES || 40);
const seed = Number(process.env.TOUCHUP_SEED || DEFAULT_SEED);

const label = ({ outcome }) => `${outcome.result} ${outcome.reason}`;

describe('under drawn schedules', () => {
  test(
    `nothing is lost, brought back or doubled, and the result is true (${count} schedules, seed ${seed})`,
    async () => {
      const reached = {};
      const broken = [];
      await pLimit(2).map(drawSchedules(count, seed), async (schedule) => {
        try {
          const { runs } = await play(schedule, checkPromises);
          for (const one of runs.map(label)) reached[one] = (reached[one] ?? 0) + 1;
        } catch (error) {
          broken.push(`${error.message}\n${JSON.stringify(schedule)}`);
        }
      });
      if (process.env.TOUCHUP_SCHEDULES) process.stderr.write(`${JSON.stringify(reached, null, 2)}\n`);

      expect(broken).toEqual([]);
      const common = ['pushed pushed', 'pushed replayed', 'superseded branch-moved', 'skipped closed'];
      const rare = [
        'unchanged no-changes',
        'offered edits-disabled',
        'superseded head-moved',
        'superseded branch-deleted',
        'failed outage',
        'failed rate-limited',
        'failed push-unconfirmed',
      ];
      const due = count >= 500 ? [...common, ...rare] : count >= 40 ? common : [];
      expect(Object.keys(reached)).toEqual(expect.arrayContaining(due));
    },
    120_000 + count * 10_000,
  );
});

describe('landmarks', () => {
  const atPush = (act, more) => ({ at: 'advertise-push', act, ...more });
  const afterPush = (act) => ({ at: 'receive-pack', phase: 'after', act });
  const lostAnswer = { at: 'receive-pack', fault: 'lose-answer' };
  const sameRepo = { head: 'same-repository' };

  // prettier-ignore
  test.each([
    ['a lost answer is found out, also under a later commit', ['pushed pushed'],
      { events: [lostAnswer, afterPush('add-unrelated')] }],
    ['a lost answer and a branch that cannot be read leave the push unconfirmed', ['failed push-unconfirmed'],
      { events: [lostAnswer, { at: 'ls-refs', sincePush: true, fault: '502', times: 9 }] }],
    ['a server that keeps failing the push is an outage', ['failed outage'],
      { events: [{ at: 'receive-pack', fault: '500', times: 9 }] }],
    ['a spent rate limit is named', ['failed rate-limited'],
      { events: [{ at: 'pulls.get', fault: 'rate-limit' }] }],
    ['a merge is replayed over an unrelated commit that the API has not seen', ['pushed replayed'],
      { steps: 'update,note', trigger: 'two-jobs', events: [{ at: 'start', act: 'lag-both' }, { at: 'handover', act: 'add-unrelated' }] }],
    ['a branch that keeps moving is left after three replays', ['superseded branch-moved'],
      { events: [atPush('add-unrelated', { times: 4 })] }],
    ['a deleted branch stays deleted', ['superseded branch-deleted'],
      { ...sameRepo, events: [atPush('delete-branch')] }],
    ['a pull request that is closed between two tries gets no push', ['skipped closed'],
      { ...sameRepo, events: [atPush('add-unrelated'), atPush('close')] }],
    ['a push since the event supersedes the run', ['superseded head-moved'],
      { trigger: 'automatic', events: [{ at: 'start', act: 'amend' }] }],
    ['of two runs at the push, one lands', ['superseded branch-moved', 'pushed pushed'],
      { events: [{ at: 'receive-pack', act: 'second-run' }] }],
    ['a run that starts after the push has nothing to do', ['pushed pushed', 'unchanged no-changes'],
      { events: [afterPush('second-run')] }],
    ['a fix that the author has just undone is not replayed', ['superseded branch-moved', 'pushed pushed'],
      { events: [atPush('second-run'), atPush('undo-ours')] }],
    ['an offer whose answer is lost is made once', ['offered edits-disabled'],
      { head: 'fork-without-edits', events: [{ at: 'issues.createComment', fault: 'lose-answer' }] }],
  ])('%s', async (_title, results, schedule) => {
    const { runs } = await play(schedule, checkPromises);
    expect(runs.map(label)).toEqual(results);
  });
});

// The wrapper is a shell script.
(process.platform === 'win32' ? describe.skip : describe)('with the lease taken out', () => {
  let folder;
  beforeEach(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'no-lease-'))));
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  /** An environment whose `git` is the real one, but for the lease. */
  function withLeaseAs(flag) {
    const script = `#!/bin/sh
for word; do
  shift
  case $word in --force-with-lease=*) set -- "$@" ${flag} ;; *) set -- "$@" "$word" ;; esac
done
PATH=\${PATH#*:} exec git "$@"
`;
    fs.writeFileSync(path.join(folder, 'git'), script, { mode: 0o755 });
    return { PATH: `${folder}:${process.env.PATH}` };
  }

  test.each([
    ['a plain push', '', ['rewind', 'delete-branch'], /was brought back/],
    ['a forced push', '--force', ['add-unrelated', 'amend'], /was lost/],
  ])('the drawn schedules catch %s', async (_name, flag, acts, fault) => {
    const env = withLeaseAs(flag);
    // The others would only take time.
    const movesBranch = ({ act, at, phase }) =>
      acts.includes(act) && at === 'advertise-push' && phase === 'before';
    const schedules = drawSchedules(200, DEFAULT_SEED).filter(({ events }) => events.some(movesBranch));
    const playAll = async () => {
      for (const schedule of schedules) await play(schedule, checkPromises, { env });
    };
    await expect(playAll()).rejects.toThrow(fault);
  });
});
