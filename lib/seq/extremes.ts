import { mayGenerate } from '../engine/generated';
import { reduceArray } from '../engine/run';
import type { UserFunction } from '../errors/arguments';
import { handOver } from '../errors/data-error';
import { isPlainArray } from '../protocol/kinds';
import { firstOf } from '../reducers/collect';
import { Rank, RankBothEnds } from '../reducers/rank';
import { scan, type Interruption } from '../top-n/scan';
import { DRIVER, finish, PLAN, type Pipeline } from './pipeline';
import { startsWithCount, toRanking, toTopRanking, type Ranker } from './rankings';
import { checkSynchronous } from './refusals';

type Self = Pipeline<unknown>;

/** Below this, setting up a run costs more than all of a scan. */
const SCAN_BELOW = 128;

/** The extreme element, or with a count first, the top n. */
export function top(self: Self, ranker: Ranker, first: unknown, second: unknown, third: unknown): unknown {
  const ranking = toTopRanking(self, ranker, first, second, third);
  return finish(self, new Rank(ranking, startsWithCount(ranker, first, second) ? undefined : firstOf));
}

/** The same, but `maxBy(fn)` of a short array is a scan, which makes a reducer only if a key is not a number. */
export function extremeBy(self: Self, ranker: Ranker, first: unknown, second: unknown, third: unknown): unknown {
  const items = second === undefined && third === undefined && scannable(self, ranker, first);
  // The copied arguments keep V8 from inlining `top`, which would make this function too large to be inlined itself.
  if (!items) return Reflect.apply(top, undefined, [self, ranker, first, second, third].slice());
  const key = first as UserFunction;
  // The JIT cannot see through a variable that a closure captures, so the scan gets `first` itself.
  return scan(items, first as UserFunction, ranker.sign, (interruption) => resume(items, ranker, key, interruption));
}

function scannable(self: Self, ranker: Ranker, key: unknown): readonly unknown[] | undefined {
  const { length, splat, source } = self[PLAN];
  const items = source.iterable;
  if (typeof key !== 'function' || length > 0 || splat || self[DRIVER].async || !isPlainArray(items)) return undefined;
  if (items.length >= SCAN_BELOW && mayGenerate()) return undefined;
  checkSynchronous(ranker.name, key as UserFunction, 'key');
  return items;
}

function resume(items: readonly unknown[], ranker: Ranker, keyOf: UserFunction, interruption: Interruption): unknown {
  const { best, bestKey, value, key, index } = interruption;
  const reducer = new Rank(toRanking(undefined, ranker, 1, keyOf, undefined), firstOf);
  const keeper = reducer.start();
  if (index > 0) reducer.step(keeper, best, bestKey, 0);
  try {
    return reduceArray(items, reducer, reducer.step(keeper, value, key, index), index + 1);
  } catch (error) {
    throw handOver(error);
  }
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
