import { checkCount, checkFunction, checkOptions, isOptions, refuse, type OptionSchema } from '../../errors/arguments';
import { SharedDesc } from '../../keys/desc';
import { plainRanking, type Ranking } from '../../reducers/rank';
import { refuseSurplus } from '../mixins/arity';
import type { Pipeline } from '../pipeline';
import type { TopOptions } from '../types/options';
import { descending, toRankedKey } from './several-keys';

export const ORDER_SCHEMA: OptionSchema = {
  missing: ['skip', 'last', 'first'],
  collator: 'object',
  compare: 'function',
};
export const TOP_SCHEMA: OptionSchema = {
  ...ORDER_SCHEMA,
  order: ['rank', 'ascending', 'source'],
  ties: ['first', 'all'],
};

/** What sets one ranking method apart from the others. */
export interface Ranker {
  readonly name: string;
  /** 1 ranks the smallest first, -1 the largest. */
  readonly sign: number;
  /** What the method takes: a comparator, a key, or a key whose values it returns too. */
  readonly by: 'comparator' | 'key' | 'keyWithValue';
}

type Self = Pipeline<unknown> | undefined;
type Draft = { -readonly [Field in keyof Ranking]: Ranking[Field] };

/** Whether the arguments of `min`, `minBy` and their like begin with a count. */
export function startsWithCount({ by }: Ranker, first: unknown, second: unknown): boolean {
  if (typeof first === 'number') return true;
  if (first === undefined || typeof first === 'function' || typeof first === 'string') return false;
  if (by !== 'comparator') return second !== undefined && (!isOptions(second) || second instanceof SharedDesc);
  return !isOptions(first) || typeof second === 'function';
}

/** Reads `(key, options?)` or `(compare?, options?)`, for the top `n`. `schema` has the method's options. */
export function toRanking(
  self: Self,
  ranker: Ranker,
  n: number,
  by: unknown,
  options: unknown,
  schema = ORDER_SCHEMA,
): Ranking {
  const { name } = ranker;
  const ranking: Draft = plainRanking(name, ranker.sign, n, undefined);
  if (ranker.by !== 'comparator') {
    ranking.withValue = ranker.by === 'keyWithValue';
    setKey(ranking, self, by);
  } else if (isOptions(by)) {
    if (options !== undefined) refuse(name, 'nothing after the options', options);
    return setOptions(ranking, by, schema);
  } else if (by !== undefined) ranking.comparator = checkFunction(name, by, `For a key, use ${name}By.`);
  return options === undefined ? ranking : setOptions(ranking, options, schema);
}

/** Reads the arguments of `toRanking`, after an optional count. */
export function toTopRanking(self: Self, ranker: Ranker, first: unknown, second: unknown, third: unknown): Ranking {
  if (startsWithCount(ranker, first, second)) {
    return toRanking(self, ranker, checkCount(ranker.name, first), second, third, TOP_SCHEMA);
  }
  if (third !== undefined) refuseSurplus(ranker.name, 2, third);
  if (typeof second === 'number') refuse(ranker.name, 'an options object', second, 'The count comes first.');
  return toRanking(self, ranker, 1, first, second);
}

function setKey(ranking: Draft, self: Self, key: unknown): void {
  if (!(key instanceof SharedDesc)) ranking.callback = toRankedKey(self, ranking.name, key);
  else {
    setKey(ranking, self, key.key);
    if (ranking.withValue) ranking.callback = descending(ranking.callback!);
    else ranking.reversed = !ranking.reversed;
  }
}

function setOptions(ranking: Draft, options: unknown, schema: OptionSchema): Ranking {
  const { name } = ranking;
  if (typeof options === 'string' || typeof options === 'function' || Array.isArray(options)) {
    refuse(name, 'an options object', options, 'To reverse use desc(key); put several keys in one list.');
  }
  const checked = checkOptions<TopOptions & { compare?: unknown }>(name, options, schema);
  const { missing, collator, compare, order = 'rank', ties = 'first' } = checked;
  if (compare !== undefined) {
    if (ranking.comparator) refuse(name, 'a comparator or { compare }, not both', compare);
    ranking.comparator = checkFunction(name, compare);
    ranking.comparesKeys = true;
  }
  if (collator !== undefined && typeof collator?.compare !== 'function') refuse(name, 'an Intl.Collator', collator);
  if (collator && ranking.comparator) refuse(name, 'a comparator or a collator, not both', collator);
  return Object.assign(ranking, { missing, collator, order, ties });
}
