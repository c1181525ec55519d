// A schedule is a pull request, a run of Touchup, and what else happens at which of that run's requests.
import fc from 'fast-check';

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([value, weight]) => Array(weight).fill(value)));

/** An event at one of these places, once up to `mostSkipped` such requests have passed. */
const at = (weights, mostSkipped, more) =>
  fc.record({ at: weighted(weights), skip: fc.nat(mostSkipped), ...more });
const joined = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));

const reading = { api: 3, 'advertise-fetch': 1, 'ls-refs': 1, 'upload-pack': 2 };
const pushing = { 'advertise-push': 3, 'receive-pack': 2 };
const sincePush = { sincePush: fc.constant(true) };

const early = at(reading, 2);
const atPush = at(pushing, 0);
/** While Touchup looks at the branch, replays, tries again or makes its offer. */
const late = fc.oneof(at(reading, 1, sincePush), at(pushing, 1, sincePush));
/** `start` is after the event and before the job, and `handover` between prepare and publish. */
const betweenJobs = at({ start: 1, handover: 1 }, 0);

const act = fc.record({
  phase: weighted({ before: 2, after: 1 }),
  act: weighted({
    'add-unrelated': 7,
    'add-related': 2,
    'undo-ours': 1,
    amend: 2,
    rebase: 2,
    rewind: 3,
    'delete-branch': 2,
    close: 2,
    'second-run': 3,
    'lag-ref': 1,
    'lag-api': 1,
    'lag-both': 1,
  }),
});

const fault = fc.record({
  fault: weighted({ 500: 1, 502: 1, 'rate-limit': 1, 'secondary-rate-limit': 1, drop: 2, 'lose-answer': 2 }),
  // Three in a row outlast the retries.
  times: fc.constantFrom(1, 1, 1, 2, 3, 9),
});

/** The hardest case: the push lands, its answer is lost, and something else happens before Touchup looks. */
const lostPush = fc
  .oneof(
    joined(act, fc.constant({ at: 'receive-pack', phase: 'after' })),
    joined(fault, at({ 'ls-refs': 1 }, 0, sincePush)),
  )
  .map((next) => [{ at: 'receive-pack', fault: 'lose-answer' }, next]);

const nothing = fc.constant([]);
const anything = fc
  .tuple(
    fc.array(joined(act, fc.oneof(betweenJobs, early, atPush, atPush, late)), { minLength: 1, maxLength: 3 }),
    fc.array(joined(fault, fc.oneof(early, atPush, late)), { maxLength: 2 }),
    fc.oneof(nothing, nothing, nothing, lostPush),
  )
  .map((lists) => lists.flat());

/** Among acts drawn at random few replays survive, so a share of the schedules starts one, and disturbs just that. */
const replay = fc.tuple(
  joined(atPush, fc.constant({ act: 'add-unrelated', phase: 'before' })),
  joined(fc.oneof(act, fault), late),
);

const events = fc.oneof(anything, anything, replay);

const schedule = fc.record({
  head: weighted({ fork: 5, 'same-repository': 4, 'fork-without-edits': 1 }),
  steps: weighted({ note: 10, 'note,credits': 2, 'update,note': 2, command: 1 }),
  trigger: weighted({ dispatch: 2, automatic: 1, 'two-jobs': 1 }),
  // Two runs within one second write the very same commits.
  twins: fc.boolean(),
  events,
});

export const drawSchedules = (count, seed) => fc.sample(schedule, { numRuns: count, seed, unbiased: true });
