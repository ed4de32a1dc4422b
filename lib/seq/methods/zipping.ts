import { refuse } from '../../errors/arguments';
import { Mapping } from '../../stages/elementwise';
import { Zip, type Length } from '../../stages/zip';
import { toSplatted } from '../arguments/callbacks';
import { Pipeline, produce, toSources } from '../pipeline';
import type { Chain, Mode, Settled } from '../types/chain';
import type { Input, Row } from '../types/sources';

/**
 * Stages that read other sequences in step with this one.
 *
 * @cost It is lazy, and holds no elements.
 */
export abstract class Zipping<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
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
    return produce(rows, new Mapping('map', toSplatted('zipWith', fn)));
  }
}

function zipped<R>(self: Pipeline<unknown>, method: string, others: unknown[], length: Length): R {
  return produce(self, new Zip(method, toSources(self, method, others), length));
}
