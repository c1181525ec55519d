/**
 * A schedule is a pull request, a run of Touchup, and what else happens at which of its requests.
 *
 *   head         fork | same-repository | fork-without-edits
 *   trigger      one of `TRIGGERS`, or by-hand
 *   steps        of `EDITS`, and `update`, between commas
 *   clone        one of `CLONES`: what a command finds in the workspace
 *   habits       by hand: pull-ff-only, pull-rebase, twin-pull, with-offer, sync
 *   signing      under sign-commits, how GitHub behaves: granted, from-blobs or declined
 *   sibling      the branch heads a second pull request
 *   sameSecond   all runs date their commits alike
 *   events       [{ at, act | fault, phase, skip, times, sincePush }]
 *
 * `act` is one of `ACTS`, or a whole run: second-run (the same again), other-steps, other-script, idle-run,
 * or offering-run, which makes the offer that `accept` takes.
 * `at` is a name that the stand-in gives requests, or one of these moments:
 *
 *   opening    before the event or the checkout
 *   start      after it, and before Touchup or the person sets to work
 *   handover   between prepare and publish, or between the person's commit and their push
 *   end        after the run
 */
import fc from 'fast-check';
import { CLONES } from './clones.js';

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([value, weight]) => Array(weight).fill(value)));
const oneOf = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const joined = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
const inTurn = (...parts) => fc.tuple(...parts).map((all) => all.flat());
const nothing = fc.constant([]);
const maybe = (part, odds = 1) => oneOf([1, part], [odds, nothing]);

/** One of these places, once up to `mostSkipped` such requests have passed. */
const at = (weights, mostSkipped = 0, more = {}) =>
  fc.record({ at: weighted(weights), ...(mostSkipped && { skip: fc.nat(mostSkipped) }), ...more });

const reading = { api: 3, 'advertise-fetch': 1, 'ls-refs': 1, 'upload-pack': 2 };
const pushing = { 'advertise-push': 3, 'receive-pack': 2 };
const commenting = { 'issues.listComments': 2, 'issues.createComment': 2, 'issues.updateComment': 2 };
const sincePush = { sincePush: fc.constant(true) };

const opening = at({ opening: 1 });
const end = at({ end: 1 });
const early = at(reading, 2);
/** Around the last read before the push. */
const lastLook = at({ 'pulls.list': 1 }, 1);
const atPush = at(pushing);
/** While Touchup looks at the branch, replays, tries again or makes its offer. */
const late = fc.oneof(at(reading, 1, sincePush), at(pushing, 1, sincePush));
const between = at({ start: 1, handover: 1 });
const meanwhile = fc.oneof(between, early, at({ 'upload-pack': 1 }), lastLook, atPush);

const phase = fc.record({ phase: weighted({ before: 2, after: 1 }) });
const act = (weights, place) => joined(place, fc.record({ act: weighted(weights) }));

const moves = { 'add-unrelated': 7, 'add-related': 2, 'take-back': 1, amend: 2, rebase: 2, rewind: 3 };
const drops = { rewind: 3, amend: 1, rebase: 1 };
const obstacles = { close: 2, 'new-base': 2, 'label-pull': 2, 'label-sibling': 2 };
const lags = { 'lag-ref': 1, 'lag-api': 1, 'lag-both': 1 };
const otherSources = { 'other-steps': 2, 'other-script': 1, 'idle-run': 1 };
const acts = {
  ...moves,
  'revert-ours': 1,
  'delete-branch': 2,
  close: 1,
  'new-base': 1,
  'label-pull': 1,
  'label-sibling': 1,
  ...lags,
  'second-run': 2,
  'other-steps': 1,
};
const anyAct = (place) => joined(act(acts, place), phase);

const fault = (place) =>
  joined(
    place,
    fc.record({
      fault: weighted({
        500: 1,
        502: 1,
        'rate-limit': 1,
        'secondary-rate-limit': 1,
        drop: 2,
        'lose-answer': 2,
      }),
      // Nine in a row outlast the retries.
      times: fc.constantFrom(1, 1, 1, 2, 3, 9),
    }),
  );

