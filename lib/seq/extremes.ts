import { firstOf } from '../reducers/collect';
import { Rank, RankBothEnds } from '../reducers/rank';
import { finish, type Pipeline } from './pipeline';
import { startsWithCount, toRanking, toTopRanking, type Ranker } from './rankings';

type Self = Pipeline<unknown>;

/** The extreme element, or with a count first, the top n. */
export function top(self: Self, ranker: Ranker, first: unknown, second: unknown, third: unknown): unknown {
  const ranking = toTopRanking(self, ranker, first, second, third);
  return finish(self, new Rank(ranking, startsWithCount(ranker, first, second) ? undefined : firstOf));
}

export function bothEnds<R>(self: Self, ranker: Ranker, by: unknown, options: unknown): R {
  return finish(self, new RankBothEnds(toRanking(self, ranker, 1, by, options)));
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
