import { apiError, json } from './answers.js';

const HOURLY_LIMIT = 5000;

/** The requests that are left for REST and for GraphQL. They run out only once a test sets a budget. */
export class RateLimits {
  #budgets = {};
  #used = { rest: 0, graphql: 0 };
  #reset = Math.floor(Date.now() / 1000) + 3600;

  constructor({ sendsHeaders }) {
    this.sendsHeaders = sendsHeaders;
  }

  setBudget(budgets) {
    this.#budgets = budgets;
    this.#used = { rest: 0, graphql: 0 };
  }

  /** Counts a request, unless the budget is used up. */
  spend(kind) {
    if (this.#used[kind] >= (this.#budgets[kind] ?? Infinity)) return false;
    this.#used[kind]++;
    return true;
  }

  status(kind) {
    const budget = this.#budgets[kind];
    const remaining =
      budget === undefined ? Math.max(HOURLY_LIMIT - this.#used[kind], 1000) : budget - this.#used[kind];
    const limit = Math.max(HOURLY_LIMIT, remaining);
    return { limit, remaining, used: limit - remaining, reset: this.#reset };
  }

  headers(kind, overrides) {
    if (!this.sendsHeaders) return {};
    const values = { ...this.status(kind), ...overrides, resource: kind === 'graphql' ? kind : 'core' };
    return Object.fromEntries(Object.entries(values).map(([key, value]) => [`x-ratelimit-${key}`, value]));
  }

  /** GraphQL reports its primary limit with a 200. */
  exceeded(kind) {
    const message = 'API rate limit exceeded for installation ID 1.';
    const headers = this.headers(kind, { remaining: 0, used: HOURLY_LIMIT });
    return kind === 'graphql'
      ? json(200, { errors: [{ type: 'RATE_LIMITED', message }] }, headers)
      : apiError(403, message, { headers });
  }
}
