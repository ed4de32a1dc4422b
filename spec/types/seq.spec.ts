import { expectTypeOf } from 'expect-type';
import { Readable } from 'node:stream';
import { desc, range, Seq, seq, TopN, type Range } from '../../lib';
import { asyncSeq, type AsyncSeq } from '../../lib/async';

interface Movie {
  title: string;
  year: number;
  rating: number | null;
  tags: object;
}
class Animal {
  legs = 4;
}
class Dog extends Animal {
  bark = 'woof';
}

const movies = seq<Movie>([]);
const pairs = seq<[string, number]>([]);
const mixed = seq<string | number | null>([]);
const isString = (value: unknown): value is string => typeof value === 'string';

test('sources', () => {
  expectTypeOf(seq('ab')).toEqualTypeOf<Seq<string>>();
  expectTypeOf(seq(new Map<string, Dog>()).toArray()).toEqualTypeOf<[string, Dog][]>();
  expectTypeOf(seq({ a: 1 }).toArray()).toEqualTypeOf<[string, number][]>();
  expectTypeOf(
    seq(function* () {
      yield 1n;
    }).toArray(),
  ).toEqualTypeOf<bigint[]>();
  expectTypeOf(Seq.product([1], 'a').toArray()).toEqualTypeOf<[number, string][]>();
  expectTypeOf(Seq.produce(1, (n) => n + 1).first(1)).toEqualTypeOf<number[]>();
});

test('top n', () => {
  expectTypeOf(movies.maxBy('year')).toEqualTypeOf<Movie | undefined>();
  expectTypeOf(movies.maxBy(3, (m) => [m.year, desc(m.title)])).toEqualTypeOf<Movie[]>();
  expectTypeOf(
    movies.maxBy(
      3,
      desc((m) => m.year),
      { ties: 'all' },
    ),
  ).toEqualTypeOf<Movie[]>();
  expectTypeOf(movies.minBy(3, (m) => m.rating, { missing: 'skip' })).toEqualTypeOf<Movie[]>();
  expectTypeOf(movies.minWithValue((m) => m.title)).toEqualTypeOf<[Movie, string] | undefined>();
  expectTypeOf(movies.maxWithValue(2, 'rating', { missing: 'skip' })).toEqualTypeOf<[Movie, number][]>();
  expectTypeOf(movies.maxWithValue(2, (m) => m.rating, { missing: 'last' })).toEqualTypeOf<[Movie, number | null][]>();
  expectTypeOf(movies.allMinWithValue('year')).toEqualTypeOf<[Movie[], number] | undefined>();
  expectTypeOf(seq([1, null]).max({ missing: 'skip' })).toEqualTypeOf<number | undefined>();
  expectTypeOf(seq([new Date()]).minmax()).toEqualTypeOf<[Date | undefined, Date | undefined]>();
  expectTypeOf(movies.max(2, (a, b) => a.year - b.year)).toEqualTypeOf<Movie[]>();
  expectTypeOf(new TopN(3, (m: Movie) => m.year).result()).toEqualTypeOf<Movie[]>();
});

test('splat types each part, for as long as it lasts', () => {
  expectTypeOf(pairs.splat().map((name, n) => name.repeat(n))).toEqualTypeOf<Seq<string>>();
  const kept = pairs
    .splat()
    .filter((name, n) => name.length > n)
    .sortBy((_name, n) => n)
    .take(1);
  expectTypeOf(kept.maxWithValue((name) => name)).toEqualTypeOf<[[string, number], string] | undefined>();
  expectTypeOf(kept.reduce((total, _name, n) => total + n, 0)).toEqualTypeOf<number>();
  expectTypeOf(kept.tuple().map((pair, index) => pair[1] + index)).toEqualTypeOf<Seq<number>>();
  expectTypeOf(
    seq([[1, 2]])
      .splat()
      .map(Math.max),
  ).toEqualTypeOf<Seq<number>>();
  expectTypeOf(
    seq([1])
      .splat()
      .map((n) => n),
  ).toEqualTypeOf<Seq<number>>();
  expectTypeOf(
    seq([1])
      .zip([2])
      .splat()
      .map((a, b) => b ?? a),
  ).toEqualTypeOf<Seq<number>>();
});

