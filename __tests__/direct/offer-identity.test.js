import { joinIds } from '../../src/core/source.js';
import { spawnSync } from 'node:child_process';
import { asValue } from '../../src/core/markers.js';
import { byHand } from '../../src/core/source.js';
import { identityOf, isFrom, parseRef, refOf } from '../../src/delivery/offers/identity.js';
import { HEAD } from './fix.js';

const OTHER = 'f'.repeat(40);
const offer = (fields) => ({
  kind: 'offer',
  head: HEAD,
  tip: 'c'.repeat(40),
  tree: 'tree',
  base: asValue('main'),
  ...fields,
});

describe('a run takes the place of an offer', () => {
  const script = (id) => ({ steps: ['run'], id });

  test.each([
    ['of the same step', true, { steps: 'a' }, { steps: ['a'] }],
    ['of some of its steps', true, { steps: 'c,a' }, { steps: ['a', 'b', 'c'] }],
    ['of more than its steps', false, { steps: 'a,b' }, { steps: ['a'] }],
    ['of a step whose name only starts alike', false, { steps: 'lint' }, { steps: ['lint.js'] }],
    ['that names no steps', false, {}, { steps: ['a'] }],
    ['of the same script', true, { steps: 'run', source: 'a1' }, script('a1')],
    ['of another script', false, { steps: 'run', source: 'b2' }, script('a1')],
    ['of a configured step named as a script is', false, { steps: 'run' }, script('a1')],
    ['of a script, from a configured step of that name', false, { steps: 'run', source: 'a1' }, script()],
    ['by another person', false, { steps: byHand, source: 'b2' }, { steps: [byHand], id: 'a1' }],
  ])('%s, at any head: %s', (_, expected, fields, source) => {
    for (const made of [{ head: HEAD, tree: 'tree' }, { head: HEAD }, { head: OTHER, tree: 'other' }])
      expect(isFrom(offer(fields), source, made)).toBe(expected);
  });

  test.each([
    ['at another head', true, 'run', { head: OTHER }],
    ['with the same tree', true, 'run', { head: HEAD, tree: 'tree' }],
    ['with another tree', false, 'run', { head: HEAD, tree: 'other' }],
    ['with nothing to change', false, 'run', { head: HEAD }],
    ['made by hand', true, byHand, { head: HEAD, tree: 'other' }],
  ])('of release 1.0.0, which names no source, %s: %s', (_, expected, steps, made) => {
    const untold = offer({ steps, base: undefined });
    expect(isFrom(untold, { steps: [steps], id: 'a1' }, made)).toBe(expected);
    expect(isFrom(untold, { steps: ['other'], id: 'a1' }, made)).toBe(false);
  });
});

describe("an offer's ref", () => {
  const isValid = (ref) => spawnSync('git', ['check-ref-format', `refs/touchup/${ref}`]).status === 0;

  test('is named after its steps, source, head and tip', () => {
    expect(refOf(7, offer({ steps: 'a.b,c', source: 'a1' }))).toBe('offers/7/a%b,c+a1-0123456789ab-cccccccc');
  });

  test.each([
    'format',
    'lint.js',
    'a..b',
    'a.',
    'yarn.lock',
    'ci-fix',
    'a--',
    'a_b,c.d-e',
    'a-0123456789ab-01234567',
    byHand,
    'a'.repeat(150),
  ])('for the steps %s is one that git takes, and is read back', (steps) => {
    for (const source of [undefined, '0a1b2c3d4e']) {
      const marker = offer({ steps, source });
      const ref = refOf(12, marker);
      expect(isValid(ref)).toBe(true);
      expect(parseRef(ref)).toEqual({ kind: 'offer', steps, source, head: HEAD.slice(0, 12) });
      expect(identityOf(parseRef(ref))).toBe(identityOf(marker));
    }
  });

  test('for a long list of steps is short, and keeps its identity', () => {
    const markers = ['a', 'b'].map((last) => offer({ steps: `${'step.name,'.repeat(40)}${last}` }));
    const refs = markers.map((marker) => refOf(1, marker));
    expect(refs[0]).not.toBe(refs[1]);
    expect(refs[0].length).toBeLessThan(50);
    expect(refs.map((ref) => identityOf(parseRef(ref)))).toEqual(markers.map(identityOf));
  });

  test('differs for two runs of one source, which share an identity', () => {
    const [one, other] = [offer({ steps: 'a' }), offer({ steps: 'a', tip: OTHER })];
    expect(refOf(1, one)).not.toBe(refOf(1, other));
    expect(identityOf(one)).toBe(identityOf(other));
  });

  test.each([
    '1',
    'offers/1/a',
    'offers/1/a-0123456789ab',
    'offers/x/a-0123456789ab-cccccccc',
    'offers/1/a/b-0123456789ab-cccccccc',
  ])('is not %s', (name) => expect(parseRef(name)).toBeUndefined());
});

test("several sources together take the place of each one's offer, and one alone not of theirs", () => {
  const from = (offered, now) =>
    isFrom({ steps: 'run', base: '00', source: joinIds(offered) }, { steps: ['run'], id: joinIds(now) }, {});
  expect([from(['a'], ['b', 'a']), from([undefined], ['a', undefined]), from(['a', 'b'], ['a'])]).toEqual([
    true,
    true,
    false,
  ]);
});
