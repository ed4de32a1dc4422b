// Ordinary TypeScript that must compile, with the types that its author would expect.
import { expectTypeOf } from 'expect-type';
import { desc, Range, range, seq, Seq, type Group, type KeyOf } from '../../lib';
import { asyncSeq, type AsyncSeq, type Group as AsyncGroup } from '../../lib/async';

interface Cat {
  id: number;
  purrs: boolean;
}
interface Dog {
  id: number;
  barks: boolean;
}
interface Row {
  name: string;
  size: number;
  tip: number | null;
}
const ROWS: Row[] = [
  { name: 'b', size: 2, tip: null },
  { name: 'a', size: 1, tip: 3 },
];
const rows = seq(ROWS);

test('a union of iterables has the elements of each', async () => {
  const pets = [{ id: 1, purrs: true }] as Cat[] | Dog[];
  expect(
    seq(pets)
      .map((pet) => pet.id)
      .toArray(),
  ).toEqual([1]);
  expectTypeOf(seq(pets)).toEqualTypeOf<Seq<Cat | Dog>>();
  expectTypeOf(seq(() => pets)).toEqualTypeOf<Seq<Cat | Dog>>();
  expectTypeOf(seq(pets as Set<Cat> | readonly Dog[] | string)).toEqualTypeOf<Seq<Cat | Dog | string>>();
  expectTypeOf(seq(pets as Dog[] | Record<string, Cat>)).toEqualTypeOf<Seq<Dog | [string, Cat]>>();
  expectTypeOf(asyncSeq(pets)).toEqualTypeOf<AsyncSeq<Cat | Dog>>();
  expectTypeOf(asyncSeq(async () => pets)).toEqualTypeOf<AsyncSeq<Cat | Dog>>();
  expectTypeOf(asyncSeq(pets as unknown as AsyncIterable<Cat> | Promise<Dog>[])).toEqualTypeOf<AsyncSeq<Cat | Dog>>();
  expectTypeOf(asyncSeq(pets as Dog[] | Record<string, Cat>)).toEqualTypeOf<AsyncSeq<Dog | [string, Cat]>>();
  expectTypeOf(seq([0]).chain(pets)).toEqualTypeOf<Seq<number | Cat | Dog>>();
  const ids = <Pets extends Cat[] | Dog[]>(all: Pets): number[] =>
    seq(all)
      .map((pet) => pet.id)
      .toArray();
  const names = <O extends Record<string, number>>(object: O): string[] =>
    seq<Record<string, number>>(object).keys().toArray();
  expect([ids(pets), names({ a: 1 })]).toEqual([[1], ['a']]);
});

test('one helper serves the aggregate of a Seq and of an AsyncSeq', async () => {
  const stats = (g: Group<Row>) => ({
    n: g.count(),
    twice: g
      .map('size')
      .sum()
      .pipe((sum) => 2 * sum),
  });
  const named: (g: AsyncGroup<Row>) => unknown = stats;
  expectTypeOf(rows.aggregate(stats)).toEqualTypeOf<{ n: number; twice: number }>();
  expectTypeOf(asyncSeq(ROWS).per('name').aggregate(stats)).toEqualTypeOf<
    AsyncSeq<[string, { n: number; twice: number }]>
  >();
  expect([await asyncSeq(ROWS).aggregate(stats), named]).toEqual([{ n: 2, twice: 6 }, stats]);
  const promises = (g: Group<Row>) => [g.map(async (row) => row.size).first(), g.count().pipe(async (n) => n)] as const;
  expectTypeOf(rows.aggregate(promises)).toEqualTypeOf<[Promise<number> | undefined, Promise<number>]>();
  type G = Parameters<Parameters<Seq<Row>['aggregate']>[0]>[0];
  expectTypeOf(rows.aggregate((g: G) => g.count())).toEqualTypeOf<number>();
});

