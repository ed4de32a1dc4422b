import type { Missing } from '../../keys/order';
import * as rankers from '../arguments/ranking-methods';
import { Pipeline } from '../pipeline';
import type { Absent, Mode, Result } from '../types/chain';
import type { CheckComparator, CheckElements, CheckKey, CheckCount } from '../types/compile-errors';
import type { Kept, RankKey, Rankable, Ranked, Written } from '../types/keys';
import type { ByKey, Comparator, MissingOptions, OrderOption, TopOption, TopOptions } from '../types/options';
import { allTied, bothEnds, top } from './extremes';

/**
 * Extremes and top n. All take one pass, hold memory in proportion to n, and let the earlier of equals win.
 *
 * @cost It holds only the best so far.
 */
export abstract class TopRanking<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The smallest element, in natural order or that of `compare`. Of equals, the earlier wins.
   *
   * @example
   * seq([6, 0, 3]).min() // => 0
   */
  min<const Given = never>(
    compare: Comparator<T> | CheckComparator<T, Given, 'min'>,
    options?: MissingOptions,
  ): Result<M, T | Absent<M, Missing>>;
  min<X extends Missing = never>(
    this: Pipeline<Rankable<X>> | CheckElements<T, X, 'min'>,
    options?: MissingOptions<X>,
  ): Result<M, Kept<T, X> | Absent<M, X>>;
  /**
   * The `n` smallest elements, smallest first. One pass, O(n) memory.
   *
   * @example
   * seq([6, 0, 3]).min(2) // => [0, 3]
   */
  min<X extends Missing = never>(
    this: Pipeline<Rankable<X>> | CheckElements<T, X, 'min'>,
    n: number,
    options?: TopOptions<X>,
  ): Result<M, Kept<T, X>[]>;
  min(n: number, compare: Comparator<T>, options?: TopOptions): Result<M, T[]>;
  min(first?: unknown, second?: unknown, third?: unknown): unknown {
    return top(this, rankers.MIN, first, second, third);
  }

  /**
   * The largest element, in natural order or that of `compare`. Of equals, the earlier wins.
   *
   * @example
   * seq([6, 0, 8]).max() // => 8
   */
  max<const Given = never>(
    compare: Comparator<T> | CheckComparator<T, Given, 'max'>,
    options?: MissingOptions,
  ): Result<M, T | Absent<M, Missing>>;
  max<X extends Missing = never>(
    this: Pipeline<Rankable<X>> | CheckElements<T, X, 'max'>,
    options?: MissingOptions<X>,
  ): Result<M, Kept<T, X> | Absent<M, X>>;
  /**
   * The `n` largest elements, largest first. One pass, O(n) memory.
   *
   * @example
   * seq([6, 8, 6, 5]).max(2, { ties: 'all' }) // => [8, 6, 6]
   */
  max<X extends Missing = never>(
    this: Pipeline<Rankable<X>> | CheckElements<T, X, 'max'>,
    n: number,
    options?: TopOptions<X>,
  ): Result<M, Kept<T, X>[]>;
  max(n: number, compare: Comparator<T>, options?: TopOptions): Result<M, T[]>;
  max(first?: unknown, second?: unknown, third?: unknown): unknown {
    return top(this, rankers.MAX, first, second, third);
  }

  /**
   * The `n` elements with the smallest keys, smallest first. Of equals, the earlier wins.
   * One pass, O(n) memory.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).minBy(2, (word) => word.length) // => ['fg', 'hijk']
   */
  minBy<X extends Missing = never, K extends Written = never, O extends TopOption = never, const First = never>(
    n: number | CheckCount<T, First, K>,
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<TopOptions<X>, T, K, O>,
  ): Result<M, T[]>;
  /**
   * The element with the smallest key. Of equals, the earlier wins.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).minBy('length') // => 'fg'
   */
  minBy<X extends Missing = never, K extends Written = never, O extends OrderOption = never>(
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, T | Absent<M, X>>;
  /** The form with a count again. See `slips.ts`. @hidden */
  minBy<X extends Missing = never, K extends Written = never, O extends TopOption = never, const First = never>(
    n: number | CheckCount<T, First, K>,
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<TopOptions<X>, T, K, O>,
  ): Result<M, T[]>;
  minBy(first?: unknown, second?: unknown, third?: unknown): unknown {
    return top(this, rankers.MIN_BY, first, second, third);
  }

  /**
   * The `n` elements with the largest keys, largest first. Of equals, the earlier wins.
   * One pass, O(n) memory.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).maxBy(2, (word) => word.length) // => ['abcde', 'hijk']
   */
  maxBy<X extends Missing = never, K extends Written = never, O extends TopOption = never, const First = never>(
    n: number | CheckCount<T, First, K>,
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<TopOptions<X>, T, K, O>,
  ): Result<M, T[]>;
  /**
   * The element with the largest key. Of equals, the earlier wins.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).maxBy('length') // => 'abcde'
   */
  maxBy<X extends Missing = never, K extends Written = never, O extends OrderOption = never>(
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, T | Absent<M, X>>;
  /** The form with a count again. See `slips.ts`. @hidden */
  maxBy<X extends Missing = never, K extends Written = never, O extends TopOption = never, const First = never>(
    n: number | CheckCount<T, First, K>,
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<TopOptions<X>, T, K, O>,
  ): Result<M, T[]>;
  maxBy(first?: unknown, second?: unknown, third?: unknown): unknown {
    return top(this, rankers.MAX_BY, first, second, third);
  }

  /**
   * `[element, key]` for each of the `n` elements with the smallest keys. One pass, O(n) memory.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).minWithValue(2, 'length') // => [['fg', 2], ['hijk', 4]]
   */
  minWithValue<
    K extends RankKey<T, S, X, O>,
    X extends Missing = never,
    O extends TopOption = never,
    const Given = never,
    const First = never,
  >(
    n: number | CheckCount<T, First, Given>,
    key: K | CheckKey<T, Given, X, O>,
    options?: ByKey<TopOptions<X>, T, K, O>,
  ): Result<M, Ranked<T, T, K, X>[]>;
  /**
   * `[element, key]` for the element with the smallest key, so that the key need not be computed again.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).minWithValue('length') // => ['fg', 2]
   */
  minWithValue<
    K extends RankKey<T, S, X, O>,
    X extends Missing = never,
    O extends OrderOption = never,
    const Given = never,
  >(
    key: K | CheckKey<T, Given, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, Ranked<T, T, K, X> | Absent<M, X>>;
  /** The form with a count again. See `slips.ts`. @hidden */
  minWithValue<
    K extends RankKey<T, S, X, O>,
    X extends Missing = never,
    O extends TopOption = never,
    const Given = never,
    const First = never,
  >(
    n: number | CheckCount<T, First, Given>,
    key: K | CheckKey<T, Given, X, O>,
    options?: ByKey<TopOptions<X>, T, K, O>,
  ): Result<M, Ranked<T, T, K, X>[]>;
  minWithValue(first?: unknown, second?: unknown, third?: unknown): unknown {
    return top(this, rankers.MIN_WITH_VALUE, first, second, third);
  }

  /**
   * `[element, key]` for each of the `n` elements with the largest keys. One pass, O(n) memory.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).maxWithValue(2, 'length') // => [['abcde', 5], ['hijk', 4]]
   */
  maxWithValue<
    K extends RankKey<T, S, X, O>,
    X extends Missing = never,
    O extends TopOption = never,
    const Given = never,
    const First = never,
  >(
    n: number | CheckCount<T, First, Given>,
    key: K | CheckKey<T, Given, X, O>,
    options?: ByKey<TopOptions<X>, T, K, O>,
  ): Result<M, Ranked<T, T, K, X>[]>;
  /**
   * `[element, key]` for the element with the largest key, so that the key need not be computed again.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).maxWithValue('length') // => ['abcde', 5]
   */
  maxWithValue<
    K extends RankKey<T, S, X, O>,
    X extends Missing = never,
    O extends OrderOption = never,
    const Given = never,
  >(
    key: K | CheckKey<T, Given, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, Ranked<T, T, K, X> | Absent<M, X>>;
  /** The form with a count again. See `slips.ts`. @hidden */
  maxWithValue<
    K extends RankKey<T, S, X, O>,
    X extends Missing = never,
    O extends TopOption = never,
    const Given = never,
    const First = never,
  >(
    n: number | CheckCount<T, First, Given>,
    key: K | CheckKey<T, Given, X, O>,
    options?: ByKey<TopOptions<X>, T, K, O>,
  ): Result<M, Ranked<T, T, K, X>[]>;
  maxWithValue(first?: unknown, second?: unknown, third?: unknown): unknown {
    return top(this, rankers.MAX_WITH_VALUE, first, second, third);
  }

  /**
   * `[min, max]` in one pass; both `undefined` if there are no elements.
   *
   * @example
   * seq([6, 0, 8]).minmax() // => [0, 8]
   */
  minmax<const Given = never>(
    compare: Comparator<T> | CheckComparator<T, Given, 'minmax'>,
    options?: MissingOptions,
  ): Result<M, Ends<T, M, Missing>>;
  minmax<X extends Missing = never>(
    this: Pipeline<Rankable<X>> | CheckElements<T, X, 'minmax'>,
    options?: MissingOptions<X>,
  ): Result<M, Ends<Kept<T, X>, M, X>>;
  minmax(compare?: unknown, options?: unknown): unknown {
    return bothEnds(this, rankers.MINMAX, compare, options);
  }

  /**
   * The elements with the smallest and the largest key, in one pass.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).minmaxBy('length') // => ['fg', 'abcde']
   */
  minmaxBy<X extends Missing = never, K extends Written = never, O extends OrderOption = never>(
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, Ends<T, M, X>> {
    return bothEnds(this, rankers.MINMAX_BY, key, options);
  }

  /**
   * `[[min, key], [max, key]]` in one pass; `[undefined, undefined]` if there are no elements.
   *
   * @example
   * seq(['abcde', 'fg', 'hijk']).minmaxWithValue('length') // => [['fg', 2], ['abcde', 5]]
   */
  minmaxWithValue<
    K extends RankKey<T, S, X, O>,
    X extends Missing = never,
    O extends OrderOption = never,
    const Given = never,
  >(
    key: K | CheckKey<T, Given, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, Ends<Ranked<T, T, K, X>, M, X>> {
    return bothEnds(this, rankers.MINMAX_WITH_VALUE, key, options);
  }

  /**
   * Every element that ties for the smallest key, in source order.
   *
   * @example
   * seq(['abc', 'fg', 'hi', 'jkl']).allMinBy('length') // => ['fg', 'hi']
   */
  allMinBy<X extends Missing = never, K extends Written = never, O extends OrderOption = never>(
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, T[]> {
    return allTied(this, rankers.ALL_MIN_BY, key, options);
  }

  /**
   * `[elements, key]` for the smallest key and every element that has it.
   *
   * @example
   * seq(['abc', 'fg', 'hi', 'jkl']).allMinWithValue('length') // => [['fg', 'hi'], 2]
   */
  allMinWithValue<
    K extends RankKey<T, S, X, O>,
    X extends Missing = never,
    O extends OrderOption = never,
    const Given = never,
  >(
    key: K | CheckKey<T, Given, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, Ranked<T[], T, K, X> | Absent<M, X>> {
    return allTied(this, rankers.ALL_MIN_WITH_VALUE, key, options);
  }

  /**
   * Every element that ties for the largest key, in source order.
   *
   * @example
   * seq(['abc', 'fg', 'hi', 'jkl']).allMaxBy('length') // => ['abc', 'jkl']
   */
  allMaxBy<X extends Missing = never, K extends Written = never, O extends OrderOption = never>(
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, T[]> {
    return allTied(this, rankers.ALL_MAX_BY, key, options);
  }

  /**
   * `[elements, key]` for the largest key and every element that has it.
   *
   * @example
   * seq(['abc', 'fg', 'hi', 'jkl']).allMaxWithValue('length') // => [['abc', 'jkl'], 3]
   */
  allMaxWithValue<
    K extends RankKey<T, S, X, O>,
    X extends Missing = never,
    O extends OrderOption = never,
    const Given = never,
  >(
    key: K | CheckKey<T, Given, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Result<M, Ranked<T[], T, K, X> | Absent<M, X>> {
    return allTied(this, rankers.ALL_MAX_WITH_VALUE, key, options);
  }
}

type Ends<E, M extends Mode, X> = [E | Absent<M, X>, E | Absent<M, X>];
