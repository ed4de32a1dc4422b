import { checkCount, checkOptions, type OptionSchema } from '../../errors/arguments';
import { chunk, sliceAfter, sliceBefore, sliceBetween } from '../../stages/batches';
import { eachCons, windowsFrom, windowsUpTo } from '../../stages/windows';
import { checkTest } from '../arguments/callbacks';
import { toPattern } from '../arguments/patterns';
import { toComparedKey } from '../arguments/several-keys';
import { slicesOf, toWeighing } from '../arguments/slices';
import { refuseSurplus } from '../mixins/arity';
import { Pipeline, produce } from '../pipeline';
import type { Chain, Mode, Window } from '../types/chain';
import type { CheckChunkKey } from '../types/compile-errors';
import type { ComparedKey, KeyOf } from '../types/keys';
import type { WeightOptions } from '../types/options';
import type { Pattern } from '../types/patterns';

interface WindowOptions {
  /**
   * A window comes for every step-th element, from the first.
   *
   * @defaultValue `1`
   */
  step?: number;
  /**
   * With `'start'` a window ends at each element, so the first ones are shorter. With `'end'` one starts at each.
   *
   * @defaultValue only whole windows
   */
  partial?: 'start' | 'end';
}

const WINDOW_SCHEMA: OptionSchema = { step: 'number', partial: ['start', 'end'] };

/**
 * Stages that collect neighbours into arrays.
 *
 * @cost It holds only the array that it is filling.
 */
export abstract class Slicing<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Arrays of `n` elements. The last may be shorter.
   *
   * With `weight` and `maxWeight`, a slice also ends before it would weigh too much. `n` may then be `Infinity`.
   *
   * @example
   * range(1, 5).eachSlice(2).toArray() // => [[1, 2], [3, 4], [5]]
   * seq([5, 3, 3, 9, 2]).eachSlice(Infinity, { weight: (n) => n, maxWeight: 11 }).toArray() // => [[5, 3, 3], [9, 2]]
   */
  eachSlice(n: number, options?: WeightOptions<T, S>): Chain<M, T[]> {
    return produce(this, slicesOf(checkCount('eachSlice', n, 1), toWeighing(this, options)));
  }

  /**
   * Every window of `n` neighbours, each a new array. With `step`, one for every step-th element. With `partial` there
   * is one for each element, and those at the `'start'` or at the `'end'` are shorter.
   *
   * @example
   * range(1, 4).eachCons(3).toArray() // => [[1, 2, 3], [2, 3, 4]]
   * range(1, 7).eachCons(3, { step: 2 }).toArray() // => [[1, 2, 3], [3, 4, 5], [5, 6, 7]]
   * range(1, 3).eachCons(2, { partial: 'start' }).toArray() // => [[1], [1, 2], [2, 3]]
   */
  eachCons<N extends number, O extends keyof WindowOptions = never>(
    n: N,
    options?: WindowOptions & { [Name in O]?: unknown },
  ): Chain<M, 'partial' extends O ? T[] : Window<T, N>> {
    if (typeof options === 'function') refuseSurplus('eachCons', 1, options);
    const { step = 1, partial } = checkOptions<WindowOptions>('eachCons', options, WINDOW_SCHEMA);
    const windows = partial === undefined ? eachCons : partial === 'start' ? windowsUpTo : windowsFrom;
    return produce(this, windows(checkCount('eachCons', n, 1), checkCount('eachCons', step, 1)));
  }

  /**
   * `[key, elements]` for each run of neighbours with equal keys. As in Ruby, an element whose key is `null` or
   * `undefined` is dropped.
   *
   * @example
   * seq([1, 3, 2, 5]).chunk((n) => n % 2).toArray() // => [[1, [1, 3]], [0, [2]], [1, [5]]]
   */
  chunk<K extends ComparedKey<T, S>, const Given = never>(
    key: K | CheckChunkKey<T, Given>,
  ): Chain<M, [NonNullable<KeyOf<T, K>>, T[]]> {
    return produce(this, chunk(toComparedKey(this, 'chunk', key, 'For arrays of n elements, use eachSlice(n).')));
  }

  /**
   * Collects neighbours into arrays, and goes on with an array for as long as `together(previous, next)` is truthy.
   *
   * @example
   * seq([1, 2, 4, 5, 7]).chunkWhile((a, b) => b === a + 1).toArray() // => [[1, 2], [4, 5], [7]]
   */
  chunkWhile(together: (a: T, b: T) => unknown): Chain<M, T[]> {
    return produce(this, sliceBetween('chunkWhile', checkTest(this, 'chunkWhile', together), 'failing'));
  }

  /**
   * Collects neighbours into arrays, and starts a new array wherever `apart(previous, next)` is truthy.
   *
   * @example
   * seq([1, 2, 9, 10]).sliceWhen((a, b) => b - a > 5).toArray() // => [[1, 2], [9, 10]]
   */
  sliceWhen(apart: (a: T, b: T) => unknown): Chain<M, T[]> {
    return produce(this, sliceBetween('sliceWhen', checkTest(this, 'sliceWhen', apart), 'passing'));
  }

  /**
   * Collects neighbours into arrays, and starts a new array at each element that matches `pattern`, as in `grep`.
   *
   * @example
   * seq(['# a', 'x', '# b']).sliceBefore(/^#/).toArray() // => [['# a', 'x'], ['# b']]
   */
  sliceBefore(pattern: Pattern<T, S>): Chain<M, T[]> {
    return produce(this, sliceBefore(toPattern(this, 'sliceBefore', pattern, arguments.length)));
  }

  /**
   * Collects neighbours into arrays, and ends an array after each element that matches `pattern`, as in `grep`.
   *
   * @example
   * seq([1, 0, 2, 3, 0]).sliceAfter(0).toArray() // => [[1, 0], [2, 3, 0]]
   */
  sliceAfter(pattern: Pattern<T, S>): Chain<M, T[]> {
    return produce(this, sliceAfter(toPattern(this, 'sliceAfter', pattern, arguments.length)));
  }
}
