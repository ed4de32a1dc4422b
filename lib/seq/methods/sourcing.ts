import { cached } from '../../engine/cache';
import { iterate } from '../../engine/iterate';
import { extentOf, nestedPlanOf } from '../../engine/plan';
import { asSource, EXECUTOR, Pipeline, PLAN } from '../pipeline';
import type { Chain, Mode } from '../types/chain';

/** Methods that take the pipeline as a source. Neither runs it. */
export abstract class Sourcing<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Remembers elements as they are first read, so that a one-shot iterator or a costly pipeline can serve many runs.
   * The source stays open until it is exhausted.
   *
   * @example
   * const once = seq([1, 2, 3].values()).cache();
   * [once.first(), once.sum()] // => [1, 6]
   */
  cache(): Chain<M, T, S> {
    const { label, extent, depth, groups } = asSource(this);
    const shared = this[EXECUTOR].share?.(this[PLAN]) ?? { open: cached(iterate(this[PLAN])) };
    const source = { label: () => `${label()} → cache`, extent, depth, groups, ...shared };
    return this[EXECUTOR].wrap({ ...nestedPlanOf('cache', source), splat: this[PLAN].splat }) as Chain<M, T, S>;
  }

  /**
   * The length, if it is known without running anything; `Infinity` if endless.
   *
   * @example
   * seq([1, 2, 3]).map(String).size() // => 3
   * seq([1, 2, 3]).filter((n) => n > 1).size() // => undefined
   */
  size(): number | undefined {
    return extentOf(this[PLAN]).size;
  }
}
