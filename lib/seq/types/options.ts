// The options of the methods that rank, sum and sample.
import type { Collator, Missing } from '../../keys/order';
import type { Untyped } from './chain';
import type { Compared, Key, KeyOf } from './keys';

export interface CompareOptions<V> {
  /**
   * Your comparator for whole keys, which may be of any type. It is never called with `null` or `undefined`. `desc`
   * still reverses the order, and `missing` still applies.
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
  /** What to do with a key that is `null`, `undefined`, `NaN` or an invalid Date. Without this, it is an error. */
  missing?: X;
  /** An `Intl.Collator`, which then orders every string in a key. */
  collator?: Collator;
}

export interface SkipOptions<X extends 'skip' = 'skip'> {
  /**
   * Pass `'skip'` to leave out values that are `null`, `undefined` or `NaN`. Otherwise they are an error, except that a
   * `NaN` makes a sum or a mean `NaN`.
   */
  missing?: X;
}

export interface VarianceOptions<X extends 'skip' = 'skip'> extends SkipOptions<X> {
  /** Divides by n, for a whole population. The default divides by n − 1, for a sample. */
  population?: boolean;
}

export interface TopOptions<X extends Missing = Missing> extends MissingOptions<X> {
  /** The order of the result. The default, `'rank'`, puts the most extreme first. */
  order?: 'rank' | 'ascending' | 'source';
  /** `'all'` also keeps everything tied with the n-th. The default is `'first'`. */
  ties?: 'first' | 'all';
}

export interface WeightOptions<T, S extends boolean> {
  /** A key that gives each element's weight, a number of 0 or more. It needs `maxWeight`. */
  weight?: Key<T, S, number>;
  /** A slice ends before the element that would take its weight above this. A heavier element is a slice of its own. */
  maxWeight?: number;
}

export interface RandomOptions {
  /** Gives numbers from 0 up to but not including 1. The default is `Math.random`. */
  random?: () => number;
}
