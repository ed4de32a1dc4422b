import type { Column } from '../keys/shape';

/** The order of keys, as selection needs it. */
export interface KeyOrder {
  /** 1 puts the smallest first, -1 the largest. */
  readonly sign: number;
  /** What turns a key that is a number into a score, of which lower is better. 0 if only `compare` can tell. */
  readonly scoreSign: number;
  compare(a: unknown, b: unknown, sign?: number): number;
  /** The same order as columns, if it can be put so. */
  columnsOf?(keys: unknown[], sign: number): Column[] | undefined;
}

/** Keeps the best n of a stream of (key, value) pairs: stable, in one pass and O(n) memory. */
export interface Keeper<Order extends KeyOrder = KeyOrder> {
  readonly order: Order;
  /** The n-th best key, if it is known to be a number; otherwise `NaN`. No number that is worse can be selected. */
  readonly threshold: number;
  /** The n-th best key, if it is known and is not a number. */
  readonly worstKey: unknown;
  /** Makes room for `size` pairs, if it would keep them all. */
  reserve?(size: number): void;
  /** Whether this key could be among the best. */
  admits(key: unknown): boolean;
  /** Adds a pair whose key is admitted. */
  add(key: unknown, value: unknown): void;
  /** The values selected so far, in a new array. */
  result(): unknown[];
}
