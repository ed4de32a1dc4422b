import { checkCount, checkOptions, isOptions } from '../errors/arguments';
import { Desc } from '../keys/desc';
import type { Missing } from '../keys/order';
import { rank } from '../reducers/rank';
import { TOP_RULES, toRankKey } from './rankings';
import type { RankKey, TopOptions } from './types';

export interface TopNOptions<X extends Missing = Missing> extends TopOptions<X> {
  /** Which end to keep. The default is `'max'`. */
  direction?: 'min' | 'max';
}

/**
 * The top `n` of values that arrive as events, in O(n) memory. Of equals, the earlier wins.
 *
 * @example
 * const longest = new TopN<string>(2, 'length');
 * for (const word of ['fg', 'abcde', 'hijk']) longest.add(word);
 * longest.result() // => ['abcde', 'hijk']
 */
export class TopN<T> {
  private readonly reducer;
  private readonly selection;
  private added = 0;

  constructor(n: number, key?: RankKey<T, false, never>, options?: TopNOptions);
  constructor(n: number, key: RankKey<T, false, Missing>, options: TopNOptions & { missing: Missing });
  constructor(n: number, options: TopNOptions);
  constructor(n: number, key?: unknown, options?: unknown) {
    const method = 'TopN';
    checkCount(method, n);
    if (options === undefined && isOptions(key) && !(key instanceof Desc)) [key, options] = [undefined, key];
    const { direction, ...rest } = checkOptions<TopNOptions>(method, options, {
      ...TOP_RULES,
      direction: ['min', 'max'],
    });
    const sign = direction === 'min' ? 1 : -1;
    this.reducer = rank({ ...rest, method, n, sign, key: key === undefined ? key : toRankKey(method, key, false) });
    this.selection = this.reducer.start();
  }

  /**
   * Offers a value. If its key is refused, nothing kept so far is lost.
   *
   * @example
   * new TopN<number>(1, undefined, { direction: 'min' }).add(3).add(2).result() // => [2]
   */
  add(value: T): this {
    const { callback, step } = this.reducer;
    const index = this.added++;
    step(this.selection, value, callback ? callback.call(value, index) : value, index);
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
    return this.reducer.finish(this.selection) as T[];
  }
}