const anything = inTurn(
  fc.array(anyAct(fc.oneof(opening, between, early, atPush, atPush, late)), { minLength: 1, maxLength: 3 }),
  fc.array(fault(fc.oneof(early, atPush, late)), { maxLength: 2 }),
);

// Events that are drawn apart seldom meet, so most schedules follow a plot, and some add noise to it.

const noise = maybe(fc.oneof(anyAct(fc.oneof(early, atPush, late)), fault(fc.oneof(early, atPush, late))), 2);
const addsAtPush = fc.constant({ at: 'advertise-push', act: 'add-unrelated' });

const replay = inTurn(addsAtPush, fc.oneof(anyAct(late), fault(late), act(obstacles, atPush)));

/** The push lands, its answer is lost, and something else may happen before Touchup looks. */
const lostPush = inTurn(
  fc.record({ at: fc.constant('receive-pack'), fault: weighted({ 'lose-answer': 1, resend: 1 }) }),
  fc.oneof(
    nothing,
    act(acts, fc.constant({ at: 'receive-pack', phase: 'after' })),
    fault(at({ 'ls-refs': 1 }, 0, sincePush)),
  ),
);

const obstacle = inTurn(joined(act(obstacles, fc.oneof(opening, meanwhile, meanwhile)), phase), noise);
const mergeOvertaken = inTurn(
  act({ 'take-back': 2, 'new-base': 1, 'add-unrelated': 1, 'add-related': 1 }, meanwhile),
  noise,
);
const trailing = inTurn(act(lags, opening), act(moves, opening), noise);
const reverted = inTurn(
  act({ 'second-run': 1 }, opening),
  act({ 'revert-ours': 1 }, opening),
  maybe(act({ 'add-unrelated': 1 }, opening), 2),
  noise,
);

/** An offer may stand already, and another run comes before, during or after this one. */
const secondOffer = inTurn(
  maybe(act({ 'second-run': 1, 'other-script': 1 }, opening)),
  joined(
    act(
      { ...otherSources, 'second-run': 1 },
      fc.oneof(
        opening,
        end,
        end,
        early,
        atPush,
        at(commenting),
        at(commenting),
        at({ 'issues.updateComment': 1 }),
      ),
    ),
    phase,
  ),
  maybe(fc.oneof(anyAct(meanwhile), fault(fc.oneof(atPush, late, at(commenting)))), 2),
);

/** The author drops a commit that the checkout has, or that a `git pull` brought in. */
const dropped = inTurn(
  maybe(act({ 'add-unrelated': 1 }, at({ start: 1 }))),
  act(drops, between),
  maybe(act({ 'add-unrelated': 1 }, between), 2),
  noise,
);

const anyHead = weighted({ fork: 5, 'same-repository': 4, 'fork-without-edits': 1 });
const editsOn = weighted({ fork: 1, 'same-repository': 1 });
const editsOff = fc.constant('fork-without-edits');

// A schedule's cost grows with the processes that it starts, so merges, commands and the CLI are drawn less often.

const anyTrigger = weighted({ dispatch: 3, pinned: 1, automatic: 2, 'two-jobs': 2, sweep: 2 });
const unasked = weighted({ automatic: 3, 'two-jobs': 1, sweep: 1 });
const oneJob = weighted({ dispatch: 2, pinned: 1, automatic: 1 });
const edits = weighted({ note: 5, 'note,credits': 1 });
const merges = weighted({ update: 3, 'update,note': 3, 'update,command': 1 });

const builtIn = fc.record({ trigger: anyTrigger, steps: edits });
const merging = fc.record({ trigger: anyTrigger, steps: merges });
const script = fc.record({ trigger: oneJob, steps: fc.constant('script') });
const inClone = fc.record({
  trigger: weighted({ dispatch: 3, automatic: 1, 'two-jobs': 1 }),
  steps: weighted({ command: 4, 'update,command': 1 }),
  clone: fc.constantFrom('dirty', ...Object.keys(CLONES)),
});
const workspace = fc.record({
  trigger: fc.constant('workspace'),
  steps: weighted({ edit: 1, 'local-commit,edit': 1 }),
});
const byHand = (...more) =>
  fc.record({
    trigger: fc.constant('by-hand'),
    steps: fc.constant('hand'),
    habits: inTurn(
      maybe(weighted({ 'pull-ff-only': 2, 'pull-rebase': 1 }), 1),
      maybe(fc.constant('twin-pull'), 4),
      more.length > 0 ? fc.constant(more) : maybe(fc.constant('with-offer')),
      maybe(fc.constant('sync')),
    ),
  });

