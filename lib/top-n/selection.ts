import { quickselect } from './quickselect';
import { sortPositions, sortScores } from './stable-sort';

/** The order of keys, as selection needs it. */
export interface KeyOrder {
  /** 1 puts the smallest first, -1 the largest. */
  readonly sign: number;
  /** Without one, keys that are numbers are ordered as numbers. */
  readonly comparator?: unknown;
  compare(a: unknown, b: unknown, sign?: number): number;
}

/** What to select. Many selections can share one. */
export interface Quota {
  readonly n: number;
  readonly order: KeyOrder;
  /** 1 keeps the first n of the stable order, -1 the last n. */
  readonly direction: number;
  /** Also keep whatever ties with the n-th. */
  readonly allTies: boolean;
}

/** Whether a newcomer that ties with the n-th best loses. */
export function firstWins(quota: Quota): boolean {
  return quota.direction > 0 && !quota.allTies;
}

/** Room beyond 2n that a busy buffer may grow to, so that a small n does not mean a cut every few elements. */
const SLACK = 128;

/**
 * The best n of a stream of (key, value) pairs: stable, in one pass and O(n) memory.
 *
 * Candidates wait in a buffer, in order of arrival. When it is full, quickselect finds the n-th best key, and one sweep
 * drops all that is worse. That key is then the bar, which nearly every later element fails in one comparison. A heap
 * would pay O(log n) for each element it admits, which on sorted input is every one, and would have to store arrival
 * numbers to be stable.
 *
 * Numeric keys are held as unboxed scores, signed so that lower is better. Other keys are held as they are, and a cut
 * first gives them scores by sorting the buffer.
 */
export class Selection {
  /** A numeric key whose score is above this cannot be selected. `NaN` while there is no such score. */
  bar = NaN;
  /** What turns a numeric key into its score. */
  private readonly sign: number;
  private count = 0;
  private scores: number[] = [];
  private values: unknown[] = [];
  /** The keys, once one of them has not been a number. */
  private keys: unknown[] | undefined = undefined;
  /** Where the n-th best key is in `keys`, if it is known. */
  private worst = -1;

  constructor(private readonly quota: Quota) {
    this.sign = quota.order.sign * quota.direction;
  }

  offer(key: unknown, value: unknown): void {
    if (typeof key !== 'number' || this.keys || this.quota.order.comparator) return this.offerKey(key, value);
    const score = key * this.sign;
    if (score >= this.bar && (score > this.bar || firstWins(this.quota))) return;
    if (this.isSingle()) this.bar = score;
    const at = this.claimSlot(value);
    this.scores[at] = score;
  }

  /** The values selected so far: sorted by the order (or with another `sign`), or with `sign` 0, as they arrived. */
  result(sign = this.quota.order.sign): unknown[] {
    if (this.count > this.quota.n) this.cut();
    const { keys, values, count } = this;
    if (!sign || count < 2) return values.slice(0, count);
    const positions = keys
      ? sortPositions(count, (a, b) => this.quota.order.compare(keys[a], keys[b], sign))
      : sortScores(this.scores, count, sign * this.sign);
    const sorted = new Array<unknown>(count);
    for (let i = 0; i < count; i++) sorted[i] = values[positions[i]];
    return sorted;
  }

  private isSingle(): boolean {
    return this.quota.n === 1 && !this.quota.allTies;
  }

  private offerKey(key: unknown, value: unknown): void {
    const { order, direction } = this.quota;
    const keys = (this.keys ??= this.scores.slice(0, this.count).map((score): unknown => score * this.sign));
    if (this.isSingle()) this.worst = this.count - 1;
    const outcome = this.worst < 0 ? -1 : direction * order.compare(key, keys[this.worst]);
    if (outcome < 0 || (outcome === 0 && !firstWins(this.quota))) keys[this.claimSlot(value)] = key;
  }

  private claimSlot(value: unknown): number {
    if (this.isSingle()) this.count = 0;
    if (this.count === this.values.length) this.makeRoom();
    this.values[this.count] = value;
    return this.count++;
  }

  /** The buffer starts at one slot and doubles, since `push` would give each of a million groups seventeen. */
  private makeRoom(): void {
    const { n } = this.quota;
    const room = this.count;
    if (room >= 2 * n && room > 0) this.cut();
    if (room >= 2 * n + SLACK && 2 * this.count <= room) return;
    const { scores, values } = this;
    this.scores = new Array<number>(2 * room || 1);
    this.values = new Array<unknown>(2 * room || 1);
    for (let i = 0; i < this.count; i++) {
      if (!this.keys) this.scores[i] = scores[i];
      this.values[i] = values[i];
    }
  }

  private cut(): void {
    const { keys, values, count } = this;
    const { n, direction, allTies } = this.quota;
    const scores = keys ? this.scoreKeys(keys) : this.scores;
    const bar = n > 0 ? quickselect(scores, count, n - 1) : -Infinity;
    let places = n;
    let ties = 0;
    for (let i = 0; i < count; i++) {
      if (scores[i] < bar) places--;
      else if (scores[i] === bar) ties++;
    }
    if (allTies && n > 0) places = ties;
    let passedOver = direction < 0 ? ties - places : 0;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const score = scores[i];
      if (score > bar || (score === bar && (passedOver-- > 0 || places-- <= 0))) continue;
      if (keys && score === bar) this.worst = kept;
      if (keys) keys[kept] = keys[i];
      scores[kept] = score;
      values[kept++] = values[i];
    }
    this.count = kept;
    if (!keys) this.bar = bar;
  }

  /** Scores that order as the keys do, and tie where they tie. */
  private scoreKeys(keys: unknown[]): number[] {
    const compare = (a: number, b: number): number => this.quota.order.compare(keys[a], keys[b]);
    const scores = new Array<number>(this.count);
    let score = 0.5;
    sortPositions(this.count, compare).forEach((position, i, sorted) => {
      if (i > 0 && compare(sorted[i - 1], position) !== 0) score += this.quota.direction;
      scores[position] = score;
    });
    return scores;
  }
}
