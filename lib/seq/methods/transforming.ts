import { checkCount, refuse, refuseNumber } from '../../errors/arguments';
import { valueCallback } from '../../protocol/callback';
import { NOTHING } from '../../protocol/nothing';
import { Mapping, rearranging } from '../../stages/elementwise';
import { Flatten } from '../../stages/flatten';
import { Intersperse } from '../../stages/intersperse';
import { filterMap, FlatMap, scan, tap, withMap } from '../../stages/transform';
import { toCallback, toFold, toInitialOfScan, toMapper } from '../arguments/callbacks';
import { pass, Pipeline, produce, type ElementFunctionOn, type ElementOn } from '../pipeline';
import type { Anything, Chain, ElementFunction, Flattenable, Fold, Mode, Present, Settled } from '../types/chain';
import type { CheckName } from '../types/compile-errors';
import type { Flat, Opened } from '../types/sources';

declare const console: { log(...values: unknown[]): void };

/**
 * Stages that make an element, or several, of each element.
 *
 * @cost It is lazy, and holds no elements.
 */
export abstract class Transforming<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The result of `fn` for each element. Given a name, it reads that property of each element.
   *
   * @example
   * seq([1, 2, 3]).map((n) => n * 2).toArray() // => [2, 4, 6]
   * seq(['a', 'bb']).map('length').toArray() // => [1, 2]
   */
  map<Name extends keyof T, const Given = never>(name: Name | CheckName<T, Given>): Chain<M, Settled<M, T[Name]>>;
  map<U extends Anything>(fn: ElementFunction<T, S, U>): Chain<M, Settled<M, U>>;
  map<U extends Anything, Self extends Pipeline<unknown>, const Given = never>(
    this: Self,
    fn: ElementFunctionOn<Self, S, U> | CheckName<ElementOn<Self>, Given>,
  ): Chain<M, Settled<M, U>>;
  map(fn: unknown): unknown {
    return produce(this, new Mapping('map', toMapper(this, 'map', fn)));
  }

  /**
   * Alias of `map`.
   *
   * @example
   * seq([1, 2]).collect((n) => -n).toArray() // => [-1, -2]
   */
  declare collect: this['map'];

  /**
   * The elements of each iterable that `fn` returns, or that a named property holds. A string, or a value that is not
   * iterable, is passed on whole. It is lazy even if an inner iterable is endless.
   *
   * @example
   * seq(['a b', 'c']).flatMap((line) => line.split(' ')).toArray() // => ['a', 'b', 'c']
   */
  flatMap<Name extends keyof T, const Given = never>(
    name: Name | CheckName<T, Given>,
  ): Chain<M, Opened<M, Settled<M, T[Name]>>>;
  flatMap<U extends Anything>(fn: ElementFunction<T, S, Flattenable<U>>): Chain<M, Opened<M, Settled<M, U>>>;
  flatMap<U extends Anything, Self extends Pipeline<unknown>, const Given = never>(
    this: Self,
    fn: ElementFunctionOn<Self, S, U> | CheckName<ElementOn<Self>, Given>,
  ): Chain<M, Opened<M, Settled<M, U>>>;
  flatMap(fn: unknown): unknown {
    return produce(this, new FlatMap(toMapper(this, 'flatMap', fn)));
  }

  /**
   * Alias of `flatMap`.
   *
   * @example
   * seq([1, 2]).collectConcat((n) => [n, n]).toArray() // => [1, 1, 2, 2]
   */
  declare collectConcat: this['flatMap'];

  /**
   * The result of `fn` for each element, without the results that are `null`, `undefined` or `false`. `0` and `''`
   * stay.
   *
   * @example
   * seq([0, 1, 2]).filterMap((n) => n % 2 === 0 && n * 10).toArray() // => [0, 20]
   */
  filterMap<U extends Anything>(fn: ElementFunction<T, S, U>): Chain<M, Present<Settled<M, U>>> {
    return produce(this, filterMap(toCallback(this, 'filterMap', fn)));
  }

  /**
   * Replaces nested iterables by their elements, at every depth or down to `depth` levels. Strings stay whole. Note
   * that `Array#flat()` goes only one level down.
   *
   * @example
   * seq([1, [2, [3]], 'ab']).flatten().toArray() // => [1, 2, 3, 'ab']
   * seq([1, [2, [3]]]).flatten(1).toArray() // => [1, 2, [3]]
   */
  flatten<Depth extends number = -1>(depth?: Depth): Chain<M, Flat<M, T, Depth>> {
    return produce(this, new Flatten(depth === undefined ? Infinity : checkCount('flatten', depth)));
  }

  /**
   * Like `reduce`, but it yields the state after each element, such as a running total. `initial` itself is not
   * yielded.
   *
   * @example
   * seq([1, 2, 3]).scan((total, n) => total + n).toArray() // => [1, 3, 6]
   * seq(['a', 'b']).scan((path, name) => `${path}/${name}`, '').toArray() // => ['/a', '/a/b']
   */
  scan<E>(this: Pipeline<E>, fn: Fold<NoInfer<E>, NoInfer<E>, S, M>): Chain<M, E>;
  scan<A>(fn: Fold<A, T, S, M>, initial: A): Chain<M, A>;
  scan(fn: unknown, initial?: unknown): unknown {
    const first = arguments.length > 1 ? initial : NOTHING;
    return produce(this, scan(toFold(this, 'scan', fn), toInitialOfScan(this, first)));
  }

  /**
   * `[element, index]` pairs, counted from `start`.
   *
   * @example
   * seq(['a', 'b']).withIndex(1).toArray() // => [['a', 1], ['b', 2]]
   */
  withIndex(start?: number): Chain<M, [T, number]> {
    const first = start === undefined ? 0 : start;
    if (!Number.isInteger(first)) {
      refuseNumber(
        'withIndex',
        'a whole number',
        first,
        typeof first === 'function' ? 'each(fn) passes the index.' : '',
      );
    }
    return produce(
      this,
      rearranging('withIndex', (value, index) => [value, first + index], { to: [0] }),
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
  withMap<U extends Anything>(fn: ElementFunction<T, S, U>): Chain<M, [T, Settled<M, U>]> {
    return produce(this, withMap(toCallback(this, 'withMap', fn)));
  }

  /**
   * The elements, with `separator` between each two.
   *
   * @example
   * seq(['a', 'b', 'c']).intersperse('/').toArray() // => ['a', '/', 'b', '/', 'c']
   */
  intersperse<U extends Anything>(separator: U): Chain<M, T | U, S> {
    if (arguments.length === 0) refuse('intersperse', 'a separator', separator);
    return pass(this, new Intersperse(separator));
  }

  /**
   * Calls `fn` on each element as it passes.
   *
   * @example
   * const seen: number[] = [];
   * seq([1, 2, 3]).tap((n) => seen.push(n)).first(2);
   * seen // => [1, 2]
   */
  tap(fn: ElementFunction<T, S>): Chain<M, T, S> {
    return pass(this, tap('tap', toCallback(this, 'tap', fn)));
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
    const print = valueCallback((value) => console.log(...labels, value));
    return pass(this, tap('p', print));
  }
}
