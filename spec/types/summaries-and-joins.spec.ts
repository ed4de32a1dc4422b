import { expectTypeOf } from 'expect-type';
import { Seq, seq } from '../../lib';
import { AsyncSeq, asyncSeq } from '../../lib/async';

interface Flight {
  origin: string;
  delay: number;
  seats: number | null;
  crew: string[];
}
interface Airport {
  iata: string;
}

const flights = seq<Flight>([]);
const airports: Airport[] = [];

test('summaries', () => {
  expectTypeOf(flights.aggregate((g) => ({ n: g.count(), typical: g.median('delay') }))).toEqualTypeOf<{
    n: number;
    typical: number | undefined;
  }>();
  expectTypeOf(flights.per('origin').aggregate((g) => [g.median('delay'), g.maxBy(3, 'delay')])).toEqualTypeOf<
    Seq<[string, [number, Flight[]]]>
  >();
  expectTypeOf(flights.percentile([25, 75], 'delay')).toEqualTypeOf<[number, number] | undefined>();
  expectTypeOf(flights.sum('seats', { missing: 'skip' })).toEqualTypeOf<number>();
  expectTypeOf(asyncSeq(flights).per('origin').stdev('delay')).toEqualTypeOf<AsyncSeq<[string, number | undefined]>>();
  // @ts-expect-error -- a nullable key needs the option
  flights.sum('seats');
  // @ts-expect-error -- a call on g is not yet a number
  expect(() => flights.aggregate((g) => ({ half: g.sum('delay') / 2 }))).toThrow(TypeError);
});

test('joins and small things', () => {
  expectTypeOf(flights.innerJoin(airports, 'origin', 'iata')).toEqualTypeOf<Seq<[Flight, Airport]>>();
  expectTypeOf(
    flights
      .leftJoin(airports, 'origin', (a) => a.iata)
      .splat()
      .map((_flight, airport) => airport),
  ).toEqualTypeOf<Seq<Airport | undefined>>();
  expectTypeOf(flights.groupJoin(flights, 'origin')).toEqualTypeOf<Seq<[Flight, Flight[]]>>();
  expectTypeOf(flights.indexBy('origin').toMap()).toEqualTypeOf<Map<string, Flight>>();
  expectTypeOf(flights.flatMap('crew')).toEqualTypeOf<Seq<string>>();
  expectTypeOf(flights.map('delay').eachCons(2)).toEqualTypeOf<Seq<[number, number]>>();
  expectTypeOf(seq([1]).zipLongest('a')).toEqualTypeOf<Seq<[number | undefined, string | undefined]>>();
  // @ts-expect-error -- airports have no origin
  flights.innerJoin(airports, 'origin');
});

test('streams', () => {
  const stream = asyncSeq(async () => ['a']);
  expectTypeOf(stream.lines().merge([1])).toEqualTypeOf<AsyncSeq<string | number>>();
  expectTypeOf(stream.flatMap(async (s) => [s.length], { concurrency: 2, ordered: false })).toEqualTypeOf<
    AsyncSeq<number>
  >();
  expectTypeOf(stream.select((s) => s, { concurrency: 2 }).eachSlice(2, { within: 5 })).toEqualTypeOf<
    AsyncSeq<string[]>
  >();
  // @ts-expect-error -- numbers have no lines
  asyncSeq([1]).lines();
});

test('names are keys in generic code', () => {
  const newest = <T extends { id: number }>(rows: T[]) => seq(rows).maxBy('id');
  const total = <T extends { id: number }>(rows: T[]) => seq(rows).sortBy('id').uniq('id').sum('id');
  expectTypeOf(newest([{ id: 1, name: 'a' }])).toEqualTypeOf<{ id: number; name: string } | undefined>();
  expect(total([{ id: 1 }, { id: 2 }])).toBe(3);
});

test('running state, windows, as-of joins and successors', () => {
  const prices: { origin: string; from: number; price: number }[] = [];
  type Price = (typeof prices)[number];
  expectTypeOf(flights.withScan((sum, f) => sum + f.delay, 0)).toEqualTypeOf<Seq<[Flight, number]>>();
  expectTypeOf(asyncSeq(flights).withScan(async (sum, f) => sum + f.delay, 0)).toEqualTypeOf<
    AsyncSeq<[Flight, number]>
  >();
  expectTypeOf(flights.per('origin').withWindow({ by: 'delay', before: 2 }).toArray()).toEqualTypeOf<
    Seq<[string, [Flight, Flight[]][]]>
  >();
  expectTypeOf(flights.withWindow({ by: (f) => new Date(f.delay) })).toEqualTypeOf<Seq<[Flight, Flight[]]>>();
  expectTypeOf(flights.asOfJoin(prices, 'delay', (p) => p.from, { per: 'origin' })).toEqualTypeOf<
    Seq<[Flight, Price | undefined]>
  >();
  expectTypeOf(flights.asOfJoin(flights, (f) => f.delay, { per: (f) => f.origin })).toEqualTypeOf<
    Seq<[Flight, Flight | undefined]>
  >();
  // @ts-expect-error -- the key may be null
  flights.withWindow({ by: 'seats' });
  // @ts-expect-error -- prices have no crew
  flights.asOfJoin(prices, 'delay', 'from', { per: 'crew' });

  interface Folder {
    parent?: Folder;
  }
  const folder = {} as Folder | null;
  expectTypeOf(Seq.successors(folder, (f) => f.parent)).toEqualTypeOf<Seq<Folder>>();
  expectTypeOf(Seq.successors(1, (n) => (n < 5 ? n + 1 : null))).toEqualTypeOf<Seq<number>>();
  expectTypeOf(AsyncSeq.successors(Promise.resolve(folder), async (f) => f.parent)).toEqualTypeOf<AsyncSeq<Folder>>();
});
