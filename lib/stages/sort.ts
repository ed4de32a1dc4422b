import type { Reducer } from '../protocol/reducer';
import type { Stage } from '../protocol/stage';
import { sameExtent } from '../protocol/traits';
import { Rank, type Ranking } from '../reducers/rank';
import { WithRank } from '../reducers/with-rank';
import type { Numbering } from '../top-n/ranks';
import { Gathering } from './gathering';

export function sort(ranking: Ranking): Stage {
  return sorting(ranking, new Rank(ranking), (n, fromEnd) =>
    selection(new Rank({ ...ranking, n, fromEnd }), n, fromEnd),
  );
}

/** The ranks of the last elements depend on all the others, so only the first few can be found by a top n. */
export function withRank(ranking: Ranking, numbering: Numbering): Stage {
  const whole: Stage = sorting(ranking, new WithRank(ranking, numbering), (n, fromEnd) =>
    fromEnd ? whole : selection(new WithRank({ ...ranking, n }, numbering), n, fromEnd),
  );
  return whole;
}

function sorting({ missing }: Ranking, reducer: Reducer, select: Stage['select']): Stage {
  return new Gathering(reducer, { extent: missing === 'skip' ? undefined : sameExtent, select, makesArray: true });
}

function selection(reducer: Reducer, n: number, fromEnd: boolean): Stage {
  return new Gathering(reducer, { detail: `top-n, ${fromEnd ? 'last' : 'first'} ${n}` });
}
