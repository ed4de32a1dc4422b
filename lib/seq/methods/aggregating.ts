import { checkFunction, refuse } from '../../errors/arguments';
import { isPlainObject } from '../../protocol/kinds';
import { Aggregate } from '../../reducers/aggregate';
import { include } from '../include';
import { Pending } from '../pending';
import { create, DRIVER, finish, Pipeline, PLAN } from '../pipeline';
import type { Deferred, Mode, Result } from '../types';
import { Reducing } from './reducing';
import { Summarising } from './summarising';
import { TopRanking } from './top-ranking';

/** An object or an array of calls on an {@link Aggregator}. */
type Calls = { readonly [name: string]: Pending<unknown> } | readonly Pending<unknown>[] | [];

/** The same object or array, with the calls' results in their places. */
export type Aggregated<C> = { -readonly [Name in keyof C]: C[Name] extends Pending<infer R> ? R : never };

/** The terminal that runs several others at once. */
export abstract class Aggregating<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Several results in one pass, so it works on a source that can be read once. `describe` runs once, and returns an
   * object or an array of calls on `g`, which has the reducers of `per`.
   *
   * @example
   * seq([3, 1, 2]).aggregate((g) => ({ n: g.count(), top: g.max(2) })) // => { n: 3, top: [3, 2] }
   * range(1, 4).per((n) => n % 2).aggregate((g) => [g.min(), g.sum()]).toArray() // => [[1, [1, 4]], [0, [2, 6]]]
   */
  aggregate<C extends Calls>(describe: (g: Aggregator<T, S, Deferred<M>>) => C): Result<M, Aggregated<C>> {
    const driver = this[DRIVER];
    const g = create(Aggregator, this[PLAN], {
      ...driver,
      reduce: (_plan, reducer) => new Pending(reducer),
    });
    const calls = checkFunction('aggregate', describe)(g);
    const isArray = Array.isArray(calls);
    if (!isArray && !isPlainObject(calls)) {
      refuse('aggregate', 'an object or an array of calls on g', calls, 'Write (g) => ({ n: g.count() }).');
    }
    const names = isArray ? [...calls.keys()] : Reflect.ownKeys(calls);
    const reducers = names.map((name) => {
      const call: unknown = Reflect.get(calls, name);
      return call instanceof Pending ? call.reducer : refuse('aggregate', `${String(name)} to be a call on g`, call);
    });
    const assemble = (results: unknown[]): unknown =>
      isArray ? results : Object.fromEntries(names.map((name, i) => [name, results[i]]));
    return finish(this, new Aggregate(reducers, assemble, driver.async));
  }
}

/** The terminals that also work for each group of `per`, and on the `g` of `aggregate`. */
export interface Reducers<T, S extends boolean, M extends Mode>
  extends TopRanking<T, S, M>, Reducing<T, S, M>, Summarising<T, S, M>, Aggregating<T, S, M> {}

/** @internal */
export const REDUCERS = [TopRanking, Reducing, Summarising, Aggregating];

/** The `g` of `aggregate`. Each of its methods stands for a result to come. */
export class Aggregator<out T, out S extends boolean, out M extends Mode> extends Pipeline<T, S, M> {}

export interface Aggregator<T, S extends boolean, M extends Mode> extends Reducers<T, S, M> {}

include(Aggregator, REDUCERS);
