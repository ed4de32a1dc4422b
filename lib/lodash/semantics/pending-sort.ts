import type { Value } from './types';

/** In a chain, a sort that is still to be done. The functions that pick by position know no more of it than this. */
export abstract class PendingSort {
  abstract length: number;

  /** Keeps `length` elements from `offset` on. */
  abstract narrow(offset: number, length: number): this;

  abstract reverse(): this;

  /** Does the sort. It can be called once. */
  abstract toArray(): Value[];
}

export function settle(value: Value): Value {
  return value instanceof PendingSort ? value.toArray() : value;
}
