import { checkCount, isOptions, type OptionSchema } from '../errors/arguments';
import { handOver } from '../errors/data-error';
import { SharedDesc } from '../keys/desc';
import type { Missing } from '../keys/order';
import { invoke } from '../protocol/callback';
import { Rank } from '../reducers/rank';
import { TOP_SCHEMA, toRanking } from './arguments/rankings';
import { INSPECT } from './pipeline';
import type { Untyped } from './types/chain';
import type { RankKey } from './types/keys';
import type { CompareOptions, TopOptions } from './types/options';

const SCHEMA: OptionSchema = { ...TOP_SCHEMA, direction: ['min', 'max'] };

export interface TopNOptions<X extends Missing = Missing> extends TopOptions<X> {
  /**
   * Which end to keep.
   *
   * @defaultValue `'max'`
   */
  direction?: 'min' | 'max';
}

/**
 * The top `n` of values that arrive as events, in O(n) memory. Of equals, the earlier wins.
 *
 * @call new TopN(n, key?, options?) → TopN<T>
 * @call new TopN(n, options) → TopN<T>
 *
 * @example
 * const longest = new TopN<string>(2, 'length');
 * for (const word of ['fg', 'abcde', 'hijk']) longest.add(word);
 * longest.result() // => ['abcde', 'hijk']
 */
export class TopN<T> {
  private readonly reducer;
  private readonly keeper;
  private readonly label;
  private added = 0;

  constructor(n: number, key?: RankKey<T, false, never>, options?: TopNOptions);
  constructor(n: number, key: RankKey<T, false, Missing>, options: TopNOptions & { missing: Missing });
  constructor(
    n: number,
    key: RankKey<T, false, Missing, 'compare'>,
    options: TopNOptions & Required<CompareOptions<Untyped>>,
  );
  constructor(n: number, key: undefined, options: TopNOptions & CompareOptions<NonNullable<T>>);
  constructor(n: number, options: TopNOptions & CompareOptions<NonNullable<T>>);
  constructor(n: number, key?: unknown, options?: unknown) {
    const name = 'TopN';
    if (options === undefined && isOptions(key) && !(key instanceof SharedDesc)) [key, options] = [undefined, key];
    const { direction = 'max' } = Object(options) as TopNOptions;
    const ranker = { name, sign: direction === 'min' ? 1 : -1, by: key === undefined ? 'comparator' : 'key' } as const;
    this.reducer = new Rank(toRanking(undefined, ranker, checkCount(name, n), key, options, SCHEMA));
    this.keeper = this.reducer.start();
    this.label = `${direction} ${n}`;
  }

  /**
   * Offers a value. If its key is refused, nothing kept so far is lost.
   *
   * @example
   * new TopN<number>(1, undefined, { direction: 'min' }).add(3).add(2).result() // => [2]
   */
  add(value: T): this {
    const { callback } = this.reducer;
    const index = this.added++;
    try {
      this.reducer.step(this.keeper, value, callback ? invoke(callback, value, index) : value, index);
    } catch (error) {
      throw handOver(error);
    }
    return this;
  }

  /**
   * The best so far, in a new array. More can be added afterwards.
   *
   * @example
   * const top = new TopN<number>(2).add(1);
   * [top.result(), top.add(5).result()] // => [[1], [5, 1]]
   */
  result(): T[] {
    return this.reducer.finish(this.keeper) as T[];
  }

  /** @internal */
  [INSPECT](): string {
    return `TopN<${this.label} of ${this.added} added>`;
  }
}
