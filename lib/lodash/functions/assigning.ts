import { eq, isArguments, isArrayLikeObject, isBuffer, isFunction, isObject, isTypedArray } from 'es-toolkit/compat';
import { isPlainObject } from '../semantics/kinds';
import { keys, keysIn } from '../semantics/listing';
import { cloneView, emptyLike, objectWithPrototype } from '../semantics/cloning';
import { copyArray, hasOwn, isIterateeCall, Stack, write, writeIfChanged } from '../semantics/values';
import type { Fn, Value } from '../semantics/types';

type Assign = (object: Value, source: Value, customizer?: Fn) => void;

/**
 * Makes a function that takes `(object, ...sources)`. If it is `customizable`, the last argument may be a customizer.
 */
function assigner(assignOne: Assign, customizable = false): Fn {
  return (...args) => {
    const customizer = customizable && args.length > 2 && typeof args.at(-1) === 'function' ? args.at(-1) : undefined;
    const end = customizer ? args.length - 1 : args.length;
    const asIteratee = args.length > 3 && isIterateeCall(args[1], args[2], args[3]);
    const object = Object(args[0]);
    for (let i = 1; i < (asIteratee ? 2 : end); i++) {
      if (args[i]) assignOne(object, args[i], asIteratee && end < 4 ? undefined : customizer);
    }
    return object;
  };
}

function copier(listKeys: Fn): Assign {
  return (object, source, customizer) => {
    for (const key of listKeys(source)) {
      const custom = customizer?.(object[key], source[key], key, object, source);
      writeIfChanged(object, key, custom === undefined ? source[key] : custom);
    }
  };
}

export const assign = assigner(copier(keys));
export const assignIn = assigner(copier(keysIn));
export const assignWith = assigner(copier(keys), true);
export const assignInWith = assigner(copier(keysIn), true);

export function create(prototype: Value, properties: Value): Value {
  const result = objectWithPrototype(prototype);
  copier(keys)(result, properties);
  return result;
}

export function toPlainObject(value: Value): Value {
  const result = {};
  copier(keysIn)(result, value);
  return result;
}

export const defaults = assigner((object, source) => {
  for (const key of keysIn(source)) {
    const old = object[key];
    const isUnset = old === undefined || (eq(old, (Object.prototype as Value)[key]) && !hasOwn(object, key));
    if (isUnset) write(object, key, source[key]);
  }
});

/** Reads a property, unless the key could lead to a prototype. */
function safeGet(object: Value, key: string): Value {
  return key === '__proto__' || (key === 'constructor' && typeof object[key] === 'function') ? undefined : object[key];
}

/** The array or object to merge `incoming` into. There is none for a value that is simply assigned. */
function containerFor(old: Value, incoming: Value): Value {
  if (Array.isArray(incoming) || isBuffer(incoming) || isTypedArray(incoming)) {
    if (Array.isArray(old)) return old;
    return isArrayLikeObject(old) ? copyArray(old) : Array.isArray(incoming) ? [] : undefined;
  }
  if (!isPlainObject(incoming) && !isArguments(incoming)) return undefined;
  if (isArguments(old)) return toPlainObject(old);
  return isObject(old) && !isFunction(old) ? old : emptyLike(incoming);
}

function mergeWithin(target: Value, source: Value, customizer: Fn | undefined, stack: Stack): void {
  stack.set(source, target);
  mergeInto(target, source, customizer, stack);
  stack.delete(source);
}

function mergedValue(object: Value, source: Value, key: string, customizer: Fn | undefined, stack: Stack): Value {
  const found = source[key];
  if (!isObject(found) && !customizer) return found;
  const old = safeGet(object, key);
  const incoming = isObject(found) ? safeGet(source, key) : found;
  if (stack.has(incoming)) return stack.get(incoming);
  const custom = customizer?.(old, incoming, key, object, source, stack);
  if (custom !== undefined) return custom;
  const container = containerFor(old, incoming);
  if (container) {
    mergeWithin(container, incoming, customizer, stack);
    return container;
  }
  if (isBuffer(incoming)) return (incoming as Value).subarray();
  return isTypedArray(incoming) ? cloneView(incoming, true) : incoming;
}

function mergeInto(object: Value, source: Value, customizer?: Fn, stack = new Stack()): void {
  if (object === source) return;
  for (const key of keysIn(source)) {
    const value = mergedValue(object, source, key, customizer, stack);
    if (value === undefined ? !(key in object) : !eq(object[key], value)) write(object, key, value);
  }
}

export const merge = assigner((object, source) => mergeInto(object, source));
export const mergeWith = assigner(mergeInto, true);

function keepExisting(old: Value, incoming: Value, _key: string, _object: Value, _source: Value, stack: Stack): Value {
  if (isObject(old) && isObject(incoming)) mergeWithin(old, incoming, keepExisting, stack);
  return old;
}

export function defaultsDeep(...args: Value[]): Value {
  return mergeWith(...args, undefined, keepExisting);
}
