import { LocalDate } from '@js-joda/core';
import { Temporal } from '@js-temporal/polyfill';
import Big from 'big.js';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { SemVer } from 'semver';
import { desc, seq, TopN } from '../../lib';
import { BACK_ENDS, rig } from '../support/back-ends';
import { check } from '../support/random';

/** Each makes instances that are in the order of their numbers, although their texts are not. */
const CLASSES = {
  Decimal: (n) => new Decimal(n),
  Big: (n) => new Big(n),
  PlainDate: (n) => Temporal.PlainDate.from('2024-01-01').add({ days: n }),
  Instant: (n) => Temporal.Instant.fromEpochMilliseconds(n),
  LocalDate: (n) => LocalDate.ofEpochDay(n),
  SemVer: (n) => new SemVer(`1.${n}.0`),
  Buffer: (n) => Buffer.from([n]),
};

const RANKINGS = [
  (rows, key) => rows.sortBy(key),
  (rows, key) => rows.sortBy([(row) => row.id % 2, desc(key)]),
  (rows, key) => rows.sortBy(desc(key)).take(3),
  (rows, key) => rows.sortBy([key, desc('id')]).take(20),
  (rows, key) => rows.withRank(key, { dense: true }),
  (rows, key) => rows.per((row) => row.id % 2).minmaxBy(key),
  (rows, key) => rows.per(() => 0).allMaxBy(key),
  (rows, key) => rows.withAggregate((g) => g.minBy(key), { before: 3 }),
  (rows, key, all) => rows.asOfJoin(all.slice(0, 5), key),
  (rows, key, all) => rows.sortBy(key).mergeSortedBy(seq(all).sortBy(key), key),
];

test.each(Object.entries(CLASSES))('%s is ranked as the number that it stands for', (_name, make) =>
  check(
    fc.asyncProperty(
      fc.array(fc.nat(30), { maxLength: 40, size: 'max' }),
      fc.constantFrom(...RANKINGS),
      fc.constantFrom(...Object.values(BACK_ENDS)),
      async (numbers, rank, backEnd) => {
        const rows = numbers.map((n, id) => Object.defineProperty({ id, n }, 'instance', { value: make(n) }));
        expect(await backEnd.read(rank(rig(backEnd, rows).chain, 'instance', rows))).toEqual(
          rank(seq(rows), 'n', rows).toArray(),
        );
      },
    ),
    60,
  ),
);

test('elements are ranked too, also by TopN', () => {
  const prices = ['10', '9.5', '100'].map((text) => new Decimal(text));
  const top = new TopN(2);
  for (const price of prices) top.add(price);
  expect([seq(prices).sort().toArray(), seq(prices).minmax(), top.result()].join(' ')).toBe(
    '9.5,10,100 9.5,100 100,10',
  );
});

test('a NaN is a missing key, unless compare decides', () => {
  const prices = seq([new Decimal(NaN), new Decimal(2), new Decimal(NaN), new Decimal(1)]);
  expect(() => prices.max()).toThrow(/element 0 .*missing: 'skip'/);
  expect(() => prices.drop(1).max()).toThrow(/element 1 .*missing: 'skip'/);
  expect(prices.sort({ missing: 'last' }).join()).toBe('12NaNNaN');
  expect(prices.sort({ missing: 'skip', compare: () => 0 }).count()).toBe(4);
});

test.each([
  [new Decimal(1), new Big(1)],
  [new Decimal(1), 1],
  [1, new Decimal(1)],
  [CLASSES.PlainDate(1), CLASSES.Instant(1)],
  [new Date(0), CLASSES.Instant(1)],
])('%s and %s are of mixed kinds', (...keys) => {
  for (const rank of [
    (all) => all.sort().toArray(),
    (all) => all.max(),
    (all) => all.withAggregate((g) => g.min(), { before: 1 }).last(),
  ]) {
    expect(() => rank(seq(keys))).toThrow(/element 1 .* mixes kinds .*Convert the keys/);
  }
});

test('a subclass and a configured copy of a class are of its kind', () => {
  class Price extends Decimal {
    comparedTo(other) {
      return super.comparedTo(other);
    }
  }
  const Precise = Decimal.clone({ precision: 50 });
  expect(
    seq([new Precise(3), new Decimal(2), new Price(1)])
      .drop(1)
      .sort()
      .join(),
  ).toBe('12');
  expect(
    seq([new Precise(3), new Decimal(2)])
      .sort()
      .join(),
  ).toBe('23');
});

test('a compare that gives no number is no order', () => {
  class Password {
    compare() {
      return true;
    }
  }
  expect(() => seq([new Password()]).max({ missing: 'skip' })).toThrow(/has no order. Use a number/);
});
