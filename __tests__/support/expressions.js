// `${{ }}` and `if:`, by GitHub's own evaluator. Values go in and come out as plain JSON.
import { data, Evaluator, Lexer, Parser } from '@actions/expressions';

const STATUS = ['success', 'failure', 'cancelled', 'always'];
const EXPRESSION = /\$\{\{((?:'[^']*'|[^'])*?)\}\}/g;

function evaluate(source, contexts, status = {}) {
  const functions = STATUS.map((name) => ({
    name,
    minArgs: 0,
    maxArgs: 0,
    call: () => new data.BooleanData(name === 'always' || Boolean(status[name])),
  }));
  const tree = new Parser(new Lexer(source).lex().tokens, Object.keys(contexts), functions).parse();
  const values = JSON.parse(JSON.stringify(contexts), data.reviver);
  const result = new Evaluator(tree, values, new Map(functions.map((one) => [one.name, one]))).evaluate();
  return JSON.parse(JSON.stringify(result, data.replacer));
}

/** A value that is one expression keeps its type. A context that is not given is an error, as on GitHub. */
export function expand(value, contexts) {
  if (Array.isArray(value)) return value.map((item) => expand(item, contexts));
  if (value && typeof value === 'object') {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, expand(item, contexts)]));
  }
  if (typeof value !== 'string') return value;
  const [first] = value.matchAll(EXPRESSION);
  if (first?.[0] === value) return evaluate(first[1], contexts);
  return value.replace(EXPRESSION, (_, source) => evaluate(source, contexts) ?? '');
}

/** For `with`, `env` and `outputs`, which hold only text. */
export function expandToText(mapping = {}, contexts) {
  return Object.fromEntries(
    Object.entries(expand(mapping, contexts)).map(([key, value]) => [key, String(value ?? '')]),
  );
}

/** A condition that asks for no status holds only after success. */
export function holds(condition = 'success()', contexts, status) {
  const source = String(condition)
    .trim()
    .replace(/^\$\{\{(.*)\}\}$/s, '$1');
  const asksStatus = STATUS.some((name) => source.includes(`${name}()`));
  return Boolean(evaluate(asksStatus ? source : `success() && (${source})`, contexts, status));
}
