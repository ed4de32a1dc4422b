import type { Value } from './types';

/**
 * A sort in a chain that has not run yet. `take`, `drop` and the like depend only on this class, so they can be bundled
 * without the sort.
 */
export abstract class PendingSort {
  abstract length: number;

  /** Keeps `length` elements from `offset` on. */
  abstract narrow(offset: number, length: number): this;

  abstract reverse(): this;

  /** Runs the sort. Call it only once. */
  abstract toArray(): Value[];
}

export function settle(value: Value): Value {
  return value instanceof PendingSort ? value.toArray() : value;
}
