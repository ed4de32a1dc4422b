import type { Reducer } from '../protocol/reducer';
import { selectRanks } from '../top-n/quickselect';
import { checkOverflow, kindAfter, skipOrRefuse, type Terms } from './terms';

interface Sample {
  readonly numbers: number[];
  count: number;
  /** The terms are bigints. */
  big: boolean;
}

/** The number a `share` of the way from `low` to `high`, which may be infinite or too far apart to subtract. */
function between(low: number, high: number, share: number): number {
  if (share === 0) return low;
  return Number.isFinite(high - low) ? low + (high - low) * share : low * (1 - share) + high * share;
}

/**
 * One percentile, or an array of them, interpolated linearly between the two nearest ranks. It holds every number, and
 * selects those ranks without sorting.
 */
export function percentile(terms: Terms, wanted: number | number[]): Reducer<Sample> {
  return {
    name: terms.name,
    callback: terms.callback,
    // The first slot makes it an array of unboxed numbers.
    start: () => ({ numbers: [0.5], count: 0, big: false }),
    reserve(state, size) {
      state.numbers.length = size;
    },
    step(state, value, term, index) {
      if (typeof term === 'number' && term === term && !state.big) state.numbers[state.count++] = term;
      else if (typeof term === 'bigint' && (state.big || state.count === 0)) {
        state.big = true;
        state.numbers[state.count++] = checkOverflow(terms, Number(term));
      } else skipOrRefuse(terms, value, term, index, kindAfter(state.count, state.big));
      return state;
    },
    finish({ numbers, count }) {
      if (count === 0) return undefined;
      const places = [wanted].flat().map((p) => (p * (count - 1)) / 100);
      const ranks = places.flatMap((place) => [Math.floor(place), Math.ceil(place)]);
      const found = selectRanks(numbers, count, ranks);
      const results = places.map((place, i) => between(found[2 * i], found[2 * i + 1], place % 1));
      return Array.isArray(wanted) ? results : results[0];
    },
  };
}
