import {
  isArguments,
  isArrayLike,
  isBuffer,
  isTypedArray,
  keys as arrayLikeKeys,
  keysIn as arrayLikeKeysIn,
} from 'es-toolkit/compat';
import { isMapOrSet } from './kinds';
import type { Key, Value } from './types';

export function keys(object: Value): string[] {
  if (object === null || object === undefined) return [];
  if (isArrayLike(object)) return arrayLikeKeys(object);
  const names = Object.keys(object);
  return isPrototype(object) ? names.filter((name) => name !== 'constructor') : names;
}

function isPrototype(object: Value): boolean {
  if (!Object.hasOwn(object, 'constructor')) return false;
  return object === (typeof object.constructor === 'function' ? object.constructor.prototype : Object.prototype);
}

export function keysIn(object: Value): string[] {
  if (object === null || object === undefined) return [];
  if (isArrayLike(object)) return arrayLikeKeysIn(object);
  const names: string[] = [];
  for (const name in object) {
    if (name !== 'constructor' || (Object.hasOwn(object, name) && !isPrototype(object))) names.push(name);
  }
  return names;
}

function symbolsOf(object: Value): symbol[] {
  if (object === null || object === undefined) return [];
  return Object.getOwnPropertySymbols(object).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));
}

export function allKeys(object: Value): Key[] {
  return Array.isArray(object) ? keys(object) : [...keys(object), ...symbolsOf(object)];
}

export function allKeysIn(object: Value): Key[] {
  let found: Key[] = keysIn(object);
  if (Array.isArray(object)) return found;
  for (let owner = object; owner; owner = Object.getPrototypeOf(owner)) found = found.concat(symbolsOf(owner));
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
  const isList =
    typeof value === 'string' ||
    typeof value.splice === 'function' ||
    isBuffer(value) ||
    isTypedArray(value) ||
    isArguments(value);
  if (isList && isArrayLike(value)) return value.length === 0;
  if (isMapOrSet(value)) return !value.size;
  return Object.keys(value).every((name) => name === 'constructor' && isPrototype(value));
}
