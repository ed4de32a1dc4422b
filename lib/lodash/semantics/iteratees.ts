import { identity, isArrayLike } from 'es-toolkit/compat';
import { getPath, hasIn, isKey, toKey } from './paths';
import { keys, values } from './listing';
import { cloneValue } from './cloning';
import { isEqualDeep, isStrict, matcherOf } from './equality';
import { GETTER, HAS_VALUE } from './kernels';
import { active } from './realm';
import { specialise } from './specialise';
import { copyArray } from './values';
import type { Fn, Value } from './types';

export function propertyOf(path: Value, size = 0): Fn {
  return isKey(path) ? specialise(GETTER, size, path)(toKey(path)) : (object) => getPath(object, path);
}

export function matchesOf(source: Value, size = 0): Fn {
  const names = keys(source);
  const isSimple = names.length === 1 && isStrict(source[names[0]]);
  return isSimple ? specialise(HAS_VALUE, size, names[0])(names[0], source[names[0]]) : matcherOf(source);
}

export function matchesAt(path: Value, wanted: Value, size = 0): Fn {
  if (isKey(path) && isStrict(wanted)) return specialise(HAS_VALUE, size, path)(toKey(path), wanted);
  return (object) => {
    const value = getPath(object, path);
    return value === undefined && wanted === undefined
      ? hasIn(object, path)
      : isEqualDeep(wanted, value, undefined, true);
  };
}

export function fromShorthand(value: Value, size = 0): Fn {
  if (typeof value === 'function') return value;
  if (value === null || value === undefined) return identity;
  if (typeof value !== 'object') return propertyOf(value, size);
  return Array.isArray(value) ? matchesAt(value[0], value[1], size) : matchesOf(value, size);
}

/** Copies a shorthand, so that later changes to the original do not affect the iteratee. */
export function detached(source: Value): Value {
  return cloneValue(source, { deep: true, skipSymbols: true });
}

export function iteratee(value: Value): Fn {
  return fromShorthand(typeof value === 'function' ? value : detached(value));
}

/** The user's `_.iteratee`, if they have replaced it. */
function customIteratee(): Fn | undefined {
  const { lodash, builtIn } = active.realm;
  const custom = lodash?.iteratee;
  return custom && custom !== builtIn.iteratee ? custom : undefined;
}

/** Converts an iteratee argument to a function. `size` is the number of elements that it is about to be called on. */
export function toIteratee(value: Value, arity?: number, size = 0): Fn {
  const custom = customIteratee();
  return custom ? custom(value, arity) : fromShorthand(value, size);
}

/**
 * Like `toIteratee`, for `forEach`, `times` and similar functions, where shorthands are rarely useful. To keep those
 * small, a bundle without `_` supports only the shorthands that make sense for `times`: nothing, a name, or an object
 * to match.
 */
export function toVisitor(value: Value, arity?: number): Fn {
  const custom = customIteratee();
  if (custom) return custom(value, arity);
  if (typeof value === 'function') return value;
  if (value === null || value === undefined) return identity;
  const shorthand = active.realm.fromShorthand?.(value);
  if (shorthand) return shorthand;
  if (typeof value !== 'object') return (element) => element?.[value];
  return () => !Array.isArray(value) && Object.keys(value).length === 0;
}

/**
 * Calls `visit(value, key, collection)` until it returns `false`. It goes by index for an array-like, and otherwise by
 * own key.
 */
export function walk(collection: Value, visit: Fn, fromRight = false): void {
  if (!isArrayLike(collection)) return walkKeys(collection, keys(collection), visit, fromRight);
  const { length } = collection;
  const indexed = Object(collection);
  for (let i = 0; i < length; i++) {
    const index = fromRight ? length - 1 - i : i;
    if (visit(indexed[index], index, indexed) === false) return;
  }
}

export function walkKeys(object: Value, names: Value[], visit: Fn, fromRight = false): void {
  const boxed = Object(object);
  for (const name of fromRight ? names.reverse() : names) if (visit(boxed[name], name, boxed) === false) return;
}

/** The values of a collection. An array is returned without a copy. */
export function valuesOf(collection: Value): Value[] {
  if (Array.isArray(collection)) return collection;
  return isArrayLike(collection) ? copyArray(collection) : values(collection);
}
