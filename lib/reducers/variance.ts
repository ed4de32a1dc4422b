import type { Reducer } from '../protocol/reducer';
import { skipOrRefuse, type Terms } from './terms';

interface Moments {
  count: number;
  /** The first number. The others are taken relative to it, so large numbers that lie close together lose no digits. */
  origin: number;
  mean: number;
  /** The sum of the squared distances from the mean. */
  squares: number;
}

/** The variance, or for `stdev` its root, by Welford's method: one pass, O(1) memory. */
export function variance(terms: Terms, of: 'sample' | 'population'): Reducer<Moments> {
  return {
    name: terms.name,
    callback: terms.callback,
    start: () => ({ count: 0, origin: -0, mean: -0, squares: -0 }),
    step(moments, _value, term, index) {
      if (typeof term !== 'number' || !Number.isFinite(term)) {
        skipOrRefuse(terms, term, index, 'finite number');
        return moments;
      }
      if (moments.count === 0) moments.origin = term;
      moments.count++;
      const offset = term - moments.origin;
      const distance = offset - moments.mean;
      moments.mean += distance / moments.count;
      moments.squares += distance * (offset - moments.mean);
      return moments;
    },
    finish({ count, squares }) {
      const freedom = of === 'sample' ? count - 1 : count;
      if (freedom < 1) return undefined;
      return terms.name === 'stdev' ? Math.sqrt(squares / freedom) : squares / freedom;
    },
  };
}
