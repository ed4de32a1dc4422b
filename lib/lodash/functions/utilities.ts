import { toString } from '../semantics/coercion';
import { isError } from '../semantics/kinds';
import { active } from '../semantics/realm';
import { checkFunction, withLength } from '../semantics/values';
import type { Fn, Text, Value } from '../semantics/types';

export const attempt = withLength(0, function attempt(fn: Fn, ...args: Value[]): Value {
  try {
    return fn(...args);
  } catch (error) {
    return isError(error) ? error : new Error(error as string);
  }
});

export function castArray(...args: Value[]): Value[] {
  return Array.isArray(args[0]) ? args[0] : args.slice(0, 1);
}

export const memoize = Object.assign(
  function memoize(fn: Fn, resolver?: Fn): Fn {
    checkFunction(fn);
    if (resolver !== null && resolver !== undefined) checkFunction(resolver);
    const memoized: Value = function (this: Value, ...args: Value[]): Value {
      const key = resolver ? resolver.apply(this, args) : args[0];
      const { cache } = memoized;
      if (cache.has(key)) return cache.get(key);
      const result = fn.apply(this, args);
      memoized.cache = cache.set(key, result) || cache;
      return result;
    };
    const { Cache } = active.realm.lodash?.memoize ?? memoize;
    memoized.cache = new (Cache || Map)();
    return memoized;
  },
  { Cache: Map },
);

export function uniqueId(prefix: Text): string {
  return toString(prefix) + ++active.realm.lastId;
}
