export const DAY = 86_400_000;

export const daysAgo = (days) => new Date(Date.now() - days * DAY);

/** Milliseconds for a Date, a number or an ISO string; now for undefined. */
export const toTime = (date) => (date === undefined ? Date.now() : new Date(date).getTime());

/** GitHub reports whole seconds. */
export const toIso = (time) => (time === null ? null : new Date(time).toISOString().replace(/\.\d+Z$/, 'Z'));
