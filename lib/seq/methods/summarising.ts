import { checkOptions, isOptions, refuse, refuseNumber, type OptionSchema } from '../../errors/arguments';
import { Summing } from '../../reducers/arithmetic';
import { asItIs } from '../../reducers/collect';
import { percentile } from '../../reducers/percentile';
import type { Terms } from '../../reducers/terms';
import { variance } from '../../reducers/variance';
import { toKey } from '../arguments/callbacks';
import { finish, Pipeline } from '../pipeline';
import type { Absent, Mode, Result } from '../types/chain';
import type { CheckTerm, CheckTerms, Seen } from '../types/compile-errors';
import type { Addable, Divisible, Key, KeyOf, ProvenKey, Term, Written } from '../types/keys';
import type { SkipOptions, VarianceOptions } from '../types/options';

const SKIP_SCHEMA: OptionSchema = { missing: ['skip'] };
const VARIANCE_SCHEMA: OptionSchema = { ...SKIP_SCHEMA, population: 'boolean' };

type NumberKey<T, S extends boolean, N, X> = Key<T, S, Term<N, X>> | Key<T, S, never>;

/** The sum of no instances is 0. `Empty` is `undefined` where there may be none. */
type Zero<Empty> = undefined extends Empty ? 0 : never;

/** Terms whose type is `any` or `never` are taken for numbers. */
type TermOf<V> = unknown extends V ? number : [NonNullable<V>] extends [never] ? number : NonNullable<V>;

type Percentiles<P> = P extends number ? number : { -readonly [I in keyof P]: number };

/**
 * Arithmetic over the elements or their keys. A missing one throws, unless `{ missing: 'skip' }` is given.
 *
 * @cost One pass, O(1) memory.
 */
