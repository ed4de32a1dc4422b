import Decimal from 'decimal.js';
import { byValue, desc, range, seq, SizeError } from '../../../lib';
import { asyncSeq } from '../../../lib/async';
import { readDataset } from '../../support/datasets';
import { tracked } from '../../support/tracked';

const xs = seq([6, 0, 3, 3, 8, 3, 5, 0, 6]);
const words = seq(['abcde', 'fg', 'hijk']);
const args = (...received) => received;

test.each([
  [
    () => [xs.min(4), xs.max(4)],
    [
      [0, 0, 3, 3],
      [8, 6, 6, 5],
    ],
  ],
  [() => xs.max(4, { order: 'ascending' }), [5, 6, 6, 8]],
  [() => xs.max(4, { order: 'source' }), [6, 8, 5, 6]],
  [() => xs.minBy(4, (v) => (v - 5) ** 2), [5, 6, 6, 3]],
  [() => xs.maxBy(4, (v) => (v - 5) ** 2), [0, 0, 8, 3]],
  [() => range(0, 8).maxBy(6, (e) => e % 3), [2, 5, 8, 1, 4, 7]],
  [() => xs.max(2, { ties: 'all' }), [8, 6, 6]],
  [() => words.minWithValue('length'), ['fg', 2]],
  [
    () => words.maxWithValue(2, 'length'),
    [
      ['abcde', 5],
      ['hijk', 4],
    ],
  ],
  [() => seq(['abcde', 'fg', 'hi', 'jkl']).allMinWithValue('length'), [['fg', 'hi'], 2]],
  [
    () => [seq([]).minmax(), seq([]).minWithValue(Number), seq([]).allMaxWithValue(Number)],
    [[undefined, undefined], undefined, undefined],
  ],
  [
    () =>
      seq([
        [2, 'a'],
        [1, 'a'],
        [1, 'b'],
      ]).minBy((r) => [r[0], desc(r[1])]),
    [1, 'b'],
  ],
  [
    () => [
      ...seq([1, 2, 3])
        .zip([4, 5, 6])
        .splat()
        .map((a, b) => a + b),
    ],
    [5, 7, 9],
  ],
  [
    () => [
      ...seq([
        [1, 2],
        [4, 3],
      ])
        .splat()
        .map(Math.max),
    ],
    [2, 4],
  ],
  [
    () => [
      ...seq([(x) => x * 2, (x) => x + 3])
        .product([1, 2, 3])
        .splat()
        .map((f, x) => f(x)),
    ],
    [2, 4, 6, 4, 5, 6],
  ],
  [() => [...seq([10, 20, 30]).zipWith([10, 16, 20], (n, base) => n.toString(base))], ['10', '14', '1a']],
  [() => seq({ a: 1 }).single(), ['a', 1]],
  [() => [...seq([0, '', false, null, undefined]).filterMap((v) => v)], [0, '']],
  [() => [...seq(['ab', new Set([1]), 2]).flatMap((v) => v)], ['ab', 1, 2]],
  [
    () => [
      ...seq([5, 6, 7])
        .filter((n) => n > 5)
        .map(args),
    ],
    [
      [6, 0],
      [7, 1],
    ],
  ],
  [() => seq([1, 2]).reduce((a, b) => [a, b], undefined), [[undefined, 1], 2]],
  [
    () => [seq([undefined, 1]).count(undefined), seq([]).sum(), seq([]).mean(), seq([1n, 2n]).mean()],
    [1, 0, undefined, 1.5],
  ],
])('%s', (call, expected) => expect(call()).toStrictEqual(expected));

