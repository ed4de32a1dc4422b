import type { Fn, Value } from './types';

/** The state of one `_`. `runInContext` makes more. */
export interface Realm {
  /** It has settings, such as `iteratee`. A bundle that imports only named functions has no `_`, and so none. */
  lodash: Value;
  /** The functions that its `_` was made with, whatever has replaced them since. */
  builtIn: Value;
  /** Makes a function of any shorthand. Only `_` brings it. */
  fromShorthand?: (shorthand: Value) => Fn;
  /** What it took from its context. For the rest it uses the globals of the moment. */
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
