import { NOTHING } from '../protocol/source';
import { quickselect, type KeyOrder } from './quickselect';
import { sortedPositions } from './stable-sort';

/** What to select. Many selections can share one. */
export interface Quota {
  readonly n: number;
  readonly order: KeyOrder;
  /** 1 keeps the first n of the stable order, -1 the last n. */
  readonly direction: number;
  /** Also keep whatever ties with the n-th. */
  readonly allTies: boolean;
}

/** Room beyond 2n that a busy buffer may grow to, so that a small n does not mean a cut every few elements. */
const SLACK = 128;

/**
 * The best n of a stream of (key, value) pairs: stable, in one pass, O(n) memory and O(1) amortised time an element.
 *
 * Candidates wait in a buffer, in order of arrival. When it is full, quickselect finds the n-th best key, and one sweep
 * drops all that is worse. That key is then the threshold, which nearly every later element fails in one comparison. A
 * heap would pay O(log n) for each element it admits, which on sorted input is every one, and would have to store
 * arrival numbers to be stable.
 */
export class Selection {
  /** The threshold, signed so that lower is better, if it is a number; otherwise `NaN`, which nothing fails. */
  private bar = NaN;
  private readonly sign: number;
  private threshold: unknown = NOTHING;
  private count = 0;
  private keys: unknown[] = [];
  private values: unknown[] = [];

  constructor(private readonly quota: Quota) {
    this.sign = quota.order.sign * quota.direction;
  }

  /** The quick test: whether a raw key is a number that is sure to lose. */
  rejects(key: unknown): boolean {
    return typeof key === 'number' && key * this.sign > this.bar;
  }

  offer(key: unknown, value: unknown): void {
    const { n, order, direction, allTies } = this.quota;
    if (this.threshold !== NOTHING) {
      const outcome = direction * order.compare(key, this.threshold);
      if (outcome > 0 || (outcome === 0 && direction > 0 && !allTies)) return;
    }
    if (n === 1 && !allTies) {
      this.count = 0;
      this.setThreshold(key);
    } else if (n === 0) return;
    if (this.count === this.keys.length) this.makeRoom();
    this.keys[this.count] = key;
    this.values[this.count++] = value;
  }

  /** The values selected so far: sorted by the order (or with another `sign`), or with `sign` 0, as they arrived. */
  result(sign = this.quota.order.sign): unknown[] {
    if (this.count > this.quota.n) this.cut();
    const { values, count } = this;
    if (!sign || count < 2) return values.slice(0, count);
    const positions = sortedPositions(this.keys, count, this.quota.order, sign);
    const sorted = new Array<unknown>(count);
    for (let i = 0; i < count; i++) sorted[i] = values[positions[i]];
    return sorted;
  }

  /** The buffer starts at one slot and doubles, since `push` would give each of a million groups seventeen. */
  private makeRoom(): void {
    const { n } = this.quota;
    const room = this.count;
    if (room >= 2 * n) this.cut();
    if (room >= 2 * n + SLACK && 2 * this.count <= room) return;
    this.keys = enlarged(this.keys, this.count, 2 * room || 1);
    this.values = enlarged(this.values, this.count, 2 * room || 1);
  }

  private cut(): void {
    const { keys, values, count } = this;
    const { n, order, direction, allTies } = this.quota;
    // Newest first: input that keeps the buffer busy is improving, and then the first pivot is already right.
    const ranked = keys.slice(0, count).reverse();
    const threshold = quickselect(ranked, n - 1, order, direction);
    let ties = allTies ? Infinity : 1;
    for (let i = 0; i < n - 1; i++) if (order.compare(ranked[i], threshold) === 0) ties++;
    let tiesToSkip = 0;
    if (direction < 0) for (let i = n; i < count; i++) if (order.compare(ranked[i], threshold) === 0) tiesToSkip++;

    let kept = 0;
    for (let i = 0; i < count; i++) {
      const outcome = direction * order.compare(keys[i], threshold);
      if (outcome > 0 || (outcome === 0 && (tiesToSkip-- > 0 || ties-- <= 0))) continue;
      keys[kept] = keys[i];
      values[kept++] = values[i];
    }
    this.count = allTies ? kept : Math.min(kept, n);
    this.setThreshold(threshold);
  }

  private setThreshold(key: unknown): void {
    this.threshold = key;
    this.bar = typeof key === 'number' && this.quota.order.numeric ? key * this.sign : NaN;
  }
}

function enlarged(buffer: unknown[], count: number, room: number): unknown[] {
  const larger = new Array<unknown>(room);
  for (let i = 0; i < count; i++) larger[i] = buffer[i];
  return larger;
}
