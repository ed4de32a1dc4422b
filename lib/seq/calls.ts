import { refuse } from '../errors/arguments';
import { checkDepth } from '../errors/limits';
import { isPlainObject } from '../protocol/kinds';
import type { Reducer } from '../protocol/reducer';
import { Aggregate } from '../reducers/aggregate';
import { refuseUnfinished } from './lacking';
import { Pending } from './pending';
import { Pipeline } from './pipeline';

/** A call on the `g` of `aggregate`, or an object or an array of such. */
export type Calls = Pending<unknown> | { readonly [name: string]: Calls } | readonly Calls[] | [];

/** The same, with the calls' results in their places. */
export type Aggregated<C> = C extends Pending<infer R> ? R : { -readonly [Name in keyof C]: Aggregated<C[Name]> };

/** The reducer of what `aggregate`'s function returned. `reducerOf` gives that of one call. */
export function toReducer(calls: unknown, reducerOf: (call: Pending<unknown>) => Reducer, awaits: boolean): Reducer {
  function convert(part: unknown, path: string[]): Reducer {
    if (part instanceof Pending) return reducerOf(part);
    if (part instanceof Pipeline) refuseUnfinished('aggregate');
    checkDepth('aggregate', path.length);
    const isArray = Array.isArray(part);
    if (!isArray && !isPlainObject(part)) {
      const wanted =
        path.length > 0 ? `${path.join('.')} to be a call on g` : 'a call on g, or an object or an array of calls on g';
      refuse('aggregate', wanted, part, 'Write (g) => ({ n: g.count() }).');
    }
    const names = isArray ? [...part.keys()] : Reflect.ownKeys(part);
    const reducers = names.map((name) => convert(Reflect.get(part, name), [...path, String(name)]));
    return new Aggregate(reducers, isArray ? (results) => results : (results) => withNames(names, results), awaits);
  }
  return convert(calls, []);
}

function withNames(names: PropertyKey[], results: unknown[]): object {
  return Object.fromEntries(names.map((name, i) => [name, results[i]]));
}
