import { explain } from '../../engine/explain';
import { checkFunction } from '../../errors/arguments';
import { Pipeline, PLAN } from '../pipeline';
import type { Mode } from '../types/chain';

/** Methods about the pipeline itself. None of them runs it. */
export abstract class Planning<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Describes the steps that the chain will run, without running it. The wording may change between releases, except
   * that `top-n` always marks a sort that keeps only its first or last few.
   *
   * @example
   * seq([3, 1, 2]).sort().take(2).explain() // => 'Array(3) → sort(top-n, first 2) → take(2)'
   */
  explain(): string {
    return explain(this[PLAN]);
  }

  /**
   * Calls `fn` with this chain, and returns its result. Use it to apply a helper of your own in the middle of a chain.
   *
   * @example
   * const evens = (numbers: Seq<number>) => numbers.filter((n) => n % 2 === 0);
   * range(1, 6).pipe(evens).sum() // => 12
   */
  pipe<R>(fn: (self: this) => R): R {
    return checkFunction('pipe', fn)(this) as R;
  }

  /**
   * Returns this sequence, which is lazy already. It exists so that code from Ruby reads the same.
   *
   * @example
   * range(1, null).lazy().first(2) // => [1, 2]
   */
  lazy(): this {
    return this;
  }
}
