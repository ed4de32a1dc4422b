import fc from 'fast-check';
import { desc, range, seq } from '../../lib';
import { equal } from '../../lib/keys/equality';
import { check } from '../support/random';

const itself = (value) => value;

describe('order', () => {
  test.each([null, undefined, NaN, new Date(NaN), [1, null], desc(null)])('the key %p is missing', (key) => {
    const good = Array.isArray(key) ? [1, 1] : key?.constructor?.name === 'Desc' ? desc(1) : 1;
    for (const size of [1, 999]) {
      const keys = [...Array(size).fill(good), key];
      expect(() => seq(keys).maxBy(1, itself)).toThrow(
        new RegExp(`^maxBy: element ${size} has the key .*missing: 'skip'`),
      );
      expect(seq(keys).sort({ missing: 'skip' }).count()).toBe(size);
      expect(seq(keys.reverse()).max(Infinity, { missing: 'last' }).at(-1)).toBe(key);
    }
  });

  test('a missing part of a composite key ranks last among its own', () => {
    expect(
      seq([
        [2, 1],
        [1, null],
        [1, 5],
      ])
        .sort({ missing: 'last' })
        .toArray(),
    ).toEqual([
      [1, 5],
      [1, null],
      [2, 1],
    ]);
  });

  test.each([
    [1, '1'],
    [1, true],
    [new Date(9), 1],
    [[1], 1],
    [
      [1, 'a'],
      [2, 3],
    ],
    [desc(1), 1],
  ])('%p and %p never mix', (a, b) => {
    for (const size of [1, 999]) {
      expect(() => seq([...Array(size).fill(a), b]).max({ missing: 'skip' })).toThrow(
        `max: element ${size} has the key`,
      );
    }
  });

  test.each([{}, Object.create(null), Symbol(), itself])('%p has no order, even alone', (key) => {
    expect(() => seq([key]).min()).toThrow(/has no order. Use a number/);
  });

  test('objects whose valueOf is a number are ordered by it', () => {
    const [a, b] = [{ valueOf: () => 1 }, { valueOf: () => 2 }];
    expect(seq([a, b]).maxWithValue(itself)).toEqual([b, b]);
  });

  test('a null element has a missing property', () => {
    for (const size of [1, 999])
      expect(seq([null, ...Array(size).fill('ab')]).minBy('length', { missing: 'skip' })).toBe('ab');
  });

  test('a comparator must return a number', () => {
    expect(() =>
      seq([1, 2])
        .sort((a, b) => a > b)
        .toArray(),
    ).toThrow('sort: expected the comparator to return a number');
  });

  test('a key is computed once an element, and gets no index', () => {
    const key = jest.fn((n) => -n);
    seq([1, 2, 3]).minmaxBy(key);
    expect(key.mock.calls).toEqual([[1], [2], [3]]);
  });
});

describe('equality', () => {
  const object = {};
  const atom = fc.constantFrom(
    0,
    -0,
    1,
    '1',
    1n,
    -7,
    500,
    9000,
    0.5,
    NaN,
    null,
    undefined,
    'a',
    'b',
    'a,b',
    object,
    {},
  );
  const { key } = fc.letrec((tie) => ({
    key: fc.oneof(
      atom,
      fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
      fc.array(tie('key'), { maxLength: 2 }),
    ),
  }));

  test('hashing agrees with comparing', () =>
    check(
      fc.property(fc.array(key, { size: 'medium' }), fc.array(key), (keys, others) => {
        const among = (list, value) => list.findIndex((other) => equal('test', other, value));
        expect(seq(keys).uniq().toArray()).toEqual(keys.filter((value, i) => among(keys, value) === i));
        expect(seq(keys).difference(others).toArray()).toEqual(keys.filter((value) => among(others, value) < 0));
      }),
    ));

  test('keeps lookalikes apart, and equals together', () => {
    const apart = [1, '1', [1], ['1'], [[1]], ['a,b'], ['a', 'b'], [], [[]], new Date(1), [new Date(1)], {}, {}];
    expect(seq(apart).uniq().count()).toBe(apart.length);
    expect(
      seq([0, -0, NaN, NaN, [NaN, 0], [NaN, -0], new Date(1), new Date(1)])
        .tally()
        .map(([, n]) => n)
        .toArray(),
    ).toEqual([2, 2, 2, 2]);
  });

  test('a whole number is found again after the small-number table has grown past it', () => {
    expect(seq([9000]).chain(range(-9001, 9001), range(-9001, 9001)).uniq().count()).toBe(18_003);
  });

  test('names of Object.prototype are ordinary keys', () => {
    const names = ['__proto__', 'toString', 'constructor'];
    for (const object of [seq(names).tally().toObject(), seq(names).groupBy(itself).toObject()]) {
      expect(Object.keys(object)).toEqual(names);
      expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
    }
  });
});

describe('nesting', () => {
  const cyclic = [1];
  cyclic.push(cyclic);
  const nest = (depth) => range(1, depth).reduce((inner) => [inner], 1);
  const uses = [
    (s) => s.uniq().count(),
    (s) => s.max(),
    (s) => s.flatten().count(),
    (s) => s.join(),
    (s) => s.includes(s.first()),
  ];

  test.each(uses)('is limited in %s', (use) => {
    expect(use(seq([nest(900)]))).toBeTruthy();
    for (const value of [cyclic, nest(100_000)]) expect(() => use(seq([value]))).toThrow(/cyclic, or .* 1000 levels/);
  });

  test('an array that only repeats is no cycle', () => {
    const shared = [1];
    expect(
      seq([[shared, [shared]], shared])
        .flatten()
        .toArray(),
    ).toEqual([1, 1, 1]);
  });
});
