/** The order of keys, as selection and sorting need it. */
export interface KeyOrder {
  /** 1 puts the smallest first, -1 the largest. */
  readonly sign: number;
  /** Whether keys that are numbers are ordered as numbers. */
  readonly numeric: boolean;
  compare(a: unknown, b: unknown, sign?: number): number;
}

/**
 * The key that would stand at `rank` if `keys` were sorted by `order`, or against it if `direction` is -1. It rearranges
 * `keys`. Linear on average; after too many bad pivots it sorts instead, so it is never quadratic.
 */
export function quickselect(keys: unknown[], rank: number, order: KeyOrder, direction: number): unknown {
  let low = 0;
  let high = keys.length - 1;
  for (let budget = 8 * keys.length; low < high; budget -= high - low) {
    if (budget < 0) return keys.map((key) => [key]).sort(([a], [b]) => direction * order.compare(a, b))[rank][0];
    const pivot = keys[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      // The bounds matter only for a comparator that contradicts itself.
      while (i < high && direction * order.compare(keys[i], pivot) < 0) i++;
      while (j > low && direction * order.compare(keys[j], pivot) > 0) j--;
      if (i <= j) {
        const swapped = keys[i];
        keys[i++] = keys[j];
        keys[j--] = swapped;
      }
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return keys[rank];
}
