import { explain } from '../../engine/explain';
import { extentOf, nestedPlanOf } from '../../engine/plan';
import { withStage } from '../../engine/rewrite';
import { checkFunction } from '../../errors/arguments';
import { Grouping } from '../../stages/group';
import { toKey } from '../callbacks';
import { Per } from '../per';
import { asSource, create, DRIVER, Pipeline, PLAN } from '../pipeline';
import type { Chain, Key, KeyOf, Mode } from '../types';

/** Methods about the pipeline itself. None of them runs it. */
export abstract class Planning<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Makes the next terminal run once for each key, and yield `[key, result]` pairs in first-seen order. Memory follows
   * the number of groups, not of elements.
   *
   * @example
   * seq(['a', 'bb', 'c', 'dd']).per('length').max().toArray() // => [[1, 'c'], [2, 'dd']]
   */
  per<K extends Key<T, S>>(key: K): Per<KeyOf<T, K>, T, S, M['async']> {
    const callback = toKey(this, 'per', key);
    const driver = this[DRIVER];
    return create(Per, this[PLAN], {
      ...driver,
      grouped: true,
      reduce: (plan, reducer) => driver.wrap(withStage(plan, new Grouping('per', callback, reducer), 'new')),
    });
  }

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
    const source = { label: () => `${label()} → cache`, extent, depth, groups, ...this[DRIVER].share(this[PLAN]) };
    return this[DRIVER].wrap({ ...nestedPlanOf('cache', source), splat: this[PLAN].splat }) as Chain<M, T, S>;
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
