import { Order, SKIP, type OrderSettings } from '../keys/order';
import type { Callback } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import type { Reducer } from '../protocol/reducer';
import type { Keeper } from '../top-n/keeper';
import { Podium, PODIUM_UP_TO } from '../top-n/podium';
import { firstWins, Selection, type Quota } from '../top-n/selection';
import { sortKeys } from '../top-n/sort-keys';
import { asItIs, type Finish } from './collect';

/**
 * A checked request to rank. Every sort, extreme and top n is one of these. To vary one, copy it and change only fields
 * that it has: V8 is slow to add a field to a spread copy.
 */
export interface Ranking extends OrderSettings, Quota {
  readonly reversed: boolean;
  /** Keep `[element, key]` pairs. */
  readonly withValue: boolean;
}

const always = (): boolean => true;
const reserve = (keeper: Keeper, size: number): void => keeper.reserve?.(size);

/** Selects the top n. */
export class Rank implements Reducer<Keeper<Order>> {
  readonly name: string;
  readonly callback: Callback | undefined;
  readonly done: (() => boolean) | undefined;
  readonly reserve: Reducer<Keeper>['reserve'];
  /** Whether keys can be tested against the n-th best. A whole sort has no such key, and a comparator needs a call. */
  private readonly hasThreshold: boolean;
  private readonly lowestWins: boolean;
  private readonly tiesLose: boolean;

  constructor(
    private readonly ranking: Ranking,
    private readonly present: Finish = asItIs,
  ) {
    this.name = ranking.name;
    this.callback = ranking.callback;
    this.hasThreshold = ranking.n < Infinity && !ranking.comparator;
    this.lowestWins = ranking.sign > 0 === (ranking.reversed === ranking.fromEnd);
    this.tiesLose = firstWins(ranking);
    this.done = ranking.n === 0 ? always : undefined;
    this.reserve = ranking.n === Infinity ? reserve : undefined;
  }

  /**
   * The variant includes a small n, so that `maxBy(3, f)` and `maxBy(5, f)` get separate loops, each with its own type feedback.
   */
  get variant(): number {
    const operator = 2 * Number(this.lowestWins) + Number(this.tiesLose);
    return 4 * (this.hasThreshold ? Math.min(this.ranking.n, PODIUM_UP_TO) : -1) + operator;
  }

  /** The operator by which a number loses to the threshold. */
  private get loses(): string {
    return (this.lowestWins ? '>' : '<') + (this.tiesLose ? '=' : '');
  }

  start(): Keeper<Order> {
    const { ranking } = this;
    const { n } = ranking;
    const order = new Order(ranking);
    const fitsPodium = n > 0 && n <= PODIUM_UP_TO && this.tiesLose && ranking.order === 'rank';
    return fitsPodium ? new Podium(n, order) : new Selection(ranking, order, sortKeys);
  }

  step(keeper: Keeper<Order>, value: unknown, key: unknown, index: number): Keeper<Order> {
    if (this.hasThreshold && this.failsThreshold(keeper, key)) return keeper;
    const ordinal = keeper.order.read(key, index, value);
    if (ordinal !== SKIP && keeper.admits(ordinal)) this.keep(keeper, value, key, ordinal);
    return keeper;
  }

  keep(keeper: Keeper<Order>, value: unknown, key: unknown, ordinal: unknown): void {
    keeper.add(ordinal, this.ranking.withValue ? [value, key] : value);
  }

  /** Nearly every key loses to the n-th best, and then needs no other check. */
  failsThreshold(keeper: Keeper<Order>, key: unknown): boolean {
    if (typeof key === 'number') return this.losesTo(key, this.thresholdOf(keeper));
    if (typeof key === 'string') {
      const threshold = this.textThresholdOf(keeper);
      if (threshold === undefined) return false;
      if (this.lowestWins) return this.tiesLose ? key >= threshold : key > threshold;
      return this.tiesLose ? key <= threshold : key < threshold;
    }
    const { order } = keeper;
    if (order.kind === 'date' && key instanceof Date) return this.losesTo(key.valueOf(), keeper.threshold);
    const outcome = Array.isArray(key) ? order.compareList(key, keeper.worstKey) : NaN;
    return outcome === 0 ? this.tiesLose : this.ranking.fromEnd ? outcome < 0 : outcome > 0;
  }

  private losesTo(key: number, threshold: number): boolean {
    if (key === threshold) return this.tiesLose;
    return this.lowestWins ? key > threshold : key < threshold;
  }

  /** For a number that fails the threshold, that one comparison is all the loop does. */
  inline({ self, value, index, name, call }: Loop<Rank>, keeper: string): string {
    const key = name('key');
    return `
      const ${key} = ${call()};
      if (!(typeof ${key} === 'number' && ${key} ${this.loses} ${self.thresholdOf}(${keeper}))) {
        ${self.step}(${keeper}, ${value}, ${key}, ${index});
      }`;
  }

  inlineAlone(loop: Loop<Rank>, keeper: string): string {
    if (!this.hasThreshold) return this.inline(loop, keeper);
    const { self, value, index, name, variable, call, rarely } = loop;
    const key = name('key');
    const threshold = variable('threshold', 'NaN');
    // A number that beats a numeric threshold needs no other check. On rising input, that is every key.
    const offer = (value: string, key: string, index: string): string => `
      if (typeof ${key} === 'number' && ${key} ${this.lowestWins ? '<' : '>'} ${threshold}) {
        ${self.keep}(${keeper}, ${value}, ${key}, ${key});
        ${threshold} = +${code<Keeper>(keeper).threshold};
      } else ${threshold} = +${self.thresholdOf}(${self.step}(${keeper}, ${value}, ${key}, ${index}));`;
    return `
      const ${key} = ${call()};
      if (!(typeof ${key} === 'number' ? ${key} ${this.loses} ${threshold} : ${self.failsThreshold}(${keeper}, ${key}))) {
        ${rarely([value, key, index], offer)}
      }`;
  }

  finish(keeper: Keeper<Order>): unknown {
    return this.present(keeper.result());
  }

  /**
   * The threshold for a numeric key. It is `NaN` for Dates, so that a number among Dates reaches the check that refuses
   * it.
   */
  thresholdOf(keeper: Keeper<Order>): number {
    return keeper.order.kind === 'number' ? keeper.threshold : NaN;
  }

  private textThresholdOf({ worstKey, order }: Keeper<Order>): string | undefined {
    return typeof worstKey === 'string' && order.kind === 'string' && !this.ranking.collator ? worstKey : undefined;
  }
}

/** The top `n` by a key, with every option at its default. */
export function plainRanking(name: string, sign: number, n: number, callback: Callback | undefined): Ranking {
  return {
    name,
    sign,
    n,
    callback,
    withValue: false,
    reversed: false,
    fromEnd: false,
    comparator: undefined,
    comparesKeys: false,
    collator: undefined,
    missing: undefined,
    order: 'rank',
    ties: 'first',
  };
}
