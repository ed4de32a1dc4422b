import { checkFunction } from '../../errors/arguments';
import { valueCallback } from '../../protocol/callback';
import { each } from '../../reducers/fold';
import { toCallback, toSplatted } from '../arguments/callbacks';
import { finish, pass, Pipeline } from '../pipeline';
import type { ElementFunction, Chain, Mode, Result } from '../types/chain';
import { reverse } from './arranging';
import { splat } from './tupling';

/**
 * Terminals that call a function for its effects, and give no result.
 *
 * @cost One pass, O(1) memory.
 */
export abstract class Visiting<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Calls `fn` on each element.
   *
   * @example
   * const lines: string[] = [];
   * seq(['a', 'b']).each((letter, i) => lines.push(`${i} ${letter}`));
   * lines // => ['0 a', '1 b']
   */
  each(fn: ElementFunction<T, S>): Result<M, void> {
    const callback = toCallback(this, 'each', fn);
    return finish(this, each('each', callback));
  }

  /**
   * Alias of `each`.
   *
   * @example
   * let total = 0;
   * seq([1, 2]).forEach((n) => (total += n));
   * total // => 3
   */
  declare forEach: this['each'];

  /**
   * Calls `fn` on each element, last first. It holds them all.
   *
   * @example
   * const seen: number[] = [];
   * range(1, 3).reverseEach((n) => seen.push(n));
   * seen // => [3, 2, 1]
   */
  reverseEach(fn: ElementFunction<T, S>): Result<M, void> {
    const callback = toCallback(this, 'reverseEach', fn);
    return finish(pass(this, reverse('reverseEach')), each('reverseEach', callback));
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
  eachSplat(fn: ElementFunction<T, true>): Result<M, void>;
  eachSplat(fn?: unknown): unknown {
    if (fn === undefined) return splat(this);
    return finish(this, each('eachSplat', toSplatted('eachSplat', fn)));
  }

  /**
   * Calls `fn` on each whole element, even while splatting.
   *
   * @example
   * const entries: unknown[] = [];
   * seq({ a: 1 }).splat().eachEntry((entry) => entries.push(entry));
   * entries // => [['a', 1]]
   */
  eachEntry(fn: ElementFunction<T, false>): Result<M, void> {
    const callback = valueCallback(checkFunction('eachEntry', fn));
    return finish(this, each('eachEntry', callback));
  }
}
