import {
  CHECKED_LATER,
  checkOptions,
  isOptions,
  refuse,
  refuseNumber,
  type OptionSchema,
} from '../../errors/arguments';
import type { Missing } from '../../keys/order';
import { withRank } from '../../stages/sort';
import { withScan } from '../../stages/transform';
import { withNext, withPrevious } from '../../stages/windows';
import { WithWindow } from '../../stages/with-window';
import { toFold, toInitialOfScan, toKey } from '../arguments/callbacks';
import { ORDER_SCHEMA, toRanking, type Ranker } from '../arguments/rankings';
import { Pipeline, produce } from '../pipeline';
import type { Chain, Fold, Mode } from '../types/chain';
import type { CheckKey } from '../types/compile-errors';
import type { Key, RankKey, Written } from '../types/keys';
import type { ByKey, MissingOptions, OrderOption } from '../types/options';

interface RankOptions<X extends Missing = Missing> extends MissingOptions<X> {
  /** Leaves no gap after a tie: 1, 1, 2 in place of 1, 1, 3. */
  dense?: boolean;
}

interface FrameOptions<T, S extends boolean> {
  /** A key that gives numbers or Dates, in ascending order. Without it, `before` and `after` count elements. */
  by?: Key<T, S, number | { valueOf(): number }>;
  /** How far the window reaches back. The default is 0, and `Infinity` is allowed. */
  before?: number;
  /** How far it reaches ahead. */
  after?: number;
}

const FRAME_SCHEMA: OptionSchema = { by: CHECKED_LATER, before: CHECKED_LATER, after: CHECKED_LATER };

const WITH_RANK: Ranker = { name: 'withRank', sign: 1, by: 'key' };

/**
 * Stages that pair each element with its neighbours, its rank or a running state. After `per`, they are SQL's window
 * functions.
 */
export abstract class Windowing<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * `[element, previous]` for each element. The first has `undefined`.
   *
   * @example
   * seq([5, 8]).withPrevious().toArray() // => [[5, undefined], [8, 5]]
   */
  withPrevious(): Chain<M, [T, T | undefined]> {
    return produce(this, withPrevious());
  }

  /**
   * `[element, next]` for each element. The last has `undefined`. It reads one element ahead.
   *
   * @example
   * seq([5, 8]).withNext().toArray() // => [[5, 8], [8, undefined]]
   */
  withNext(): Chain<M, [T, T | undefined]> {
    return produce(this, withNext());
  }

  /**
   * `[element, state]` for each element, where the state is what `scan` gives for it. Use it to put a running total
   * beside each row.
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
   * and `after` count elements. With `by` they are distances in that key, which must not fall; for Dates they are
   * milliseconds. It holds only the elements that a window still needs.
   *
   * @example
   * seq([1, 2, 3]).withWindow({ before: 1, after: 1 }).values().toArray() // => [[1, 2], [1, 2, 3], [2, 3]]
   * seq([1, 2, 9]).withWindow({ by: (day) => day, before: 6 }).values().toArray() // => [[1], [1, 2], [9]]
   */
  withWindow(options: FrameOptions<T, S>): Chain<M, [T, T[]]> {
    if (!isOptions(options)) refuse('withWindow', 'an options object', options, 'Write one, such as { before: 2 }.');
    const { by, before = 0, after = 0 } = checkOptions<FrameOptions<T, S>>('withWindow', options, FRAME_SCHEMA);
    const key = by === undefined ? undefined : toKey(this, 'withWindow', by);
    checkDistance('before', before, key ? 'key' : 'elements');
    checkDistance('after', after, key ? 'key' : 'elements');
    return produce(this, new WithWindow(key, before, after));
  }

  /**
   * `[element, rank]` in the order of `sortBy(key)`. Ranks start at 1, and ties share one. If only the first few are
   * used, it keeps only those.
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

function checkDistance(name: string, distance: unknown, unit: 'key' | 'elements'): void {
  if (typeof distance === 'number' && distance >= 0 && (unit === 'key' || Math.floor(distance) === distance)) return;
  const cure = typeof distance === 'number' ? '' : 'For a span of time, use by with Dates, and give milliseconds.';
  refuseNumber('withWindow', `${name} to be a ${unit === 'key' ? '' : 'whole '}number, 0 or more`, distance, cure);
}
