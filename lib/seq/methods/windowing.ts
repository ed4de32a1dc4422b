import type { OptionRules } from '../../errors/arguments';
import type { Missing } from '../../keys/order';
import { withRank } from '../../stages/sort';
import { withNext, withPrevious } from '../../stages/windows';
import { Pipeline, produce } from '../pipeline';
import { ORDER_RULES, toRanking, type Ranker } from '../rankings';
import type { CheckKey } from '../slips';
import type { ByKey, Chain, MissingOptions, Mode, OrderOption, RankKey, Written } from '../types';

interface RankOptions<X extends Missing = Missing> extends MissingOptions<X> {
  /** Leaves no gap after a tie: 1, 1, 2 in place of 1, 1, 3. */
  dense?: boolean;
}

const WITH_RANK: Ranker = { name: 'withRank', sign: 1, by: 'key' };

/** Stages that pair each element with what its place says of it. After `per`, they are SQL's window functions. */
export abstract class Windowing<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * `[element, previous]` for each element. The first has `undefined`.
   *
   * @example
   * seq([5, 8]).withPrevious().toArray() // => [[5, undefined], [8, 5]]
   */
  withPrevious(): Chain<M, [T, T | undefined]> {
    return produce(this, withPrevious());
  }

  /**
   * `[element, next]` for each element. The last has `undefined`. It reads one element ahead.
   *
   * @example
   * seq([5, 8]).withNext().toArray() // => [[5, 8], [8, undefined]]
   */
  withNext(): Chain<M, [T, T | undefined]> {
    return produce(this, withNext());
  }

  /**
   * `[element, rank]` in the order of `sortBy(key)`. Ranks start at 1, and ties share one. If only the first few are
   * used, it keeps only those.
   *
   * @example
   * seq(['ccc', 'a', 'b']).withRank('length').toArray() // => [['a', 1], ['b', 1], ['ccc', 3]]
   * seq(['ccc', 'a', 'b']).withRank('length', { dense: true }).last() // => ['ccc', 2]
   */
  withRank<X extends Missing = never, K extends Written = never, O extends OrderOption | 'dense' = never>(
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<RankOptions<X>, T, K, O>,
  ): Chain<M, [T, number]> {
    const rules: OptionRules = { ...ORDER_RULES, dense: 'boolean' };
    const ranking = toRanking(this, WITH_RANK, Infinity, key, options, rules);
    return produce(this, withRank(ranking, options?.dense ? 'dense' : 'gaps'));
  }
}
