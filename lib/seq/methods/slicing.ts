import { checkCount, checkFunction } from '../../errors/arguments';
import { chunk, eachCons, eachSlice, sliceAfter, sliceBefore, sliceBetween } from '../../stages/runs';
import { toKey, toPattern } from '../callbacks';
import { Pipeline, produce } from '../pipeline';
import type { Chain, Key, KeyOf, Mode, Pattern } from '../types';

/** Stages that collect neighbours into arrays. Each holds only the array that it is filling. */
export abstract class Slicing<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Arrays of `n` elements. The last may be shorter.
   *
   * @example
   * range(1, 5).eachSlice(2).toArray() // => [[1, 2], [3, 4], [5]]
   */
  eachSlice(n: number): Chain<M, T[]> {
    return produce(this, eachSlice(checkCount('eachSlice', n, 1)));
  }

  /**
   * Every window of `n` neighbours, each a new array.
   *
   * @example
   * range(1, 4).eachCons(3).toArray() // => [[1, 2, 3], [2, 3, 4]]
   */
  eachCons(n: number): Chain<M, T[]> {
    return produce(this, eachCons(checkCount('eachCons', n, 1)));
  }

  /**
   * `[key, elements]` for each run of neighbours with equal keys. As in Ruby, an element whose key is `null` or
   * `undefined` is dropped.
   *
   * @example
   * seq([1, 3, 2, 5]).chunk((n) => n % 2).toArray() // => [[1, [1, 3]], [0, [2]], [1, [5]]]
   */
  chunk<K extends Key<T, S>>(key: K): Chain<M, [NonNullable<KeyOf<T, K>>, T[]]> {
    return produce(this, chunk(toKey(this, 'chunk', key, 'For arrays of n elements, use eachSlice(n).')));
  }

  /**
   * Runs in which each two neighbours pass `together`.
   *
   * @example
   * seq([1, 2, 4, 5, 7]).chunkWhile((a, b) => b === a + 1).toArray() // => [[1, 2], [4, 5], [7]]
   */
  chunkWhile(together: (a: T, b: T) => unknown): Chain<M, T[]> {
    return produce(this, sliceBetween('chunkWhile', checkFunction('chunkWhile', together), false));
  }

  /**
   * Runs, cut between each two neighbours that pass `apart`.
   *
   * @example
   * seq([1, 2, 9, 10]).sliceWhen((a, b) => b - a > 5).toArray() // => [[1, 2], [9, 10]]
   */
  sliceWhen(apart: (a: T, b: T) => unknown): Chain<M, T[]> {
    return produce(this, sliceBetween('sliceWhen', checkFunction('sliceWhen', apart), true));
  }

  /**
   * Runs that each begin with an element that matches `pattern`, as in `grep`.
   *
   * @example
   * seq(['# a', 'x', '# b']).sliceBefore(/^#/).toArray() // => [['# a', 'x'], ['# b']]
   */
  sliceBefore(pattern: Pattern<T, S>): Chain<M, T[]>;
  sliceBefore(...args: unknown[]): unknown {
    return produce(this, sliceBefore(toPattern(this, 'sliceBefore', args)));
  }

  /**
   * Runs that each end with an element that matches `pattern`, as in `grep`.
   *
   * @example
   * seq([1, 0, 2, 3, 0]).sliceAfter(0).toArray() // => [[1, 0], [2, 3, 0]]
   */
  sliceAfter(pattern: Pattern<T, S>): Chain<M, T[]>;
  sliceAfter(...args: unknown[]): unknown {
    return produce(this, sliceAfter(toPattern(this, 'sliceAfter', args)));
  }
}
