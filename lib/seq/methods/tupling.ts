import { checkFunction, refuse } from '../../errors/arguments';
import { partsOf, valueCallback, type Callback as Call } from '../../protocol/callback';
import { each } from '../../reducers/fold';
import { Mapping } from '../../stages/elementwise';
import { Zip, type Length } from '../../stages/zip';
import { DRIVER, finish, Pipeline, PLAN, produce, toSources } from '../pipeline';
import type { Callback, Chain, Input, Mode, Parts, Result, Row, Settled } from '../types';

/** Making tuples, and taking them apart. */
export abstract class Tupling<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /** @internal */
  static readonly variadic = ['zip', 'zipExact', 'zipShortest', 'zipLongest', 'zipWith'];

  /**
   * From here on, callbacks and keys get a tuple's parts, and no index. It lasts until a stage makes new elements.
   *
   * @example
   * seq([[1, 2], [4, 3]]).splat().map(Math.max).toArray() // => [2, 4]
   * seq({ a: 1, b: 2 }).splat().maxBy((name, n) => n) // => ['b', 2]
   */
  splat(): Chain<M, T, true> {
    return splat(this) as Chain<M, T, true>;
  }

  /**
   * Ends splatting, and wraps each element that is not an array in one.
   *
   * @example
   * seq([1, [2, 3]]).tuple().toArray() // => [[1], [2, 3]]
   */
  tuple(): Chain<M, Parts<T>> {
    return produce(this, new Mapping('tuple', valueCallback(partsOf)));
  }

  /**
   * `splat().each(fn)` or, without `fn`, `splat()`.
   *
   * @example
   * const lines: string[] = [];
   * seq({ a: 1 }).eachSplat((name, n) => lines.push(`${name}=${n}`));
   * lines // => ['a=1']
   */
  eachSplat(): Chain<M, T, true>;
  eachSplat(fn: Callback<T, true>): Result<M, void>;
  eachSplat(fn?: unknown): unknown {
    if (fn === undefined) return splat(this);
    return finish(this, each('eachSplat', splatted('eachSplat', fn)));
  }

  /**
   * Calls `fn` on each whole element, even while splatting.
   *
   * @example
   * const entries: unknown[] = [];
   * seq({ a: 1 }).splat().eachEntry((entry) => entries.push(entry));
   * entries // => [['a', 1]]
   */
  eachEntry(fn: Callback<T, false>): Result<M, void> {
    const callback = valueCallback(checkFunction('eachEntry', fn));
    return finish(this, each('eachEntry', callback));
  }

  /**
   * A tuple for each element, with the matching element of each other sequence, or `undefined` past its end.
   *
   * @example
   * seq([1, 2]).zip(['a']).toArray() // => [[1, 'a'], [2, undefined]]
   */
  zip<Others extends Input<M>[]>(...others: Others): Chain<M, [T, ...Row<M, Others, undefined>]> {
    return zipped(this, 'zip', others, 'input');
  }

  /**
   * Like `zip`, but throws `SizeError` when it finds that the lengths differ.
   *
   * @example
   * seq([1, 2]).zipExact(['a', 'b']).toArray() // => [[1, 'a'], [2, 'b']]
   * seq([1, 2]).zipExact(['a']).toArray() // throws SizeError
   */
  zipExact<Others extends Input<M>[]>(...others: Others): Chain<M, [T, ...Row<M, Others>]> {
    return zipped(this, 'zipExact', others, 'exact');
  }

  /**
   * Like `zip`, but stops with the shortest sequence.
   *
   * @example
   * range(1, null).zipShortest(['a', 'b']).toArray() // => [[1, 'a'], [2, 'b']]
   */
  zipShortest<Others extends Input<M>[]>(...others: Others): Chain<M, [T, ...Row<M, Others>]> {
    return zipped(this, 'zipShortest', others, 'shortest');
  }

  /**
   * Like `zip`, but goes on to the end of the longest sequence.
   *
   * @example
   * seq([1]).zipLongest(['a', 'b']).toArray() // => [[1, 'a'], [undefined, 'b']]
   */
  zipLongest<Others extends Input<M>[]>(...others: Others): Chain<M, [T | undefined, ...Row<M, Others, undefined>]> {
    return zipped(this, 'zipLongest', others, 'longest');
  }

  /**
   * `zipShortest(...others).splat().map(fn)`.
   *
   * @example
   * seq([10, 20]).zipWith([10, 16], (n, base) => n.toString(base)).toArray() // => ['10', '14']
   */
  zipWith<Others extends Input<M>[], U>(
    ...args: [...others: Others, fn: (value: T, ...parts: Row<M, Others>) => U]
  ): Chain<M, Settled<M, U>> {
    const fn = args.at(-1);
    if (typeof fn !== 'function') refuse('zipWith', 'a function as last argument', fn);
    const rows = zipped<Pipeline<unknown>>(this, 'zipWith', args.slice(0, -1), 'shortest');
    return produce(rows, new Mapping('map', splatted('zipWith', fn)));
  }
}

function splat(self: Pipeline<unknown>): unknown {
  return self[DRIVER].wrap({ ...self[PLAN], splat: true });
}

function splatted(method: string, fn: unknown): Call {
  return { given: checkFunction(method, fn), style: 'value', splat: true, method };
}

function zipped<R>(self: Pipeline<unknown>, method: string, others: unknown[], length: Length): R {
  return produce(self, new Zip(method, toSources(self, method, others), length));
}
