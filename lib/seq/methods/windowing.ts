import { checkCount, refuse, type OptionSchema } from '../../errors/arguments';
import type { Missing } from '../../keys/order';
import { withRank } from '../../stages/sort';
import { withScan } from '../../stages/transform';
import { withNext, withPrevious } from '../../stages/windows';
import { withWindow } from '../../stages/with-window';
import { toFold, toInitialOfScan } from '../arguments/callbacks';
import { toFrame } from '../arguments/frames';
import { ORDER_SCHEMA, toRanking, type Ranker } from '../arguments/rankings';
import { Pipeline, produce } from '../pipeline';
import type { Chain, Fold, Mode } from '../types/chain';
import type { CheckKey } from '../types/compile-errors';
import type { FrameOptions } from '../types/frames';
import type { RankKey, Written } from '../types/keys';
import type { ByKey, MissingOptions, OrderOption } from '../types/options';

interface RankOptions<X extends Missing = Missing> extends MissingOptions<X> {
  /**
   * Leaves no gap after a tie: 1, 1, 2 in place of 1, 1, 3.
   *
   * @defaultValue `false`
   */
  dense?: boolean;
}

const WITH_RANK: Ranker = { name: 'withRank', sign: 1, by: 'key' };

/**
 * Stages that pair each element with its neighbours, its rank or a running state. After `per`, they are SQL's window
 * functions.
 */
export abstract class Windowing<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * `[element, previous]` for each element, where `previous` is `n` places before it. The first `n` have `undefined`.
   * The default for `n` is 1. It holds `n` elements.
   *
   * @example
   * seq([5, 8]).withPrevious().toArray() // => [[5, undefined], [8, 5]]
   * seq([5, 8, 9]).withPrevious(2).last() // => [9, 5]
   */
  withPrevious(n?: number): Chain<M, [T, T | undefined]> {
    return produce(this, withPrevious(n === undefined ? 1 : checkCount('withPrevious', n, 1)));
  }

  /**
   * `[element, next]` for each element, where `next` is `n` places after it. The last `n` have `undefined`. It holds `n`
   * elements, and so reads that far ahead. The default for `n` is 1.
   *
   * @example
   * seq([5, 8]).withNext().toArray() // => [[5, 8], [8, undefined]]
   * seq([5, 8, 9]).withNext(2).first() // => [5, 9]
   */
  withNext(n?: number): Chain<M, [T, T | undefined]> {
    return produce(this, withNext(n === undefined ? 1 : checkCount('withNext', n, 1)));
  }

  /**
   * `[element, state]` for each element, where the state is what `scan` gives for it. Use it to put a running total
   * beside each row. It holds only the state.
   *
   * @example
   * seq([5, -2, 4]).withScan((balance, n) => balance + n, 0).toArray() // => [[5, 5], [-2, 3], [4, 7]]
   */
  withScan<A>(fn: Fold<A, T, S, M>, initial: A): Chain<M, [T, A]> {
    const callback = toFold(this, 'withScan', fn);
    if (arguments.length < 2) refuse('withScan', 'an initial state after the function', initial);
    return produce(this, withScan(callback, toInitialOfScan(this, initial)));
  }

  /**
   * `[element, window]` for each element, where the window is a new array of the element and those around it. `before`
   * and `after` count elements. With `by` they are distances in that key, which must not fall. For dates they may be
   * spans, such as `{ days: 6 }`. It holds only the elements that a window still needs, but copies each window. For a
   * sum, a mean or an extreme of each window, `withAggregate` is faster.
   *
   * @example
   * seq([1, 2, 3]).withWindow({ before: 1, after: 1 }).values().toArray() // => [[1, 2], [1, 2, 3], [2, 3]]
   * seq([1, 2, 9]).withWindow({ by: (day) => day, before: 6 }).values().toArray() // => [[1], [1, 2], [9]]
   */
  withWindow(options: FrameOptions<T, S>): Chain<M, [T, T[]]> {
    return produce(this, withWindow(toFrame(this, 'withWindow', options)));
  }

  /**
   * `[element, rank]` in the order of `sortBy(key)`. Ranks start at 1, and ties share one. If only the first few are
   * used, it keeps only those in memory.
   *
   * @example
   * seq(['ccc', 'a', 'b']).withRank('length').toArray() // => [['a', 1], ['b', 1], ['ccc', 3]]
   * seq(['ccc', 'a', 'b']).withRank('length', { dense: true }).last() // => ['ccc', 2]
   */
  withRank<X extends Missing = never, K extends Written = never, O extends OrderOption | 'dense' = never>(
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<RankOptions<X>, T, K, O>,
  ): Chain<M, [T, number]> {
    const schema: OptionSchema = { ...ORDER_SCHEMA, dense: 'boolean' };
    const ranking = toRanking(this, WITH_RANK, Infinity, key, options, schema);
    return produce(this, withRank(ranking, options?.dense ? 'dense' : 'gaps'));
  }
}
