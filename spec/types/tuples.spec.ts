import { expectTypeOf } from 'expect-type';
import { seq, type Seq } from '../../lib';
import { asyncSeq, type AsyncSeq } from '../../lib/async';

const rows = seq([{ name: 'a', age: 1 }]);

test('an array literal that a callback returns is a tuple', () => {
  const pairs = rows.map((row) => [row.name, row.age]);
  expectTypeOf(pairs).toEqualTypeOf<Seq<[string, number]>>();
  expectTypeOf(pairs.toMap()).toEqualTypeOf<Map<string, number>>();
  expectTypeOf(pairs.splat().map((name, age) => [age, name])).toEqualTypeOf<Seq<[number, string]>>();
  expectTypeOf(rows.filterMap((row) => row.age > 0 && [row.name, 1])).toEqualTypeOf<Seq<[string, number]>>();
  expectTypeOf(rows.flatMap((row) => [[row.name, row.age]])).toEqualTypeOf<Seq<[string, number]>>();
  expectTypeOf(rows.flatMap((row) => [row.name, row.age])).toEqualTypeOf<Seq<string | number>>();
  expectTypeOf(rows.tallyBy((row) => [row.name, row.age])).toEqualTypeOf<Seq<[[string, number], number]>>();
  expectTypeOf(asyncSeq(rows).map(async (row) => [row.name, row.age])).toEqualTypeOf<AsyncSeq<[string, number]>>();
});

test('so is one inside a source', () => {
  expectTypeOf(
    seq([
      ['a', 1],
      ['b', 2],
    ]),
  ).toEqualTypeOf<Seq<[string, number]>>();
  expectTypeOf(asyncSeq([['a', 1]])).toEqualTypeOf<AsyncSeq<[string, number]>>();
  expectTypeOf(seq([[1], [], [2, 3]]).flatten()).toEqualTypeOf<Seq<number>>();
});

test('other values are typed as by Array#map', () => {
  expectTypeOf(seq([1, 2])).toEqualTypeOf<Seq<number>>();
  expectTypeOf(seq([1, 'a', null])).toEqualTypeOf<Seq<number | string | null>>();
  expectTypeOf(seq([])).toEqualTypeOf<Seq<never>>();
  expectTypeOf(rows.map(() => 0)).toEqualTypeOf<Seq<number>>();
  expectTypeOf(rows.map(() => {})).toEqualTypeOf<Seq<void>>();
  expectTypeOf(rows.map((): unknown => 0)).toEqualTypeOf<Seq<unknown>>();
  expectTypeOf(rows.map((row) => row.name.split(''))).toEqualTypeOf<Seq<string[]>>();
  expectTypeOf(rows.map((row) => ({ ages: [row.age] }))).toEqualTypeOf<Seq<{ ages: number[] }>>();
  expectTypeOf(rows.map((row) => JSON.parse(String(row.age))).first()).toBeAny();
  const load = async <R = Date>(): Promise<R> => JSON.parse('0');
  expectTypeOf(asyncSeq(rows).map(() => load())).toEqualTypeOf<AsyncSeq<Date>>();
  const generic = <T, K>(values: T[], key: (value: T) => K): [K, T[]][] =>
    seq(values)
      .map((value) => value)
      .groupBy(key)
      .toArray();
  expect(generic([1], String)).toEqual([['1', [1]]]);
});

test('a source of type any has elements of type any, not entries', () => {
  expectTypeOf(seq(JSON.parse('[1]')).toArray()).items.toBeAny();
  expectTypeOf(seq(() => JSON.parse('[1]')).toArray()).items.toBeAny();
  expectTypeOf(asyncSeq(() => JSON.parse('[1]')).toArray()).resolves.items.toBeAny();
  expectTypeOf(asyncSeq(JSON.parse('[1]')).toArray()).resolves.items.toBeAny();
});
