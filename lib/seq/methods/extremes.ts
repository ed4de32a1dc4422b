import { handOver } from '../../errors/data-error';
import { firstOf } from '../../reducers/collect';
import { Extreme, type Ends } from '../../reducers/extreme';
import { Rank } from '../../reducers/rank';
import { toKey } from '../arguments/callbacks';
import { startsWithCount, toRanking, toTopRanking, type Ranker } from '../arguments/rankings';
import { bareArrayOf, finish, type Pipeline } from '../pipeline';

type Self = Pipeline<unknown>;

/** Below this many elements, finding a generated loop would take longer than the scan. */
const SCAN_UP_TO = 256;

/** The extreme element, or with a count first, the top n. */
export function top(self: Self, ranker: Ranker, first: unknown, second: unknown, third: unknown): unknown {
  const items = second === undefined && third === undefined ? shortArrayOf(self, ranker, first) : undefined;
  if (items) return scan(self, items, ranker, first, 'oneEnd');
  const ranking = toTopRanking(self, ranker, first, second, third);
  return finish(self, startsWithCount(ranker, first, second) ? new Rank(ranking) : new Extreme(ranking, 'oneEnd'));
}

export function bothEnds<R>(self: Self, ranker: Ranker, by: unknown, options: unknown): R {
  const items = options === undefined ? shortArrayOf(self, ranker, by) : undefined;
  if (items) return scan(self, items, ranker, by, 'bothEnds') as R;
  return finish(self, new Extreme(toRanking(self, ranker, 1, by, options), 'bothEnds'));
}

/** The array of a call that needs no plan: it is short, and its keys are its elements or come from one plain key. */
function shortArrayOf(self: Self, ranker: Ranker, by: unknown): readonly unknown[] | undefined {
  const isPlain = ranker.by === 'comparator' ? by === undefined : typeof by === 'function' || typeof by === 'string';
  const items = isPlain ? bareArrayOf(self) : undefined;
  return items && items.length <= SCAN_UP_TO ? items : undefined;
}

function scan(self: Self, items: readonly unknown[], { name, sign, by }: Ranker, key: unknown, ends: Ends): unknown {
  const callback = key === undefined ? undefined : toKey(self, name, key);
  const extreme = new Extreme({ name, sign, callback, withValue: by === 'keyWithValue' }, ends);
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
