import { isArguments, isArrayLike, isBuffer, isTypedArray } from 'es-toolkit/compat';
import { isMapOrSet } from './kinds';
import { isIndex } from './values';
import type { Key, Value } from './types';

/**
 * The keys of an array-like. They include every index, even that of a hole, but not properties such as `length` or
 * `byteOffset`.
 */
function arrayLikeKeys(object: Value, depth: 'own' | 'inherited'): string[] {
  const isBytes = isTypedArray(object);
  const count = isBytes || Array.isArray(object) || isArguments(object) ? object.length : undefined;
  const names = Array.from({ length: count }, (_unused, i) => String(i));
  const passedOver = new Set(count === undefined ? [] : ['length']);
  if (isBytes) passedOver.add('buffer').add('byteLength').add('byteOffset');
  if (isBuffer(object)) passedOver.add('offset').add('parent');
  for (const name in object) {
    const isListed = count !== undefined && isIndex(name, count);
    if (!isListed && (depth === 'inherited' || Object.hasOwn(object, name)) && !passedOver.has(name)) names.push(name);
  }
  return names;
}

export function keys(object: Value): string[] {
  if (object === null || object === undefined) return [];
  if (isArrayLike(object)) return arrayLikeKeys(object, 'own');
  const names = Object.keys(object);
  return isPrototype(object) ? names.filter((name) => name !== 'constructor') : names;
}

function isPrototype(object: Value): boolean {
  if (!Object.hasOwn(object, 'constructor')) return false;
  return object === (typeof object.constructor === 'function' ? object.constructor.prototype : Object.prototype);
}

export function keysIn(object: Value): string[] {
  if (object === null || object === undefined) return [];
  if (isArrayLike(object)) return arrayLikeKeys(object, 'inherited');
  const names: string[] = [];
  for (const name in object) {
    if (name !== 'constructor' || (Object.hasOwn(object, name) && !isPrototype(object))) names.push(name);
  }
  return names;
}

function symbolsOf(object: Value): symbol[] {
  if (object === null || object === undefined) return [];
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length > 0
    ? symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(object, key))
    : symbols;
}

export function allKeys(object: Value): Key[] {
  const found: Key[] = keys(object);
  if (!Array.isArray(object)) found.push(...symbolsOf(object));
  return found;
}

export function allKeysIn(object: Value): Key[] {
  const found: Key[] = keysIn(object);
  if (Array.isArray(object)) return found;
  for (let owner = object; owner; owner = Object.getPrototypeOf(owner)) found.push(...symbolsOf(owner));
  return found;
}

export function valuesIn(object: Value): Value[] {
  return keysIn(object).map((key) => object[key]);
}

export function values(object: Value): Value[] {
  const result: Value[] = keys(object);
  for (let i = 0; i < result.length; i++) result[i] = object[result[i]];
  return result;
}

function pairsOf(object: Value, listKeys: typeof keys): Value[][] {
  if (!isMapOrSet(object)) return listKeys(object).map((key) => [key, object[key]]);
  const pairs: Value[][] = [];
  object.forEach((value: Value, key: Value) => pairs.push([key, value]));
  return pairs;
}

export function toPairs(object: Value): Value[][] {
  return pairsOf(object, keys);
}

export function toPairsIn(object: Value): Value[][] {
  return pairsOf(object, keysIn);
}

export function isEmpty(value: Value): boolean {
  if (value === null || value === undefined) return true;
  if (isArrayLike(value) && isList(value)) return value.length === 0;
  if (isMapOrSet(value)) return !value.size;
  for (const name in value) {
    if (Object.hasOwn(value, name) && (name !== 'constructor' || !isPrototype(value))) return false;
  }
  return true;
}

function isList(value: Value): boolean {
  if (typeof value === 'string' || typeof value.splice === 'function') return true;
  return isBuffer(value) || isTypedArray(value) || isArguments(value);
}
