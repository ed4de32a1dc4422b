import type { Reducer } from '../protocol/reducer';
import { checkOverflow, kindAfter, skipOrRefuse, type Terms } from './terms';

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
    finish({ count, squares }) {
      const freedom = of === 'sample' ? count - 1 : count;
      if (freedom < 1) return undefined;
      const spread = checkOverflow(terms, squares) / freedom;
      return present(spread);
    },
  };
}