test('guards narrow', () => {
  expectTypeOf(mixed.filter(isString)).toEqualTypeOf<Seq<string>>();
  expectTypeOf(mixed.select((v): v is string | number => v !== null)).toEqualTypeOf<Seq<string | number>>();
  expectTypeOf(mixed.filter(Boolean)).toEqualTypeOf<Seq<string | number>>();
  expectTypeOf(mixed.reject(isString)).toEqualTypeOf<Seq<number | null>>();
  expectTypeOf(mixed.find(isString)).toEqualTypeOf<string | undefined>();
  expectTypeOf(mixed.partition(isString)).toEqualTypeOf<[string[], (number | null)[]]>();
  expectTypeOf(mixed.compact()).toEqualTypeOf<Seq<string | number>>();
  expectTypeOf(mixed.grep(/a/)).toEqualTypeOf<Seq<string>>();
  expectTypeOf(mixed.grep(Number, (n) => n + 1)).toEqualTypeOf<Seq<number>>();
  expectTypeOf(mixed.grep(range(1, 2))).toEqualTypeOf<Seq<number>>();
  expectTypeOf(mixed.grep(isString)).toEqualTypeOf<Seq<string>>();
  expectTypeOf(movies.grep((m) => m.year > 1)).toEqualTypeOf<Seq<Movie>>();
  expectTypeOf(seq<Animal>([]).grep(Dog)).toEqualTypeOf<Seq<Dog>>();
  expectTypeOf(movies.filterMap((m) => m.year > 1 && m.rating)).toEqualTypeOf<Seq<number>>();
});

test('shapes are inferred exactly', () => {
  type Tree = number | Tree[];
  expectTypeOf(seq([[[1]], ['a']]).flatten()).toEqualTypeOf<Seq<string | number>>();
  expectTypeOf(seq([[[1]]]).flatten(1)).toEqualTypeOf<Seq<[number]>>();
  expectTypeOf(seq<Tree>([]).flatten()).toEqualTypeOf<Seq<number>>();
  expectTypeOf(movies.flatMap((m) => (m.year ? new Set([m.year]) : m.title))).toEqualTypeOf<Seq<string | number>>();
  expectTypeOf(seq([1]).zip(['a'], [true]).toArray()).toEqualTypeOf<
    [number, string | undefined, boolean | undefined][]
  >();
  expectTypeOf(seq([1]).zipExact(['a']).toArray()).toEqualTypeOf<[number, string][]>();
  expectTypeOf(seq([1]).zipWith(['a'], [2], (n, s, m) => s.repeat(n + m))).toEqualTypeOf<Seq<string>>();
  expectTypeOf(seq([1]).product(['a'], range(1, 2)).toArray()).toEqualTypeOf<[number, string, number][]>();
  expectTypeOf(seq([1]).chain(['a'])).toEqualTypeOf<Seq<string | number>>();
  expectTypeOf(pairs.toObject()).toEqualTypeOf<Record<string, number>>();
  expectTypeOf(seq<'a' | 'b'>([]).tally().toH()).toEqualTypeOf<Partial<Record<'a' | 'b', number>>>();
  expectTypeOf(movies.toObject((m) => [m.title, m.year])).toEqualTypeOf<Record<string, number>>();
  expectTypeOf(movies.groupBy('year').toMap()).toEqualTypeOf<Map<number, Movie[]>>();
  expectTypeOf(seq([1]).reduce((a, b) => a + b)).toEqualTypeOf<number | undefined>();
  expectTypeOf(movies.sum((m) => m.year)).toEqualTypeOf<number>();
  expectTypeOf(movies.all((m) => m.year > 1)).toEqualTypeOf<boolean>();
  expectTypeOf(movies.count((m) => m.year > 1)).toEqualTypeOf<number>();
});

test('per', () => {
  expectTypeOf(movies.per('title').maxBy(3, 'year')).toEqualTypeOf<Seq<[string, Movie[]]>>();
  expectTypeOf(movies.per((m) => m.year).maxBy('title')).toEqualTypeOf<Seq<[number, Movie]>>();
  expectTypeOf(movies.per('year').maxBy('rating', { missing: 'skip' })).toEqualTypeOf<
    Seq<[number, Movie | undefined]>
  >();
  expectTypeOf(seq([1]).per(String).sum()).toEqualTypeOf<Seq<[string, number]>>();
  expectTypeOf(asyncSeq(movies).per('year').count()).toEqualTypeOf<AsyncSeq<[number, number]>>();
});

test('ranges', () => {
  expectTypeOf(range(1, null)).toEqualTypeOf<Range<number>>();
  expectTypeOf(range(...range('a', 'b').bounds())).toEqualTypeOf<Range<string>>();
  expectTypeOf(range(1n, 2n).step(1).toArray()).toEqualTypeOf<bigint[]>();
  expectTypeOf(range(1, 2).max(1)).toEqualTypeOf<number[]>();
});

