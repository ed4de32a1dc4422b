import { checkCount, refuse } from '../../errors/arguments';
import { valueCallback } from '../../protocol/callback';
import { NOTHING } from '../../protocol/source';
import { map } from '../../stages/elementwise';
import { filterMap, flatMap, flatten, mapWith, scan } from '../../stages/transform';
import { toCallback, toFold } from '../callbacks';
import { pass, Pipeline, produce } from '../pipeline';
import type { Anything, Callback, Chain, Flat, Fold, Mode, Opened, Present, Settled } from '../types';

declare const console: { log(...values: unknown[]): void };

/** Stages that make an element, or several, of each element. */
export abstract class Transforming<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * What `fn` gives for each element.
   *
   * @example
   * seq([1, 2, 3]).map((n) => n * 2).toArray() // => [2, 4, 6]
   */
  map<U extends Anything>(fn: Callback<T, S, U>): Chain<M, Settled<M, U>> {
    return produce(this, map('map', toCallback(this, 'map', fn)));
  }

  /**
   * Alias of `map`.
   *
   * @example
   * seq([1, 2]).collect((n) => -n).toArray() // => [-1, -2]
   */
  declare collect: this['map'];

  /**
   * The elements of each iterable that `fn` gives. Strings and other values pass as they are. Lazy, even over an
   * endless inner iterable.
   *
   * @example
   * seq(['a b', 'c']).flatMap((line) => line.split(' ')).toArray() // => ['a', 'b', 'c']
   */
  flatMap<U extends Anything>(fn: Callback<T, S, U>): Chain<M, Opened<M, Settled<M, U>>> {
    return produce(this, flatMap(toCallback(this, 'flatMap', fn)));
  }

  /**
   * Alias of `flatMap`.
   *
   * @example
   * seq([1, 2]).collectConcat((n) => [n, n]).toArray() // => [1, 1, 2, 2]
   */
  declare collectConcat: this['flatMap'];

  /**
   * What `fn` gives for each element, less `null`, `undefined` and `false`. `0` and `''` stay.
   *
   * @example
   * seq([0, 1, 2]).filterMap((n) => n % 2 === 0 && n * 10).toArray() // => [0, 20]
   */
  filterMap<U extends Anything>(fn: Callback<T, S, U>): Chain<M, Present<Settled<M, U>>> {
    return produce(this, filterMap(toCallback(this, 'filterMap', fn)));
  }

  /**
   * Opens nested iterables, but not strings: all the way down, or `depth` levels.
   *
   * @example
   * seq([1, [2, [3]], 'ab']).flatten().toArray() // => [1, 2, 3, 'ab']
   * seq([1, [2, [3]]]).flatten(1).toArray() // => [1, 2, [3]]
   */
  flatten<Depth extends number = -1>(depth?: Depth): Chain<M, Flat<M, T, Depth>> {
    return produce(this, flatten(depth === undefined ? Infinity : checkCount('flatten', depth)));
  }

  /**
   * Each step of a `reduce`: one result for each element. `initial` itself is not yielded.
   *
   * @example
   * seq([1, 2, 3]).scan((total, n) => total + n).toArray() // => [1, 3, 6]
   * seq(['a', 'b']).scan((path, name) => `${path}/${name}`, '').toArray() // => ['/a', '/a/b']
   */
  scan<E>(this: Pipeline<E>, fn: Fold<NoInfer<E>, NoInfer<E>, S, M>): Chain<M, E>;
  scan<A>(fn: Fold<A, T, S, M>, initial: A): Chain<M, A>;
  scan(fn: unknown, ...initial: unknown[]): unknown {
    return produce(this, scan(toFold(this, 'scan', fn), initial.length > 0 ? initial[0] : NOTHING));
  }

  /**
   * `[element, index]` pairs, counted from `start`.
   *
   * @example
   * seq(['a', 'b']).withIndex(1).toArray() // => [['a', 1], ['b', 2]]
   */
  withIndex(start = 0): Chain<M, [T, number]> {
    if (!Number.isInteger(start)) {
      const cure = typeof start === 'function' ? 'each(fn) passes the index.' : '';
      refuse('withIndex', 'a whole number', start, cure, typeof start === 'number' ? RangeError : TypeError);
    }
    return produce(
      this,
      map(
        'withIndex',
        valueCallback((value, index) => [value, start + index]),
      ),
    );
  }

  /**
   * Alias of `withIndex`.
   *
   * @example
   * seq(['a']).eachWithIndex().toArray() // => [['a', 0]]
   */
  declare eachWithIndex: this['withIndex'];

  /**
   * `[element, fn(element)]` pairs.
   *
   * @example
   * seq(['fg', 'hijk']).withMap((word) => word.length).toArray() // => [['fg', 2], ['hijk', 4]]
   */
  withMap<U extends Anything>(fn: Callback<T, S, U>): Chain<M, [T, Settled<M, U>]> {
    return produce(
      this,
      mapWith('withMap', toCallback(this, 'withMap', fn), (value, answer) => [value, answer]),
    );
  }

  /**
   * Calls `fn` on each element as it passes.
   *
   * @example
   * const seen: number[] = [];
   * seq([1, 2, 3]).tap((n) => seen.push(n)).first(2);
   * seen // => [1, 2]
   */
  tap(fn: Callback<T, S>): Chain<M, T, S> {
    return pass(
      this,
      mapWith('tap', toCallback(this, 'tap', fn), (value) => value),
    );
  }

  /**
   * Prints each element with `console.log` as it passes, after `label` if there is one.
   *
   * @example
   * seq([1, 2]).p('n').sum() // => 3
   */
  p(label?: string): Chain<M, T, S> {
    if (label !== undefined && typeof label !== 'string') refuse('p', 'a string as label', label);
    // The console reads its first argument as a format.
    const labels = label === undefined ? [] : [label.replaceAll('%', '%%')];
    return pass(
      this,
      map(
        'p',
        valueCallback((value) => (console.log(...labels, value), value)),
      ),
    );
  }
}
