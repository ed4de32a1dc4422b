import type { Keeper, KeyOrder } from './keeper';

/** Up to this n, moving a few neighbours costs less than a buffer and quickselect. */
export const PODIUM_UP_TO = 16;

/**
 * Keeps the best n for a small n, in order, by insertion. Of equal keys, the earlier wins.
 *
 * The slots form a ring, in which the worst element is just before the best. A new element overwrites the worst, which
 * puts it first, and then moves back to its place. So input that keeps improving needs no moves at all.
 */
export class Podium<Order extends KeyOrder> implements Keeper<Order> {
  threshold = NaN;
  private count = 0;
  /** The slot before the best: the worst's, or while there is room, a free one. */
  private last = 0;
  private readonly keys: unknown[];
  private readonly values: unknown[];

  constructor(
    private readonly n: number,
    readonly order: Order,
  ) {
    this.keys = new Array<unknown>(n);
    this.values = new Array<unknown>(n);
  }

  get worstKey(): unknown {
    return this.keys[this.last];
  }

  admits(key: unknown): boolean {
    return this.count < this.n || this.beats(key, this.keys[this.last]);
  }

  add(key: unknown, value: unknown): void {
    const { keys, values, n } = this;
    let slot = this.last;
    this.last = (slot === 0 ? n : slot) - 1;
    if (this.count < n) this.count++;
    for (let rivals = this.count - 1; rivals > 0; rivals--) {
      const rival = slot + 1 === n ? 0 : slot + 1;
      if (this.beats(key, keys[rival])) break;
      keys[slot] = keys[rival];
      values[slot] = values[rival];
      slot = rival;
    }
    keys[slot] = key;
    values[slot] = value;
    const worst = keys[this.last];
    this.threshold = typeof worst === 'number' ? worst : NaN;
  }

  result(): unknown[] {
    const sorted = new Array<unknown>(this.count);
    for (let i = 0; i < this.count; i++) sorted[i] = this.values[(this.last + 1 + i) % this.n];
    return sorted;
  }

  private beats(key: unknown, rival: unknown): boolean {
    const { scoreSign } = this.order;
    if (typeof key !== 'number' || typeof rival !== 'number' || scoreSign === 0) {
      return this.order.compare(key, rival) < 0;
    }
    return scoreSign > 0 ? key < rival : key > rival;
  }
}
