import { checkCount, isOptions } from '../../errors/arguments';
import { NOTHING } from '../../protocol/source';
import { count, mean, sum } from '../../reducers/arithmetic';
import { collect, collectFirst, collectLast } from '../../reducers/collect';
import { copyOf, reduce } from '../../reducers/fold';
import { firstOf } from '../../reducers/rank';
import { sample } from '../../reducers/sample';
import { toFold, toKey, toOptionalKey, toRandom, toValueOrPredicate } from '../callbacks';
import { DRIVER, finish, Pipeline } from '../pipeline';
import type { Absent, Callback, Fold, Key, Mode, RandomOptions, Result } from '../types';

/** Terminals that also work for each group of `per(key)`. */
export abstract class Reducing<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The elements, in a new array.
   *
   * @example
   * seq(new Set([1, 2])).toArray() // => [1, 2]
   */
  toArray(): Result<M, T[]> {
    return finish(this, 'toArray', collect);
  }

  /**
   * Folds the elements into one value, from `initial` or else from the first element. With neither it is `undefined`.
   * Under `per`, each group starts from its own copy of an `initial` that is plain data.
   *
   * @example
   * seq([2, 3, 4]).reduce((product, n) => product * n) // => 24
   * seq(['a', 'b']).reduce((text, letter) => letter + text, '!') // => 'ba!'
   */
  reduce<E>(this: Pipeline<E>, fn: Fold<NoInfer<E>, NoInfer<E>, S, M>): Result<M, E | Absent<M>>;
  reduce<A>(fn: Fold<A, T, S, M>, initial: A): Result<M, A>;
  reduce(fn: unknown, ...rest: unknown[]): unknown {
    const callback = toFold(this, 'reduce', fn);
    const initial = rest.length > 0 ? rest[0] : NOTHING;
    return finish(this, 'reduce', () => reduce(callback, () => (this[DRIVER].grouped ? copyOf(initial) : initial)));
  }

  /**
   * Alias of `reduce`.
   *
   * @example
   * range(1, 4).inject((a, b) => a + b) // => 10
   */
  declare inject: this['reduce'];

  /**
   * The sum of the elements or their keys: all numbers, or all bigints. Rounding errors are compensated, as in Ruby.
   * With no elements it is the number `0`.
   *
   * @example
   * seq([0.1, 0.2, 0.3]).sum() // => 0.6
   * seq(['ab', 'c']).sum('length') // => 3
   */
  sum(this: Pipeline<number>): Result<M, number>;
  sum(this: Pipeline<bigint>): Result<M, bigint | 0>;
  sum(key: Key<T, S, number>): Result<M, number>;
  sum(key: Key<T, S, bigint>): Result<M, bigint | 0>;
  sum(key?: unknown): unknown {
    const callback = toOptionalKey(this, 'sum', key);
    return finish(this, 'sum', () => sum(callback));
  }

  /**
   * The mean of the elements or their keys, or `undefined` if there are none.
   *
   * @example
   * seq([1, 2, 6]).mean() // => 3
   */
  mean(this: Pipeline<number | bigint>): Result<M, number | Absent<M>>;
  mean(key: Key<T, S, number | bigint>): Result<M, number | Absent<M>>;
  mean(key?: unknown): unknown {
    const callback = toOptionalKey(this, 'mean', key);
    return finish(this, 'mean', () => mean(callback));
  }

  /**
   * How many elements there are, or pass a predicate, or equal a value.
   *
   * @example
   * seq([1, 2, 2]).count() // => 3
   * seq([1, 2, 2]).count(2) // => 2
   * seq([1, 2, 2]).count((n) => n < 2) // => 1
   */
  count(predicate?: Callback<T, S>): Result<M, number>;
  count(value: T): Result<M, number>;
  count(...args: unknown[]): unknown {
    const test = args.length > 0 ? toValueOrPredicate(this, 'count', args[0]) : undefined;
    return finish(this, 'count', () => count(test));
  }

  /**
   * The first element, or an array of the first `n`. It pulls no more than those.
   *
   * @example
   * range(1, null).map((n) => n * n).first(3) // => [1, 4, 9]
   * seq([]).first() // => undefined
   */
  first(): Result<M, T | Absent<M>>;
  first(n: number): Result<M, T[]>;
  first(n?: number): unknown {
    const first = n === undefined ? 1 : checkCount('first', n);
    return finish(this, 'first', () => collectFirst(first, n === undefined ? firstOf : undefined), { first });
  }

  /**
   * The last element, or an array of the last `n`. O(n) memory.
   *
   * @example
   * seq([1, 2, 3]).last() // => 3
   * seq([1, 2, 3]).last(2) // => [2, 3]
   */
  last(): Result<M, T | Absent<M>>;
  last(n: number): Result<M, T[]>;
  last(n?: number): unknown {
    const last = n === undefined ? 1 : checkCount('last', n);
    return finish(this, 'last', () => collectLast(last, n === undefined ? firstOf : undefined), { last });
  }

  /**
   * A random element, or `n` of them without replacement, in random order. One pass, O(n) memory.
   *
   * @example
   * range(1, 1000).sample(3).length // => 3
   * seq(['only']).sample() // => 'only'
   */
  sample(options?: RandomOptions): Result<M, T | Absent<M>>;
  sample(n: number, options?: RandomOptions): Result<M, T[]>;
  sample(n?: unknown, options?: unknown): unknown {
    const one = n === undefined || isOptions(n);
    const size = one ? 1 : checkCount('sample', n);
    const random = toRandom('sample', one ? (n ?? options) : options);
    return finish(this, 'sample', () => sample('sample', size, random, undefined, one ? firstOf : undefined));
  }

  /**
   * `n` elements drawn without replacement, each draw in proportion to `weight`. A weight of 0 is never drawn.
   * One pass, O(n) memory.
   *
   * @example
   * seq(['', 'a', '']).wsample(2, 'length') // => ['a']
   */
  wsample(n: number, weight: Key<T, S, number>, options?: RandomOptions): Result<M, T[]> {
    checkCount('wsample', n);
    const key = toKey(this, 'wsample', weight);
    const random = toRandom('wsample', options);
    return finish(this, 'wsample', () => sample('wsample', n, random, key));
  }
}
