import fc from 'fast-check';
import { configure, desc, seq } from '../../lib';
import { check, seededRandom } from '../support/random';

const plainly = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const text = fc.array(fc.constantFrom('a', 'b', '\0', '\uffff'), { maxLength: 7 }).map((letters) => letters.join(''));
const number = fc.oneof(fc.nat(3), fc.double({ noNaN: true }));

/** Values, their key, and their order. */
const KINDS = {
  numbers: [number, (n) => n, plainly],
  strings: [text, (s) => s, plainly],
  'strings that start alike': [text, (s) => 'x'.repeat(70) + s, plainly],
  Dates: [fc.nat(40), (n) => new Date(n), plainly],
  'numbers and bigints': [fc.nat(40), (n) => (n % 5 ? n : BigInt(n)), plainly],
  pairs: [fc.tuple(text, number), (pair) => pair, (a, b) => plainly(a[0], b[0]) || plainly(a[1], b[1])],
  'pairs led by a few long names': [
    fc.tuple(fc.constantFrom('north', 'northeast', 'x'.repeat(70), `${'x'.repeat(70)}y`), number),
    (pair) => pair,
    (a, b) => plainly(a[0], b[0]) || plainly(a[1], b[1]),
  ],
  'pairs with desc': [
    fc.tuple(fc.nat(2), text),
    ([n, s]) => [n, desc(s)],
    (a, b) => a[0] - b[0] || plainly(b[1], a[1]),
  ],
  'lists of any length': [text, (s) => [...s], plainly],
};

afterEach(() => configure({ compile: true }));

test.each(Object.entries(KINDS))('%s rank as a stable sort does, at every size', (_kind, [value, toKey, compare]) =>
  check(
    fc.property(
      fc
        .constantFrom(2, 11, 12, 25, 31, 32, 127, 128, 300)
        .chain((n) => fc.array(value, { minLength: n, maxLength: n })),
      fc.constantFrom('random', 'sorted', 'reversed'),
      fc.constantFrom(1, 3, 16, 17, 40),
      fc.boolean(),
      (values, shape, n, compile) => {
        configure({ compile });
        if (shape !== 'random') values.sort((a, b) => (shape === 'sorted' ? compare(a, b) : compare(b, a)));
        const ids = [...values.keys()];
        const key = (id) => toKey(values[id]);
        const ascending = ids.toSorted((a, b) => compare(values[a], values[b]));
        const descending = ids.toSorted((a, b) => compare(values[b], values[a]));
        expect(seq(ids).sortBy(key).toArray()).toEqual(ascending);
        expect([...seq(ids).sortBy(desc(key))]).toEqual(descending);
        expect(seq(ids).minBy(n, key)).toEqual(ascending.slice(0, n));
        expect(seq(ids).maxBy(n, key)).toEqual(descending.slice(0, n));
        expect(seq(ids).maxBy(key)).toBe(descending[0]);
        expect(seq(ids).sortBy(key).last(n)).toEqual(ascending.slice(-n));
      },
    ),
    100,
  ),
);

test.each([5, 200])('a key of another kind at the last of %d elements is refused, though it would lose', (length) => {
  const kinds = [(i) => i + 10, (i) => `k${i}`, (i) => new Date(i + 10), (i) => [i, 'a']];
  for (const kind of kinds) {
    for (const last of [0, '', new Date(0), [0, 0], NaN].filter((_key, i) => i !== kinds.indexOf(kind) || i === 3)) {
      const keys = seq([...Array.from({ length }, (_unused, i) => kind(i)), last]);
      for (const rank of [() => keys.maxBy((key) => key), () => keys.max(3), () => keys.sort().toArray()]) {
        expect(rank).toThrow(`element ${length} has the key`);
      }
    }
  }
});

test('a key function may reuse its array', () => {
  const buffer = [];
  const key = (n) => Object.assign(buffer, [n % 2, n]);
  expect([seq([3, 2, 1, 4]).sortBy(key).toArray(), seq([3, 2, 1, 4]).minBy(2, key)]).toEqual([
    [2, 4, 1, 3],
    [2, 4],
  ]);
});

test('integer keys stay apart when all fall in one slot [slow]', () => {
  // The inverse of the table's multiplier, modulo 2³².
  const colliding = Array.from({ length: 50_000 }, (_unused, i) => Math.imul(i, 0x144cbc89));
  const random = seededRandom();
  const scattered = Array.from({ length: 5000 }, () => (random() * 2 ** 32) | 0);
  for (const keys of [colliding, scattered, [0, -0, -1, 2 ** 31, -(2 ** 31), 0.5]]) {
    expect(
      seq([...keys, ...keys])
        .uniq()
        .toArray(),
    ).toEqual([...new Set(keys)]);
  }
});
