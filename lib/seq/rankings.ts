import { checkCount, checkFunction, checkOptions, isOptions, refuse, type OptionRules } from '../errors/arguments';
import { Desc } from '../keys/desc';
import { keyCallback, type Callback } from '../protocol/callback';
import type { Ranking } from '../reducers/rank';
import { checkKey } from './callbacks';
import type { TopOptions } from './types';

export const MISSING_RULES: OptionRules = { missing: ['skip', 'last'] };
export const TOP_RULES: OptionRules = {
  ...MISSING_RULES,
  order: ['rank', 'ascending', 'source'],
  ties: ['first', 'all'],
};

/** A key to rank by, which may be wrapped in `desc`. */
export function toRankKey(method: string, key: unknown, splat: boolean): Callback {
  if (!(key instanceof Desc)) return keyCallback(checkKey(method, key), splat);
  const { call } = toRankKey(method, key.key, splat);
  return keyCallback((value) => new Desc(call(value, 0)));
}

/** Whether the arguments of `min`, `minBy` and their like begin with a count. */
export function startsWithCount(args: readonly unknown[], byKey: boolean): boolean {
  const [first, second] = args;
  if (typeof first === 'number') return true;
  if (byKey) return second !== undefined && (!isOptions(second) || second instanceof Desc);
  return (first !== undefined && typeof first !== 'function' && !isOptions(first)) || typeof second === 'function';
}

/** Reads `(n?, key, options?)` or, without `byKey`, `(n?, compare?, options?)`. */
export function toRanking(
  method: string,
  sign: number,
  args: readonly unknown[],
  byKey: boolean,
  counted: boolean,
  splat: boolean,
  withValue = false,
): Ranking {
  let i = 0;
  const n = counted ? checkCount(method, args[i++]) : 1;
  const key = byKey ? toRankKey(method, args[i++], splat) : undefined;
  const by = byKey || isOptions(args[i]) ? undefined : args[i++];
  const comparator = by === undefined ? by : checkFunction(method, by);
  const { missing, order, ties } = checkOptions<TopOptions>(method, args[i++], counted ? TOP_RULES : MISSING_RULES);
  if (args[i] !== undefined) refuse(method, 'nothing after the options', args[i]);
  return { method, sign, n, key, comparator, missing, order, ties, withValue, fromEnd: false };
}