test('async', () => {
  const stream = asyncSeq(movies);
  expectTypeOf(stream.map(async (m) => m.year, { concurrency: 2 }).max(1)).toEqualTypeOf<Promise<number[]>>();
  expectTypeOf(stream.flatMap(async (m) => asyncSeq(m.title))).toEqualTypeOf<AsyncSeq<string>>();
  expectTypeOf(stream.reduce(async (total, m) => total + m.year, 0)).toEqualTypeOf<Promise<number>>();
  expectTypeOf(
    stream
      .zipShortest(asyncSeq([1]))
      .splat()
      .map((m, n) => m.year + n),
  ).toEqualTypeOf<AsyncSeq<number>>();
  expectTypeOf(asyncSeq([Promise.resolve(1)], { signal: new AbortController().signal })).toEqualTypeOf<
    AsyncSeq<number>
  >();
  expectTypeOf(asyncSeq<Movie>(Readable.from([]))).toEqualTypeOf<AsyncSeq<Movie>>();
  expectTypeOf(asyncSeq(new ReadableStream<string>())).toEqualTypeOf<AsyncSeq<string>>();
});

test('a Seq is covariant, and usable in generic code', () => {
  const animals: Seq<Animal> = seq([new Dog()]);
  const streamed: AsyncSeq<Animal> = asyncSeq([new Dog()]);
  const firstTwo = <T>(values: Seq<T>): T[] =>
    values
      .filter((v) => v !== undefined)
      .map((v): T => v)
      .first(2);
  const most = <T extends Animal>(values: Seq<T>): T | undefined => values.maxBy((v) => v.legs);
  expectTypeOf(animals.pipe(firstTwo)).toEqualTypeOf<Animal[]>();
  expectTypeOf(seq([new Dog()]).pipe(most)).toEqualTypeOf<Dog | undefined>();
  expectTypeOf(streamed).not.toExtend<AsyncSeq<Dog>>();
});

test('a chain of 40 stages type-checks', () => {
  // prettier-ignore
  const long = seq([1])
    .map(String).withIndex().splat().filter((s) => s).map((s, i) => s.length + i).eachSlice(1).flatten().uniq().zip([1]).map(([n]) => n)
    .map(String).withIndex().splat().filter((s) => s).map((s, i) => s.length + i).eachSlice(1).flatten().uniq().zip([1]).map(([n]) => n)
    .map(String).withIndex().splat().filter((s) => s).map((s, i) => s.length + i).eachSlice(1).flatten().uniq().zip([1]).map(([n]) => n)
    .map(String).withIndex().splat().filter((s) => s).map((s, i) => s.length + i).eachSlice(1).flatten().uniq().zip([1]).map(([n]) => n);
  expectTypeOf(long).toEqualTypeOf<Seq<number>>();
});

// Never called: these are for the compiler alone.
export function misuse(): void {
  // @ts-expect-error a number is not a source
  seq(1);
  // @ts-expect-error a promise is not a source
  seq(Promise.resolve([1]));
  // @ts-expect-error an async iterable needs asyncSeq
  seq(asyncSeq([1]));
  // @ts-expect-error a nullable key needs `missing`
  movies.maxBy(3, 'rating');
  // @ts-expect-error a nullable key needs `missing`
  movies.sortBy((m) => [m.year, m.rating]);
  // @ts-expect-error a nullable key needs `missing`
  movies.minWithValue(2, (m) => m.rating, { ties: 'all' });
  // @ts-expect-error nullable elements need `missing`
  mixed.max();
  // @ts-expect-error a nullable key needs `missing`
  new TopN<Movie>(3, 'rating');
  // @ts-expect-error there is no such property
  movies.maxBy('yaer');
  // @ts-expect-error objects have no order
  movies.maxBy('tags');
  // @ts-expect-error objects have no order
  movies.sort();
  // @ts-expect-error only the n forms take `ties`
  movies.maxBy('year', { ties: 'all' });
  // @ts-expect-error strings have no sum
  movies.sum('title');
  // @ts-expect-error the parts are a string and a number
  pairs.splat().map((a: number, b: number) => a + b);
  // @ts-expect-error a splatted callback gets no index
  pairs.splat().map((name, n, index) => [name, n, index]);
  // @ts-expect-error the elements are not pairs
  movies.toObject();
  // @ts-expect-error chunk takes a key
  movies.chunk(3);
  // @ts-expect-error keys are synchronous
  void asyncSeq(movies).maxBy(async (m) => m.year);
  // @ts-expect-error the ends are of different kinds
  range(1, 'z');
  // @ts-expect-error the third argument is not a step
  range(1, 10, 2);
  // @ts-expect-error the ends are read-only
  range(1, 2).begin = 0;
}