const anyRun = oneOf([12, builtIn], [2, merging], [1, script], [2, workspace], [1, byHand()]);
const plot = (head, run, events) => joined(fc.record({ head }), run, fc.record({ events }));

const signing = fc.record({ signing: weighted({ granted: 4, 'from-blobs': 1, declined: 1 }) });
const sometimesSigning = oneOf([1, signing], [2, fc.constant({})]);
const editsOrMerges = weighted({ note: 3, 'note,credits': 1, 'update,note': 1 });
/** The staging ref takes two pushes, which come before the real one. */
const whileSigning = fc.oneof(at({ 'git.createCommit': 1 }, 1), at(pushing, 2), late);
const around = (place) => fc.array(fc.oneof(anyAct(place), fault(place)), { minLength: 1, maxLength: 2 });
const withTrigger = (trigger) => fc.record({ trigger: fc.constant(trigger), steps: editsOrMerges });

const signed = plot(
  anyHead,
  joined(fc.record({ trigger: anyTrigger, steps: editsOrMerges }), signing),
  around(whileSigning),
);
const accepted = plot(
  editsOn,
  joined(withTrigger('accept'), sometimesSigning),
  inTurn(
    act({ 'offering-run': 1 }, opening),
    maybe(anyAct(opening), 3),
    around(fc.oneof(early, lastLook, atPush)),
  ),
);
const adopted = plot(
  anyHead,
  joined(withTrigger('adopt'), sometimesSigning),
  around(fc.oneof(early, atPush, lastLook, at({ 'pulls.create': 1 }))),
);
const uploaded = plot(
  anyHead,
  fc.record({ trigger: weighted({ dispatch: 3, 'two-jobs': 1 }), steps: fc.constant('lfs-command') }),
  around(fc.oneof(at({ 'lfs-batch': 1, 'lfs-transfer': 1 }), atPush)),
);

const schedule = joined(
  oneOf(
    [22, plot(anyHead, anyRun, anything)],
    [12, plot(editsOn, anyRun, replay)],
    [11, plot(editsOn, anyRun, lostPush)],
    [12, plot(anyHead, anyRun, obstacle)],
    [6, plot(anyHead, merging, mergeOvertaken)],
    [2, plot(editsOn, anyRun, trailing)],
    [3, plot(editsOff, fc.record({ trigger: weighted({ pinned: 1, dispatch: 1 }), steps: edits }), trailing)],
    [4, plot(editsOn, fc.record({ trigger: oneOf([4, unasked], [1, oneJob]), steps: edits }), reverted)],
    [
      9,
      plot(
        editsOff,
        oneOf([6, builtIn], [3, script], [1, workspace], [1, byHand('with-offer')]),
        secondOffer,
      ),
    ],
    [6, plot(anyHead, workspace, dropped)],
    [5, plot(anyHead, byHand(), dropped)],
    [2, plot(anyHead, byHand(), inTurn(noise))],
    [6, plot(anyHead, inClone, inTurn(noise))],
    [7, signed],
    [6, accepted],
    [5, adopted],
    [2, uploaded],
  ),
  fc.record({ sameSecond: fc.boolean(), sibling: fc.constantFrom(true, ...Array(9).fill(false)) }),
).map(tidy);

/** Leaves out what has no effect, so that a word in a schedule's JSON says that it is in play. */
function tidy({ sameSecond, sibling, events, ...rest }) {
  const has = (name) => events.some(({ act }) => act === name);
  const hasHandover = ['two-jobs', 'by-hand'].includes(rest.trigger);
  return {
    ...rest,
    ...((sibling || has('label-sibling')) && { sibling: true }),
    ...(sameSecond && has('second-run') && { sameSecond }),
    events: events.map((event) =>
      event.at === 'handover' && !hasHandover ? { ...event, at: 'start' } : event,
    ),
  };
}

export const drawSchedules = (count, seed) => fc.sample(schedule, { numRuns: count, seed, unbiased: true });
