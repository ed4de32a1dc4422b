import fc from 'fast-check';
import { range, Range, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { check } from '../support/random';

const day = (n) => new Date(Date.UTC(2020, 0, n));

test.each([
  [range(1, 300), [1, 300], '1..300'],
  [range(300, 1), [300, 1], '300..1'],
  [range(null, 300), [null, 300], '..300'],
  [range(1, null), [1, null], '1..'],
  [range(1n, 2n, true), [1n, 2n, true], '1...2'],
  [range(day(1), null), [day(1), null], '2020-01-01T00:00:00.000Z..'],
])('has bounds that make it again, case %#', (r, bounds, text) => {
  expect([r.bounds(), String(r)]).toEqual([bounds, text]);
  expect([r.bounds(true), r.bounds(false)]).toEqual([[r.begin, r.end, r.excludeEnd], bounds.slice(0, 2)]);
  expect([range(...r.bounds()).equals(r), new Range(r.begin, r.end, !r.excludeEnd).equals(r)]).toEqual([true, false]);
});

test('cannot be changed', () => {
  const begin = day(1);
  const days = range(begin, day(2));
  begin.setTime(0);
  days.begin.setTime(0);
  expect(() => (days.begin = begin)).toThrow(TypeError);
  expect(days.begin).toEqual(day(1));
});

test('answers about a huge range at once', () => {
  const huge = range(1, 1e15);
  expect([huge.size(), huge.count(), huge.minmax(), huge.includes(1e14), huge.member(0)]).toEqual([
    1e15,
    1e15,
    [1, 1e15],
    true,
    false,
  ]);
  expect([huge.min(2), huge.first(1), huge.last(2), huge.max(2, { order: 'source' })]).toEqual([
    [1, 2],
    [1],
    [1e15 - 1, 1e15],
    [1e15 - 1, 1e15],
  ]);
  expect(range(1n, 10n ** 20n).sum()).toBe((10n ** 20n * (10n ** 20n + 1n)) / 2n);
  expect(range(1n, 10n ** 20n, true).max(1)).toEqual([10n ** 20n - 1n]);
});

test('steps over fractions, bigints and Dates', () => {
  const tenths = range(0, 1).step(0.1).toArray();
  expect([tenths.length, tenths[8], tenths[10]]).toEqual([11, 0.8, 1]);
  expect(range(5n, 1n).step(-2n).toArray()).toEqual([5n, 3n, 1n]);
  expect(range(day(1), day(3), true).step(864e5).toArray()).toEqual([day(1), day(2)]);
  expect(range(0, Infinity).step(0.5).first(2)).toEqual([0, 0.5]);
});

test.each([
  [range(1, 5), range(5, 9), true],
  [range(1, 5, true), range(5, 9), false],
  [range(null, 1), range(null, 0), true],
  [range(3, 1), range(null, null), false],
  [range(1, 1, true), range(0, 2), false],
  [range(1, null), range('a', null), false],
])('overlap, case %#', (a, b, expected) => expect([a.overlap(b), b.overlap(a)]).toEqual([expected, expected]));

test('bsearch covers bigints, open ends, and no answer', () => {
  expect(range(0n, null).bsearch((n) => n * n >= 10n ** 40n)).toBe(10n ** 20n);
  expect(range(null, 0).bsearch((n) => n >= -1000)).toBe(-1000);
  expect(range(0, null).bsearch(() => false)).toBeUndefined();
});

test.each([
  [() => range(1, 10, 2), TypeError, /step/],
  [() => range(1), TypeError, /null for an open end/],
  [() => range(1, NaN), TypeError, /got NaN/],
  [() => range(1, 'z'), TypeError, /like the begin/],
  [() => range(null, 3).toArray(), TypeError, /no begin/],
  [() => range(null, 3).step(1), TypeError, /no begin/],
  [() => [...range(0.5, 3)], TypeError, /fractional begin needs step/],
  [() => range(day(1), day(2)).toArray(), TypeError, /milliseconds/],
  [() => range(1, 3).step(0), RangeError, /other than 0/],
  [() => range(1, 3).step('1'), TypeError, /a number/],
  [() => range(1, null).max(), RangeError, /endless/],
  [() => range(1, 3).max(-1), RangeError, /count/],
  [() => range(2 ** 53, 2 ** 54).first(2), RangeError, /bigints/],
  [() => range(1, 3).bsearch(() => 'yes'), TypeError, /boolean or a number/],
])('%s is refused', (call, Kind, message) => {
  expect(call).toThrow(Kind);
  expect(call).toThrow(message);
});

test('a range works through a proxy, and refuses a block', () => {
  expect(new Proxy(range(1, 3), {}).max()).toBe(3);
  expect(() => range(1, 3).step(2, () => {})).toThrow('step: expected no argument 2, got a function. Give it to');
});

describe('what picks by position does not walk', () => {
  test('a huge range', async () => {
    const huge = range(1, 1e15);
    expect(huge.reverse().first(2)).toEqual([1e15, 1e15 - 1]);
    expect(huge.step(7).last(2)).toEqual([1e15 - 12, 1e15 - 5]);
    expect([...huge.drop(1e14).take(1e14).reverse().drop(1).take(1)]).toEqual([2e14 - 1]);
    expect(huge.step(2).drop(5).count()).toBe(5e14 - 5);
    expect(
      range(0n, 10n ** 30n)
        .drop(2)
        .reverse()
        .drop(1)
        .first(),
    ).toBe(10n ** 30n - 1n);
    expect(range(1, null).drop(1e15).first()).toBe(1e15 + 1);
    expect(await asyncSeq(huge).last()).toBe(1e15);
    expect(() => range(1, null).drop(1).last()).toThrow(/endless/);
  });

  test('and gives what an array does', () => {
    const count = fc.constantFrom(0, 1, 2, 5, 40, Infinity);
    const stage = fc.oneof(fc.tuple(fc.constantFrom('take', 'drop'), count), fc.constant(['reverse']));
    const terminal = fc.oneof(
      fc.tuple(fc.constantFrom('first', 'last'), count),
      fc.constantFrom(['last'], ['count'], ['toArray'], ['sum']),
    );
    const source = fc.oneof(
      fc.tuple(fc.nat(70), fc.constantFrom(1, 3, 0.7)).map(([end, step]) => range(2, end).step(step)),
      fc.nat(70).map((begin) => range(begin, 3, true).step(-2)),
    );
    check(
      fc.property(source, fc.array(stage, { maxLength: 4 }), terminal, (values, stages, last) => {
        const after = (start) => [...stages, last].reduce((chain, [name, ...args]) => chain[name](...args), start);
        expect(after(values)).toEqual(after(seq([...values])));
      }),
    );
  });
});

test('minmax with a comparator walks the range', () => {
  expect(range(1, 5).minmax((a, b) => b - a)).toEqual([5, 1]);
});

test('includes refuses an open range of strings, as Ruby does', () => {
  expect(() => range('a', null).includes('b')).toThrow(/Use cover/);
});
