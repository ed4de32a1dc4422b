import type { UserFunction } from '../errors/arguments';
import { JoinKeys } from '../keys/join-keys';
import { Order, SKIP, type OrderSettings } from '../keys/order';
import { invoke, type Callback } from '../protocol/callback';
import { WITH_MATCH } from '../protocol/layout';
import type { Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { sortKeys } from '../top-n/sort-keys';
import { handlerStage } from './handler-stage';
import { loader } from './loading';

const NAME = 'asOfJoin';
const NEARBY = 1;

/** The other source's elements that agree in `per`, with the ordinals of their keys. */
class Series {
  private ordinals: unknown[] = [];
  private values: unknown[] = [];
  private isSorted = true;
  /** How many elements were not above the key of the last search. */
  private reached = 0;

  constructor(private readonly order: Order) {}

  add(ordinal: unknown, value: unknown): void {
    const { length } = this.values;
    if (this.isSorted && length > 0 && this.isAbove(length - 1, ordinal)) this.isSorted = false;
    this.ordinals.push(ordinal);
    this.values.push(value);
  }

  sort(): void {
    if (this.isSorted) return;
    const { ordinals, values } = this;
    const positions = sortKeys(ordinals, this.order, 1);
    this.ordinals = positions.map((position) => ordinals[position]);
    this.values = positions.map((position) => values[position]);
  }

  /** The last element whose key is not above this one, by binary search. */
  latestUpTo(ordinal: unknown): unknown {
    const { values, reached } = this;
    // Keys mostly rise, so the search can mostly be kept to the few elements after the last match.
    const near = reached + NEARBY;
    let low = reached > 0 && !this.isAbove(reached - 1, ordinal) ? reached : 0;
    let high = near < values.length && this.isAbove(near, ordinal) ? near : values.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.isAbove(middle, ordinal)) high = middle;
      else low = middle + 1;
    }
    this.reached = low;
    return low > 0 ? values[low - 1] : undefined;
  }

  private isAbove(position: number, ordinal: unknown): boolean {
    const own = this.ordinals[position];
    const arePlain = typeof own === 'number' && typeof ordinal === 'number' && this.order.scoreSign > 0;
    return arePlain ? own > ordinal : this.order.compare(own, ordinal) > 0;
  }
}

/** One run's index of the other source. One order reads the keys of both sides, so that two kinds are refused. */
class History {
  /** The keys of `per`, each at the position of its series. */
  readonly keys: JoinKeys;
  /** The settings of the order, which say what its errors name. They change when the other source has been read. */
  private readonly side: { -readonly [Name in keyof OrderSettings]: OrderSettings[Name] };
  private readonly order: Order;
  private readonly series: Series[] = [];
  private count = 0;

  constructor(
    otherKey: Callback,
    private readonly per: Callback | undefined,
    comparator: UserFunction | undefined,
  ) {
    const name = `${NAME}, in its first argument`;
    this.side = {
      name,
      sign: 1,
      callback: otherKey,
      missing: 'skip',
      comparator,
      comparesKeys: comparator !== undefined,
    };
    this.order = new Order(this.side);
    this.keys = new JoinKeys(NAME, per?.given);
    if (!per) this.series.push(new Series(this.order));
  }

  add(key: unknown, value: unknown, index: number): void {
    const ordinal = this.order.read(key, index, value);
    if (ordinal === SKIP) return;
    const position = this.per ? this.keys.place(invoke(this.per, value, index)) : 0;
    if (position === this.series.length) this.series.push(new Series(this.order));
    if (position >= 0) this.series[position].add(ordinal, value);
  }

  /** Call this when the other source has been read. From then on the keys come from `key`. */
  complete(key: Callback): void {
    for (const series of this.series) series.sort();
    this.side.name = NAME;
    this.side.callback = key;
  }

  matchOf(key: unknown, value: unknown): unknown {
    const { order, per } = this;
    const ordinal = order.read(key, this.count++, value);
    if (ordinal === SKIP) return undefined;
    const position = per ? this.keys.find(invoke(per, value, 0)) : 0;
    return position < 0 ? undefined : this.series[position].latestUpTo(ordinal);
  }
}

export interface AsOfSettings {
  readonly per: Callback | undefined;
  readonly compare: UserFunction | undefined;
}

/** An as-of join sorts the other source when the first element arrives, and streams its own input. */
export function asOfJoin(source: Source, key: Callback, otherKey: Callback, { per, compare }: AsOfSettings): Stage {
  return handlerStage<History>(
    { name: NAME, oneForOne: true, sources: [source], layout: WITH_MATCH },
    {
      callback: key,
      pairs: true,
      start: () => new History(otherKey, per, compare),
      tasks(history, run, at) {
        run.atClose(() => history.keys.checkKinds());
        return [loader(NAME, source, otherKey, history, run, at), () => history.complete(key)];
      },
      pass: (value, found, history) => history.matchOf(found, value),
    },
  );
}
