// Tests of a value's kind. Unlike es-toolkit's, they also work on values from another realm.
import { tagOf } from '../../errors/describe';
import type { Value } from './types';

/** The built-in tag of a value, such as `Map`. Like lodash, it ignores a `Symbol.toStringTag` that it can overwrite. */
export function kindOf(value: Value): string {
  if (Array.isArray(value)) return 'Array';
  if (Object.prototype.toString.call(value) === '[object Object]') return 'Object';
  for (let owner = Object(value); owner && Symbol.toStringTag in owner; owner = Object.getPrototypeOf(owner)) {
    if (Object.getOwnPropertyDescriptor(owner, Symbol.toStringTag)?.writable)
      return typeof value === 'function' ? 'Function' : 'Object';
  }
  return tagOf(value);
}

function isOfKind(kind: string, primitive?: string): (value: Value) => boolean {
  return (value) => (typeof value === 'object' ? value !== null && kindOf(value) === kind : typeof value === primitive);
}

/** Makes a test that a faked tag cannot pass. `probe` throws unless the value has the internal slot of that kind. */
function hasSlot(kind: string, probe: (this: Value, key: Value) => unknown): (value: Value) => boolean {
  // `tagOf` would allocate a new string for each value.
  const tag = `[object ${kind}]`;
  return (value) => {
    if (typeof value !== 'object' || Object.prototype.toString.call(value) !== tag) return false;
    try {
      probe.call(value, undefined);
      return true;
    } catch {
      return false;
    }
  };
}

export const isBoolean = isOfKind('Boolean', 'boolean');
export const isNumber = isOfKind('Number', 'number');
export const isString = isOfKind('String', 'string');
export const isRegExp = isOfKind('RegExp');
export const isWeakMap = isOfKind('WeakMap');
export const isWeakSet = isOfKind('WeakSet');
export const isArrayBuffer = hasSlot(
  'ArrayBuffer',
  Object.getOwnPropertyDescriptor(ArrayBuffer.prototype, 'byteLength')!.get!,
);
export const isDate = hasSlot('Date', Date.prototype.getTime);
export const isMap = hasSlot('Map', Map.prototype.has);
export const isSet = hasSlot('Set', Set.prototype.has);

/** This also accepts a proxy of one, and a class with the same tag. `isMap` and `isSet` are stricter, as in lodash. */
export function isMapOrSet(value: Value): boolean {
  const kind = typeof value === 'object' && value !== null && kindOf(value);
  return kind === 'Map' || kind === 'Set';
}

export function isPlainObject(value: Value): boolean {
  if (typeof value !== 'object' || value === null || kindOf(value) !== 'Object') return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null || prototype === Object.prototype) return true;
  const Class = Object.hasOwn(prototype, 'constructor') && prototype.constructor;
  const textOf = Function.prototype.toString;
  return typeof Class === 'function' && Class instanceof Class && textOf.call(Class) === textOf.call(Object);
}

export function isElement(value: Value): boolean {
  return typeof value === 'object' && value?.nodeType === 1 && !isPlainObject(value);
}

export function isSymbol(value: Value): boolean {
  return typeof value === 'symbol' || (typeof value === 'object' && value !== null && kindOf(value) === 'Symbol');
}

export function isNaN(value: Value): boolean {
  return isNumber(value) && value != +value;
}

export function isError(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (/^(Error|DOMException)$/.test(kindOf(value))) return true;
  return typeof value.message === 'string' && typeof value.name === 'string' && !isPlainObject(value);
}
