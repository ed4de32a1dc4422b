import { checkFunction, refuse } from '../../errors/arguments';
import { partsOf, valueCallback } from '../../protocol/callback';
import { each } from '../../reducers/fold';
import { map } from '../../stages/elementwise';
import { zip, type Shortfall } from '../../stages/zip';
import { DRIVER, finish, Pipeline, PLAN, produce, toSources } from '../pipeline';
import type { Callback, Chain, Input, Mode, Parts, Result, Row, Settled } from '../types';

/** Making tuples, and taking them apart. */
export abstract class Tupling<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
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
    return produce(this, map('tuple', valueCallback(partsOf)));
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
    const callback = valueCallback(checkFunction('eachSplat', fn), true);
    return finish(this, 'eachSplat', () => each(callback));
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
    return finish(this, 'eachEntry', () => each(callback));
  }

  /**
   * A tuple for each element, with the matching element of each other sequence, or `undefined` past its end.
   *
   * @example
   * seq([1, 2]).zip(['a']).toArray() // => [[1, 'a'], [2, undefined]]
   */
  zip<Others extends Input<M>[]>(...others: Others): Chain<M, [T, ...Row<M, Others, undefined>]> {
    return zipped(this, 'zip', others, 'pad');
  }

  /**
   * Like `zip`, but throws `SizeError` when it finds that the lengths differ.
   *
   * @example
   * seq([1, 2]).zipExact(['a', 'b']).toArray() // => [[1, 'a'], [2, 'b']]
   * seq([1, 2]).zipExact(['a']).toArray() // throws SizeError
   */
  zipExact<Others extends Input<M>[]>(...others: Others): Chain<M, [T, ...Row<M, Others>]> {
    return zipped(this, 'zipExact', others, 'throw');
  }

  /**
   * Like `zip`, but stops with the shortest sequence.
   *
   * @example
   * range(1, null).zipShortest(['a', 'b']).toArray() // => [[1, 'a'], [2, 'b']]
   */
  zipShortest<Others extends Input<M>[]>(...others: Others): Chain<M, [T, ...Row<M, Others>]> {
    return zipped(this, 'zipShortest', others, 'stop');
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
    const rows = zipped<Pipeline<unknown>>(this, 'zipWith', args.slice(0, -1), 'stop');
    return produce(rows, map('map', valueCallback(checkFunction('zipWith', fn), true)));
  }
}

function splat(self: Pipeline<unknown>): unknown {
  return self[DRIVER].wrap({ ...self[PLAN], splat: true });
}

function zipped<R>(self: Pipeline<unknown>, method: string, others: unknown[], shortfall: Shortfall): R {
  return produce(self, zip(method, toSources(self, method, others), shortfall));
}
