import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import { checkOverflow, kindAfter, SAFE_TO_MERGE, skipOrRefuse, type Terms } from './terms';

interface Moments {
  count: number;
  /** The first number. The others are taken relative to it, so large numbers that lie close together lose no digits. */
  origin: number;
  /** The same, if the terms are bigints. */
  bigOrigin: bigint | undefined;
  mean: number;
  /** The sum of the squared distances from the mean. */
  squares: number;
}

/** Chan's formula. The result keeps the origin of the earlier numbers. */
function merge(earlier: Moments, later: Moments): Moments | typeof NOTHING {
  if (earlier.count === 0) return later;
  if (later.count === 0) return earlier;
  const { origin, bigOrigin } = earlier;
  if (typeof bigOrigin !== typeof later.bigOrigin) return NOTHING;
  const shift = bigOrigin === undefined ? later.origin - origin : Number(later.bigOrigin! - bigOrigin);
  const distance = shift + (later.mean - earlier.mean);
  const count = earlier.count + later.count;
  const share = later.count / count;
  const squares = earlier.squares + later.squares + distance * distance * earlier.count * share;
  return squares < SAFE_TO_MERGE
    ? { count, origin, bigOrigin, mean: earlier.mean + distance * share, squares }
    : NOTHING;
}

/** The variance, by Welford's method: one pass, O(1) memory. */
export function variance(
  terms: Terms,
  of: 'sample' | 'population',
  present: (variance: number) => number,
): Reducer<Moments> {
  return {
    name: terms.name,
    callback: terms.callback,
    start: () => ({ count: 0, origin: -0, bigOrigin: undefined, mean: -0, squares: -0 }),
    step(moments, value, term, index) {
      const isBig = moments.bigOrigin !== undefined;
      let offset: number;
      if (typeof term === 'number' && Number.isFinite(term) && !isBig) {
        if (moments.count === 0) moments.origin = term;
        offset = term - moments.origin;
      } else if (typeof term === 'bigint' && (isBig || moments.count === 0)) {
        moments.bigOrigin ??= term;
        offset = Number(term - moments.bigOrigin);
      } else {
        skipOrRefuse(terms, value, term, index, kindAfter(moments.count, isBig, 'finite number'));
        return moments;
      }
      moments.count++;
      const distance = offset - moments.mean;
      moments.mean += distance / moments.count;
      moments.squares += distance * (offset - moments.mean);
      return moments;
    },
    merge,
    finish({ count, squares }) {
      const freedom = of === 'sample' ? count - 1 : count;
      if (freedom < 1) return undefined;
      const spread = checkOverflow(terms, squares) / freedom;
      return present(spread);
    },
  };
}