export abstract class Summarising<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The sum of the elements or their keys: all numbers, all bigints, or all instances of one class that has `plus`,
   * such as `Decimal`. The rounding errors of numbers are compensated, as in Ruby. With no elements it is the number
   * `0`. A `NaN` makes it `NaN`.
   *
   * @call sum(key, options?) → number | bigint | instance
   * @call sum(options?) → number | bigint | instance
   *
   * @example
   * seq([0.1, 0.2, 0.3]).sum() // => 0.6
   * seq(['ab', 'c']).sum('length') // => 3
   * seq([1, null, 3]).sum({ missing: 'skip' }) // => 4
   */
  sum<X extends 'skip' = never>(this: Pipeline<number> | CheckTerms<T, never, X>): Result<M, number>;
  // This signature does not mention `T`, so that it can be called on a union of chains.
  sum(this: Pipeline<number>): Result<M, number>;
  sum(key: ProvenKey<T, S, number>): Result<M, number>;
  sum<X extends 'skip' = never>(this: Pipeline<Term<number, X>>, options: SkipOptions<X>): Result<M, number>;
  sum<X extends 'skip' = never>(
    this: Pipeline<Term<bigint, X>> | CheckTerms<T, never, X>,
    options?: SkipOptions<X>,
  ): Result<M, bigint | 0>;
  sum<X extends 'skip' = never>(key: ProvenKey<T, S, Term<bigint, X>>, options?: SkipOptions<X>): Result<M, bigint | 0>;
  sum<X extends 'skip' = never>(
    this: Pipeline<Term<Addable, X>> | CheckTerms<T, never, X>,
    options?: SkipOptions<X>,
  ): Result<M, NonNullable<T> | Zero<Absent<M, X>>>;
  sum<K extends ProvenKey<T, S, Term<Addable, X>>, X extends 'skip' = never>(
    key: K,
    options?: SkipOptions<X>,
  ): Result<M, TermOf<KeyOf<T, K>> | Zero<Absent<M, X>>>;
  sum<X extends 'skip' = never, K extends Written = never>(
    key: NumberKey<T, S, number, X> | CheckTerm<T, K, X>,
    options?: SkipOptions<X>,
  ): Result<M, number>;
  sum(key?: unknown, options?: unknown): unknown {
    return finish(this, new Summing(toTerms(this, 'sum', key, options), 'sum'));
  }

  /**
   * The mean of the elements or their keys, or `undefined` if there are none. A `NaN` makes it `NaN`. Of instances that
   * have `plus` and `div`, such as `Decimal`, it is such an instance.
   *
   * @call mean(key, options?) → number | instance | undefined
   * @call mean(options?) → number | instance | undefined
   *
   * @example
   * seq([1, 2, 6]).mean() // => 3
   */
  mean<X extends 'skip' = never, K extends Written = never>(
    this: Pipeline<Term<number | bigint, X>> | CheckTerms<T, K, X>,
    options?: SkipOptions<X> | Seen<K>,
  ): Result<M, number | Absent<M, X>>;
  mean<X extends 'skip' = never>(
    this: Pipeline<Term<Divisible, X>> | CheckTerms<T, never, X>,
    options?: SkipOptions<X>,
  ): Result<M, NonNullable<T> | Absent<M, X>>;
  mean<K extends ProvenKey<T, S, Term<Divisible, X>>, X extends 'skip' = never>(
    key: K,
    options?: SkipOptions<X>,
  ): Result<M, TermOf<KeyOf<T, K>> | Absent<M, X>>;
  mean<X extends 'skip' = never, K extends Written = never>(
    key: NumberKey<T, S, number | bigint, X> | CheckTerm<T, K, X>,
    options?: SkipOptions<X>,
  ): Result<M, number | Absent<M, X>>;
  mean(key?: unknown, options?: unknown): unknown {
    return finish(this, new Summing(toTerms(this, 'mean', key, options), 'mean'));
  }

  /**
   * The middle number, or the mean of the two in the middle; `undefined` if there are none. It holds one number for each
   * element, and does not sort.
   *
   * @example
   * seq([4, 1, 3, 2]).median() // => 2.5
   */
  median<X extends 'skip' = never, K extends Written = never>(
    this: Pipeline<Term<number | bigint, X>> | CheckTerms<T, K, X>,
    options?: SkipOptions<X> | Seen<K>,
  ): Result<M, number | Absent<M, X>>;
  median<X extends 'skip' = never, K extends Written = never>(
    key: NumberKey<T, S, number | bigint, X> | CheckTerm<T, K, X>,
    options?: SkipOptions<X>,
  ): Result<M, number | Absent<M, X>>;
  median(key?: unknown, options?: unknown): unknown {
    return finish(this, percentile(toTerms(this, 'median', key, options), 50));
  }

  /**
   * The `p`-th percentile, from 0 to 100, or an array for an array of them; `undefined` if there are no numbers. It
   * interpolates between ranks as NumPy and SQL's `percentile_cont` do, and holds one number for each element.
   *
   * @call percentile(p, key, options?) → number | number[] | undefined
   * @call percentile(p, options?) → number | number[] | undefined
   *
   * @example
   * seq([1, 2, 3, 4]).percentile([0, 25, 100]) // => [1, 1.75, 4]
   */
  percentile<const P extends number | readonly number[], X extends 'skip' = never, K extends Written = never>(
    this: Pipeline<Term<number | bigint, X>> | CheckTerms<T, K, X>,
    p: P,
    options?: SkipOptions<X> | Seen<K>,
  ): Result<M, Percentiles<P> | Absent<M, X>>;
  percentile<const P extends number | readonly number[], X extends 'skip' = never, K extends Written = never>(
    p: P,
    key: NumberKey<T, S, number | bigint, X> | CheckTerm<T, K, X>,
    options?: SkipOptions<X>,
  ): Result<M, Percentiles<P> | Absent<M, X>>;
  percentile(p: unknown, key?: unknown, options?: unknown): unknown {
    const wanted = Array.isArray(p) ? Array.from(p, checkPercentage) : checkPercentage(p);
    return finish(this, percentile(toTerms(this, 'percentile', key, options), wanted));
  }

  /**
   * The variance of a sample, or with `{ population: true }` of a population; `undefined` if there are too few numbers.
   * One pass, O(1) memory.
   *
   * @example
   * seq([1e9 + 1, 1e9 + 2, 1e9 + 3]).variance() // => 1
   */
  variance<X extends 'skip' = never, K extends Written = never>(
    this: Pipeline<Term<number | bigint, X>> | CheckTerms<T, K, X>,
    options?: VarianceOptions<X> | Seen<K>,
  ): Result<M, number | undefined>;
  variance<X extends 'skip' = never, K extends Written = never>(
    key: NumberKey<T, S, number | bigint, X> | CheckTerm<T, K, X>,
    options?: VarianceOptions<X>,
  ): Result<M, number | undefined>;
  variance(key?: unknown, options?: unknown): unknown {
    return spread(this, 'variance', key, options, asItIs);
  }

  /**
   * The standard deviation: the square root of `variance`, with the same options.
   *
   * @example
   * seq([2, 4, 4, 4, 5, 5, 7, 9]).stdev({ population: true }) // => 2
   */
  stdev<X extends 'skip' = never, K extends Written = never>(
    this: Pipeline<Term<number | bigint, X>> | CheckTerms<T, K, X>,
    options?: VarianceOptions<X> | Seen<K>,
  ): Result<M, number | undefined>;
  stdev<X extends 'skip' = never, K extends Written = never>(
    key: NumberKey<T, S, number | bigint, X> | CheckTerm<T, K, X>,
    options?: VarianceOptions<X>,
  ): Result<M, number | undefined>;
  stdev(key?: unknown, options?: unknown): unknown {
    return spread(this, 'stdev', key, options, Math.sqrt);
  }
}

type Self = Pipeline<unknown>;

/** Reads `(key?, options?)`, where the options may take the key's place. */
function toTerms(self: Self, name: string, key: unknown, options: unknown, schema = SKIP_SCHEMA): Terms {
  if (isOptions(key)) {
    if (options !== undefined) refuse(name, 'nothing after the options', options);
    return toTerms(self, name, undefined, key, schema);
  }
  const callback = key === undefined ? undefined : toKey(self, name, key);
  return { name, callback, missing: checkOptions<SkipOptions>(name, options, schema).missing };
}

function checkPercentage(p: unknown): number {
  if (typeof p === 'number' && p >= 0 && p <= 100) return p;
  return refuseNumber('percentile', 'a percentage from 0 to 100, before the key', p);
}

function spread(
  self: Self,
  name: string,
  key: unknown,
  options: unknown,
  present: (variance: number) => number,
): unknown {
  const terms = toTerms(self, name, key, options, VARIANCE_SCHEMA);
  const { population } = Object(options ?? key) as VarianceOptions;
  return finish(self, variance(terms, population ? 'population' : 'sample', present));
}
