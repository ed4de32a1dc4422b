import { JoinTable } from '../keys/join-table';
import { Order } from '../keys/order';
import { invoke, type Callback } from '../protocol/callback';
import type { Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { sortKeys } from '../top-n/sort-keys';
import { handlerStage } from './handler-stage';
import { loader } from './sets';

const NAME = 'asOfJoin';
const NEARBY = 3;

/** The other source's elements that agree in `per`, with the ordinals of their keys. */
class Series {
  ordinals: unknown[] = [];
  values: unknown[] = [];
  /** How many elements were not above the key of the last search. */
  private reached = 0;

  sort(order: Order): void {
    const { ordinals, values } = this;
    const positions = sortKeys(ordinals, order, 1);
    this.ordinals = positions.map((position) => ordinals[position]);
    this.values = positions.map((position) => values[position]);
  }

  /** The last element whose key is not above this one, by binary search. */
  latestUpTo(ordinal: unknown, order: Order): unknown {
    const { ordinals, reached } = this;
    const isPlain = typeof ordinal === 'number' && order.scoreSign > 0;
    const isAbove = (position: number): boolean =>
      isPlain ? (ordinals[position] as number) > ordinal : order.compare(ordinals[position], ordinal) > 0;
    // Keys mostly rise, so the search can mostly be kept to the few elements after the last match.
    let low = reached > 0 && !isAbove(reached - 1) ? reached : 0;
    let high = reached + NEARBY < ordinals.length && isAbove(reached + NEARBY) ? reached + NEARBY : ordinals.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isAbove(middle)) high = middle;
      else low = middle + 1;
    }
    this.reached = low;
    return low > 0 ? this.values[low - 1] : undefined;
  }
}

/** One run's index of the other source. One order reads the keys of both sides, so that two kinds are refused. */
class History {
  /** The series of each key of `per`. */
  readonly table: JoinTable;
  /** The settings of the order, which say what its errors name. They change when the other source has been read. */
  private readonly side = {
    name: `${NAME}, in its first argument`,
    sign: 1,
    callback: undefined as Callback | undefined,
    takesNoOptions: true,
  };
  private readonly order = new Order(this.side);
  private readonly series: Series[] = [];
  private count = 0;

  constructor(
    otherKey: Callback,
    private readonly per: Callback | undefined,
  ) {
    this.side.callback = otherKey;
    this.table = new JoinTable(NAME, per?.given);
    if (!per) this.series.push(new Series());
  }

  add(key: unknown, value: unknown, index: number): void {
    const ordinal = this.order.read(key, index, value);
    const series = this.per ? this.table.rowFor(invoke(this.per, value, index), this.newSeries) : this.series[0];
    series?.ordinals.push(ordinal);
    series?.values.push(value);
  }

  /** Call this when the other source has been read. From then on the keys come from `key`. */
  complete(key: Callback): void {
    for (const series of this.series) series.sort(this.order);
    this.side.name = NAME;
    this.side.callback = key;
  }

  matchOf(key: unknown, value: unknown): unknown {
    const { order, per } = this;
    const ordinal = order.read(key, this.count++, value);
    const found = per ? (this.table.matchesOf(invoke(per, value, 0)) as Series[]) : this.series;
    return found.length > 0 ? found[0].latestUpTo(ordinal, order) : undefined;
  }

  private readonly newSeries = (): Series => {
    const series = new Series();
    this.series.push(series);
    return series;
  };
}

/** It sorts the other source when its first element arrives, and streams its input. */
export function asOfJoin(source: Source, key: Callback, otherKey: Callback, per: Callback | undefined): Stage {
  return handlerStage<History>(
    { name: NAME, sources: [source], oneForOne: true },
    {
      callback: key,
      start: () => new History(otherKey, per),
      tasks(history, run, at) {
        run.atClose(() => history.table.judge());
        const add = run.ask(otherKey, (found, value, index) => history.add(found, value, index));
        return [loader(NAME, source, add, run, at), () => history.complete(key)];
      },
      pass: (value, found, history) => [value, history.matchOf(found, value)],
    },
  );
}
