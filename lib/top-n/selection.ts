import type { Keeper, KeyOrder } from './keeper';
import { quickselect } from './quickselect';
import { newScores, sortScores } from './stable-sort';

/** What to select. Many selections can share one. */
export interface Quota {
  readonly n: number;
  /** Keep the last n of the stable order, not the first. */
  readonly fromEnd: boolean;
  /** `'all'` also keeps whatever ties with the n-th. */
  readonly ties: 'first' | 'all';
  /** The order of the result: that of the keys, or smallest first, or as the values arrived. */
  readonly order: 'rank' | 'ascending' | 'source';
}

/** Whether a newcomer that ties with the n-th best loses. */
export function firstWins(quota: Quota): boolean {
  return !quota.fromEnd && quota.ties !== 'all';
}

/** Room beyond 2n that a busy buffer may grow to, so that a small n does not make it shrink every few elements. */
const SLACK = 128;

/**
 * The best n for any n. With no limit, it is a stable sort.
 *
 * Candidates wait in a buffer, in order of arrival. When it is full, quickselect finds the n-th best key, and one sweep
 * drops all that is worse. That key is then the threshold, which nearly every later element fails in one comparison. A
 * heap would pay O(log n) for each element it admits, which on sorted input is every one, and would have to store
 * arrival numbers to be stable.
 *
 * Numeric keys are held as unboxed scores, signed so that lower is better. Other keys are held as they are, and get
 * scores by a sort of the buffer before it shrinks.
 */
export class Selection<Order extends KeyOrder = KeyOrder> implements Keeper<Order> {
  threshold = NaN;
  private readonly direction: number;
  /** The size at which the buffer next shrinks. */
  private room: number;
  private count = 0;
  /** The first slot makes it an array of unboxed numbers. */
  private readonly scores: number[] = [0.5];
  private readonly values: unknown[] = [];
  /** The keys, once one of them has not been a number. */
  private keys: unknown[] | undefined = undefined;
  /** Where the n-th best key is in `keys`, if it is known. */
  private worst = -1;

  constructor(
    private readonly quota: Quota,
    readonly order: Order,
    /** Gives the positions of keys that are not numbers, in order. It is passed in, so that a bundle has only one. */
    private readonly sortKeys: (keys: unknown[], order: KeyOrder, sign: number) => number[],
  ) {
    this.direction = quota.fromEnd ? -1 : 1;
    this.room = 2 * quota.n;
  }

  get worstKey(): unknown {
    // Reading index -1 would be a slow look-up by name.
    return this.worst < 0 ? undefined : this.keys![this.worst];
  }

  admits(key: unknown): boolean {
    const { keys, order, threshold } = this;
    let outcome = -1;
    if (keys && this.worst >= 0) outcome = this.direction * order.compare(key, keys[this.worst]);
    else if (typeof key === 'number' && threshold === threshold) {
      outcome = this.direction * order.scoreSign * (key < threshold ? -1 : key > threshold ? 1 : 0);
    }
    return outcome < 0 || (outcome === 0 && !firstWins(this.quota));
  }

  reserve(size: number): void {
    if (size > this.room) return;
    this.scores.length = size;
    this.values.length = size;
  }

  add(key: unknown, value: unknown): void {
    const sign = this.order.scoreSign * this.direction;
    const at = this.count++;
    if (typeof key === 'number' && sign !== 0 && !this.keys) this.scores[at] = key * sign;
    else {
      this.keys ??= at === 0 ? [] : this.scores.slice(0, at).map((score): unknown => score * sign);
      this.keys.push(key);
    }
    this.values[at] = value;
    if (this.count >= this.room) this.shrink();
  }

  result(): unknown[] {
    const { values, order, quota } = this;
    if (this.count > quota.n) this.shrink();
    const { count } = this;
    if (quota.order === 'source' || count < 2) return values.slice(0, count);
    const { keys } = this;
    const sign = quota.order === 'ascending' ? 1 : order.sign;
    const positions = keys
      ? this.sortKeys(keys, order, sign)
      : sortScores(this.scores, count, sign * order.sign * this.direction);
    const sorted = new Array<unknown>(count);
    for (let i = 0; i < count; i++) sorted[i] = values[positions[i]];
    return sorted;
  }

  private shrink(): void {
    const { keys, values, count } = this;
    const { n } = this.quota;
    const scores = keys ? this.scoreKeys(keys) : this.scores;
    const threshold = n > 0 ? quickselect(scores, count, n - 1) : -Infinity;
    let places = n;
    let ties = 0;
    for (let i = 0; i < count; i++) {
      if (scores[i] < threshold) places--;
      else if (scores[i] === threshold) ties++;
    }
    if (this.quota.ties === 'all' && n > 0) places = ties;
    const firstTie = this.direction < 0 ? ties - places : 0;
    let kept = 0;
    for (let i = 0, tie = -1; i < count; i++) {
      if (scores[i] > threshold) continue;
      if (scores[i] === threshold) {
        tie++;
        if (tie < firstTie || tie >= firstTie + places) continue;
        this.worst = keys ? kept : -1;
      }
      if (keys) keys[kept] = keys[i];
      scores[kept] = scores[i];
      values[kept++] = values[i];
    }
    this.count = kept;
    values.length = kept;
    if (keys) keys.length = kept;
    this.threshold = keys ? NaN : threshold * this.order.scoreSign * this.direction;
    this.room = Math.max(2 * kept, Math.min(2 * this.room, 2 * n + SLACK));
  }

  /** Scores that order as the keys do, and tie where they tie. */
  private scoreKeys(keys: unknown[]): number[] {
    const compare = (a: number, b: number): number => this.order.compare(keys[a], keys[b]);
    const scores = newScores(keys.length);
    let score = 0.5;
    this.sortKeys(keys, this.order, this.order.sign).forEach((position, i, sorted) => {
      if (i > 0 && compare(sorted[i - 1], position) !== 0) score += this.direction;
      scores[position] = score;
    });
    return scores;
  }
}