describe('real data', () => {
  test('flights', () => {
    const flights = seq(Array.from(readDataset('flights-200k.json')));
    expect(flights.maxBy(3, 'delay').map((flight) => flight.delay)).toEqual([1444, 1403, 1327]);
    expect(flights.filter((flight) => flight.delay > 0).sum('distance')).toBe(68_965_412);
  });

  test('movies, of which some have no rating', () => {
    const movies = seq(readDataset('movies.json'));
    expect(() => movies.maxBy(3, 'IMDB Rating')).toThrow(
      new TypeError(
        "maxBy: element 3 has the key null, which has no order. Pass { missing: 'skip' } or { missing: 'last' }." +
          ' (In property "IMDB Rating".)',
      ),
    );
    const best = movies.maxBy(3, 'IMDB Rating', { missing: 'skip' });
    expect(best.map((movie) => movie.Title)).toEqual(['The Godfather', 'The Shawshank Redemption', 'Inception']);
  });
});

describe('splat', () => {
  const pairs = seq([[1, 2], 3]).splat();

  test('passes exactly the parts', () => {
    expect(pairs.map(args).toArray()).toEqual([[1, 2], [3]]);
    expect(pairs.reduce(args, 0)).toEqual([[0, 1, 2], 3]);
    expect(
      pairs
        .groupBy(args)
        .map(([key]) => key)
        .toArray(),
    ).toEqual([[1, 2], [3]]);
    expect(pairs.eachWithObject([], (...parts) => parts.pop().push(parts))).toEqual([[1, 2], [3]]);
  });

  test('lasts while elements pass unchanged', () => {
    const kept = pairs
      .filter(Boolean)
      .take(9)
      .sortBy((a) => a)
      .uniq()
      .reverse()
      .tap(args)
      .cache()
      .chain([])
      .cycle(1);
    expect(kept.map(args).last()).toEqual([1, 2]);
  });

  test('ends where new elements are made', () => {
    for (const ended of [pairs.map(args), pairs.tuple(), seq(pairs)])
      expect(ended.map(args).first()).toEqual([[1, 2], 0]);
  });
});

describe('exactly one', () => {
  const outcome = (call) => {
    try {
      return call();
    } catch (error) {
      return error instanceof SizeError ? error.message.replace('wrong collection size ', '') : error;
    }
  };

  test.each([
    [(s) => s.single(), ['(actual 0, expected 1)', null, '(actual 3, expected 1)']],
    [(s) => s.only(), ['(actual 0, expected 1)', null, '(actual 3, expected 1)']],
    [(s) => s.only(3), ['(actual 0, expected 3)', '(actual 1, expected 3)', [null, true, false]]],
    [(s) => s.single(() => true), ['(actual 0, expected 1)', null, '(actual 2 or more, expected 1)']],
    [(s) => s.singleOr(() => 'other'), ['other', null, 'other']],
    [(s) => s.singleOrUndefined(), [undefined, null, undefined]],
    [(s) => s.atMostOne(), [undefined, null, '(actual 3, expected 0 or 1)']],
  ])('%s', (call, expected) => {
    expect([[], [null], [null, true, false]].map((values) => outcome(() => call(seq(values))))).toEqual(expected);
  });

  test('pulls one past what it expects', () => {
    const { sync, log } = tracked((i) => i);
    expect(() => seq(sync).only(3)).toThrow('(actual 4 or more, expected 3)');
    expect(log).toMatchObject({ pulls: 4, closes: 1 });
  });

  test('zipExact and transpose refuse unequal lengths', () => {
    for (const chain of [seq([1]).zipExact([1, 2]), seq([1, 2]).zipExact([1, 2], [1]), seq([[1], []]).transpose()]) {
      expect(() => chain.toArray()).toThrow(SizeError);
    }
  });
});

describe('patterns', () => {
  class Dog {}
  function Cat() {}
  Cat.prototype.purr = () => {};
  const [dog, cat] = [new Dog(), new Cat()];
  const things = seq(['a1', 'a2', 1, 7, null, false, dog, cat, [1]]);

  test.each([
    [Object.freeze(/a/gy), ['a1', 'a2']],
    [/1/, ['a1']],
    [range(0, 5), [1]],
    [Dog, [dog]],
    [Cat, [cat]],
    [Number, [1, 7]],
    [Boolean, [false]],
    [
      function (value) {
        return value === 7;
      },
      [7],
    ],
    [[1], [[1]]],
    [null, [null]],
  ])('grep(%p)', (pattern, expected) => expect(things.grep(pattern).toArray()).toEqual(expected));

  test('all(Boolean) means truthy', () => expect(seq([1, 'a']).all(Boolean)).toBe(true));
});

