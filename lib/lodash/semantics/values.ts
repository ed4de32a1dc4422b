import { eq, isArguments, isArrayLike, isObject } from 'es-toolkit/compat';
import { isSymbol } from './kinds';
import { toInteger } from './coercion';
import type { Fn, Value } from './types';

export function hasOwn(object: Value, key: Value): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

export function lengthOf(array: Value): number {
  return array === null || array === undefined ? 0 : array.length;
}

export function isIndex(value: Value, length = Number.MAX_SAFE_INTEGER): boolean {
  const looksRight = typeof value === 'number' || (typeof value !== 'symbol' && /^(?:0|[1-9]\d*)$/.test(value));
  return Boolean(length) && looksRight && value > -1 && value % 1 === 0 && value < length;
}

/** Whether arguments are what `map` would pass, so that a function used as an iteratee can ignore the extra ones. */
export function isIterateeCall(value: Value, key: Value, collection: Value): boolean {
  if (!isObject(collection)) return false;
  const has =
    typeof key === 'number'
      ? isArrayLike(collection) && isIndex(key, lengthOf(collection))
      : typeof key === 'string' && key in collection;
  return has && eq((collection as Value)[key], value);
}

/** A start index, which counts from the end if it is negative. */
export function toOffset(index: Value, length: number): number {
  const offset = toInteger(index);
  return offset < 0 ? Math.max(length + offset, 0) : offset + 0;
}

export function checkFunction(fn: Value): Fn {
  if (typeof fn !== 'function') throw new TypeError('Expected a function');
  return fn;
}

/** Gives a function the same `length` as in lodash, because chains and `curry` depend on it. */
export function withLength<F extends Fn>(length: number, fn: F): F {
  return Object.defineProperty(fn, 'length', { value: length });
}

export function optionalFunction(value: Value): Fn | undefined {
  return typeof value === 'function' ? value : undefined;
}

/** A copy of an array-like, with `undefined` for its holes. */
export function copyArray(source: Value, target: Value[] = Array(source.length)): Value[] {
  for (let i = 0, { length } = source; i < length; i++) target[i] = source[i];
  return target;
}

export function isFlattenable(value: Value): boolean {
  if (Array.isArray(value)) return true;
  return Boolean(value) && (isArguments(value) || Boolean(value[Symbol.isConcatSpreadable]));
}

export function flattenInto(result: Value[], array: Value, depth: number): Value[] {
  for (let i = 0, { length } = array; i < length; i++) {
    const value = array[i];
    if (depth <= 0 || !isFlattenable(value)) result[result.length] = value;
    else flattenInto(result, value, depth - 1);
  }
  return result;
}

/** Sets a property of an object that we made. `__proto__` becomes an ordinary property. */
export function put(object: Value, key: Value, value: Value): void {
  if (isProto(key)) Object.defineProperty(object, key, { value, configurable: true, enumerable: true, writable: true });
  else object[key] = value;
}

function isProto(key: Value): boolean {
  return typeof key === 'string' ? key === '__proto__' : typeof key === 'object' && key == '__proto__';
}

/** Sets a property of the caller's object. lodash runs in sloppy mode, so a write that is not allowed is ignored. */
export function write(object: Value, key: Value, value: Value): void {
  if (isProto(key)) return put(object, key, value);
  try {
    object[key] = value;
  } catch (error) {
    if ((Object.prototype as Value).__lookupSetter__.call(object, key)) throw error;
    // This is slower than an assignment, but it throws only if a setter or a proxy does.
    if (isObject(object)) Reflect.set(object, key, value);
  }
}

/** Writes unless the object has that value already. */
export function writeIfChanged(object: Value, key: Value, value: Value): void {
  if (!hasOwn(object, key) || !eq(object[key], value)) write(object, key, value);
}

/** Ordinary values sort first, then symbols, `null`, `undefined` and `NaN`. */
export function sortRank(value: Value): number {
  if (value !== value) return 4;
  if (value === undefined) return 3;
  return value === null ? 2 : typeof value !== 'number' && typeof value !== 'string' && isSymbol(value) ? 1 : 0;
}

/**
 * Compares as lodash's sorts do. The order is not always consistent: `NaN` comes after `NaN`, and `1` ties with `'a'`.
 */
export function compareAscending(a: Value, b: Value): number {
  if (a === b) return 0;
  const rank = sortRank(a);
  const difference = rank - sortRank(b);
  if (difference !== 0) return difference > 0 ? 1 : -1;
  if (rank > 0) return rank === 4 ? 1 : 0;
  return a > b ? 1 : a < b ? -1 : 0;
}

/** The objects that are being visited. lodash passes this to a customizer as its last argument. */
export class Stack extends Map<Value, Value> {}
