import type { Fn, Value } from './types';

/** The state of one `_`. Each call of `runInContext` makes a new realm. */
export interface Realm {
  /**
   * Its `_`, which holds settings such as `iteratee`. It is `undefined` in a bundle that imports only named functions.
   */
  lodash: Value;
  /** The original functions of its `_`, even if a user has replaced them since. */
  builtIn: Value;
  /** Converts any shorthand to a function. It is set only when `_` is loaded. */
  fromShorthand?: (shorthand: Value) => Fn;
  /** The functions taken from the context of `runInContext`. For the others, the current globals are used. */
  readonly taken: Partial<Record<'random' | 'now' | 'setTimeout' | 'clearTimeout', Fn>>;
  lastId: number;
}

export const defaultRealm: Realm = { lodash: undefined, builtIn: undefined, taken: {}, lastId: 0 };

/** The realm whose function is running. */
export const active = { realm: defaultRealm };

/** As in lodash, `Math.random` is always taken, and the clock and the timers only if they are not the global ones. */
export function takenFrom(context: Value): Realm['taken'] {
  const root: Value = globalThis;
  const ifOwn = (given: Fn | undefined, global: Fn): Fn | undefined => (given === global ? undefined : given);
  return {
    random: (context?.Math ?? Math).random,
    now: ifOwn(context?.Date?.now, Date.now),
    setTimeout: ifOwn(context?.setTimeout, root.setTimeout),
    clearTimeout: ifOwn(context?.clearTimeout, root.clearTimeout),
  };
}

export function timeIn({ taken: { now } }: Realm): number {
  return now ? now() : Date.now();
}

export function timerOf({ taken }: Realm, name: 'setTimeout' | 'clearTimeout'): Fn {
  return taken[name] ?? (globalThis as Value)[name];
}
