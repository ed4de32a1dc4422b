// The options of the methods that rank, sum and sample.
import type { Collator, Missing } from '../../keys/order';
import type { Untyped } from './chain';
import type { Compared, Key, KeyOf } from './keys';

export interface CompareOptions<V> {
  /**
   * Your comparator for whole keys, which may be of any type. It is never called with `null` or `undefined`. `desc`
   * still reverses the order, and `missing` still applies.
   *
   * @defaultValue the natural order
   */
  compare?: Comparator<V>;
}

export type OrderOption = keyof MissingOptions | 'compare';
export type TopOption = keyof TopOptions | 'compare';

/** `Options`, and `compare` for the key `K`. It infers `O`, the names that are given. */
export type ByKey<Options, T, K, O extends string> = Options &
  CompareOptions<[K] extends [never] ? Untyped : Compared<KeyOf<T, K>>> & { [Name in O]?: unknown };

/** Negative if `a` comes before `b`, positive if after, 0 if they tie. */
export type Comparator<T> = (a: T, b: T) => number;

export interface MissingOptions<X extends Missing = Missing> {
  /**
   * What to do with a key that is `null`, `undefined`, `NaN` or an invalid Date. `'skip'` drops the element, and
   * `'last'` or `'first'` ranks it there.
   *
   * @defaultValue such a key is an error
   */
  missing?: X;
  /**
   * Orders every string in a key, by the rules of a language.
   *
   * @defaultValue strings are ordered as by `<`
   */
  collator?: Collator;
}

export interface SkipOptions<X extends 'skip' = 'skip'> {
  /**
   * Leaves out values that are `null`, `undefined` or `NaN`.
   *
   * @defaultValue they are an error, except that a `NaN` makes a sum or a mean `NaN`
   */
  missing?: X;
}

export interface VarianceOptions<X extends 'skip' = 'skip'> extends SkipOptions<X> {
  /**
   * Divides by n, for a whole population, and not by n − 1 as for a sample.
   *
   * @defaultValue `false`
   */
  population?: boolean;
}

export interface TopOptions<X extends Missing = Missing> extends MissingOptions<X> {
  /**
   * The order of the result. `'rank'` puts the most extreme first, and `'source'` keeps the order of the source.
   *
   * @defaultValue `'rank'`
   */
  order?: 'rank' | 'ascending' | 'source';
  /**
   * `'all'` also keeps everything that ties with the n-th.
   *
   * @defaultValue `'first'`
   */
  ties?: 'first' | 'all';
}

export interface WeightOptions<T, S extends boolean> {
  /**
   * A key that gives each element's weight, a number of 0 or more. It needs `maxWeight`.
   *
   * @defaultValue none
   */
  weight?: Key<T, S, number>;
  /**
   * A slice ends before the element that would take its weight above this. A heavier element is a slice of its own.
   *
   * @defaultValue no limit
   */
  maxWeight?: number;
}

export interface RandomOptions {
  /**
   * Gives numbers from 0 up to but not including 1.
   *
   * @defaultValue `Math.random`
   */
  random?: () => number;
}
