/** How far a scan got before it met a key that is not a number. */
export interface Interruption {
  /** The winner so far, and its key. There is none if `index` is 0. */
  readonly best: unknown;
  readonly bestKey: number;
  readonly value: unknown;
  readonly key: unknown;
  readonly index: number;
}

/**
 * The element with the lowest numeric key, or with the highest if `sign` is -1. Of equals, the earlier wins. At a key of
 * any other kind it gives what `resume` makes of the rest.
 */
export function scan(
  items: readonly unknown[],
  keyOf: (value: unknown) => unknown,
  sign: number,
  resume: (interruption: Interruption) => unknown,
): unknown {
  let best: unknown;
  let bestKey = NaN;
  for (let index = 0; index < items.length; index++) {
    const value = items[index];
    const key = keyOf(value);
    if (typeof key === 'number' && (sign > 0 ? key >= bestKey : key <= bestKey)) continue;
    if (typeof key !== 'number' || key !== key) return resume({ best, bestKey, value, key, index });
    best = value;
    bestKey = key;
  }
  return best;
}
