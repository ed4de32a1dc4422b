import type { Fn, Value } from './types';

/** The state of one `_`. `runInContext` makes more. */
export interface Realm {
  /** It has settings, such as `iteratee`. A bundle that imports only named functions has no `_`, and so none. */
  lodash: Value;
  /** The functions that its `_` was made with, whatever has replaced them since. */
  builtIn: Value;
  /** Makes a function of any shorthand. Only `_` brings it. */
  fromShorthand?: (shorthand: Value) => Fn;
  /** Stand-ins for `Date`, `Math` and the timers. */
  readonly globals: Value;
  lastId: number;
}

export const defaultRealm: Realm = { lodash: undefined, builtIn: undefined, globals: undefined, lastId: 0 };

/** The realm whose function is running. */
export const active = { realm: defaultRealm };

/** A realm's stand-in for a global, or else the global of the moment. */
export function globalOf({ globals }: Realm, name: string): Value {
  return globals?.[name] ?? (globalThis as Value)[name];
}
