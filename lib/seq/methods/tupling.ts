import { partsOf } from '../../protocol/callback';
import { rearranging } from '../../stages/elementwise';
import { EXECUTOR, Pipeline, PLAN, produce } from '../pipeline';
import type { Chain, Mode, Parts } from '../types/chain';

/**
 * Making tuples, and taking them apart.
 *
 * @cost It is lazy, and holds no elements.
 */
export abstract class Tupling<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Makes the following callbacks and keys take each tuple's parts as separate arguments, with no index. That lasts
   * until a stage makes new elements, as `map` does.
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
    return produce(this, rearranging('tuple', partsOf, { from: ['tuple'], to: [] }));
  }
}

/** @internal */
export function splat(self: Pipeline<unknown>): unknown {
  return self[EXECUTOR].wrap({ ...self[PLAN], splat: true });
}