test('a generic key is accepted, and checked when it runs', () => {
  const sorted = <T>(items: T[], key: keyof T) => seq(items).sortBy(key, { missing: 'last' }).toArray();
  const column = <T>(items: T[], key: keyof T, up: boolean) =>
    seq(items)
      .sortBy([up ? key : desc(key)])
      .first();
  const total = <K extends string, T extends Record<K, number>>(items: T[], key: K) => seq(items).sum(key);
  const others = <T, K extends keyof T>(items: T[], key: K) => {
    const all = seq(items);
    return [
      all.maxBy(2, key),
      all.minWithValue(key),
      all.mean(key),
      all.wsample(1, key),
      all.chunk(key),
      all.per([key]).count(),
      all.unionBy(items, key),
    ];
  };
  expectTypeOf(total(ROWS, 'size')).toEqualTypeOf<number>();
  expect([sorted(ROWS, 'tip'), column(ROWS, 'size', false), total(ROWS, 'size')]).toEqual([
    [ROWS[1], ROWS[0]],
    ROWS[0],
    3,
  ]);
  expect(() => others(ROWS, 'tip')).toThrow("missing: 'skip'");
  const cents = <T extends { cents: bigint }>(items: T[]): bigint | 0 => seq(items).sum('cents');
  expect(cents([{ cents: 1n }])).toBe(1n);
});

test('KeyOf names the key of a generic helper', () => {
  const groups = <K extends keyof Row>(key: K): Seq<[KeyOf<Row, K>, Row[]]> => rows.groupBy(key);
  const counts = <K extends keyof Row>(key: K): [KeyOf<Row, K>, number][] => rows.per(key).count().toArray();
  const tally = <T, K extends keyof T>(items: T[], key: K): Seq<[KeyOf<T, K>, number]> => seq(items).tallyBy(key);
  const lookUp = <T, K extends keyof T>(items: T[], key: K) => seq(items).indexBy(key).toMap().get(items[0][key]);
  const labels = <K extends (row: Row) => string>(key: K): Seq<[KeyOf<Row, K>, number]> => rows.tallyBy(key);
  expectTypeOf(groups('size')).toEqualTypeOf<Seq<[number, Row[]]>>();
  expectTypeOf<KeyOf<Row, 'size' | ((row: Row) => string)>>().toEqualTypeOf<number | string>();
  expect([counts('name'), lookUp(ROWS, 'name')]).toEqual([tally(ROWS, 'name').toArray(), ROWS[0]]);
  expect(labels((row) => row.name).count()).toBe(2);
});

test('flatMap keeps the tuples of a declared result', () => {
  const objects: Record<string, number>[] = [{ a: 1 }, {}];
  const pairs: Seq<[string, number]> = seq(objects).flatMap((x) => (x.a ? [['b', 2]] : Object.entries(x)));
  const listed: [string, number][] = seq(objects)
    .flatMap((x) => (x.a ? [['b', x.a]] : Object.entries(x)))
    .toArray();
  const later: AsyncSeq<[string, number]> = asyncSeq(objects).flatMap((x) => (x.a ? [['b', 2]] : Object.entries(x)));
  expect([pairs.toArray(), listed, later.size()]).toEqual([[['b', 2]], [['b', 1]], undefined]);
});

test("a range's step is a method of a number first", () => {
  class Evens extends Range<number> {
    override step(n: number): Seq<number> {
      return super.step(2 * n);
    }
  }
  const numbers = range(1, 5);
  const n: Parameters<Range['step']>[0] = 2;
  expect([numbers.step.call(numbers, n).toArray(), new Evens(0, 4).step(1).toArray()]).toEqual([
    [1, 3, 5],
    [0, 2, 4],
  ]);
  expectTypeOf(range(new Date(0), null).step({ days: 1 }, { utc: true })).toEqualTypeOf<Seq<Date>>();
});

test('a subclass and a range are chains of any wider element', () => {
  class Cats extends Seq<Cat> {}
  const widen = (cats: Cats): Seq<{ id: number }> => cats;
  const anything = <T extends string>(letters: Range<T>): Seq<unknown> => letters;
  const total = (either: Seq<1> | Seq<2>): number => either.sum() + either.uniq().toArray().length;
  expect([anything(range('a', 'b')).count(), total(seq<1>([1])), widen]).toEqual([2, 2, widen]);
});
