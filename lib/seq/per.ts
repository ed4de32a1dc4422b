import type { Plan } from '../engine/plan';
import { alias, include } from './include';
import { Reducing } from './methods/reducing';
import { TopRanking } from './methods/top-ranking';
import { Pipeline, type Driver } from './pipeline';
import type { Grouped, Mode, Sync } from './types';

/**
 * What `per(key)` returns: the reducing terminals, each of which gives a sequence of `[key, result]` pairs.
 *
 * @example
 * range(1, 5).per((n) => n % 2).sum().toArray() // => [[1, 9], [0, 6]]
 */
export class Per<K, T, S extends boolean = false, M extends Mode = Sync> extends Pipeline<T, S, Grouped<K, M>> {}

export interface Per<K, T, S extends boolean, M extends Mode>
  extends TopRanking<T, S, Grouped<K, M>>,
    Reducing<T, S, Grouped<K, M>> {}

include(Per, [TopRanking, Reducing]);
alias(Per, 'toJSON');

/** @internal */
export function createPer<R>(plan: Plan, driver: Driver): R {
  return new (Per as unknown as new (plan: Plan, driver: Driver) => R)(plan, driver);
}