test.each([
  [() => seq([1]).chunk(3), TypeError, /eachSlice/],
  [() => seq([1]).take(-1), RangeError, /take: expected a count .*, got -1/],
  [() => seq([1]).take('1'), TypeError, /got "1"/],
  [() => seq([1]).maxBy(1.5, Number), RangeError, /got 1.5/],
  [() => seq(['1']).sum(), TypeError, /sum: expected element 0 to give a number or a bigint/],
  [() => seq([1]).toMap(), TypeError, /element 0 to be a \[key, value\] pair/],
  [() => seq([[[1], 1]]).toObject(), TypeError, /toLookup/],
])('%s is refused', (call, Kind, message) => {
  expect(call).toThrow(Kind);
  expect(call).toThrow(message);
});

test.each([
  [['b', 'a', 'b']],
  [['a', 'constructor', '__proto__', 'a', 'constructor']],
  [['2', 'a', 1, undefined, 'a', 1, Symbol.iterator]],
])('groupBy into an object gives what the pairs give, for the keys %p', (keys) => {
  for (const elements of [keys, Array(20).fill(keys).flat()]) {
    const groups = seq(elements).groupBy((key) => key);
    expect(groups.toObject()).toEqual(Object.fromEntries(groups));
    expect(Reflect.ownKeys(groups.toObject())).toEqual(Reflect.ownKeys(Object.fromEntries(groups)));
  }
});

test('each group has its own kind of key', () => {
  const rows = [
    { g: 'age', v: 1 },
    { g: 'name', v: 'a' },
  ];
  const groups = seq(rows).per('g');
  const ranked = [
    groups.maxBy('v'),
    groups.minBy(2, 'v'),
    groups.minmaxBy('v'),
    groups.aggregate((g) => g.allMaxBy('v')),
  ];
  for (const results of ranked) expect(results.values().flatten().uniq().toArray()).toEqual(rows);
  expect(() =>
    seq(rows)
      .per(() => 0)
      .maxBy('v')
      .toArray(),
  ).toThrow(/mixes kinds/);
});

test('process.env is a source', async () => {
  expect(seq(process.env).toArray()).toEqual(Object.entries(process.env));
  expect(await asyncSeq(process.env).count()).toBe(Object.keys(process.env).length);
});

test('byValue leaves an instance as it is, so a search for one compares by its own method', () => {
  const prices = seq([new Decimal(1)]);
  expect([prices.includes(byValue(new Decimal(1))), prices.any((price) => price.equals(1))]).toEqual([false, true]);
});

test('getOrInsert of a lookup finds an equal key', () => {
  const lookup = seq([[[1, 2], 3]]).toLookup();
  expect([lookup.getOrInsert([1, 2], 9), lookup.getOrInsertComputed([1, 2], () => 9), lookup.size]).toEqual([3, 3, 1]);
  expect([lookup.getOrInsertComputed([4], ([n]) => n + 1), lookup.get([4])]).toEqual([5, 5]);
});

test('a placeholder that is spread is refused, and no message names a private class', () => {
  const letters = seq(['a']);
  const spread = /the placeholder of per cannot be spread.+in pipe/;
  expect(() => letters.aggregate((g) => ({ ...g.per('length').count().toObject(), n: g.count() }))).toThrow(spread);
  expect(() =>
    letters.aggregate((g) => {
      const counts = g.per('length').count().toObject();
      return g.count().pipe((n) => ({ ...counts, n }));
    }),
  ).toThrow(spread);
  expect(() => letters.aggregate((g) => g.take(g.count()))).toThrow('got the placeholder of count.');
  expect(() => asyncSeq([]).aggregate((g) => g.take(g))).toThrow("got a group's chain.");
  expect(() => letters.take(desc('a'))).toThrow('got desc("a").');
  expect(() => letters.take(letters[Symbol.iterator]())).toThrow('got an iterator.');
});
