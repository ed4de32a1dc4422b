import { isArguments, isArrayLike, isBuffer, isTypedArray, keys as arrayLikeKeys, keysIn } from 'es-toolkit/compat';
import { isMap, isSet } from './kinds';
import type { Value } from './values';

export function keys(object: Value): string[] {
  if (object === null || object === undefined) return [];
  if (isArrayLike(object)) return arrayLikeKeys(object);
  const names = Object.keys(object);
  const isPrototype = Object.hasOwn(object, 'constructor') && object.constructor?.prototype === object;
  return isPrototype ? names.filter((name) => name !== 'constructor') : names;
}

export function values(object: Value): Value[] {
  const result: Value[] = keys(object);
  for (let i = 0; i < result.length; i++) result[i] = object[result[i]];
  return result;
}

function pairsOf(object: Value, listKeys: typeof keys): Value[][] {
  return isMap(object) || isSet(object) ? [...object.entries()] : listKeys(object).map((key) => [key, object[key]]);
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
  if (isMap(value) || isSet(value)) return value.size === 0;
  return Object.keys(value).every((name) => name === 'constructor' && value.constructor?.prototype === value);
}
