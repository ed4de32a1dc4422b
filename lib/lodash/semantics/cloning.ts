import { isBuffer, isFunction, isObject } from 'es-toolkit/compat';
import { allKeys, allKeysIn, keys, keysIn } from './listing';
import { isMap, isSet, kindOf } from './kinds';
import { copyArray, hasOwn, Stack, writeIfChanged } from './values';
import type { Fn, Value } from './types';

export interface Cloning {
  readonly deep?: boolean;
  /** Copy inherited properties too, onto a plain object. */
  readonly flat?: boolean;
  readonly skipSymbols?: boolean;
  readonly customizer?: Fn;
}

/** An empty object with the same prototype. */
export function emptyLike(object: Value): Value {
  const { constructor } = object;
  return typeof constructor === 'function' && constructor.prototype !== object
    ? objectWithPrototype(Object.getPrototypeOf(object))
    : {};
}

export function objectWithPrototype(prototype: Value): Value {
  return isObject(prototype) ? Object.create(prototype) : {};
}

function copyBytes(buffer: Value): Value {
  const copy = new buffer.constructor(buffer.byteLength);
  new Uint8Array(copy).set(new Uint8Array(buffer));
  return copy;
}

export function cloneView(view: Value, deep?: boolean): Value {
  return new view.constructor(
    deep ? copyBytes(view.buffer) : view.buffer,
    view.byteOffset,
    view.length ?? view.byteLength,
  );
}

/**
 * Clones the internal value of a built-in such as a Date, without its properties or members. Returns `undefined` if
 * that kind cannot be cloned.
 */
function cloneBuiltIn(value: Value, kind: string, deep?: boolean): Value {
  const Class = value.constructor;
  if (kind === 'ArrayBuffer') return copyBytes(value);
  if (/^(DataView|Float(32|64)Array|(Int|Uint)(8|16|32)(Clamped)?Array)$/.test(kind)) return cloneView(value, deep);
  if (kind === 'Boolean' || kind === 'Date') return new Class(+value);
  if (kind === 'Number' || kind === 'String') return new Class(value);
  if (kind === 'Map' || kind === 'Set') return new Class();
  if (kind === 'RegExp') return Object.assign(new Class(value.source, value.flags), { lastIndex: value.lastIndex });
  return kind === 'Symbol' ? Object(Symbol.prototype.valueOf.call(value)) : undefined;
}

function cloneArray(array: Value): Value {
  const result = new array.constructor(array.length);
  const isMatch = typeof array[0] === 'string' && hasOwn(array, 'index');
  return isMatch ? Object.assign(result, { index: array.index, input: array.input }) : result;
}

export function cloneValue(value: Value, how: Cloning, key?: Value, parent?: Value, stack?: Stack): Value {
  const { customizer } = how;
  const custom = parent ? customizer?.(value, key, parent, stack) : customizer?.(value);
  if (custom !== undefined) return custom;
  if (!isObject(value)) return value;
  if (isBuffer(value)) return how.deep ? (value as Value).subarray() : (value as Value).constructor.from(value);

  const source: Value = value;
  const kind = kindOf(source);
  const isPlain = kind === 'Object' || kind === 'Arguments' || (isFunction(source) && !parent);
  let result: Value;
  if (kind === 'Array') result = cloneArray(source);
  else if (isPlain) result = how.flat || isFunction(source) ? {} : emptyLike(source);
  else result = cloneBuiltIn(source, kind, how.deep);
  if (result === undefined) return parent ? source : {};
  if (kind === 'Array' && !how.deep) return copyArray(source, result);

  const listKeys = how.skipSymbols ? (how.flat ? keysIn : keys) : how.flat ? allKeysIn : allKeys;
  if (isPlain && !how.deep) {
    for (const name of listKeys(source)) writeIfChanged(result, name, source[name]);
    return result;
  }

  const seen = stack ?? new Stack();
  if (seen.has(source)) return seen.get(source);
  seen.set(source, result);
  const copy = (inner: Value, innerKey: Value): Value => cloneValue(inner, how, innerKey, source, seen);
  if (kind === 'Array') {
    for (let i = 0; i < source.length; i++) result[i] = copy(source[i], i);
    return result;
  }
  if (kind === 'Set' && isSet(source)) source.forEach((member: Value) => result.add(copy(member, member)));
  else if (kind === 'Map' && isMap(source))
    source.forEach((member: Value, name: Value) => result.set(name, copy(member, name)));
  for (const name of listKeys(source)) writeIfChanged(result, name, copy(source[name], name));
  return result;
}
