import { withStage } from '../../engine/rewrite';
import { ungrouping } from '../../engine/ungrouping';
import { checkOptions } from '../../errors/arguments';
import type { Slip } from '../../errors/slip';
import { EXECUTOR, Pipeline, PLAN } from '../pipeline';
import type { Chain, Mode } from '../types/chain';

interface UngroupOptions {
  /**
   * With `false`, an element that waits for a later row of its group does not hold back those of other groups.
   *
   * @defaultValue `true`
   */
  ordered?: boolean;
}

type AfterPer = Pipeline<unknown, boolean, Mode & { result: 'groups' }>;

/** The way back from the chain of each group to one chain. */
export abstract class Rejoining<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Ends the chain after `per` in place of a terminal, and gives one lazy chain of the elements of all the groups.
   *
   * They are in the order of the source, if each stage of the group turns one element into at most one, as `map`,
   * `filter`, `withScan` and `withAggregate` do. After a stage such as `sortBy`, `withRank` or `sliceWhen`, an element
   * goes on as soon as its group yields it. What the groups hold at the end then follows, group by group. It holds the
   * state of each group, and the elements that wait for their turn.
   *
   * @example
   * seq([1, 2, 3, 4]).per((n) => n % 2).withScan((sum, n) => sum + n, 0).ungroup().toArray() // => [[1, 1], [2, 2], [3, 4], [4, 6]]
   * seq([1, 2, 3, 4]).per((n) => n % 2).reverse().ungroup().toArray() // => [3, 1, 4, 2]
   */
  ungroup(
    this:
      AfterPer | Slip<'Only a chain after per has groups to join. End this one with a terminal, such as toArray().'>,
    options?: UngroupOptions,
  ): Chain<M['outer'], T, S>;
  ungroup(options?: unknown): unknown {
    const { [PLAN]: chain, [EXECUTOR]: executor } = this;
    if (!executor.per) {
      throw new TypeError('ungroup: this chain has no per of its own. End it with a terminal, such as toArray().');
    }
    const { ordered = true } = checkOptions<UngroupOptions>('ungroup', options, { ordered: 'boolean' });
    const { outer, toGrouping } = executor.per;
    const stage = ungrouping(chain, toGrouping, ordered, executor.groups?.runs);
    return outer[EXECUTOR].wrap({ ...withStage(outer[PLAN], stage, 'new'), splat: chain.splat });
  }
}
