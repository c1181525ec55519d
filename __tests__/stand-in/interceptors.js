import { STATUS_CODES } from 'node:http';
import { apiError, text } from './answers.js';

const SECONDARY_LIMIT =
  'You have exceeded a secondary rate limit. Please wait a few minutes before you try again.';

/** Whether a request fits a name, a RegExp on "METHOD /path", a predicate, or any in a list of those. */
export function matches(pattern, request) {
  if (Array.isArray(pattern)) return pattern.some((one) => matches(one, request));
  if (typeof pattern === 'function') return Boolean(pattern(request));
  if (typeof pattern === 'string') return request.names.includes(pattern);
  return pattern.test(`${request.method} ${request.path}`);
}

/** What tests have asked to happen around requests. */
export class Interceptors {
  #rules = [];

  /** Returns the rule, whose `hits` counts how often it fired and whose `remove` ends it. */
  add(phase, pattern, action, { times = 1, skip = 0, ...options } = {}) {
    const rule = { ...options, phase, pattern, action, times, skip, hits: 0, remove: () => (rule.times = 0) };
    this.#rules.push(rule);
    return rule;
  }

  clear() {
    this.#rules = [];
  }

  /** Uses up and yields the rules of one phase that fit the request. */
  *take(phase, request) {
    for (const rule of [...this.#rules]) {
      if (rule.phase !== phase || rule.hits >= rule.times || !matches(rule.pattern, request)) continue;
      if (rule.skip-- > 0) continue;
      rule.hits++;
      yield rule;
    }
  }
}

/** The answer for a fault that has one. */
export function faultAnswer({ action: fault, retryAfter = 1 }, request, rateLimits) {
  if (typeof fault === 'object') return { headers: {}, body: '', ...fault };
  const isApi = request.names.includes('api');
  if (typeof fault === 'number') return (isApi ? apiError : text)(fault, STATUS_CODES[fault]);
  if (!['rate-limit', 'secondary-rate-limit'].includes(fault)) throw new Error(`Unknown fault: ${fault}`);

  const headers = { 'retry-after': retryAfter };
  if (!isApi) return text(429, STATUS_CODES[429], headers);
  return fault === 'rate-limit'
    ? rateLimits.exceeded(request.kind)
    : apiError(403, SECONDARY_LIMIT, { headers });
}
