import { handOver } from '../errors/data-error';
import { firstOf } from '../reducers/collect';
import { Extreme } from '../reducers/extreme';
import { Rank } from '../reducers/rank';
import { bareArrayOf, finish, type Pipeline } from './pipeline';
import { startsWithCount, toRanking, toTopRanking, type Ranker } from './rankings';

type Self = Pipeline<unknown>;

/** Below this many elements, finding a generated loop would take longer than the scan. */
const SCAN_UP_TO = 256;

/** The extreme element, or with a count first, the top n. */
export function top(self: Self, ranker: Ranker, first: unknown, second: unknown, third: unknown): unknown {
  const ranking = toTopRanking(self, ranker, first, second, third);
  if (startsWithCount(ranker, first, second)) return finish(self, new Rank(ranking));
  return scan(self, new Extreme(ranking, 'oneEnd'));
}

export function bothEnds<R>(self: Self, ranker: Ranker, by: unknown, options: unknown): R {
  return scan(self, new Extreme(toRanking(self, ranker, 1, by, options), 'bothEnds')) as R;
}

function scan(self: Self, extreme: Extreme): unknown {
  const items = bareArrayOf(self);
  if (!items || items.length > SCAN_UP_TO) return finish(self, extreme);
  const state = extreme.start();
  try {
    state.offerAll(items, 0);
  } catch (error) {
    throw handOver(error);
  }
  return extreme.finish(state);
}

function sharingOneKey(tied: unknown[]): unknown {
  const pairs = tied as unknown[][];
  return pairs.length > 0 ? [pairs.map(firstOf), pairs[0][1]] : undefined;
}

export function allTied<R>(self: Self, ranker: Ranker, key: unknown, options: unknown): R {
  const ranking = toRanking(self, ranker, 1, key, options);
  const present = ranking.withValue ? sharingOneKey : undefined;
  return finish(self, new Rank({ ...ranking, ties: 'all', order: 'source' }, present));
}
