import type { KeyOrder } from './keeper';

/** How ranks go on after a tie: 1, 1, 3, or if `dense` 1, 1, 2. */
export type Numbering = 'gaps' | 'dense';

/** Turns `[value, key]` pairs, which are in order, into `[value, rank]`. */
export function assignRanks(pairs: unknown[][], order: KeyOrder, numbering: Numbering): unknown[][] {
  let rank = 0;
  let previous: unknown;
  for (let i = 0; i < pairs.length; i++) {
    const key = pairs[i][1];
    if (i === 0 || order.compare(previous, key) !== 0) rank = numbering === 'dense' ? rank + 1 : i + 1;
    previous = key;
    pairs[i][1] = rank;
  }
  return pairs;
}
