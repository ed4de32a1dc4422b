import type { KeyOrder } from './keeper';

/** The next element of one of the sources of a merge. */
export interface Head {
  /** Which source. Of equal keys, the lower number comes first. */
  readonly source: number;
  readonly key: unknown;
}

/** Puts a head in its place among others, which stand last to first so that `pop` gives the next. O(log k) comparisons. */
export function insertHead<H extends Head>(heads: H[], head: H, order: KeyOrder): void {
  let low = 0;
  let high = heads.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const other = heads[middle];
    if ((order.compare(head.key, other.key) || head.source - other.source) < 0) low = middle + 1;
    else high = middle;
  }
  heads.splice(low, 0, head);
}
