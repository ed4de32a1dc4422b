import { explain } from '../../engine/explain';
import { checkFunction } from '../../errors/arguments';
import { Pipeline, PLAN } from '../pipeline';
import type { Mode } from '../types';

/** Methods about the pipeline itself. None of them runs it. */
export abstract class Planning<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The plan as it will run. The wording is for people, and may change; `top-n` marks a sort turned into a selection.
   *
   * @example
   * seq([3, 1, 2]).sort().take(2).explain() // => 'Array(3) → sort(top-n, first 2) → take(2)'
   */
  explain(): string {
    return explain(this[PLAN]);
  }

  /**
   * `fn(this)`: a way to extend a chain that affects no one else.
   *
   * @example
   * const evens = (numbers: Seq<number>) => numbers.filter((n) => n % 2 === 0);
   * range(1, 6).pipe(evens).sum() // => 12
   */
  pipe<R>(fn: (self: this) => R): R {
    return checkFunction('pipe', fn)(this) as R;
  }

  /**
   * This sequence, which is lazy already. It is here for fingers that know Ruby.
   *
   * @example
   * range(1, null).lazy().first(2) // => [1, 2]
   */
  lazy(): this {
    return this;
  }
}
